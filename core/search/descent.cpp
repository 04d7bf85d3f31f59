#include "core/search/descent.hpp"

#include "core/search/kernel/pair_scan.hpp"
#include "core/search/run/search_run.hpp"

namespace qap {
namespace {

void descendRepeatedly(SearchRun& run, const ParameterValues& values) {
    const auto descend =
        valueOf<std::string>(values, "improvement") == "best" ? descendSteepest : descendFirst;
    run.repeatWalks([&](Walk& walk) {
        walk.startAtRandom();
        walk.note({static_cast<double>(descend(walk))});
    });
}

}  // namespace

int descendSteepest(Walk& walk) {
    int moves = 0;
    for (; walk.running(); ++moves) {
        const std::optional<Move> move = walk.neighbourhood().bestImprovement();
        if (!move) {
            break;
        }
        walk.apply(*move);
    }
    return moves;
}

int descendFirst(Walk& walk) {
    int moves = 0;
    PairScan scan(walk.size());
    for (int failures = 0; failures < scan.pairs() && walk.running(); ++failures) {
        if (const Move move = scan.next(walk.neighbourhood()); move.delta < 0) {
            walk.apply(move);
            ++moves;
            failures = -1;
        }
    }
    return moves;
}

Solver descentSolver() {
    return {"descent",
            "Multi-start descent",
            "Applies improving swaps until there is none, then starts again from a random permutation.",
            {{.name = "improvement",
              .label = "Improvement",
              .symbol = "",
              .help = "Whether each move is the best swap, or the first improving one that a scan meets.",
              .initial = std::string("best"),
              .choices = {"best", "first"}}},
            descendRepeatedly,
            "Descent",
            {"Moves", "Descent"}};
}

}  // namespace qap
