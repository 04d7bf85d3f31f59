#pragma once

#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

struct NeutralityOptions {
    int starts = 0;  ///< 0 for 200, or fewer above N = 100.
    std::uint64_t seed = 1;
    int mostInPlateau = 200;  ///< A plateau is searched up to so many solutions.
};

/// How flat a landscape is (Marmion, Dhaenens, Jourdan, Liefooghe and Verel 2011). A swap is neutral if it
/// leaves the cost as it is. The plateau of a solution is all that neutral swaps reach from it.
struct Neutrality {
    int starts = 0;
    double atRandom = 0;       ///< The share of neutral swaps at a random solution,
    double atOptima = 0;       ///< and where its steepest descent ends.
    double onPlateaus = 0;     ///< The share of those local optima that have a neutral swap,
    double withExits = 0;      ///< and of those whose plateau was seen to have a way down.
    int medianPlateau = 1;     ///< The solutions on the plateau of the median one.
    bool medianIsCut = false;  ///< It has at least so many.
};

/// Nothing when stopped.
std::optional<Neutrality> sampleNeutrality(const Instance& instance, const NeutralityOptions& options = {},
                                           const std::stop_token& stop = {});

}  // namespace qap
