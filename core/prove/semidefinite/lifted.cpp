#include "core/prove/semidefinite/lifted.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace qap::semidefinite {
namespace {

/// The free part of A or B, without its diagonal.
struct Side {
    SquareMatrix<double> centred;
    double mean = 0;
    double largest = 0;
    double deviation = 0;
    Cost divisor = 0;
    bool symmetric = true;
};

Side sideOf(const Matrix& matrix, const std::vector<int>& free) {
    const auto size = static_cast<int>(free.size());
    const double pairs = std::max(1, size * (size - 1));
    Side side{SquareMatrix<double>(size)};
    for (const int i : free) {
        for (const int j : free) {
            const Cost value = i == j ? 0 : matrix(i, j);
            side.mean += static_cast<double>(value) / pairs;
            side.largest = std::max(side.largest, std::abs(static_cast<double>(value)));
            side.divisor = std::gcd(side.divisor, value);
            side.symmetric = side.symmetric && matrix(i, j) == matrix(j, i);
        }
    }
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            side.centred(i, j) = i == j ? 0 : static_cast<double>(matrix(free[i], free[j])) - side.mean;
            side.deviation += side.centred(i, j) * side.centred(i, j) / pairs;
        }
    }
    side.deviation = std::sqrt(side.deviation);
    return side;
}

/// What an assignment costs by itself, and with those of these rows.
Cost costWith(const Instance& instance, int i, int k, std::span<const int> others,
              const Permutation& solution) {
    Cost cost =
        instance.a()(i, i) * instance.b()(k, k) + (instance.linear() ? (*instance.linear())(i, k) : 0);
    for (const int j : others) {
        cost += instance.a()(i, j) * instance.b()(k, solution[j]) +
                instance.a()(j, i) * instance.b()(solution[j], k);
    }
    return cost;
}

}  // namespace

Lifted::Lifted(const Instance& instance)
    : Lifted(instance, identity(instance.size()), identity(instance.size()), {}) {}

Lifted::Lifted(const Instance& instance, const std::vector<int>& rows, const std::vector<int>& columns,
               const Permutation& solution)
    : size(static_cast<int>(rows.size())), linear(size) {
    std::vector<int> assigned;
    for (int i = 0; i < instance.size(); ++i) {
        if (std::ranges::find(rows, i) == rows.end()) {
            constant += costWith(instance, i, solution[i], assigned, solution);
            assigned.push_back(i);
        }
    }
    const Side ofA = sideOf(instance.a(), rows);
    const Side ofB = sideOf(instance.b(), columns);
    a = ofA.centred;
    b = ofB.centred;
    step = ofA.divisor * ofB.divisor * (ofA.symmetric && ofB.symmetric ? 2 : 1);
    for (int i = 0; i < size; ++i) {
        for (int k = 0; k < size; ++k) {
            const Cost cost = costWith(instance, rows[i], columns[k], assigned, solution);
            step = std::gcd(step, cost);
            linear(i, k) = static_cast<double>(cost);
        }
    }
    step = std::max<Cost>(step, 1);

    Eigen::Map<Eigen::ArrayXXd> single(linear.cells().data(), size, size);
    const double pairs = size * (size - 1.0);
    magnitude = std::abs(static_cast<double>(constant)) + 4 * size * single.abs().maxCoeff() +
                4 * pairs * ofA.largest * ofB.largest;
    const Eigen::ArrayXd ofColumns = single.rowwise().mean();
    single.colwise() -= ofColumns;
    const Eigen::Array<double, 1, Eigen::Dynamic> ofRows = single.colwise().mean();
    single.rowwise() -= ofRows;
    base = static_cast<double>(constant) + ofColumns.sum() + ofRows.sum() + pairs * ofA.mean * ofB.mean;
    scale = std::max({ofA.deviation * ofB.deviation, std::sqrt(single.square().mean()) / (4 * size), 1e-3});
}

Cost Lifted::roundedUp(double value) const {
    constexpr double farthest = 0x1p61;
    const Cost above =
        static_cast<Cost>(std::ceil(value > -farthest ? std::min(value, farthest) : -farthest)) - constant;
    return constant + (above / step + (above % step > 0 ? 1 : 0)) * step;
}

template <class T>
bool projectOnSpan(SquareMatrix<T>& matrix, int size, const std::stop_token& stop) {
    using Array = Eigen::Array<T, Eigen::Dynamic, Eigen::Dynamic>;
    const int n = matrix.size();
    const T share = T{1} / static_cast<T>(size);
    // A vector in the span has equal sums in all rows and columns of its square.
    Array ofRows = Array::Zero(n, size);
    Array ofColumns = Array::Zero(n, size);
    Array across(size, 1);
    Array down(1, size);
    Eigen::Map<Array> all(matrix.cells().data(), n, n);
    for (int u = 0; u < n && !stop.stop_requested(); ++u) {
        Eigen::Map<Array> square(&matrix(u, 0), size, size);
        across.setZero();
        for (int j = 0; j < size; ++j) {
            across += square.col(j);
            down(j) = square.col(j).sum() * share;
        }
        across = across * share - 2 * down.sum() * share;
        for (int j = 0; j < size; ++j) {
            square.col(j) -= across + down(j);
        }
        ofRows.col(u / size) += all.col(u) * share;
        ofColumns.col(u % size) += all.col(u) * share;
    }
    const Array twiceMean = ofRows.rowwise().sum() * (2 * share);
    for (int u = 0; u < n && !stop.stop_requested(); ++u) {
        all.col(u) += twiceMean - ofRows.col(u / size) - ofColumns.col(u % size);
    }
    return !stop.stop_requested();
}

template bool projectOnSpan(SquareMatrix<float>&, int, const std::stop_token&);
template bool projectOnSpan(SquareMatrix<double>&, int, const std::stop_token&);

}  // namespace qap::semidefinite
