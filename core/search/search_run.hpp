#pragma once

#include <atomic>
#include <chrono>
#include <map>
#include <mutex>

#include "core/search/solver.hpp"
#include "core/search/swap_neighbourhood.hpp"

namespace qap {

/// One trajectory on one thread, with its own random stream and its own allowance of moves.
class Walk {
public:
    /// Jumps to a random permutation. Returns running(); if that is false the walk must end.
    bool startAtRandom();
    /// False once the budget is spent, the target is met or the search is stopped.
    bool running() const { return running_; }
    /// Applies and counts a move.
    void apply(const Move& move);

    SwapNeighbourhood& neighbourhood() { return neighbourhood_; }
    Random& random() { return random_; }
    const Solution& current() const { return neighbourhood_.solution(); }
    const Solution& best() const { return best_; }  ///< Of this walk alone.

private:
    friend class SearchRun;
    Walk(SearchRun& run, SwapNeighbourhood& neighbourhood, std::int64_t index, std::int64_t allowance);
    void keepIfBest();

    SearchRun& run_;
    SwapNeighbourhood& neighbourhood_;
    std::int64_t index_;
    std::int64_t allowance_;
    Random random_;
    Solution best_;
    std::int64_t moves_ = 0;
    std::int64_t movesShown_ = 0;
    std::int64_t nextPoll_ = 0;
    bool running_ = true;
};

/// What all solvers share: threads, budget, stopping, progress and the best solution.
/// A solver calls one of the two ways of running walks, once.
class SearchRun {
public:
    using Body = std::function<void(Walk&)>;

    /// Throws InputError for an invalid budget or number of threads. The arguments must outlive the run.
    SearchRun(const Instance& instance, const SolveOptions& options, const std::stop_token& stop,
              const SolveObserver& observer);

    const Instance& instance() const { return instance_; }

    /// One walk on each thread, with equal shares of the moves.
    void walkOnEachThread(const Body& body);
    /// Walk after walk until the search ends. They are counted in the order of their streams, as if one
    /// thread ran them all. A walk without a move uses up one, so that flat landscapes end too.
    void repeatWalks(const Body& body);

    /// Reports progress for the last time.
    SolveResult finish();

private:
    friend class Walk;
    struct Outcome {
        Solution best;
        std::int64_t moves = 0;
    };

    double seconds() const;
    bool expired(double now) const;
    bool meetsTarget(Cost cost) const;
    /// Shows the walk's progress if a report is due; returns whether it may go on.
    bool poll(Walk& walk);
    Outcome runWalk(const Body& body, SwapNeighbourhood& neighbourhood, std::int64_t index,
                    std::int64_t allowance);
    void countFinishedWalks();
    void count(const Outcome& outcome);

    const Instance& instance_;
    const SolveOptions& options_;
    const std::stop_token& stop_;
    const SolveObserver& observer_;
    int threads_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool ordered_ = false;  ///< Inside repeatWalks.
    std::atomic<bool> halt_ = false;
    std::atomic<double> nextReport_ = 0;

    std::mutex mutex_;  ///< Guards all that follows, and the observer.
    SolveResult result_;
    std::optional<SolveProgress> shown_;
    std::int64_t movesLeft_;
    std::int64_t walksBegun_ = 0;
    std::int64_t walksCounted_ = 0;
    std::map<std::int64_t, Outcome> waiting_;  ///< Finished ahead of an earlier walk.
};

}  // namespace qap
