#pragma once

#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

/// A search ends at the first of these limits that it meets; with none, only when it is stopped.
struct Budget {
    std::optional<double> seconds = {};
    std::optional<std::int64_t> moves = {};  ///< Swaps applied, over all threads.
    std::optional<Cost> target = {};
};

struct SolveOptions {
    std::string solver = "auto";
    ParameterValues values = {};
    Budget budget = {};
    std::uint64_t seed = 1;
    int threads = 1;  ///< 0 for all cores.
};

struct SolveProgress {
    double seconds = 0;
    std::int64_t moves = 0;
    Cost current = 0;
    Cost best = 0;
    std::shared_ptr<const Solution> solution = {};  ///< The one that costs `best`.
};

/// Called at the start, at the end, and about every millisecond (more often at first), from the
/// search's threads but never from two at once.
using SolveObserver = std::function<void(const SolveProgress&)>;

struct SolveResult {
    Solution best;
    std::int64_t moves = 0;
    double seconds = 0;
};

class SearchRun;

struct Solver {
    std::string name;
    std::string label;
    std::string help;
    Parameters parameters;
    std::function<void(SearchRun& run, const ParameterValues& values)> search;
};

const std::vector<Solver>& solvers();
/// Throws InputError, listing the solvers, for an unknown name.
const Solver& findSolver(const std::string& name);

/// Searches from random starts, blind to any planted solution. When stopped, returns the best so far.
SolveResult solve(const Instance& instance, const SolveOptions& options, const std::stop_token& stop = {},
                  const SolveObserver& observer = {});

}  // namespace qap
