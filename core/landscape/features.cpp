#include "core/landscape/features.hpp"

#include <cmath>

#include "core/landscape/sampled_features.hpp"
#include "core/structure/gilmore_lawler_bound.hpp"
#include "core/util/deadline.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

constexpr double rounding = 1e-9;
constexpr int fewestStarts = 40;
constexpr const char* timeUp = "the time ran out";
constexpr const char* flat = "all solutions cost the same";

/// Step 1 of the standard form. The sum with the transpose is twice the paper's mean, which no feature
/// notices.
Instance symmetrised(const Instance& instance) {
    Matrix a = instance.a();
    Matrix b = instance.b();
    if (a.symmetric() != b.symmetric()) {
        Matrix& m = a.symmetric() ? b : a;
        for (int i = 0; i < m.size(); ++i) {
            for (int j = 0; j <= i; ++j) {
                Cost sum = 0;
                if (__builtin_add_overflow(m(i, j), m(j, i), &sum)) {
                    throw InputError("the values are too large to be made symmetric");
                }
                m(i, j) = m(j, i) = sum;
            }
        }
    }
    return Instance({.a = std::move(a), .flows = {std::move(b)}});
}

StandardForm standardForm(const Instance& instance, double costDeviation, bool distancesInA) {
    StandardForm form{zeroMeanForm(distancesInA ? instance.a() : instance.b()),
                      zeroMeanForm(distancesInA ? instance.b() : instance.a()), distancesInA};
    if (costDeviation > 0) {
        const double ratio = deviationOf(form.flows) / deviationOf(form.distances);
        for (double& cell : form.distances.cells()) {
            cell *= std::sqrt(ratio / costDeviation);
        }
        for (double& cell : form.flows.cells()) {
            cell /= std::sqrt(ratio * costDeviation);
        }
    }
    return form;
}

Measure maximumSymmetry(const Instance& instance) {
    const int n = instance.size();
    if (n < 2) {
        return Measure::undefined("there are no cells off the diagonal");
    }
    int inA = 0;
    int inB = 0;
    for (int i = 0; i < n; ++i) {
        for (int j = 0; j < i; ++j) {
            inA += instance.a()(i, j) == instance.a()(j, i) ? 1 : 0;
            inB += instance.b()(i, j) == instance.b()(j, i) ? 1 : 0;
        }
    }
    return {std::max(inA, inB) / (n * (n - 1.0) / 2)};
}

/// The area between the distribution functions of D and of -F, which is the mean distance of their sorted
/// cells.
double distributionSimilarity(const StandardForm& form) {
    std::vector<double> distances;
    std::vector<double> flows;
    for (std::size_t k = 0; k < form.flows.cells().size(); ++k) {
        if (k % (form.flows.size() + 1) != 0) {
            distances.push_back(form.distances.cells()[k]);
            flows.push_back(-form.flows.cells()[k]);
        }
    }
    std::sort(distances.begin(), distances.end());
    std::sort(flows.begin(), flows.end());
    double area = 0;
    for (std::size_t k = 0; k < flows.size(); ++k) {
        area += std::abs(distances[k] - flows[k]);
    }
    return area / static_cast<double>(flows.size());
}

/// Ours: the share of assignments that lower the mean cost (Proposition 8) by more than 1 / (2 √N)
/// deviations. If all variance were that of single assignments, they would spread by about 1 / √N.
double improvingAssignments(const StandardForm& form) {
    const int n = form.flows.size();
    const auto margins = [n](const RealMatrix& m) {
        std::vector<std::array<double, 3>> all(n);  // Row and column off the diagonal, and the diagonal.
        for (int i = 0; i < n; ++i) {
            for (int j = 0; j < n; ++j) {
                all[i][i == j ? 2 : 0] += m(i, j);
                all[j][1] += i == j ? 0 : m(i, j);
            }
        }
        return all;
    };
    const auto flows = margins(form.flows);
    int improving = 0;
    for (const auto& x : margins(form.distances)) {
        for (const auto& y : flows) {
            // Both the diagonal and the rest sum to zero, so what remains of each is minus what is fixed.
            const double rest = n > 2 ? (x[0] + x[1]) * (y[0] + y[1]) / (n - 2) : 0;
            const double mean = (rest + x[0] * y[0] + x[1] * y[1] + n * x[2] * y[2]) / (n - 1);
            improving += mean < -0.5 / std::sqrt(n) - rounding ? 1 : 0;
        }
    }
    return improving / (static_cast<double>(n) * n);
}

std::array<Measure, 8> jointFeatures(const Instance& instance, const ExactMeasures& exact,
                                     const StandardForm& form, const Measure& first, const Measure& second,
                                     const std::stop_token& stop) {
    std::array<Measure, 8> features;
    features.fill(Measure::undefined(flat));
    features[0] = {squashed(instance.size(), 200)};
    features[1] = maximumSymmetry(instance);
    features[5] = features[6] = Measure::undefined("a matrix is constant");
    if (first.value && second.value) {
        features[5] = {std::min(*first.value, *second.value)};
        features[6] = {std::max(*first.value, *second.value)};
    }
    if (exact.costStddev > 0) {
        const std::optional<Cost> bound = gilmoreLawlerBound(instance, stop);
        features[2] =
            bound ? Measure{squashed((static_cast<double>(*bound) - exact.meanCost) / exact.costStddev, -50)}
                  : Measure::undefined(timeUp);
        features[3] = {distributionSimilarity(form)};
        features[4] = {exact.ruggedness, exact.ruggedness ? "" : "it needs N of 3 or more"};
        features[7] = {improvingAssignments(form)};
    }
    return features;
}

/// Of A and of B, side by side if there are threads for it.
std::array<MatrixFeatures, 2> featuresOfBoth(const Instance& instance, int threads,
                                             const std::stop_token& stop) {
    constexpr int largestQuick = 100;
    std::array<MatrixFeatures, 2> both;
    const int count = instance.size() > largestQuick ? std::min(2, threadCount(threads)) : 1;
    std::atomic<bool> failed = false;
    runOnThreads(count, failed, [&](int thread) {
        for (int k = thread; k < 2; k += count) {
            both[k] = matrixFeatures(k == 0 ? instance.a() : instance.b(), stop);
            if (stop.stop_requested()) {
                both[k][tripodFeature] = both[k].back() = Measure::undefined(timeUp);
            }
        }
    });
    return both;
}

}  // namespace

std::optional<Features> measureFeatures(const Instance& instance, const FeatureOptions& options,
                                        const std::stop_token& stop,
                                        const std::function<void(double)>& progress) {
    if (options.starts < fewestStarts) {
        throw InputError("the sampled features need at least " + std::to_string(fewestStarts) + " starts");
    }
    const Deadline deadline(options.seconds.value_or(HUGE_VAL), stop);
    const Instance plain = symmetrised(instance);
    const ExactMeasures exact = exactMeasures(plain);
    auto [distances, flows] = featuresOfBoth(plain, options.threads, deadline.token());
    const Roles roles = options.forMap && !instance.roles().stated() ? Roles() : rolesOf(instance);
    const bool distancesInA = roles.known() ? !roles.distancesInB() : moreLikeDistances(distances, flows);
    if (!distancesInA) {
        std::swap(distances, flows);
    }
    Features features{{}, standardForm(plain, exact.costStddev, distancesInA)};
    const auto append = [&](const auto& more) {
        features.values.insert(features.values.end(), more.begin(), more.end());
    };
    append(distances);
    append(flows);
    append(jointFeatures(plain, exact, features.form, distances[dominanceFeature], flows[dominanceFeature],
                         deadline.token()));

    OptimaSample sample(plain, {.seed = options.seed});
    sample.countImprovingSwaps();
    if (exact.costStddev > 0) {
        sample.extendTo(options.starts, options.threads, deadline.token(), [&] {
            if (progress) {
                progress(static_cast<double>(sample.runs().size()) / options.starts);
            }
        });
    }
    features.starts = static_cast<int>(sample.runs().size());
    features.complete =
        exact.costStddev > 0 ? features.starts == options.starts : !deadline.token().stop_requested();
    if (features.starts >= fewestStarts && !stop.stop_requested()) {
        append(sampledFeatures(sample, exact, stop));
    }
    features.values.resize(
        featureDescriptions().size(),
        Measure::undefined(exact.costStddev > 0 ? std::string(timeUp) + " before " +
                                                      std::to_string(fewestStarts) + " descents were done"
                                                : flat));
    return stop.stop_requested() ? std::nullopt : std::optional(std::move(features));
}

}  // namespace qap
