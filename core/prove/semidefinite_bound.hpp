#pragma once

#include <functional>

#include "core/prove/subproblem.hpp"

/// The doubly nonnegative relaxation, for any instance. Its bounds hold whatever the rounding, and wherever
/// the iteration is stopped; docs/proofs.md says why.
namespace qap {

/// Roughly. A planted solution usually takes 20 to 40 steps, and the bound of any other instance a few
/// hundred.
double semidefiniteStepSeconds(int size, int threads);
/// Why so many cannot run here at once: OpenBLAS is missing, or the memory. Empty if they can.
std::string semidefiniteObstacle(int size, int atOnce = 1);

struct SemidefiniteState {
    Solution best;
    std::optional<Cost> lowerBound = {};
    int steps = 0;
};

struct SemidefiniteOptions {
    int threads = 0;  ///< 0 for all cores.
    int steps = 2000;
    std::optional<Cost> target = {};  ///< Stop at a solution this cheap.
};

/// Raises the bound until it meets the best solution, stalls or is stopped, and calls `observer` after each
/// step. Throws InputError if there is an obstacle.
SemidefiniteState semidefiniteBound(const Instance& instance, const Permutation& incumbent,
                                    const SemidefiniteOptions& options = {}, const std::stop_token& stop = {},
                                    const std::function<void(const SemidefiniteState&)>& observer = {});

/// For branch and bound. Nodes with at most `smallest` free rows take the Gilmore-Lawler bound alone. The
/// instance must outlive it. Throws InputError if there is an obstacle.
std::unique_ptr<Subproblem> semidefiniteRoot(const Instance& instance, int smallest = 11);

}  // namespace qap
