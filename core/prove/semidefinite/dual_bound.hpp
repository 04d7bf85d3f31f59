#pragma once

#include <optional>

#include "core/prove/semidefinite/lifted.hpp"

/// The bound that any symmetric matrix Z of multipliers gives. docs/proofs.md has the argument.
namespace qap::semidefinite {

/// A surcharge on each assignment of one solution.
struct Margin {
    Permutation solution = {};
    double size = 0;
};

struct DualBound {
    double value = 0;              ///< At the eigenvalue 0.
    SquareMatrix<double> reduced;  ///< A solution that gives a column to a row costs at least so much more.
    Permutation solution;          ///< Of the linear assignment.
    double perEigenvalue = 0;

    /// If Z has no larger eigenvalue on the span, no solution costs less than this with its surcharges.
    double at(double eigenvalue) const;
};

/// Nothing when stopped, or if Z is not finite.
std::optional<DualBound> dualBound(const Lifted& problem, const Margin& margin, const SquareMatrix<float>& z,
                                   const std::stop_token& stop);

/// A number that Z's largest eigenvalue on the span is proved not to exceed, in spite of all rounding. It
/// tries `guess` plus `slack`, and then more. Nothing when stopped, or if Z is not symmetric and finite.
std::optional<double> eigenvalueCeiling(const SquareMatrix<float>& z, int size, double guess, double slack,
                                        const std::stop_token& stop);

}  // namespace qap::semidefinite
