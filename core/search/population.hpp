#pragma once

#include <algorithm>

#include "core/search/run/search_run.hpp"

namespace qap {

using Population = std::vector<Solution>;

inline bool costsLess(const Solution& a, const Solution& b) {
    return a.cost < b.cost;
}

/// Notes the members' costs, and as the gauge their mean Hamming distance in per cent of N.
inline void notePopulation(Walk& walk, const Population& population) {
    if (!walk.watched() || population.size() < 2) {
        return;
    }
    std::vector<Cost> costs;
    double distances = 0;
    for (std::size_t i = 0; i < population.size(); ++i) {
        costs.push_back(population[i].cost);
        for (std::size_t j = 0; j < i; ++j) {
            distances += hammingDistance(population[i].permutation, population[j].permutation);
        }
    }
    std::sort(costs.begin(), costs.end());
    const auto count = static_cast<double>(costs.size());
    walk.note({200 * distances / (count * (count - 1) * walk.size()),
               std::array{costs.front(), costs[costs.size() / 2], costs.back()}});
}

}  // namespace qap
