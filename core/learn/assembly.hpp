#pragma once

#include "core/model/instance.hpp"

namespace qap {

/// A composite instance part of the way through Drugan's Algorithms 1 to 3, in planted order.
struct AssemblyFrame {
    Matrix a;
    Matrix b;
    SquareMatrix<std::uint8_t> filledA;
    SquareMatrix<std::uint8_t> filledB;
    std::vector<int> component = {};  ///< The indices of the one just added.
    std::string caption = {};
    Cost cost = 0;  ///< Of the planted solution, so far.
};

/// From empty matrices to the finished ones. Throws InputError unless the recipe is composite.
std::vector<AssemblyFrame> assemblyOf(Recipe recipe);

}  // namespace qap
