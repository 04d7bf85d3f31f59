#include "core/search/solver.hpp"

#include "core/model/fixed.hpp"
#include "core/search/annealing.hpp"
#include "core/search/automatic.hpp"
#include "core/search/bls.hpp"
#include "core/search/bma.hpp"
#include "core/search/descent.hpp"
#include "core/search/external.hpp"
#include "core/search/faq.hpp"
#include "core/search/grasp.hpp"
#include "core/search/match.hpp"
#include "core/search/mmas.hpp"
#include "core/search/run/search_run.hpp"
#include "core/search/tabu.hpp"
#include "core/util/error.hpp"

namespace qap {

namespace {

/// Fixed assignments have all the weight.
std::shared_ptr<const SquareMatrix<float>> completedWeights(const SquareMatrix<float>& weights,
                                                            const FreePart& part, const Instance& whole) {
    SquareMatrix<float> all(whole.size());
    for (const FixedAssignment& each : whole.fixed()) {
        all(each.a, each.b) = 1;
    }
    for (int i = 0; i < weights.size(); ++i) {
        for (int k = 0; k < weights.size(); ++k) {
            all(part.indicesOfA()[i], part.indicesOfB()[k]) = weights(i, k);
        }
    }
    return std::make_shared<const SquareMatrix<float>>(std::move(all));
}

SolveResult solveFreePart(const Instance& instance, SolveOptions options, const std::stop_token& stop,
                          const SolveObserver& observer) {
    const FreePart part(instance);
    if (options.start) {
        options.start = part.restricted(*options.start);
    }
    SolveProgress last;  // As the part's solver gave it,
    SolveProgress
        shown;  // and completed. Solutions and traces change far more seldom than they are reported.
    const auto relay = [&](const SolveProgress& now) {
        SolveProgress whole = now;
        whole.solution = now.solution == last.solution
                             ? shown.solution
                             : std::make_shared<const Solution>(part.completed(*now.solution));
        if (now.insight && now.insight->weights) {
            const bool known = last.insight && last.insight->weights == now.insight->weights;
            whole.insight = now.insight == last.insight
                                ? shown.insight
                                : std::make_shared<const SolverTrace>(SolverTrace{
                                      now.insight->firstStep, now.insight->readings,
                                      known ? shown.insight->weights
                                            : completedWeights(*now.insight->weights, part, instance)});
        }
        last = now;
        shown = whole;
        observer(whole);
    };
    SolveResult result =
        solve(part.instance(), options, stop, observer ? SolveObserver(relay) : SolveObserver());
    result.best = part.completed(result.best);
    for (Solution& solution : result.path) {
        solution = part.completed(solution);
    }
    return result;
}

}  // namespace

const std::vector<Solver>& solvers() {
    static const std::vector<Solver> all = {
        automaticSolver(), descentSolver(), tabuSolver(), annealingSolver(), graspSolver(),
        blsSolver(),       bmaSolver(),     mmasSolver(), faqSolver(),       matchSolver()};
    return all;
}

const Solver& findSolver(const std::string& name) {
    if (name == externalName) {
        return externalSolver();
    }
    std::string names;
    for (const Solver& solver : solvers()) {
        if (solver.name == name) {
            return solver;
        }
        names += (names.empty() ? "" : ", ") + solver.name;
    }
    throw InputError("there is no solver '" + name + "'; the solvers are " + names);
}

SolveResult solve(const Instance& instance, const SolveOptions& options, const std::stop_token& stop,
                  const SolveObserver& observer) {
    if (!instance.fixed().empty()) {
        return solveFreePart(instance, options, stop, observer);
    }
    const Solver& solver = findSolver(options.solver);
    const ParameterValues values = resolve(solver.parameters, options.values);
    SearchRun run(instance, options, stop, observer);
    solver.search(run, values);
    return run.finish();
}

}  // namespace qap
