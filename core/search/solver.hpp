#pragma once

#include <array>
#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"
#include "core/search/run/budget.hpp"
#include "core/search/run/solver_trace.hpp"

namespace qap {

struct SolveOptions {
    std::string solver = "auto";
    ParameterValues values = {};
    Budget budget = {};
    std::uint64_t seed = 1;
    int threads = 1;                        ///< 0 for all cores.
    std::optional<Permutation> start = {};  ///< Takes the place of the first random start.
    /// Replaces the wall clock: the seconds that the search has had. It is called from the search's threads,
    /// and pauses them for as long as it blocks.
    std::function<double()> clock = {};
    bool inspect = false;     ///< Whether progress carries a SolverTrace.
    std::string folder = {};  ///< Where a user's own solver is started; empty for the current folder.
    bool keepsPath = false;   ///< Whether the result has a `path`.
};

/// A new best cost of a search. With several walks at once, their moves count as if they went in step.
struct Improvement {
    std::int64_t moves = 0;
    std::int64_t effort = 0;  ///< The moves, and what other work has taken from the budget in moves.
    double seconds = 0;
    Cost cost = 0;
    std::shared_ptr<const Permutation> permutation = {};  ///< Only of those that are on the result's path.
};
using Improvements = std::shared_ptr<const std::vector<Improvement>>;

struct SolveProgress {
    double seconds = 0;
    std::int64_t moves = 0;
    Cost current = 0;
    Cost best = 0;
    std::shared_ptr<const Solution> solution = {};  ///< The one that costs `best`.
    std::shared_ptr<const SolverTrace> insight = {};
    std::string shortcut = {};       ///< The one that found `solution`, if any did.
    Improvements improvements = {};  ///< In the last report only: those of the result.
};

/// Called at the start, at the end, and about every millisecond (more often at first), from the
/// search's threads but never from two at once.
using SolveObserver = std::function<void(const SolveProgress&)>;

struct SolveResult {
    Solution best;
    std::int64_t moves = 0;
    double seconds = 0;
    std::string shortcut = {};  ///< The one that found `best`; empty if a search did.
    bool cutShort = false;      ///< Of `match`: its budget ended, or it was stopped, before it had tried all.
    std::int64_t effort = 0;    ///< As of an Improvement.
    /// Every one, from the start to `best`. Under a budget in moves, the seed fixes all but their seconds.
    Improvements improvements = {};
    /// Its start, some of the best solutions so far at which it dwelt, and `best`; by falling cost.
    std::vector<Solution> path = {};
};

class SearchRun;

struct Solver {
    std::string name;
    std::string label;
    std::string help;
    Parameters parameters;
    std::function<void(SearchRun& run, const ParameterValues& values)> search;
    std::string shortLabel = {};  ///< For legends and tables.
    /// What the parts of its SolverTrace are called.
    struct Inside {
        std::string gauge = {};
        std::string step = {};
        std::string weights = {};
    } inside = {};
    /// Rises when a release changes what it finds, so that experiments keep the runs apart.
    int revision = 1;
};

const std::vector<Solver>& solvers();
/// Also knows "external", the user's own. Throws InputError, listing the solvers, for an unknown name.
const Solver& findSolver(const std::string& name);

/// Searches from random starts, blind to any planted solution. It keeps the instance's fixed assignments, and
/// moves a given start to them. When stopped, returns the best so far.
SolveResult solve(const Instance& instance, const SolveOptions& options, const std::stop_token& stop = {},
                  const SolveObserver& observer = {});

}  // namespace qap
