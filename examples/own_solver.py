#!/usr/bin/env python3
"""Random search, to be run as: own_solver.py {instance} {seed} {time}"""
import random, sys, time  # noqa: E401

n, *cells = map(float, open(sys.argv[1]).read().split())
size, dice, end, best = int(n), random.Random(sys.argv[2]), time.time() + float(sys.argv[3]), float("inf")
while time.time() < end:
    p = dice.sample(range(size), size)
    cost = sum(cells[i * size + j] * cells[(size + p[i]) * size + p[j]] for i in p for j in p)
    if cost < best:
        best = cost
        print(*(value + 1 for value in p), flush=True)
