#include "core/landscape/survey.hpp"

#include <cmath>
#include <numeric>

#include "core/landscape/enumeration.hpp"

namespace qap {
namespace {

/// Bins are whole multiples of what divides all differences, so that each has room for as many values.
Tally tallyOf(const std::vector<std::int64_t>& values) {
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    std::int64_t step = 0;
    for (const std::int64_t value : values) {
        step = step == 1 ? 1 : std::gcd(step, value - *low);
    }
    step = std::max<std::int64_t>(step, 1);
    const auto bins = static_cast<std::int64_t>(std::clamp(std::sqrt(values.size()), 8.0, 60.0));
    Tally tally{*low, ((*high - *low) / step / bins + 1) * step, {}};
    tally.counts.resize((*high - *low) / tally.width + 1);
    for (const std::int64_t value : values) {
        ++tally.counts[(value - *low) / tally.width];
        tally.mean += static_cast<double>(value - *low);
    }
    tally.mean = static_cast<double>(*low) + tally.mean / static_cast<double>(values.size());
    return tally;
}

}  // namespace

Survey surveyOf(const OptimaSample& sample, const std::optional<Solution>& reference,
                const Symmetries& symmetries) {
    Survey survey;
    survey.starts = std::ssize(sample.runs());
    survey.best = sample.solution(sample.best());
    survey.fitnessDistance = fitnessDistance(sample, reference, symmetries);
    survey.basins = {basinGrowth(sample, BasinKind::Standard), basinGrowth(sample, BasinKind::Indecisive)};
    std::vector<std::int64_t> startCosts;
    std::vector<std::int64_t> moves;
    for (const OptimaSample::Run& run : sample.runs()) {
        startCosts.push_back(run.startCost);
        moves.push_back(run.moves);
    }
    survey.startCosts = tallyOf(startCosts);
    survey.optimumCosts = tallyOf(survey.fitnessDistance.optima.costs);
    survey.moves = tallyOf(moves);
    for (int k = 0; sample.instance().size() <= largestEnumerated && k < std::ssize(sample.optima()); ++k) {
        survey.visitsByRank[rankOf(sample.solution(k).permutation)] = sample.optima()[k].visits;
    }
    return survey;
}

}  // namespace qap
