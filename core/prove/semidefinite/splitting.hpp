#pragma once

#include "core/prove/semidefinite/dual_bound.hpp"

namespace qap::semidefinite {

/// The restricted Peaceman-Rachford splitting for the doubly nonnegative relaxation (Graham, Hu, Im, Li and
/// Wolkowicz 2022), in single precision. Y keeps to 0 to 1 and to the zeros of clashing assignments, R to the
/// semidefinite matrices of trace N on the span, and the multipliers Z draw the two together.
class Splitting {
public:
    /// Y begins at `start`, or at 0 if that is empty. The problem must outlive it.
    Splitting(const Lifted& problem, const Permutation& start);

    /// The bytes that one of this size takes at most.
    static double memoryFor(int size);

    /// `penalty` is the paper's β over N. False when stopped, or if the eigenvalues failed; it then cannot go
    /// on.
    bool step(double penalty, const Margin& margin, const std::stop_token& stop);

    /// After a step. Z is taken where the step's eigenvalues tell its largest, so that comes free.
    const SquareMatrix<float>& multipliers() const { return z_; }
    double eigenvalue() const { return eigenvalue_; }
    /// About how far single precision may have moved that.
    double eigenvalueError() const;
    /// The solution that is nearest to R's diagonal.
    Permutation rounded() const;

private:
    void updateCells(float before, const Margin& margin, const std::stop_token& stop);

    const Lifted& problem_;
    SquareMatrix<float> y_;
    SquareMatrix<float> r_;
    SquareMatrix<float> z_;
    float beta_ = 0;  ///< 0 before the first step.
    double eigenvalue_ = 0;
    double spread_ = 0;  ///< Of the last eigenvalues.
};

}  // namespace qap::semidefinite
