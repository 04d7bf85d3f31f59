#include "core/search/descent.hpp"

#include "core/search/search_run.hpp"

namespace qap {
namespace {

void descend(Walk& walk) {
    walk.startAtRandom();
    while (walk.running()) {
        const std::optional<Move> move = walk.neighbourhood().bestImprovement();
        if (!move) {
            return;
        }
        walk.apply(*move);
    }
}

}  // namespace

Solver descentSolver() {
    return {"descent",
            "Multi-start descent",
            "Applies the best swap until none improves, then starts again from a random permutation.",
            {},
            [](SearchRun& run, const ParameterValues&) { run.repeatWalks(descend); }};
}

}  // namespace qap
