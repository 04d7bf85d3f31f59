#pragma once

#include <atomic>
#include <chrono>
#include <limits>
#include <map>
#include <mutex>

#include "core/search/kernel/swap_neighbourhood.hpp"
#include "core/search/run/trace_recorder.hpp"
#include "core/search/solver.hpp"

namespace qap {

/// One trajectory on one thread, with its own random stream and its own allowance of moves.
class Walk {
public:
    /// Jumps to nextStart(). Returns running(); if that is false the walk must end.
    bool startAtRandom() { return jumpTo(nextStart()); }
    /// The search's given start if this walk has yet to use it, else a random permutation.
    Permutation nextStart();
    bool hasGivenStart() const { return hasGivenStart_; }
    /// Makes p the current solution, in O(N³). Returns running().
    bool jumpTo(const Permutation& p);
    /// The same, giving up on the deltas once `proceed` says no. Returns whether moves may follow.
    bool jumpWhile(const Permutation& p, const std::function<bool()>& proceed);
    /// The same in O(N²), without the deltas: no move may follow before the next jump.
    bool visit(const Permutation& p);
    /// False once the budget is spent, the target is met or the search is stopped.
    bool running() const { return running_; }
    /// Applies and counts a move.
    void apply(const Move& move);
    /// For work without swaps: uses up this many moves of the budget, looks at the clock, and returns
    /// running().
    bool spend(std::int64_t moves);
    /// The part of the budget in moves, else in time, that is gone. Empty without either.
    std::optional<double> shareSpent() const;
    /// Whether so many more moves keep it below this share of both the moves and the time.
    bool canSpend(std::int64_t moves, double share) const;
    std::int64_t spent() const { return spent_; }
    /// Names the shortcut that finds the best solutions from now on; empty for the search itself.
    void creditTo(const std::string& shortcut) { shortcut_ = shortcut; }

    /// Whether anyone reads this walk's notes.
    bool watched() const { return watched_; }
    void note(const Reading& reading);
    /// Calls `make` if this walk is watched and new weights are due.
    void offerWeights(const std::function<SquareMatrix<float>()>& make);

    int size() const { return size_; }
    std::int64_t index() const { return index_; }  ///< Its number in the search, from 0.
    SwapNeighbourhood& neighbourhood() { return neighbourhood_; }
    Random& random() { return random_; }
    const Solution& current() const { return neighbourhood_.solution(); }
    const Solution& best() const { return best_; }  ///< Of this walk alone.

private:
    friend class SearchRun;
    Walk(SearchRun& run, SwapNeighbourhood& neighbourhood, std::int64_t index, std::int64_t allowance,
         int thread);
    void keepIfBest();
    /// Gives the latest improvement its permutation, if the search keeps its path and it belongs there.
    void markPath(bool last);
    bool arrive();

    SearchRun& run_;
    SwapNeighbourhood& neighbourhood_;
    int size_;
    std::int64_t index_;
    std::int64_t allowance_;
    Random random_;
    Solution best_;
    std::string shortcut_;
    std::string shortcutOfBest_;
    std::vector<Improvement> improvements_;
    Cost toBeat_;  ///< The best cost of the walks that were counted before it began.
    std::int64_t moves_ = 0;
    std::int64_t spent_ = 0;  ///< The moves, and what spend() has added.
    std::int64_t movesShown_ = 0;
    std::int64_t nextPoll_ = 0;
    std::int64_t nextOnPath_ = 0;
    bool running_ = true;
    bool hasGivenStart_;
    bool watched_;
};

/// What all solvers share: threads, budget, stopping, progress and the best solution.
/// A solver calls one of the ways of running walks, once.
class SearchRun {
public:
    using Body = std::function<void(Walk&)>;

    /// Throws InputError for an invalid budget or number of threads. The arguments must outlive the run.
    SearchRun(const Instance& instance, const SolveOptions& options, const std::stop_token& stop,
              const SolveObserver& observer);

    const Instance& instance() const { return instance_; }
    const SolveOptions& options() const { return options_; }
    bool stopped() const { return stop_.stop_requested(); }
    double seconds() const;
    bool meetsTarget(Cost cost) const;

    /// One walk on each thread, with equal shares of the moves.
    void walkOnEachThread(const Body& body);
    /// One walk with all the moves, however many threads were asked for.
    void walkOnce(const Body& body);
    /// Walk after walk until the search ends. They are counted in the order of their streams, as if one
    /// thread ran them all. A walk without a move uses up one, so that flat landscapes end too.
    /// With a positive `most` the search also ends after that many.
    void repeatWalks(const Body& body, std::int64_t most = 0);

    /// Reports progress for the last time.
    SolveResult finish();

private:
    friend class Walk;
    struct Outcome {
        Solution best;
        std::int64_t moves = 0;
        std::int64_t spent = 0;
        std::string shortcut;
        std::vector<Improvement> improvements;
    };

    bool expired(double now) const;
    /// Shows the walk's progress if a report is due; returns whether it may go on.
    bool poll(Walk& walk);
    void report(Walk& walk, double now);
    Outcome runWalk(const Body& body, SwapNeighbourhood& neighbourhood, std::int64_t index,
                    std::int64_t allowance, int thread);
    void countFinishedWalks();
    void count(const Outcome& outcome);
    Improvements joinedImprovements();

    const Instance& instance_;
    const SolveOptions& options_;
    const std::stop_token& stop_;
    const SolveObserver& observer_;
    int threads_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool ordered_ = false;  ///< Inside repeatWalks.
    std::atomic<bool> halt_ = false;
    std::atomic<double> nextReport_ = 0;
    std::atomic<Cost> bestCounted_ = std::numeric_limits<Cost>::max();
    TraceRecorder recorder_;  ///< Only the first thread touches it and its two throttles.
    Throttle weightsThrottle_;
    Throttle traceThrottle_;

    std::mutex mutex_;  ///< Guards all that follows, and the observer.
    SolveResult result_;
    std::vector<Improvement> improvements_;  ///< Of the counted walks, placed in the whole search.
    std::optional<SolveProgress> shown_;
    std::int64_t movesLeft_;
    std::int64_t walksBegun_ = 0;
    std::int64_t walksCounted_ = 0;
    std::map<std::int64_t, Outcome> waiting_;  ///< Finished ahead of an earlier walk.
};

}  // namespace qap
