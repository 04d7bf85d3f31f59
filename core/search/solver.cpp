#include "core/search/solver.hpp"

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
    const Solver& solver = findSolver(options.solver);
    const ParameterValues values = resolve(solver.parameters, options.values);
    SearchRun run(instance, options, stop, observer);
    solver.search(run, values);
    return run.finish();
}

}  // namespace qap
