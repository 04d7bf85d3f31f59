#include "core/search/shortcuts/ranks.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

namespace qap {
namespace {

using Rows = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Levels = std::vector<ValueOrder::Level>;

/// For each of one's own levels, the mean rank of the other side's cells that the order pairs with it.
std::vector<double> pairedRanks(const Levels& own, const Levels& other) {
    std::vector<double> ranks;
    ranks.reserve(own.size());
    std::int64_t done = 0;
    std::size_t k = 0;
    for (const ValueOrder::Level& level : own) {
        const auto cells = static_cast<double>(level.end - done);
        double sum = 0;
        while (done < level.end) {
            k += other[k].end == done ? 1 : 0;
            const std::int64_t shared = std::min(level.end, other[k].end) - done;
            const auto middle = static_cast<double>(other[k].end + (k > 0 ? other[k - 1].end : 0)) / 2;
            sum += static_cast<double>(shared) / cells * middle;
            done += shared;
        }
        ranks.push_back(sum);
    }
    return ranks;
}

SquareMatrix<float> transposed(const SquareMatrix<float>& m) {
    SquareMatrix<float> result(m.size());
    Rows::Map(result.cells().data(), m.size(), m.size()) =
        Rows::Map(m.cells().data(), m.size(), m.size()).transpose();
    return result;
}

/// `turn` is given B, or its transpose, and returns B Xᵀ.
template <class Turn>
std::optional<Affinity> support(const Ranks& ranks, Allowance& allowance, const Turn& turn) {
    const int n = ranks.size();
    const auto& [a, b] = ranks.sides;
    Affinity sum(n);
    if (!addRowProducts(sum, a.cells(), turn(b).cells(), n, allowance)) {
        return std::nullopt;
    }
    if (!ranks.symmetric) {
        if (!addRowProducts(sum, transposed(a).cells(), turn(transposed(b)).cells(), n, allowance)) {
            return std::nullopt;
        }
        std::ranges::for_each(sum.cells(), [](float& cell) { cell /= 2; });
    }
    return sum;
}

}  // namespace

std::optional<Ranks> ranksOf(const ValueOrder& order, Allowance& allowance) {
    const int n = order.size();
    Ranks ranks{.sides = {}, .symmetric = order.symmetric};
    for (int side = 0; side < 2; ++side) {
        const auto& [levels, levelOf] = order.sides[side];
        if (order.sides[1 - side].levels.size() == 1 || levels.size() == 1 || !allowance.spend(1)) {
            return std::nullopt;
        }
        const std::vector<double> paired = pairedRanks(levels, order.sides[1 - side].levels);
        const auto cells = static_cast<double>(levels.back().end);
        double variance = 0;
        for (std::size_t k = 0; k < levels.size(); ++k) {
            const auto count = static_cast<double>(levels[k].end - (k > 0 ? levels[k - 1].end : 0));
            variance += count / cells * (paired[k] - cells / 2) * (paired[k] - cells / 2);
        }
        const double scale = 1 / std::sqrt(variance);
        SquareMatrix<float>& m = ranks.sides[side] = SquareMatrix<float>(n);
        for (int i = 0; i < n && allowance.leftAtRow(i); ++i) {
            for (int j = 0; j < n; ++j) {
                m(i, j) = i == j ? 0 : static_cast<float>((paired[levelOf(i, j)] - cells / 2) * scale);
            }
        }
    }
    return allowance.left() ? std::optional(std::move(ranks)) : std::nullopt;
}

std::optional<Affinity> supportOf(const Ranks& ranks, const Affinity& x, Allowance& allowance) {
    return support(ranks, allowance, [&](const SquareMatrix<float>& b) {
        SquareMatrix<float> turned(b.size());
        addRowProducts(turned, b.cells(), x.cells(), b.size(), allowance);
        return turned;
    });
}

std::optional<Affinity> supportOf(const Ranks& ranks, const Permutation& p, Allowance& allowance) {
    return support(ranks, allowance, [&](const SquareMatrix<float>& b) {
        SquareMatrix<float> turned(b.size());
        for (int k = 0; k < b.size(); ++k) {
            for (int j = 0; j < b.size(); ++j) {
                turned(k, j) = b(k, p[j]);
            }
        }
        return turned;
    });
}

bool addRowProducts(Affinity& sum, std::span<const float> left, std::span<const float> right, int length,
                    Allowance& allowance) {
    constexpr double productsPerLook = 2e7;
    const int n = sum.size();
    const int band = std::max(8, static_cast<int>(productsPerLook / n / length));
    auto result = Rows::Map(sum.cells().data(), n, n);
    for (int row = 0; row < n; row += band) {
        if (!allowance.spend(row == 0 ? length : 0)) {
            return false;
        }
        const int rows = std::min(band, n - row);
        result.middleRows(row, rows).noalias() += Rows::Map(left.data(), n, length).middleRows(row, rows) *
                                                  Rows::Map(right.data(), n, length).transpose();
    }
    return true;
}

}  // namespace qap
