#include "core/search/match.hpp"

#include "core/search/shortcuts/affinities.hpp"
#include "core/search/shortcuts/polish.hpp"
#include "core/search/shortcuts/refinement.hpp"

namespace qap {
namespace {

constexpr const char* allShortcuts = "all";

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
        {"softassign", "Lets the likely pairs vote on all others, until one pairing is left."}};
    return all;
}

void tryShortcuts(Walk& walk, const Instance& instance, double share, const std::string& only) {
    // After refinement, in the order of shortcuts().
    constexpr std::array affinities{profileAffinity, spectralAffinity, graduatedAffinity};
    Allowance allowance(walk, share);
    const std::optional<ValueOrder> order = valueOrder(instance, allowance);
    std::optional<Ranks> ranks;
    for (std::size_t k = 0; order && k < shortcuts().size() && allowance.left(); ++k) {
        if (!only.empty() && only != shortcuts()[k].name) {
            continue;
        }
        walk.creditTo(shortcuts()[k].name);
        if (k == 0) {
            matchByRefinement(*order, allowance);
        } else if (ranks || (ranks = ranksOf(*order, allowance))) {
            if (std::optional<Affinity> affinity = affinities.at(k - 1)(*ranks, allowance)) {
                polish(*ranks, std::move(*affinity), allowance);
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
