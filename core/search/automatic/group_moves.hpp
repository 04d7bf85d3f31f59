#pragma once

#include <array>

#include "core/search/automatic/row_groups.hpp"

namespace qap {

/// Changes that keep like rows together. Where the matrices have blocks, single swaps cannot move one: the
/// first of them costs too much.
class GroupMoves {
public:
    enum class Side { A, B };  ///< Whose rows make the groups.

    GroupMoves(const Instance& instance, Walk& walk)
        : walk_(walk), groups_{RowGroups(instance.a(), walk), RowGroups(instance.b(), walk)} {}

    /// The indices most like a random one come from the mother, and as many others as can from the father,
    /// as in the cohesive crossover of Drezner (2003).
    Permutation crossover(const Permutation& mother, const Permutation& father, Side side);

    /// Several times: exchanges two groups, descends, and keeps the result if it is better.
    Solution improve(Solution solution, Side side);

    /// The work that the walk has not counted, in moves.
    double hiddenEffort() const { return hiddenEffort_; }

private:
    using Swaps = std::vector<std::pair<int, int>>;

    Swaps randomExchange(RowGroups& groups, std::vector<float>& stays);
    Permutation withBestExchange(Permutation p, Side side);
    void goTo(const Permutation& p);

    Walk& walk_;
    std::array<RowGroups, 2> groups_;
    double hiddenEffort_ = 0;
};

}  // namespace qap
