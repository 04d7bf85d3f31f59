#pragma once

#include <numbers>

#include "core/model/random.hpp"
#include "core/space/geometry.hpp"
#include "core/space/metadata.hpp"

namespace qap::test {

struct PlantedPlane {
    std::vector<space::Point> points;
    space::Metadata data;
};

/// Instances on a hidden plane. The first `informative` features, and every algorithm, look at it from a
/// direction of their own, through noise; the other features are noise alone.
inline PlantedPlane plantedPlane(int instances, int features, int informative, int algorithms, double noise,
                                 std::uint64_t seed) {
    Random random(seed);
    const auto bell = [&] { return 2 * (random.unit() + random.unit() + random.unit() - 1.5); };
    PlantedPlane plane;
    for (int i = 0; i < instances; ++i) {
        plane.points.push_back({bell(), bell()});
        plane.data.instances.push_back({std::to_string(i)});
    }
    const auto view = [&](int k, int of, double strength) {
        const double angle = 2 * std::numbers::pi * k / of;
        space::NamedColumn column{std::to_string(k)};
        for (const space::Point point : plane.points) {
            column.values.push_back(1 + strength * (std::cos(angle) * point.x + std::sin(angle) * point.y) +
                                    noise * bell());
        }
        return column;
    };
    for (int k = 0; k < features; ++k) {
        plane.data.features.push_back(view(k, informative, k < informative ? 1 : 0));
    }
    for (int k = 0; k < algorithms; ++k) {
        plane.data.algorithms.push_back(view(k, algorithms, 1));
    }
    return plane;
}

}  // namespace qap::test
