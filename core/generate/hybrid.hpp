#pragma once

#include "core/generate/generator.hpp"

namespace qap {

/// Any distance part of these families, or given distances, with any of their flow parts.
Generator hybridGenerator(const std::vector<Generator>& families);

/// The hybrid recipe with the distances of `source` in it, so that it needs no file. Decimal distances are
/// scaled to whole numbers. Throws InputError unless N is from 3 to 1,000.
Recipe withDistancesOf(Recipe hybrid, const Instance& source, const std::stop_token& stop = {});

}  // namespace qap
