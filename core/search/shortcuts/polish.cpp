#include "core/search/shortcuts/polish.hpp"

#include <algorithm>
#include <cmath>

#include "core/util/linear_assignment.hpp"

namespace qap {
namespace {

constexpr int mostPolishingRounds = 30;
constexpr int roundsWithoutGain = 6;

std::optional<Permutation> bestAssignment(Affinity affinity, Allowance& allowance) {
    constexpr int smallestInterrupted = 64;
    const int n = affinity.size();
    std::ranges::for_each(affinity.cells(), [](float& cell) { cell = std::isfinite(cell) ? -cell : 0; });
    LinearAssignment<float> assignment;
    const auto proceed = [&] { return n < smallestInterrupted || allowance.spend(0); };
    return allowance.spend(n) && assignment.solveWhile(affinity.cells(), n, proceed)
               ? std::optional(assignment.columnOfRow())
               : std::nullopt;
}

}  // namespace

bool descendFrom(const Permutation& p, Allowance& allowance) {
    Walk& walk = allowance.walk();
    // The pairing counts even if there is no time to set up its deltas.
    if (!walk.jumpWhile(p, [&] { return allowance.left(); })) {
        return false;
    }
    int moves = 0;
    for (; allowance.left(); ++moves) {
        const std::optional<Move> move = walk.neighbourhood().bestImprovement();
        if (!move) {
            break;
        }
        walk.apply(*move);
    }
    walk.note({static_cast<double>(moves)});
    return allowance.spend(1);
}

void polish(const Ranks& ranks, Affinity affinity, Allowance& allowance) {
    std::optional<Permutation> p = bestAssignment(std::move(affinity), allowance);
    if (!p || !descendFrom(*p, allowance)) {
        return;
    }
    Permutation best;
    double most = 0;
    for (int round = 0, idle = 0; p && round <= mostPolishingRounds && idle < roundsWithoutGain; ++round) {
        std::optional<Affinity> support = supportOf(ranks, *p, allowance);
        if (!support) {
            break;
        }
        double agreement = 0;
        for (int i = 0; i < ranks.size(); ++i) {
            agreement += (*support)(i, (*p)[i]);
        }
        idle = round == 0 || agreement > most ? 0 : idle + 1;
        if (idle == 0) {
            most = agreement;
            best = *p;
        }
        const std::optional<Permutation> next = bestAssignment(std::move(*support), allowance);
        p = next != p ? next : std::nullopt;
    }
    if (!best.empty()) {
        descendFrom(best, allowance);
    }
}

}  // namespace qap
