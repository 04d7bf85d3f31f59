#pragma once

#include <functional>
#include <stop_token>

#include "core/prove/certificate.hpp"
#include "core/prove/projection_bound.hpp"

namespace qap {

struct ProofOptions {
    std::optional<Solution> candidate = {};  ///< The solution to judge; without it, the best that is found.
    double seconds = 10;
    int threads = 0;  ///< 0 for all cores.
    std::uint64_t seed = 1;
    bool stopWhenBeaten = false;               ///< Instead of going on to find the true optimum.
    std::function<Solution()> heuristic = {};  ///< Takes the place of the tabu search.
};

struct Proof {
    Solution best;                        ///< The candidate, unless a cheaper one was found.
    std::optional<Cost> lowerBound = {};  ///< No solution costs less. Empty only if stopped before any bound.
    std::string method = {};              ///< What gave the lower bound, such as "separation certificate".
    std::string stage = {};               ///< What is running, for progress displays.
    std::optional<Certificate> certificate = {};
    std::optional<Cost> gilmoreLawler = {};  ///< These two are empty if the proof ended before their turn.
    std::optional<ProjectionBound> projection = {};
    std::int64_t nodes = 0;
    double seconds = 0;

    bool proved() const { return lowerBound == best.cost; }  ///< `best` is optimal.
};

/// Called on the caller's thread after each stage, after each step of the semidefinite bound, and about 30
/// times a second in branch and bound.
using ProofObserver = std::function<void(const Proof&)>;

/// Tries the separation certificate, a brief tabu search, the bounds, the semidefinite bound where that is
/// likely to pay, then branch and bound, until the optimum is proved, time is up or it is stopped. The cost
/// of every solution, the candidate's too, is computed from its permutation. Bounds and proofs hold under the
/// instance's fixed assignments. After coarse rounding it only searches, and gives no bound. Throws
/// InputError for a time that is not positive, and for a candidate that breaks a fixed assignment.
Proof prove(const Instance& instance, const ProofOptions& options, const std::stop_token& stop = {},
            const ProofObserver& observer = {});

}  // namespace qap
