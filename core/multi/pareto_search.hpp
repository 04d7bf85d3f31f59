#pragma once

#include <functional>
#include <stop_token>

#include "core/multi/front.hpp"

namespace qap {

struct ParetoOptions {
    std::optional<double> seconds = {};
    std::optional<std::int64_t> moves =
        {};  ///< Swaps applied. Under this limit alone, a seed fixes the result.
    std::uint64_t seed = 1;
    int capacity = 5000;  ///< The most points that are kept.
};

struct ParetoResult {
    Front front =
        {};  ///< By rising costs, with one solution for each point. Not proved to be the Pareto front.
    bool overflowed = false;  ///< Points were passed over for want of room.
    std::int64_t moves = 0;
    double seconds = 0;
    std::vector<double> times =
        {};  ///< With `volumes`, the hypervolume over the run, in at most 1,000 steps.
    std::vector<double> volumes = {};
};

/// Iterated Pareto local search (Drugan and Thierens 2012) on one thread, until a limit or `stop` ends it.
/// `observer` is called up to 25 times a second. Throws InputError for an instance with one objective.
ParetoResult paretoSearch(const Instance& instance, const ParetoOptions& options,
                          const std::stop_token& stop = {},
                          const std::function<void(const ParetoResult&)>& observer = {});

}  // namespace qap
