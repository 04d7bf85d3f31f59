#include "core/landscape/random_walk.hpp"

#include <cmath>
#include <numeric>

namespace qap {
namespace {

/// In O(N): a walk looks at one swap only, so a table of all would not pay.
Cost deltaOf(const Instance& instance, const Permutation& p, int r, int s) {
    const Matrix& a = instance.a();
    const Matrix& b = instance.b();
    const int v = p[r];
    const int w = p[s];
    Cost delta = a(r, r) * b(w, w) - a(r, r) * b(v, v) + a(s, s) * b(v, v) - a(s, s) * b(w, w) +
                 a(r, s) * b(w, v) - a(r, s) * b(v, w) + a(s, r) * b(v, w) - a(s, r) * b(w, v);
    for (int k = 0; k < instance.size(); ++k) {
        if (k != r && k != s) {
            delta += (a(k, r) - a(k, s)) * (b(p[k], w) - b(p[k], v)) +
                     (a(r, k) - a(s, k)) * (b(w, p[k]) - b(v, p[k]));
        }
    }
    if (const std::optional<Matrix>& c = instance.linear()) {
        delta += (*c)(r, w) + (*c)(s, v) - (*c)(r, v) - (*c)(s, w);
    }
    return delta;
}

}  // namespace

std::vector<double> walkAutocorrelation(const Instance& instance, int lags, std::int64_t steps,
                                        std::uint64_t seed, const std::stop_token& stop) {
    const int size = instance.size();
    if (size < 2 || steps <= lags) {
        return {};
    }
    Random random(seed);
    Permutation p = randomPermutation(size, random);
    std::vector<double> costs;  // Relative to the first.
    for (Cost cost = 0; std::ssize(costs) < steps && !stop.stop_requested();) {
        costs.push_back(static_cast<double>(cost));
        const int r = random.below(size);
        const int s = (r + 1 + random.below(size - 1)) % size;
        cost += deltaOf(instance, p, r, s);
        std::swap(p[r], p[s]);
    }
    const double mean = std::accumulate(costs.begin(), costs.end(), 0.0) / static_cast<double>(steps);
    for (double& cost : costs) {
        cost -= mean;
    }
    std::vector<double> correlations;
    double variance = 0;
    for (int lag = 0; lag <= lags; ++lag) {
        if (stop.stop_requested()) {
            return {};
        }
        const double covariance = std::inner_product(costs.begin() + lag, costs.end(), costs.begin(), 0.0) /
                                  static_cast<double>(steps - lag);
        variance = lag == 0 ? covariance : variance;
        if (variance == 0) {
            return {};
        }
        correlations.push_back(covariance / variance);
    }
    return correlations;
}

double exactAutocorrelation(const ElementaryPart& part, int lag) {
    return part.share * std::pow(1 - part.decay, lag);
}

double exactAutocorrelation(const ExactMeasures& measures, int lag) {
    double sum = 0;
    for (const ElementaryPart& part : measures.parts) {
        sum += exactAutocorrelation(part, lag);
    }
    return sum;
}

}  // namespace qap
