#include "core/landscape/cautions.hpp"

#include <algorithm>
#include <cmath>

#include "core/model/decimal.hpp"

namespace qap {
namespace {

/// Empty unless the hits are few, and leaving them out moves the correlation.
std::string onFewHits(const FitnessDistance& data, int kind) {
    constexpr std::int64_t enoughHits = 30;
    constexpr std::int64_t startsPerHit = 10;
    constexpr double notable = 0.1;
    const std::optional<double>& whole = data.optima.fits[kind].correlation.value;
    if (!whole || data.hits == 0 || data.hits >= enoughHits ||
        data.hits * startsPerHit > std::ssize(data.optima.costs)) {
        return {};
    }
    std::vector<int> distances;
    std::vector<Cost> costs;
    for (std::size_t k = 0; k < data.optima.costs.size(); ++k) {
        if (data.optima.costs[k] > data.referenceCost) {
            distances.push_back(data.optima.distances[kind][k]);
            costs.push_back(data.optima.costs[k]);
        }
    }
    const std::optional<double> rest = fitLine(distances, costs).correlation.value;
    if (rest && std::abs(*rest - *whole) < notable) {
        return {};
    }
    return "The correlation rests on " + std::to_string(data.hits) +
           (data.hits == 1 ? " hit: without it, it is " : " hits: without them, it is ") +
           (rest ? Decimal{std::llround(100 * *rest), 2}.text() : "undefined") + ".";
}

bool meetsTies(const Funnel& funnel) {
    return std::ranges::any_of(funnel.rings, [&](const Funnel::Ring& ring) {
        return std::ranges::any_of(ring.descents, [&](const Funnel::Descent& descent) {
            return descent.cost == funnel.referenceCost && descent.distance > 0;
        });
    });
}

}  // namespace

std::vector<std::string> cautionsOn(const Survey& survey, Distance distance) {
    const FitnessDistance& data = survey.fitnessDistance;
    std::vector<std::string> cautions;
    constexpr std::int64_t enoughStarts = 30;
    if (survey.starts < enoughStarts && data.optima.fits[static_cast<int>(distance)].correlation.value) {
        cautions.push_back("The correlation rests on only " + std::to_string(survey.starts) + " starts.");
    } else if (std::string few = onFewHits(data, static_cast<int>(distance)); !few.empty()) {
        cautions.push_back(std::move(few));
    }
    if (data.unknownTies || data.referencesUsed < data.references ||
        (survey.funnel && meetsTies(*survey.funnel))) {
        cautions.emplace_back(
            "Other solutions tie with the reference, and not all are known, so distances may be too long.");
    }
    return cautions;
}

}  // namespace qap
