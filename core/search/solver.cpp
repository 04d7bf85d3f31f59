#include "core/search/solver.hpp"

#include "core/model/error.hpp"
#include "core/search/descent.hpp"
#include "core/search/search_run.hpp"
#include "core/search/tabu.hpp"

namespace qap {
namespace {

Solver automaticSolver() {
    return {"auto",
            "Automatic",
            "The recommended solver: robust tabu search with its default parameters.",
            {},
            [](SearchRun& run, const ParameterValues&) {
                const Solver& tabu = findSolver("tabu");
                tabu.search(run, resolve(tabu.parameters, {}));
            }};
}

}  // namespace

const std::vector<Solver>& solvers() {
    static const std::vector<Solver> all = {automaticSolver(), descentSolver(), tabuSolver()};
    return all;
}

const Solver& findSolver(const std::string& name) {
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
