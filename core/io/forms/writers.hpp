#pragma once

#include "core/model/instance.hpp"

/// docs/formats.md describes what these write. Reading any of them gives the same matrices back.
namespace qap {

/// One CSV table with the columns matrix, from, to and value. Throws InputError if it would have more entries
/// than can be read again, or if two labels could not be told apart.
std::string formatFromTo(const Instance& instance);

std::string formatJsonInstance(const Instance& instance);

/// `n`, `a` and `b`, as the QAP model of the MiniZinc benchmarks names them. It has no labels.
std::string formatMiniZinc(const Instance& instance);

}  // namespace qap
