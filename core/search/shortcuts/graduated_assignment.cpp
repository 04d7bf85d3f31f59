#include <Eigen/Core>
#include <cmath>

#include "core/search/shortcuts/affinities.hpp"

namespace qap {
namespace {

using Cells = Eigen::Array<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using ColumnCells = Eigen::Array<float, 1, Eigen::Dynamic>;

constexpr int coolingSteps = 100;
// The inverse temperature, for a support of variance 1.
constexpr float firstColdness = 0.5F;
constexpr float lastColdness = 2;
constexpr float damping = 0.5F;
constexpr float echoShare = 0.5F;

/// Makes `chances` proportional to exp(field), with rows and columns that sum to nearly 1 (Sinkhorn). The
/// logarithms of the columns' factors are kept from one call to the next, so that a few rounds suffice.
void balance(Eigen::Map<Cells>& chances, const Cells& field, ColumnCells& prices) {
    constexpr int rounds = 4;
    constexpr float leastExponent = -30;  // Keeps the products clear of denormal numbers, which are slow.
    chances = field.rowwise() + prices;
    chances = (chances.colwise() - chances.rowwise().maxCoeff().eval()).max(leastExponent).exp();
    for (int round = 0; round < rounds; ++round) {
        chances.colwise() /= chances.rowwise().sum().eval();
        const ColumnCells sums = chances.colwise().sum();
        chances.rowwise() /= sums;
        prices -= sums.log();
    }
}

}  // namespace

std::optional<Affinity> graduatedAffinity(const Ranks& ranks, Allowance& allowance) {
    const int n = ranks.size();
    const auto size = static_cast<float>(n);
    Affinity affinity(n, 1 / size);
    Eigen::Map<Cells> chances(affinity.cells().data(), n, n);
    Cells field = Cells::Zero(n, n);
    ColumnCells prices = ColumnCells::Zero(n);
    for (int step = 0; step < coolingSteps; ++step) {
        const std::optional<Affinity> support = supportOf(ranks, affinity, allowance);
        if (!support) {
            return std::nullopt;
        }
        const float settled = chances.square().sum();  // From 1 while all is open, to N for a permutation.
        const float coldness =
            firstColdness *
            std::pow(lastColdness / firstColdness, static_cast<float>(step) / (coolingSteps - 1)) /
            std::sqrt(settled);
        const float echo = echoShare * coldness * coldness * (size - settled);
        field = damping * field +
                (1 - damping) * (coldness * Cells::Map(support->cells().data(), n, n) - echo * chances);
        balance(chances, field, prices);
    }
    return affinity;
}

}  // namespace qap
