#include "core/experiment/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/model/permutation.hpp"

namespace qap {
namespace {

constexpr std::size_t largestExactSample = 8;
constexpr std::size_t mostExactPairs = 50;

struct Ranks {
    std::vector<double> ranks;  ///< From 1; equal values share the mean of their ranks.
    double ties = 0;            ///< The sum of t³ - t over the groups of t equal values.
};

Ranks ranksOf(const std::vector<double>& values) {
    std::vector<int> order = identity(static_cast<int>(values.size()));
    std::sort(order.begin(), order.end(), [&](int a, int b) { return values[a] < values[b]; });
    Ranks result{std::vector<double>(values.size())};
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        while (end < order.size() && values[order[end]] == values[order[first]]) {
            ++end;
        }
        for (std::size_t k = first; k < end; ++k) {
            result.ranks[order[k]] = static_cast<double>(first + end + 1) / 2;
        }
        const auto count = static_cast<double>(end - first);
        result.ties += count * count * count - count;
    }
    return result;
}

double twoSidedNormal(double z) {
    return std::min(1.0, std::erfc(z / std::numbers::sqrt2));
}

/// The chance of a U of at most `u`. The counts are the coefficients of a Gaussian binomial.
double exactLowerTail(std::size_t m, std::size_t n, std::size_t u) {
    std::vector<double> counts(u + 1);
    counts[0] = 1;
    double total = 1;
    for (std::size_t i = 1; i <= m; ++i) {
        for (std::size_t k = u + 1; k-- > n + i;) {
            counts[k] -= counts[k - n - i];
        }
        for (std::size_t k = i; k <= u; ++k) {
            counts[k] += counts[k - i];
        }
        total *= static_cast<double>(n + i) / static_cast<double>(i);
    }
    return std::accumulate(counts.begin(), counts.end(), 0.0) / total;
}

}  // namespace

double quantile(std::vector<double> values, double share) {
    std::sort(values.begin(), values.end());
    const double place = share * static_cast<double>(values.size() - 1);
    const double below = values[static_cast<std::size_t>(place)];
    return below + (place - std::floor(place)) * (values[static_cast<std::size_t>(std::ceil(place))] - below);
}

double meanOf(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double deviationOf(const std::vector<double>& values) {
    if (values.size() < 2) {
        return 0;
    }
    const double mean = meanOf(values);
    double squares = 0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
    }
    return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

namespace {

TestResult testSignedRanks(const std::vector<double>& differences, bool exactWithTies) {
    std::vector<double> nonZero = differences;
    std::erase(nonZero, 0.0);
    if (nonZero.empty()) {
        return {Measure::undefined("no pair differs")};
    }
    std::vector<double> sizes(nonZero.size());
    std::transform(nonZero.begin(), nonZero.end(), sizes.begin(), [](double d) { return std::abs(d); });
    const Ranks ranked = ranksOf(sizes);
    const auto n = static_cast<double>(sizes.size());
    const double total = n * (n + 1) / 2;
    double positive = 0;
    for (std::size_t k = 0; k < sizes.size(); ++k) {
        positive += nonZero[k] > 0 ? ranked.ranks[k] : 0;
    }
    TestResult result{{}, std::min(positive, total - positive), 2 * positive / total - 1};
    if ((!exactWithTies && (ranked.ties > 0 || sizes.size() < differences.size())) ||
        sizes.size() > mostExactPairs) {
        result.p = {twoSidedNormal((total / 2 - result.statistic) /
                                   std::sqrt(total * (2 * n + 1) / 12 - ranked.ties / 48))};
        return result;
    }
    // The subsets of the ranks, by twice their sum, since shared ranks may be halves.
    std::vector<double> subsets(static_cast<std::size_t>(2 * result.statistic) + 1);
    subsets[0] = 1;
    for (const double each : ranked.ranks) {
        const auto rank = static_cast<std::size_t>(2 * each);
        for (std::size_t sum = subsets.size(); sum-- > rank;) {
            subsets[sum] += subsets[sum - rank];
        }
    }
    result.p = {std::min(1.0, 2 * std::accumulate(subsets.begin(), subsets.end(), 0.0) / std::exp2(n))};
    return result;
}

}  // namespace

TestResult signedRankTest(const std::vector<double>& differences) {
    return testSignedRanks(differences, false);
}

TestResult exactSignedRankTest(const std::vector<double>& differences) {
    return testSignedRanks(differences, true);
}

std::vector<Measure> holmAdjusted(std::vector<Measure> chances) {
    std::vector<double*> defined;
    for (Measure& chance : chances) {
        if (chance.value) {
            defined.push_back(&*chance.value);
        }
    }
    std::sort(defined.begin(), defined.end(), [](const double* a, const double* b) { return *a < *b; });
    double floor = 0;
    for (std::size_t k = 0; k < defined.size(); ++k) {
        *defined[k] = floor = std::clamp(*defined[k] * static_cast<double>(defined.size() - k), floor, 1.0);
    }
    return chances;
}

TestResult rankSumTest(const std::vector<double>& first, const std::vector<double>& second) {
    if (first.empty() || second.empty()) {
        return {Measure::undefined("a sample is empty")};
    }
    std::vector<double> all = first;
    all.insert(all.end(), second.begin(), second.end());
    const Ranks ranked = ranksOf(all);
    const auto m = static_cast<double>(first.size());
    const auto n = static_cast<double>(second.size());
    TestResult result;
    result.statistic = std::accumulate(ranked.ranks.begin(), ranked.ranks.begin() + std::ssize(first), 0.0) -
                       m * (m + 1) / 2;
    result.effect = 2 * result.statistic / (m * n) - 1;
    const double smaller = std::min(result.statistic, m * n - result.statistic);
    const double variance = m * n / 12 * (m + n + 1 - ranked.ties / ((m + n) * (m + n - 1)));
    const std::size_t fewer = std::min(first.size(), second.size());
    if (variance <= 0) {
        result.p = Measure::undefined("all values are equal");
    } else if (ranked.ties == 0 && fewer <= largestExactSample) {
        result.p = {
            std::min(1.0, 2 * exactLowerTail(fewer, all.size() - fewer, static_cast<std::size_t>(smaller)))};
    } else {
        result.p = {twoSidedNormal((m * n / 2 - smaller - 0.5) / std::sqrt(variance))};
    }
    return result;
}

}  // namespace qap
