#include "core/prove/conditions.hpp"

#include <algorithm>
#include <limits>

namespace qap {
namespace {

constexpr int mostBlocks = 8;

/// That `values` rise strictly, written with the sign that really stands between them.
Condition chain(int inequality, const std::string& formula, const std::vector<std::vector<Cost>>& chains) {
    Condition result{inequality, formula, {}, true};
    for (const std::vector<Cost>& values : chains) {
        result.values += (result.values.empty() ? "" : "; B: ") + std::to_string(values[0]);
        for (std::size_t k = 1; k < values.size(); ++k) {
            const bool rises = values[k - 1] < values[k];
            result.values += (rises ? " < " : " ≥ ") + std::to_string(values[k]);
            result.holds = rises && result.holds == true;
        }
        if (chains.front() == chains.back()) {
            break;
        }
    }
    return result;
}

Condition exceeds(int inequality, const std::string& formula, Cost left, Cost right) {
    return {inequality, formula,
            std::to_string(left) + (left > right ? " > " : " ≤ ") + std::to_string(right), left > right};
}

/// The least cost among the arrangements of whole blocks, other than the planted one.
Cost bestRearrangement(const Instance& instance, const Permutation& planted,
                       const std::vector<std::vector<int>>& blocks) {
    const int d = static_cast<int>(blocks.size());
    const auto pairCost = [&](int from, int to, int fromImage, int toImage) {
        Cost cost = 0;
        for (std::size_t x = 0; x < blocks[0].size(); ++x) {
            for (std::size_t y = 0; y < blocks[0].size(); ++y) {
                cost += instance.a()(blocks[from][x], blocks[to][y]) *
                        instance.b()(planted[blocks[fromImage][x]], planted[blocks[toImage][y]]);
            }
        }
        return cost;
    };
    Matrix pairs(d * d);
    for (int u = 0; u < d * d; ++u) {
        for (int v = 0; v < d * d; ++v) {
            pairs(u, v) = pairCost(u / d, v / d, u % d, v % d);
        }
    }
    Cost best = std::numeric_limits<Cost>::max();
    for (Permutation order = identity(d); std::next_permutation(order.begin(), order.end());) {
        Cost cost = 0;
        for (int k = 0; k < d; ++k) {
            for (int l = 0; l < d; ++l) {
                cost += pairs(k * d + order[k], l * d + order[l]);
            }
        }
        best = std::min(best, cost);
    }
    return best;
}

Condition arrangements(const Instance& instance, const Permutation& planted, std::size_t overlap) {
    const int inequality = overlap == 0 ? 10 : 15;
    const std::string formula = "best other arrangement of blocks > planted cost";
    std::vector<std::vector<int>> blocks = instance.blocks()->components;
    for (std::vector<int>& block : blocks) {
        block.resize(block.size() - overlap);
    }
    if (blocks.size() < 2 || blocks.size() > mostBlocks) {
        return {inequality,
                formula,
                "evaluated for 2 to 8 blocks; here d = " + std::to_string(blocks.size()),
                {}};
    }
    if (std::ssize(blocks) * std::ssize(blocks[0]) != instance.size()) {
        return {inequality, formula, "an open chain does not split into equal blocks", {}};
    }
    return exceeds(inequality, formula, bestRearrangement(instance, planted, blocks), instance.cost(planted));
}

}  // namespace

std::vector<Condition> paperConditions(const Instance& instance) {
    const std::optional<Permutation>& planted = instance.planted();
    if (instance.blocks() == nullptr || !planted) {
        return {};
    }
    const ValueRanges& a = instance.blocks()->rangesA;
    const ValueRanges& b = instance.blocks()->rangesB;
    const auto apart = [](const ValueRanges& r) {
        return std::vector{r.low.low, r.low.high, r.component.low, r.component.high, r.high.low, r.high.high};
    };
    const auto doubled = [&](const ValueRanges& r) {
        std::vector<Cost> values = apart(r);
        values.insert(values.begin() + 4, {2 * r.component.low, 2 * r.component.high});
        return values;
    };
    const Cost left = std::min(a.component.low, b.component.low) *
                      (std::min(a.high.low, b.high.low) + std::min(a.low.low, b.low.low));
    const Cost inside = a.component.high * b.component.high;
    const Cost outside = std::min(a.high.low * b.low.high, a.low.high * b.high.low);
    return {chain(8, "ℓ < L < m < M < h < H", {apart(a), apart(b)}),
            exceeds(9, "m (h + ℓ) > M² + h L", left, inside + outside),
            chain(13, "ℓ < L < m < M < 2m < 2M < h < H", {doubled(a), doubled(b)}),
            exceeds(14, "m (h + ℓ) > 4 M² + h L", left, 4 * inside + outside),
            arrangements(instance, *planted, instance.blocks()->overlap)};
}

}  // namespace qap
