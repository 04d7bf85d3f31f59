"""Times SciPy's FAQ from the barycentre on one thread, beside `speed_bench --benchmark_filter=faq`.

Usage: OPENBLAS_NUM_THREADS=1 python3 faq_peer.py X.dat ...
"""

import sys
import timeit
from pathlib import Path

import numpy as np
from scipy.optimize import quadratic_assignment


def measure(path: Path) -> str:
    words = path.read_text().split()
    size = int(words[0])
    a, b = np.array(words[-2 * size * size:], dtype=float).reshape(2, size, size)
    cost = quadratic_assignment(a, b, method="faq").fun
    seconds = timeit.timeit(lambda: quadratic_assignment(a, b, method="faq"), number=10) / 10
    return f"{path.stem:10} {1000 * seconds:8.2f} ms  cost {cost:.0f}"


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(measure(Path(name)))
