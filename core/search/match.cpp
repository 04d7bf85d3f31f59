#include "core/search/match.hpp"

#include "core/search/shortcuts/affinities.hpp"
#include "core/search/shortcuts/growth.hpp"
#include "core/search/shortcuts/polish.hpp"
#include "core/search/shortcuts/refinement.hpp"

namespace qap {
namespace {

constexpr const char* allShortcuts = "all";

void matchRanks(const std::string& shortcut, const Ranks& ranks, Allowance& allowance) {
    if (shortcut == "growth") {
        matchByGrowth(ranks, allowance);
        return;
    }
    const auto rate = shortcut == "profiles"  ? profileAffinity
                      : shortcut == "spectra" ? spectralAffinity
                                              : graduatedAffinity;
    if (std::optional<Affinity> affinity = rate(ranks, allowance)) {
        polish(ranks, std::move(*affinity), allowance);
    }
}

void searchByShortcuts(SearchRun& run, const ParameterValues& values) {
    const auto& chosen = valueOf<std::string>(values, "shortcut");
    run.walkOnce([&](Walk& walk) {
        const Permutation start = walk.nextStart();
        if (walk.visit(start)) {
            tryShortcuts(walk, run.instance(), 1, chosen == allShortcuts ? "" : chosen);
        }
        // Where no shortcut applies, the answer is at least a local optimum.
        if (Allowance rest(walk, 1); walk.running() && walk.best().permutation == start) {
            descendFrom(start, rest);
        }
    });
}

}  // namespace

const std::vector<Shortcut>& shortcuts() {
    static const std::vector<Shortcut> all{
        {"refinement", "Pairs the patterns of low and high cells exactly, as graphs."},
        {"profiles", "Pairs rows that have like values."},
        {"spectra", "Pairs indices by the eigenvectors of the two matrices."},
        {"growth", "Guesses one pair, and adds the surest next one until all are paired."},
        {"softassign", "Lets the likely pairs vote on all others, until one pairing is left."}};
    return all;
}

void tryShortcuts(Walk& walk, const Instance& instance, double share, const std::string& only) {
    Allowance allowance(walk, share);
    const std::optional<ValueOrder> order = valueOrder(instance, allowance);
    std::optional<Ranks> ranks;
    for (const auto& [name, help] : shortcuts()) {
        if (!order || !allowance.left() || (!only.empty() && only != name)) {
            continue;
        }
        walk.creditTo(name);
        if (name == "refinement") {
            matchByRefinement(*order, allowance);
        } else {
            if (!ranks) {
                ranks = ranksOf(*order, allowance);
            }
            if (ranks) {
                matchRanks(name, *ranks, allowance);
            }
        }
        walk.creditTo({});
    }
}

Solver matchSolver() {
    Parameter choice{.name = "shortcut",
                     .label = "Shortcut",
                     .symbol = "",
                     .help = "Which to try.",
                     .initial = std::string(allShortcuts),
                     .choices = {allShortcuts}};
    for (const Shortcut& shortcut : shortcuts()) {
        choice.choices.push_back(shortcut.name);
        choice.help += " " + shortcut.name + ": " + shortcut.help;
    }
    return {.name = "match",
            .label = "Shortcuts (match)",
            .help = "Tries to read a planted solution off the matrices, without a search, and then ends.",
            .parameters = {choice},
            .search = searchByShortcuts,
            .shortLabel = "Match",
            .inside = {"Moves", "Descent"}};
}

}  // namespace qap
