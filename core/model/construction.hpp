#pragma once

#include <optional>

#include "core/model/matrix.hpp"

namespace qap {

struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

/// A complete graph on some locations, whose edges weigh +weight between the colours and -weight within one.
struct SignedGraph {
    std::vector<int> red;
    std::vector<int> blue;
    Cost weight = 1;

    /// Adds its edges in both directions.
    void addTo(Matrix& flows) const {
        const auto join = [&flows](const std::vector<int>& from, const std::vector<int>& to, Cost amount) {
            for (const int i : from) {
                for (const int j : to) {
                    flows(i, j) += i != j ? amount : 0;
                }
            }
        };
        join(red, blue, weight);
        join(blue, red, weight);
        join(red, red, -weight);
        join(blue, blue, -weight);
    }
};

/// What a generator knows of an instance beyond its matrices, in the indices of A.
struct Construction {
    std::vector<Point> points = {};        ///< Of the locations, if they have coordinates in the plane.
    std::vector<SignedGraph> graphs = {};  ///< With `shift` on every pair, they add up to the planted flows.
    Cost shift = 0;
    std::optional<Cost> lowerBound = {};  ///< No solution costs less; docs/generators.md gives the arguments.
};

}  // namespace qap
