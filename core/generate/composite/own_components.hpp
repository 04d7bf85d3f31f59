#pragma once

#include <string>
#include <vector>

#include "core/model/instance.hpp"

namespace qap {

/// A user's instance as a component, with B in the order of its solution.
struct OwnComponent {
    Matrix a;
    Matrix b;
};

/// One component as the text of the parameter "components", where several are joined by ';'. The recipe
/// then holds the numbers and needs no file. Throws InputError unless both matrices are symmetric with
/// zero diagonals.
std::string encodeComponent(const Instance& instance, const Permutation& solution);

/// Throws InputError::inParameter for other text, or for components of unequal size.
std::vector<OwnComponent> decodeComponents(const std::string& text);

/// Every cell off the diagonal times the largest whole factor that fits `range`, plus a constant. That
/// keeps the order of all solutions, which rounding would not: so if the values spread wider than the
/// range, it throws InputError::inParameter for `parameter`, naming the range that is needed.
Matrix fitInto(const Matrix& m, IntRange range, const std::string& parameter);

/// The largest less the smallest cell off the diagonal.
Cost spreadOf(const Matrix& m);

}  // namespace qap
