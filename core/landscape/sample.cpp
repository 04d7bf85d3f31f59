#include "core/landscape/sample.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <mutex>
#include <unordered_map>
#include <unordered_set>

#include "core/model/error.hpp"
#include "core/search/swap_neighbourhood.hpp"
#include "core/search/threads.hpp"

namespace qap {
namespace {

constexpr std::int64_t memoryLimit = std::int64_t{2} << 30;
constexpr int bytesOfBookkeeping = 192;  ///< For each start, beside its permutation.
constexpr double snapshotInterval = 1.0 / 30;

void validate(const Instance& instance, const SampleOptions& options) {
    const std::int64_t most = memoryLimit / (2 * instance.size() + bytesOfBookkeeping);
    if (options.starts < 1 || options.starts > most) {
        throw InputError("the number of starts must be from 1 to " + std::to_string(most) +
                         " at this size, not " + std::to_string(options.starts));
    }
    const std::optional<Permutation>& reference = options.reference;
    if (reference && (std::ssize(*reference) != instance.size() || !isPermutation(*reference))) {
        throw InputError("the reference is not a permutation of size " + std::to_string(instance.size()));
    }
}

/// Pearson's r. Costs are taken relative to the first, so that large ones keep their differences.
std::optional<double> correlationOf(const std::vector<FitnessDistancePoint>& points) {
    double meanCost = 0;
    double meanDistance = 0;
    for (const FitnessDistancePoint& point : points) {
        meanCost += static_cast<double>(point.cost - points.front().cost);
        meanDistance += point.distance;
    }
    meanCost /= static_cast<double>(points.size());
    meanDistance /= static_cast<double>(points.size());
    double costs = 0;
    double distances = 0;
    double both = 0;
    for (const FitnessDistancePoint& point : points) {
        const double x = static_cast<double>(point.cost - points.front().cost) - meanCost;
        const double y = point.distance - meanDistance;
        costs += x * x;
        distances += y * y;
        both += x * y;
    }
    if (costs == 0 || distances == 0) {
        return {};
    }
    return std::clamp(both / std::sqrt(costs * distances), -1.0, 1.0);
}

/// The local optima found so far. Each distinct one is kept once, at two bytes a position.
class Optima {
public:
    explicit Optima(const std::optional<Permutation>& reference) : reference_(reference) {}

    void add(std::int64_t start, const Solution& optimum) {
        const Permutation& p = optimum.permutation;
        const auto entry = distinct_.try_emplace(Packed(p.begin(), p.end()), Optimum{optimum.cost}).first;
        byStart_.resize(std::max<std::size_t>(byStart_.size(), start + 1));
        byStart_[start] = &*entry;
        costs_.insert(optimum.cost);
        if (bestStart_ < 0 || std::pair(optimum.cost, start) < std::pair(best_.cost, bestStart_)) {
            best_ = optimum;
            bestStart_ = start;
        }
    }

    LandscapeSample snapshot(double seconds) {
        LandscapeSample sample{{}, {}, std::ssize(distinct_), std::ssize(costs_), best_, seconds};
        const Permutation& reference = reference_ ? *reference_ : best_.permutation;
        const Packed packed(reference.begin(), reference.end());
        const bool moved = packed != measuredTo_;
        measuredTo_ = packed;
        sample.points.reserve(byStart_.size());
        for (Entry* entry : byStart_) {
            if (entry != nullptr) {
                Optimum& optimum = entry->second;
                if (moved || optimum.distance < 0) {
                    optimum.distance = distance(entry->first, packed);
                }
                sample.points.push_back({optimum.cost, optimum.distance});
            }
        }
        sample.correlation = sample.points.empty() ? std::nullopt : correlationOf(sample.points);
        return sample;
    }

private:
    using Packed = std::u16string;
    struct Optimum {
        Cost cost = 0;
        int distance = -1;  ///< To measuredTo_; negative until measured.
    };
    using Entry = std::pair<const Packed, Optimum>;

    static int distance(const Packed& p, const Packed& q) {
        int count = 0;
        for (std::size_t i = 0; i < p.size(); ++i) {
            count += p[i] != q[i] ? 1 : 0;
        }
        return count;
    }

    const std::optional<Permutation>& reference_;
    std::unordered_map<Packed, Optimum> distinct_;
    std::unordered_set<Cost> costs_;
    std::vector<Entry*> byStart_;  ///< Null for a descent that has not finished.
    Packed measuredTo_;
    Solution best_;
    std::int64_t bestStart_ = -1;
};

/// Returns whether it reached a local optimum.
bool descend(SwapNeighbourhood& neighbourhood, const Permutation& start,
             const std::function<bool()>& proceed) {
    if (!neighbourhood.reset(start, proceed)) {
        return false;
    }
    while (const std::optional<Move> move = neighbourhood.bestImprovement()) {
        if (!proceed()) {
            return false;
        }
        neighbourhood.apply(move->i, move->j);
    }
    return true;
}

}  // namespace

LandscapeSample sampleLandscape(const Instance& instance, const SampleOptions& options,
                                const std::stop_token& stop, const SampleObserver& observer) {
    validate(instance, options);
    const auto threads =
        static_cast<int>(std::min<std::int64_t>(threadCount(options.threads), options.starts));
    const auto began = std::chrono::steady_clock::now();
    const auto seconds = [&] {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    };
    std::atomic<bool> halt = false;
    std::atomic<std::int64_t> nextStart = 0;
    const std::function<bool()> proceed = [&] { return !halt && !stop.stop_requested(); };
    std::mutex mutex;
    Optima optima(options.reference);
    double nextSnapshot = 0;

    runOnThreads(threads, halt, [&](int) {
        const auto neighbourhood = SwapNeighbourhood::fastest(instance);
        for (std::int64_t start = nextStart++; start < options.starts; start = nextStart++) {
            Random random(deriveSeed(options.seed, start));
            if (!descend(*neighbourhood, randomPermutation(instance.size(), random), proceed)) {
                return;
            }
            const std::lock_guard lock(mutex);
            optima.add(start, neighbourhood->solution());
            if (const double now = seconds(); observer && now >= nextSnapshot) {
                observer(optima.snapshot(now));
                // Snapshots grow with the sample; they get a twentieth of the time at most.
                const double after = seconds();
                nextSnapshot = after + std::max(snapshotInterval, 19 * (after - now));
            }
        }
    });
    return optima.snapshot(seconds());
}

}  // namespace qap
