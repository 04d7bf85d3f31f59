#include "core/landscape/barrier_tree.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <span>

#include "core/landscape/enumeration.hpp"
#include "core/model/decimal.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

/// The lakes of a landscape whose water rises.
class Flood {
public:
    Flood(int size, std::vector<Cost> costs)
        : costs_(std::move(costs)),
          lakes_(costs_.size()),
          deepest_(costs_.size(), dry),
          tree_{.size = size, .valleyOf = std::vector<int>(costs_.size())} {}

    /// Joins a solution to the lakes of all neighbours that cost no more.
    void cover(int rank) {
        Permutation p = permutationAt(rank, tree_.size);
        for (int i = 0; i < tree_.size; ++i) {
            for (int j = i + 1; j < tree_.size; ++j) {
                std::swap(p[i], p[j]);
                if (const int neighbour = rankOf(p); costs_[neighbour] <= costs_[rank]) {
                    join(lakes_.find_set(rank), lakes_.find_set(neighbour), costs_[rank]);
                }
                std::swap(p[i], p[j]);
            }
        }
    }

    /// Once all solutions of one cost are covered: a lake that holds no valley yet is the floor of a new one.
    void settle(std::span<const int> level) {
        for (const int rank : level) {
            int& valley = deepest_[lakes_.find_set(rank)];
            if (valley == dry) {
                valley = static_cast<int>(tree_.valleys.size());
                tree_.valleys.push_back(
                    {.rank = rank, .cost = costs_[rank], .floor = 0, .saddle = costs_[rank]});
            }
            tree_.valleys[valley].floor += tree_.valleys[valley].cost == costs_[rank] ? 1 : 0;
            tree_.valleyOf[rank] = valley;
        }
    }

    BarrierTree take() { return std::move(tree_); }

private:
    static constexpr int dry = std::numeric_limits<int>::max();

    void join(int one, int other, Cost level) {
        if (one == other) {
            return;
        }
        const int deeper = std::min(deepest_[one], deepest_[other]);
        if (const int shallower = std::max(deepest_[one], deepest_[other]); shallower != dry) {
            tree_.valleys[shallower].parent = deeper;
            tree_.valleys[shallower].saddle = level;
        }
        lakes_.link(one, other);
        deepest_[lakes_.find_set(one)] = deeper;
    }

    std::vector<Cost> costs_;
    boost::disjoint_sets_with_storage<> lakes_;
    std::vector<int> deepest_;  ///< Of each lake's representative: its first valley.
    BarrierTree tree_;
};

}  // namespace

Cost BarrierTree::saddleBetween(int one, int other) const {
    Cost highest = std::max(valleys[one].cost, valleys[other].cost);
    while (one != other) {
        int& later = one > other ? one : other;
        highest = std::max(highest, valleys[later].saddle);
        later = valleys[later].parent;
    }
    return highest;
}

Cost BarrierTree::depth() const {
    Cost largest = 0;
    for (const Valley& valley : valleys) {
        largest = std::max(largest, valley.cost > valleys.front().cost ? valley.barrier() : 0);
    }
    return largest;
}

std::optional<BarrierTree> barrierTreeOf(const Instance& instance, const std::stop_token& stop,
                                         const std::function<void(double)>& progress) {
    constexpr std::size_t solutionsPerReport = 1 << 13;
    if (instance.size() > largestBarrierTree) {
        throw InputError("a barrier tree is only made up to N = " + std::to_string(largestBarrierTree));
    }
    std::vector<Cost> costs;
    Permutation p = identity(instance.size());
    do {
        costs.push_back(instance.cost(p));
    } while (std::next_permutation(p.begin(), p.end()) && !stop.stop_requested());
    std::vector<int> order = identity(static_cast<int>(costs.size()));
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return costs[a] < costs[b]; });

    Flood flood(instance.size(), costs);
    for (std::size_t k = 0, first = 0; k < order.size() && !stop.stop_requested(); ++k) {
        flood.cover(order[k]);
        if (k + 1 == order.size() || costs[order[k + 1]] != costs[order[k]]) {
            flood.settle(std::span(order).subspan(first, k + 1 - first));
            first = k + 1;
        }
        if (progress && k % solutionsPerReport == 0) {
            progress(static_cast<double>(k) / static_cast<double>(order.size()));
        }
    }
    return stop.stop_requested() ? std::nullopt : std::optional(flood.take());
}

std::string valleyList(const BarrierTree& tree, int decimals) {
    std::string text = "valley,cost,floor,parent,saddle,barrier,permutation\n";
    int number = 0;
    for (const BarrierTree::Valley& valley : tree.valleys) {
        const auto ofChild = [&](const std::string& cell) { return valley.parent < 0 ? "" : cell; };
        text += csvLine({std::to_string(++number), Decimal{valley.cost, decimals}.text(),
                         std::to_string(valley.floor), ofChild(std::to_string(valley.parent + 1)),
                         ofChild(Decimal{valley.saddle, decimals}.text()),
                         ofChild(Decimal{valley.barrier(), decimals}.text()),
                         formatPermutation(permutationAt(valley.rank, tree.size))});
    }
    return text;
}

}  // namespace qap
