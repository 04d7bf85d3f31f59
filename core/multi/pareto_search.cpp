#include "core/multi/pareto_search.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/model/objective.hpp"
#include "core/multi/archive.hpp"
#include "core/search/kernel/swap_neighbourhood.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr double reportSeconds = 0.04;
constexpr std::size_t mostSteps = 1000;
constexpr int explorationsPerRestart = 8;

using Observer = std::function<void(const ParetoResult&)>;

class ParetoSearch {
public:
    ParetoSearch(const Instance& instance, const ParetoOptions& options, std::stop_token stop,
                 const Observer& observer)
        : options_(options),
          stop_(std::move(stop)),
          observer_(observer),
          size_(instance.size()),
          random_(options.seed),
          archive_(options.capacity),
          costs_(instance.objectives()),
          weights_(instance.objectives()) {
        objectives_.reserve(instance.objectives());  // The neighbourhoods point into it.
        for (int k = 0; k < instance.objectives(); ++k) {
            const Instance& single = objectives_.emplace_back(objectiveOf(instance, k));
            neighbourhoods_.push_back(SwapNeighbourhood::fastest(single));
            const ExactMeasures measures = exactMeasures(single);
            means_.push_back(measures.meanCost);
            deviations_.push_back(measures.costStddev > 0 ? measures.costStddev : 1);
        }
        archive_.insert(frontPointOf(instance, randomPermutation(size_, random_)));
    }

    ParetoResult run() {
        const Permutation start = archive_.front().front().permutation;
        for (const auto& neighbourhood : neighbourhoods_) {
            over_ = over_ || size_ < 2 || !neighbourhood->reset(start, [this] { return proceed(); });
        }
        while (proceed()) {
            descend();
            explore();
            perturb();
        }
        record();
        return result_;
    }

private:
    double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }
    const Permutation& here() const { return neighbourhoods_.front()->solution().permutation; }

    bool proceed() {
        const double now = elapsed();
        over_ = over_ || stop_.stop_requested() || (options_.seconds && now >= *options_.seconds) ||
                (options_.moves && result_.moves >= *options_.moves);
        if (!over_ && now >= due_) {
            record();
            if (observer_) {
                observer_(result_);
            }
            due_ = now + std::max(std::min(reportSeconds, now / 4), 10 * (elapsed() - now));
        }
        return !over_;
    }

    void record() {
        result_.front = archive_.front();
        result_.overflowed = archive_.overflowed();
        for (std::vector<double>* curve : {&result_.times, &result_.volumes}) {
            if (curve->size() == mostSteps) {
                std::erase_if(*curve, [odd = true](double) mutable { return odd = !odd; });
            }
        }
        result_.volumes.push_back(Hypervolume(means_, deviations_).of(result_.front));
        result_.times.push_back(result_.seconds = elapsed());
    }

    void swap(int i, int j) {
        for (const auto& neighbourhood : neighbourhoods_) {
            neighbourhood->apply(i, j);
        }
        ++result_.moves;
    }

    void walkTo(const Permutation& goal) {
        for (int i = 0; i < size_; ++i) {
            if (here()[i] != goal[i] && proceed()) {
                swap(i, static_cast<int>(std::find(here().begin(), here().end(), goal[i]) - here().begin()));
            }
        }
    }

    /// Offers one neighbour to the archive, and returns the change of the weighted sum.
    double offer(int i, int j) {
        double change = 0;
        bool gains = false;
        for (std::size_t k = 0; k < costs_.size(); ++k) {
            const Cost delta = neighbourhoods_[k]->delta(i, j);
            costs_[k] = neighbourhoods_[k]->solution().cost + delta;
            change += weights_[k] * static_cast<double>(delta);
            gains = gains || delta < 0;
        }
        if (gains && !archive_.covered(costs_)) {
            FrontPoint point{costs_, here()};
            std::swap(point.permutation[i], point.permutation[j]);
            archive_.insert(std::move(point));
        }
        return change;
    }

    /// Offers this solution and all its neighbours, and returns the swap that lowers the weighted sum most.
    std::optional<Move> scan() {
        for (std::size_t k = 0; k < costs_.size(); ++k) {
            costs_[k] = neighbourhoods_[k]->solution().cost;
        }
        if (!archive_.covered(costs_)) {
            archive_.insert({costs_, here()});
        }
        std::optional<Move> best;
        double least = -1e-12;  // In deviations: rounding must not pass for a gain.
        for (int i = 0; i + 1 < size_ && proceed(); ++i) {
            for (int j = i + 1; j < size_; ++j) {
                if (const double change = offer(i, j); change < least) {
                    least = change;
                    best = Move{i, j};
                }
            }
        }
        return over_ ? std::nullopt : best;
    }

    /// To a local optimum of a random weighted sum; every so often of one objective, to widen the front.
    void descend() {
        const auto only = static_cast<std::size_t>(random_.below(4 * static_cast<int>(weights_.size())));
        for (std::size_t k = 0; k < weights_.size(); ++k) {
            const double share = -std::log1p(-random_.unit());
            weights_[k] = (only >= weights_.size() ? share : k == only ? 1 : 0) / deviations_[k];
        }
        while (const std::optional<Move> move = scan()) {
            swap(move->i, move->j);
        }
    }

    void explore() {
        for (int step = 0; step < explorationsPerRestart && !over_; ++step) {
            if (const std::optional<Permutation> member = archive_.takeUnexplored(random_)) {
                walkTo(*member);
                scan();
            }
        }
    }

    /// From a member of the archive, by a few swaps or many.
    void perturb() {
        walkTo(Permutation(
            archive_.front()[random_.below(static_cast<int>(archive_.front().size()))].permutation));
        for (auto left = random_.between(2, std::max(2, size_ / (1 + random_.below(4))));
             left > 0 && proceed(); --left) {
            const int i = random_.below(size_);
            swap(i, (i + 1 + random_.below(size_ - 1)) % size_);
        }
    }

    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    const ParetoOptions& options_;
    std::stop_token stop_;
    const Observer& observer_;
    int size_;
    Random random_;
    Archive archive_;
    std::vector<Cost> costs_;
    std::vector<double> weights_;
    std::vector<double> means_;
    std::vector<double> deviations_;
    std::vector<Instance> objectives_;
    std::vector<std::unique_ptr<SwapNeighbourhood>> neighbourhoods_;
    ParetoResult result_;
    double due_ = 0;
    bool over_ = false;
};

}  // namespace

ParetoResult paretoSearch(const Instance& instance, const ParetoOptions& options, const std::stop_token& stop,
                          const Observer& observer) {
    if (instance.objectives() < 2) {
        throw InputError(instance.name() +
                         " has one objective, and a front needs two or more; the uniform and composite "
                         "families can make them");
    }
    if (options.capacity < 1) {
        throw InputError("a front needs room for at least one point");
    }
    return ParetoSearch(instance, options, stop, observer).run();
}

}  // namespace qap
