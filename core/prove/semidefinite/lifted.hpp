#pragma once

#include <stop_token>

#include "core/model/instance.hpp"

/// A QAP as a linear function of Y = x xᵀ, where x[i N + k] is 1 if row i takes column k (Oliveira, Wolkowicz
/// and Xu 2018).
namespace qap::semidefinite {

/// What is left of an instance once some assignments are made. Its values are centred: a solution costs
/// `base`, plus a(i, j) b(k, l) for each ordered pair of its assignments, plus linear(i, k) for each of them.
struct Lifted {
    /// `rows` and `columns` are free, and `solution` has the assignments of the other rows.
    Lifted(const Instance& instance, const std::vector<int>& rows, const std::vector<int>& columns,
           const Permutation& solution);
    explicit Lifted(const Instance& instance);

    /// The least cost that a solution can have and that is not below `value`.
    Cost roundedUp(double value) const;

    int size = 0;
    SquareMatrix<double> a;
    SquareMatrix<double> b;
    SquareMatrix<double> linear;
    double base = 0;
    double scale = 1;      ///< Of a usual term. The iteration works in this unit.
    double magnitude = 0;  ///< No sum that went into a cost was larger.
    Cost constant = 0;     ///< Each cost is this plus a multiple of
    Cost step = 1;         ///< this.
};

/// M becomes P M P, where P projects on the span of all solutions' vectors. False when stopped.
template <class T>
bool projectOnSpan(SquareMatrix<T>& matrix, int size, const std::stop_token& stop);

}  // namespace qap::semidefinite
