#include "core/landscape/fitness_distance.hpp"

#include <cmath>
#include <numeric>

#include "core/structure/symmetries.hpp"

namespace qap {
namespace {

constexpr std::size_t mostStarts = 20'000;
constexpr double comparisonBudget = 3e7;  ///< Points times references times N.
constexpr std::size_t fewestReferences = 16;
constexpr double normalQuantile = 1.959963984540054;

/// N less the number of cycles of `next`, which is used up.
int transpositions(Permutation& next) {
    int swaps = 0;
    for (int first = 0; first < std::ssize(next); ++first) {
        for (int i = std::exchange(next[first], first); i != first; i = std::exchange(next[i], i)) {
            ++swaps;
        }
    }
    return swaps;
}

class References {
public:
    References(const std::vector<Permutation>& all, int size) : scratch_(size) {
        for (const Permutation& p : all) {
            packed_.emplace_back(p);
            inverses_.push_back(inverse(p));
        }
    }

    void addPoint(Cloud& cloud, const PackedPermutation& p, Cost cost) {
        const int size = static_cast<int>(scratch_.size());
        int hamming = size;
        int swaps = size;
        for (std::size_t k = 0; k < packed_.size(); ++k) {
            const int differing = hammingDistance(p, packed_[k]);
            hamming = std::min(hamming, differing);
            if (differing < 2 * swaps) {  // A swap puts two positions right at most.
                for (int i = 0; i < size; ++i) {
                    scratch_[i] = inverses_[k][p[i]];
                }
                swaps = std::min(swaps, transpositions(scratch_));
            }
        }
        cloud.costs.push_back(cost);
        cloud.distances[0].push_back(hamming);
        cloud.distances[1].push_back(swaps);
    }

private:
    std::vector<PackedPermutation> packed_;
    std::vector<Permutation> inverses_;
    Permutation scratch_;
};

/// Fills in the counts of `result`, and returns the references to use.
std::vector<Permutation> chooseReferences(const OptimaSample& sample, const Solution& reference,
                                          const Symmetries& symmetries, FitnessDistance& result) {
    std::vector<Permutation> chosen = symmetries.imagesOf(reference.permutation);
    std::erase_if(chosen, [&](const Permutation& p) { return sample.instance().cost(p) != reference.cost; });
    std::sort(chosen.begin(), chosen.end());
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    const std::vector<PackedPermutation> images(chosen.begin(), chosen.end());
    const double points =
        static_cast<double>(sample.optima().size() + std::min(mostStarts, sample.runs().size()));
    const auto most = std::max(
        fewestReferences, static_cast<std::size_t>(comparisonBudget / points / sample.instance().size()));
    result.references = std::ssize(chosen);
    for (int k = 0; k < std::ssize(sample.optima()); ++k) {
        const OptimaSample::Optimum& optimum = sample.optima()[k];
        if (optimum.cost == reference.cost &&
            std::find(images.begin(), images.end(), *optimum.permutation) == images.end()) {
            ++result.references;
            if (chosen.size() < most) {
                chosen.push_back(sample.solution(k).permutation);
            }
        }
    }
    result.referencesUsed = std::ssize(chosen);
    return chosen;
}

void measureSpread(const OptimaSample& sample, FitnessDistance& result) {
    if (sample.optima().size() < 2) {
        result.meanDistanceBetween = result.meanDistanceAmongBest =
            Measure::undefined("there is only one local optimum");
        return;
    }
    std::vector<OptimaSample::Optimum> sorted = sample.optima();
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const auto& a, const auto& b) { return a.cost < b.cost; });
    std::vector<const PackedPermutation*> permutations(sorted.size());
    std::transform(sorted.begin(), sorted.end(), permutations.begin(),
                   [](const auto& optimum) { return optimum.permutation; });
    result.meanDistanceBetween = {meanPairDistance(permutations, sample.instance().size())};
    permutations.resize(std::max<std::size_t>(2, permutations.size() / 10));
    result.meanDistanceAmongBest = {meanPairDistance(permutations, sample.instance().size())};
}

}  // namespace

int swapDistance(const Permutation& p, const Permutation& q) {
    const Permutation positionInQ = inverse(q);
    Permutation next(p.size());
    std::transform(p.begin(), p.end(), next.begin(), [&](int value) { return positionInQ[value]; });
    return transpositions(next);
}

LineFit fitLine(const std::vector<int>& distances, const std::vector<Cost>& costs) {
    // Costs are taken relative to the first, so that large ones keep their differences.
    const auto count = static_cast<double>(costs.size());
    const auto height = [&](std::size_t k) { return static_cast<double>(costs[k] - costs.front()); };
    LineFit fit;
    double meanHeight = 0;
    for (std::size_t k = 0; k < costs.size(); ++k) {
        meanHeight += height(k);
        fit.meanDistance += distances[k];
    }
    meanHeight /= std::max(1.0, count);
    fit.meanDistance /= std::max(1.0, count);
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (std::size_t k = 0; k < costs.size(); ++k) {
        const double x = distances[k] - fit.meanDistance;
        const double y = height(k) - meanHeight;
        xx += x * x;
        yy += y * y;
        xy += x * y;
    }
    if (xx == 0 || yy == 0) {
        fit.correlation = Measure::undefined(count < 2 ? "there is only one point"
                                             : yy == 0 ? "all costs are equal"
                                                       : "all distances are equal");
        return fit;
    }
    const double r = std::clamp(xy / std::sqrt(xx * yy), -1.0, 1.0);
    fit.correlation = {r};
    fit.slope = xy / xx;
    fit.intercept = static_cast<double>(costs.front()) + meanHeight - fit.slope * fit.meanDistance;
    if (count > 3) {
        const double half = normalQuantile / std::sqrt(count - 3);
        fit.interval = {std::tanh(std::atanh(r) - half), std::tanh(std::atanh(r) + half)};
    }
    return fit;
}

double meanPairDistance(const std::vector<const PackedPermutation*>& permutations, int size) {
    constexpr int band = 64;  // Positions at a time, which bounds the table of counts.
    std::vector<int> counts(static_cast<std::size_t>(band) * size);
    std::int64_t agreements = 0;
    for (int first = 0; first < size; first += band) {
        std::fill(counts.begin(), counts.end(), 0);
        for (const PackedPermutation* p : permutations) {
            for (int i = first; i < std::min(size, first + band); ++i) {
                agreements += counts[(i - first) * size + (*p)[i]]++;
            }
        }
    }
    const auto count = static_cast<double>(permutations.size());
    return size - static_cast<double>(agreements) / (count * (count - 1) / 2);
}

FitnessDistance fitnessDistance(const OptimaSample& sample, const std::optional<Solution>& reference,
                                const Symmetries& symmetries) {
    const Solution target = reference ? *reference : sample.solution(sample.best());
    FitnessDistance result;
    result.referenceCost = target.cost;
    References references(chooseReferences(sample, target, symmetries, result), sample.instance().size());
    Cloud distinct;
    for (const OptimaSample::Optimum& optimum : sample.optima()) {
        references.addPoint(distinct, *optimum.permutation, optimum.cost);
    }
    result.distinctFit = fitLine(distinct.distances[0], distinct.costs);
    measureSpread(sample, result);

    for (std::size_t k = 0; k < sample.runs().size(); ++k) {
        const OptimaSample::Run& run = sample.runs()[k];
        result.optima.costs.push_back(distinct.costs[run.optimum]);
        result.optima.distances[0].push_back(distinct.distances[0][run.optimum]);
        result.optima.distances[1].push_back(distinct.distances[1][run.optimum]);
        result.hits += distinct.costs[run.optimum] <= target.cost ? 1 : 0;
        if (k < mostStarts) {
            references.addPoint(result.starts, PackedPermutation(sample.start(static_cast<std::int64_t>(k))),
                                run.startCost);
        }
    }
    for (Cloud* cloud : {&result.optima, &result.starts}) {
        cloud->fits = {fitLine(cloud->distances[0], cloud->costs),
                       fitLine(cloud->distances[1], cloud->costs)};
    }
    return result;
}

}  // namespace qap
