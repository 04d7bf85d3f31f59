#include "core/prove/certificate.hpp"

#include <algorithm>
#include <map>

#include "core/structure/automorphisms.hpp"

namespace qap {
namespace {

__extension__ using Wide = __int128;

/// The cells above the diagonal that share one value of A, and the extremes of B over them.
struct Level {
    std::int64_t cells = 0;
    IntRange flows;
};

struct CellTally {
    std::map<Cost, Level> distances;
    std::map<Cost, std::int64_t, std::greater<>> flows;
};

bool symmetricAndHollow(const Matrix& m) {
    for (int i = 0; i < m.size(); ++i) {
        if (m(i, i) != 0) {
            return false;
        }
    }
    return m.symmetric();
}

CellTally tally(const Instance& instance, const Permutation& p, const std::stop_token& stop) {
    CellTally result;
    for (int i = 0; i < instance.size() && !stop.stop_requested(); ++i) {
        for (int j = i + 1; j < instance.size(); ++j) {
            const Cost b = instance.b()(p[i], p[j]);
            Level& level = result.distances.try_emplace(instance.a()(i, j), Level{0, {b, b}}).first->second;
            level = {level.cells + 1, {std::min(level.flows.low, b), std::max(level.flows.high, b)}};
            ++result.flows[b];
        }
    }
    return result;
}

Cost sortedProduct(const CellTally& counts) {
    Cost product = 0;
    auto flow = counts.flows.begin();
    std::int64_t used = 0;
    for (const auto& [a, level] : counts.distances) {
        for (std::int64_t left = level.cells; left > 0;) {
            const std::int64_t cells = std::min(left, flow->second - used);
            product += 2 * cells * (a * flow->first);
            left -= cells;
            used += cells;
            if (used == flow->second) {
                ++flow;
                used = 0;
            }
        }
    }
    return product;
}

/// A place where all values of A rise and all values of B fall.
struct Gap {
    Cost firstAbove;  ///< The least value of A beyond it.
    Wide margin;      ///< 2 Δa Δb.
};

std::vector<Gap> findGaps(const CellTally& counts) {
    const std::vector<std::pair<Cost, Level>> levels(counts.distances.begin(), counts.distances.end());
    std::vector<Cost> mostAbove(levels.size());
    for (auto k = std::ssize(levels) - 1; k >= 0; --k) {
        const Cost high = levels[k].second.flows.high;
        mostAbove[k] = k + 1 < std::ssize(levels) ? std::max(high, mostAbove[k + 1]) : high;
    }
    std::vector<Gap> gaps;
    Cost leastBelow = levels.empty() ? 0 : levels[0].second.flows.low;
    for (std::size_t k = 1; k < levels.size(); ++k) {
        if (leastBelow > mostAbove[k]) {
            gaps.push_back({levels[k].first,
                            Wide{2} * (levels[k].first - levels[k - 1].first) * (leastBelow - mostAbove[k])});
        }
        leastBelow = std::min(leastBelow, levels[k].second.flows.low);
    }
    return gaps;
}

SquareMatrix<int> classPattern(const Matrix& a, const std::vector<Gap>& gaps) {
    SquareMatrix<int> pattern(a.size());
    for (int i = 0; i < a.size(); ++i) {
        for (int j = 0; j < a.size(); ++j) {
            const auto above = std::partition_point(
                gaps.begin(), gaps.end(), [&](const Gap& gap) { return gap.firstAbove <= a(i, j); });
            pattern(i, j) = i == j ? -1 : static_cast<int>(above - gaps.begin());
        }
    }
    return pattern;
}

/// The cheapest solution that keeps the pattern; nothing if there are too many to try.
std::optional<Solution> bestWithPattern(const Instance& instance, const Solution& solution,
                                        const SquareMatrix<int>& pattern, const std::stop_token& stop) {
    Solution best = solution;
    const auto visit = [&](Permutation moved) {
        for (int& index : moved) {
            index = solution.permutation[index];
        }
        if (const Cost cost = instance.cost(moved); cost < best.cost) {
            best = {moved, cost};
        }
    };
    return forEachAutomorphism(pattern, visit, stop) ? std::optional(best) : std::nullopt;
}

}  // namespace

Certificate separationCertificate(const Instance& instance, const Solution& solution,
                                  const std::stop_token& stop) {
    if (instance.linear() || !symmetricAndHollow(instance.a()) || !symmetricAndHollow(instance.b())) {
        return {.reason = "it needs symmetric matrices with zero diagonals and no linear term"};
    }
    const Solution checked{solution.permutation, instance.cost(solution.permutation)};
    const CellTally counts = tally(instance, solution.permutation, stop);
    if (stop.stop_requested()) {
        return {.reason = "it was cancelled"};
    }
    const Cost product = sortedProduct(counts);
    Certificate result{.sortedProduct = product, .slack = checked.cost - product};
    if (result.slack == 0) {
        result.optimum = checked;
        return result;
    }
    std::vector<Gap> gaps = findGaps(counts);
    const auto narrower = [](const Gap& x, const Gap& y) { return x.margin < y.margin; };
    if (!gaps.empty()) {
        result.margin = static_cast<double>(std::max_element(gaps.begin(), gaps.end(), narrower)->margin);
    }
    std::erase_if(gaps, [&](const Gap& gap) { return gap.margin < result.slack; });
    if (gaps.empty()) {
        result.reason = "no gap between the values is wide enough";
        return result;
    }
    result.margin = static_cast<double>(std::min_element(gaps.begin(), gaps.end(), narrower)->margin);
    result.optimum = bestWithPattern(instance, checked, classPattern(instance.a(), gaps), stop);
    if (!result.optimum) {
        result.reason = "the pattern of low and high cells has too many symmetries to check";
    }
    return result;
}

}  // namespace qap
