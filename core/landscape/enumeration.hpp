#pragma once

#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

constexpr int largestEnumerated = 10;

/// A permutation's place in lexicographic order, from 0, and the way back.
int rankOf(const Permutation& p);
Permutation permutationAt(int rank, int size);

/// Every solution of a small instance, with where steepest descent takes it.
struct ExactLandscape {
    struct Optimum {
        int rank = 0;
        int basin = 0;  ///< The solutions whose descent ends here, itself included.
        Cost cost = 0;
    };

    int size = 0;
    std::vector<int> next;           ///< By rank: the result of the best swap, or itself for a local optimum.
    std::vector<Optimum> optima;     ///< By rising cost, then by rank.
    std::int64_t distinctCosts = 0;  ///< Among the optima.
};

/// Nothing when stopped. Throws InputError above largestEnumerated.
std::optional<ExactLandscape> enumerateLandscape(const Instance& instance, const std::stop_token& stop = {},
                                                 const std::function<void(double)>& progress = {});

}  // namespace qap
