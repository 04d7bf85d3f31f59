#include "core/learn/atlas.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace qap {
namespace {

constexpr double margin = 1.2;

/// The k-th seed of a sunflower, whose seeds lie evenly.
Point seedAt(Point centre, double k) {
    constexpr double goldenAngle = 2.399963229728653;
    return {centre.x + std::sqrt(k) * std::cos(k * goldenAngle),
            centre.y + std::sqrt(k) * std::sin(k * goldenAngle)};
}

Point freePlace(const std::vector<Atlas::Disc>& taken, double radius) {
    for (int k = 0;; ++k) {
        const Point place = seedAt({}, k);
        if (std::all_of(taken.begin(), taken.end(), [&](const Atlas::Disc& disc) {
                return std::hypot(disc.centre.x - place.x, disc.centre.y - place.y) >=
                       disc.radius + radius + margin;
            })) {
            return place;
        }
    }
}

}  // namespace

Atlas atlasOf(const Instance& instance, const ExactLandscape& landscape) {
    const int count = static_cast<int>(landscape.next.size());
    std::map<int, std::vector<std::pair<Cost, int>>> members;
    for (int rank = 0; rank < count; ++rank) {
        int end = rank;
        while (landscape.next[end] != end) {
            end = landscape.next[end];
        }
        members[end].emplace_back(instance.cost(permutationAt(rank, landscape.size)), rank);
    }
    Atlas atlas{{}, std::vector<Point>(count), std::vector<int>(count)};
    for (const ExactLandscape::Optimum& optimum : landscape.optima) {
        const double radius = std::sqrt(optimum.basin) + 0.8;
        const Point centre = freePlace(atlas.basins, radius);
        std::vector<std::pair<Cost, int>>& basin = members[optimum.rank];
        std::sort(basin.begin(), basin.end());
        for (std::size_t k = 0; k < basin.size(); ++k) {
            atlas.points[basin[k].second] = seedAt(centre, k == 0 ? 0 : static_cast<double>(k) + 1);
            atlas.basinOf[basin[k].second] = static_cast<int>(atlas.basins.size());
        }
        atlas.basins.push_back({centre, radius, optimum.cost});
    }
    return atlas;
}

}  // namespace qap
