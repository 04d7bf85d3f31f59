#include "core/search/automatic/group_moves.hpp"

#include <algorithm>
#include <limits>

#include "core/search/descent.hpp"

namespace qap {
namespace {

constexpr int exchangesPerChild = 8;
constexpr int candidatesPerExchange = 16;
constexpr double rowsPerMove = 0.125;  ///< Times N: weighing so many swapped pairs takes as long as a move.

/// p as a map from the indices of this side to those of the other, and back again.
Permutation seenFrom(GroupMoves::Side side, const Permutation& p) {
    return side == GroupMoves::Side::A ? p : inverse(p);
}

}  // namespace

Permutation GroupMoves::crossover(const Permutation& mother, const Permutation& father, Side side) {
    const int n = walk_.size();
    const Permutation first = seenFrom(side, mother);
    const Permutation second = seenFrom(side, father);
    const std::vector<int>& order = groups_[static_cast<int>(side)].around(walk_.random().below(n)).nearest;
    const int inherited = n / 4 + walk_.random().below(n / 2);
    Permutation child(n);
    std::vector<int> holder(n, -1);
    for (int k = 0; k < inherited; ++k) {
        child[order[k]] = first[order[k]];
        holder[first[order[k]]] = order[k];
    }
    for (int k = inherited; k < n; ++k) {
        int& value = child[order[k]] = second[order[k]];
        while (holder[value] >= 0) {  // It takes the value that the mother's has pushed out.
            value = second[holder[value]];
        }
    }
    return seenFrom(side, child);
}

Solution GroupMoves::improve(Solution solution, Side side) {
    for (int k = 0; k < exchangesPerChild && walk_.running(); ++k) {
        goTo(seenFrom(side, withBestExchange(seenFrom(side, solution.permutation), side)));
        if (descendSteepest(walk_) == 0) {
            walk_.spend(1);
        }
        if (walk_.current().cost < solution.cost) {
            solution = walk_.current();
        }
    }
    return solution;
}

/// Pairs a group with as many indices near another one, and sets `stays` to 0 for them and to 1 for the rest.
GroupMoves::Swaps GroupMoves::randomExchange(RowGroups& groups, std::vector<float>& stays) {
    Random& random = walk_.random();
    const RowGroups::Group& group = groups.around(random.below(walk_.size()));
    const auto choices = static_cast<int>(group.sizes.size());
    const int choice = random.below(choices);
    const int size = group.sizes[std::min(choice, random.below(choices))];
    stays.assign(walk_.size(), 1);
    for (int k = 0; k < size; ++k) {
        stays[group.nearest[k]] = 0;
    }
    auto partner = groups.around(group.nearest[size + random.below(walk_.size() - size)]).nearest.begin();
    Swaps swaps;
    for (int k = 0; k < size; ++k) {
        while (stays[*partner] == 0) {
            ++partner;
        }
        stays[*partner] = 0;
        swaps.emplace_back(group.nearest[k], *partner);
    }
    return swaps;
}

/// Judges each candidate by the pairs that join it to the rest, since the descent will mend those within.
Permutation GroupMoves::withBestExchange(Permutation p, Side side) {
    RowGroups& groups = groups_[static_cast<int>(side)];
    const SquareMatrix<float>& own = groups.sums();
    const SquareMatrix<float>& other = groups_[1 - static_cast<int>(side)].sums();
    const int n = walk_.size();
    std::vector<float> stays;
    Swaps best;
    float least = std::numeric_limits<float>::infinity();
    for (int candidate = 0; candidate < candidatesPerExchange && walk_.running(); ++candidate) {
        Swaps swaps = randomExchange(groups, stays);
        float change = 0;
        for (const auto& [r, s] : swaps) {
            for (int j = 0; j < n; ++j) {
                change += stays[j] * (own(r, j) - own(s, j)) * (other(p[s], p[j]) - other(p[r], p[j]));
            }
        }
        hiddenEffort_ += static_cast<double>(swaps.size()) / (rowsPerMove * n);
        if (change < least) {
            least = change;
            best = std::move(swaps);
        }
    }
    for (const auto& [r, s] : best) {
        std::swap(p[r], p[s]);
    }
    return p;
}

/// By swaps, where they cost less than setting up the deltas anew.
void GroupMoves::goTo(const Permutation& p) {
    const int n = walk_.size();
    const Permutation& now = walk_.current().permutation;
    if (hammingDistance(p, now) > n / 3) {
        hiddenEffort_ += n / 3.0;
        walk_.jumpTo(p);
        return;
    }
    Permutation holder = inverse(now);
    for (int i = 0; i < n && walk_.running(); ++i) {
        if (const int j = holder[p[i]]; j != i) {
            holder[now[i]] = j;
            walk_.apply({i, j, walk_.neighbourhood().delta(i, j)});
        }
    }
}

}  // namespace qap
