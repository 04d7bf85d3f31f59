#pragma once

#include <atomic>

#include "core/search/run/cost_trace.hpp"

namespace qap {

struct Entrant {
    std::string solver;
    ParameterValues values = {};
};

struct RaceOptions {
    std::vector<Entrant> entrants = {};
    int repeats = 1;
    Budget budget = {};      ///< Of each run.
    std::uint64_t seed = 1;  ///< Of the first repeat; each later one takes the next number.
    int threadsPerRun = 1;
    int cores = 0;  ///< 0 for all.
    std::optional<Permutation> start = {};
    std::shared_ptr<const std::atomic<bool>> paused = {};  ///< No run goes on while this is true.
    bool keepsPaths = false;
};

/// How far one run has come.
struct RunState {
    Cost best = 0;
    double secondsToBest = 0;
    double seconds = 0;
    std::int64_t moves = 0;
    std::int64_t movesToBest = 0;  ///< A project does not keep it with a race.
};

constexpr int mostPaths = 10;  ///< Of one entrant.
constexpr int longestPath = 16;

/// As of a SolveResult, thinned to longestPath solutions. Never null.
using Path = std::shared_ptr<const std::vector<Solution>>;

struct Standing {
    std::vector<RunState> runs;  ///< Those that have begun.
    Band overTime;
    Band overMoves;
    std::shared_ptr<const SolverTrace> insight;  ///< Into the first run.
    /// Of a user's own solver: for each run that failed, the cause in one line, then its output.
    std::vector<std::string> failures = {};
    std::vector<Path> paths = {};  ///< If the race keeps them: of the first runs, once they have ended.
};

struct RaceState {
    std::vector<Standing> standings;       ///< One for each entrant.
    std::shared_ptr<const Solution> best;  ///< Null until a run has begun.
    double share = 0;                      ///< The part of the race that is done.
    std::string shortcut = {};             ///< One that reached the cost of `best`, if any did.
};

/// Called on the thread that runs the race, about 25 times a second.
using RaceObserver = std::function<void(const RaceState&)>;

/// Runs every entrant `repeats` times. With more runs than cores they take turns, and a run's clock goes only
/// during its turns, so all get the same time. When stopped, returns the state so far.
/// Throws InputError for invalid options.
RaceState race(const Instance& instance, const RaceOptions& options, const std::stop_token& stop = {},
               const RaceObserver& observer = {});

/// A standing against the best cost known.
struct Score {
    Cost best = 0;
    std::optional<double> gap;  ///< Of the runs' mean cost, in per cent. Undefined for a goal of zero.
    /// Palubeckis (2000): that cost in per cent of the way from the goal to the mean of all solutions.
    std::optional<double> k;
    double secondsToBest = 0;  ///< The median over the runs, each to its own best.
    int hits = 0;              ///< The runs that reached the goal.
    double movesPerSecond = 0;
};

/// `runs` must not be empty.
Score scoreOf(const std::vector<RunState>& runs, Cost goal, double meanCost);

}  // namespace qap
