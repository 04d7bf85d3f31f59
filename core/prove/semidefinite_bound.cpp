#include "core/prove/semidefinite_bound.hpp"

#include <algorithm>
#include <cmath>

#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/semidefinite/dense.hpp"
#include "core/prove/semidefinite/splitting.hpp"
#include "core/util/error.hpp"
#include "core/util/memory.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

using semidefinite::DualBound;
using semidefinite::Lifted;
using semidefinite::Margin;
using semidefinite::Splitting;

constexpr int largestLifted = 200;  ///< LAPACK counts its work space in 32 bits.
/// Below this size threads gain a few per cent on an idle machine, and lose severalfold on a busy one.
constexpr int smallestOnThreads = 56;
constexpr double marginShare = 0.006;  ///< Of what the cheapest swap adds.

void requireNoObstacle(int size) {
    if (const std::string obstacle = semidefiniteObstacle(size); !obstacle.empty()) {
        throw InputError(obstacle);
    }
}

/// The bound's value with an eigenvalue that is proved. Half of what it has above `wanted` may go to make
/// that easy.
std::optional<double> provedValue(const Splitting& splitting, const DualBound& bound, int size, double wanted,
                                  const std::stop_token& stop) {
    const double spare = (bound.at(splitting.eigenvalue()) - wanted) / (2 * bound.perEigenvalue);
    const double error = splitting.eigenvalueError();
    const std::optional<double> ceiling =
        semidefinite::eigenvalueCeiling(splitting.multipliers(), size, splitting.eigenvalue(),
                                        spare > 0 ? std::max(spare, error / 64) : error, stop);
    return ceiling ? std::optional(bound.at(*ceiling)) : std::nullopt;
}

/// The least that a swap adds to a solution's cost, or 0.
double cheapestSwap(const Instance& instance, const Solution& solution) {
    std::optional<Cost> least;
    Permutation p = solution.permutation;
    for (int i = 0; i < instance.size(); ++i) {
        for (int j = 0; j < i; ++j) {
            std::swap(p[i], p[j]);
            const Cost rise = instance.cost(p) - solution.cost;
            least = std::min(least.value_or(rise), rise);
            std::swap(p[i], p[j]);
        }
    }
    return static_cast<double>(std::max<Cost>(0, least.value_or(0)));
}

/// The relaxation of a whole instance. A margin on the incumbent's assignments saves the slow end of the
/// iteration: any other solution shares at most N − 2 of them, so the bound may stay two margins short.
class Ascent {
public:
    Ascent(const Instance& instance, const Permutation& incumbent, const std::stop_token& stop)
        : instance_(instance),
          problem_(instance),
          stop_(stop),
          state_{{incumbent, instance.cost(incumbent)}},
          splitting_(problem_, incumbent) {
        renewMargin();
    }

    const SemidefiniteState& state() const { return state_; }

    /// False if there is no use in another.
    bool step() {
        if (!splitting_.step(schedule().penalty, margin_, stop_)) {
            return false;
        }
        ++state_.steps;
        const std::optional<DualBound> bound =
            semidefinite::dualBound(problem_, margin_, splitting_.multipliers(), stop_);
        if (!bound) {
            return false;
        }
        const double gap = wanted() - bound->at(splitting_.eigenvalue());
        // The first step only finds the start again, and the next ones are far worse.
        gaps_.push_back(gaps_.size() < 2 ? gap : std::min(gap, gaps_.back()));
        const bool stalled = hasStalled();
        if (gap < 0 || gap < provedGap_ / 4 || (gap < provedGap_ && (stalled || state_.steps % 10 == 0))) {
            raise(*bound);
        }
        if (offer(bound->solution) || offer(splitting_.rounded())) {
            renewMargin();
        } else if (stalled && margin_.size > 0) {
            marginFailed_ = true;
            renewMargin();
        } else if (stalled) {
            return false;
        }
        return state_.lowerBound != state_.best.cost;
    }

private:
    struct Schedule {
        double penalty;
        std::size_t patience;  ///< The iteration has stalled if so many steps leave
        double stall;          ///< this share of the gap.
    };

    Schedule schedule() const { return margin_.size > 0 ? Schedule{2.5, 6, 0.85} : Schedule{1, 50, 0.97}; }
    /// What the surcharges can add to another solution.
    double shared() const { return std::max(0, problem_.size - 2) * margin_.size; }
    /// A value above this proves the incumbent.
    double wanted() const { return static_cast<double>(state_.best.cost - problem_.step) + shared(); }

    bool hasStalled() const {
        const std::size_t span = schedule().patience;
        return gaps_.size() > 2 * span && gaps_.back() >= schedule().stall * gaps_[gaps_.size() - 1 - span];
    }

    void raise(const DualBound& bound) {
        if (const std::optional<double> value =
                provedValue(splitting_, bound, problem_.size, wanted(), stop_)) {
            provedGap_ = wanted() - *value;
            const Cost others = problem_.roundedUp(*value - shared());
            state_.lowerBound =
                std::max(state_.lowerBound, std::optional(std::min(others, state_.best.cost)));
        }
    }

    bool offer(const Permutation& p) {
        const Cost cost = instance_.cost(p);
        const bool better = cost < state_.best.cost;
        if (better) {
            state_.best = {p, cost};
        }
        return better;
    }

    void renewMargin() {
        margin_ = {state_.best.permutation,
                   marginFailed_ ? 0 : marginShare * cheapestSwap(instance_, state_.best)};
        gaps_.clear();
        provedGap_ = std::numeric_limits<double>::infinity();
    }

    const Instance& instance_;
    Lifted problem_;
    std::stop_token stop_;
    SemidefiniteState state_;
    Splitting splitting_;
    Margin margin_;
    bool marginFailed_ = false;  ///< It was too large, or the incumbent is not the only optimum, or the
                                 ///< relaxation is not tight.

    std::vector<double> gaps_;  ///< The least so far, after each step under this margin.
    double provedGap_ = 0;
};

class SemidefiniteNode : public Subproblem {
public:
    SemidefiniteNode(const Instance& instance, int smallest)
        : Subproblem(instance.size()),
          instance_(instance),
          smallest_(smallest),
          simple_(gilmoreLawlerRoot(instance)) {}

    SemidefiniteNode(const SemidefiniteNode& parent, int row, int column)
        : Subproblem(parent, row, column),
          instance_(parent.instance_),
          smallest_(parent.smallest_),
          simple_(parent.simple_->child(row, column)) {}

    std::optional<Cost> bound(const std::stop_token& stop) override {
        simple_->setCutoff(cutoff());
        const std::optional<Cost> simple = simple_->bound(stop);
        if (!simple || *simple >= cutoff() || size() < 2) {
            complete(identity(size()));
            return simple;
        }
        const Lifted problem(instance_, rows(), columns(), completion());
        const std::optional<Cost> lifted = relax(problem, stop);
        return stop.stop_requested() ? std::nullopt : std::max(simple, lifted);
    }

    Cost childBound(int row, int column) const override {
        const Cost simple = simple_->childBound(row, column);
        return children_.size() > 0 ? std::max(simple, children_(row, column)) : simple;
    }

    std::unique_ptr<Subproblem> child(int row, int column) const override {
        return size() - 1 <= smallest_ ? simple_->child(row, column)
                                       : std::make_unique<SemidefiniteNode>(*this, row, column);
    }

private:
    /// Steps until the node is cut off, or until branching is the quicker way there.
    std::optional<Cost> relax(const Lifted& problem, const std::stop_token& stop) {
        constexpr int round = 5;
        constexpr int leastOfNode = 20;
        constexpr double roundsInReach = 12;
        constexpr int mostOfNode = 200;
        const double wanted =
            static_cast<double>(problem.roundedUp(static_cast<double>(cutoff())) - problem.step);
        Splitting splitting(problem, {});
        double before = std::numeric_limits<double>::infinity();
        complete(identity(size()));
        for (int steps = 1; splitting.step(1, {}, stop); ++steps) {
            if (steps % round != 0) {
                continue;
            }
            const std::optional<DualBound> bound =
                semidefinite::dualBound(problem, {}, splitting.multipliers(), stop);
            const double gap = bound ? wanted - bound->at(splitting.eigenvalue()) : 0;
            if (gap > 0 && steps < mostOfNode &&
                (steps < leastOfNode || gap < roundsInReach * (before - gap))) {
                before = gap;
                continue;
            }
            const std::optional<double> value =
                bound ? provedValue(splitting, *bound, size(), wanted, stop) : std::nullopt;
            if (!bound || !value) {
                break;
            }
            complete(splitting.rounded());
            children_ = Matrix(size());
            std::ranges::transform(bound->reduced.cells(), children_.cells().begin(),
                                   [&](double more) { return problem.roundedUp(*value + more); });
            return problem.roundedUp(*value);
        }
        return {};
    }

    const Instance& instance_;
    int smallest_;
    std::unique_ptr<Subproblem> simple_;  ///< The same node under the Gilmore-Lawler bound.

    Matrix children_;
};

}  // namespace

double semidefiniteStepSeconds(int size, int threads) {
    const double cells = std::pow(size, 4);
    return (cells * size * size / 2.5e10 + cells / 2e7) /
           (size >= smallestOnThreads ? std::sqrt(std::min(4, threadCount(threads))) : 1);
}

std::string semidefiniteObstacle(int size, int atOnce) {
    const double bytes = atOnce * Splitting::memoryFor(size);
    if (size > largestLifted || bytes > freeMemory()) {
        return "the semidefinite bound needs " + formatValue(std::ceil(bytes / 1e8) / 10) + " GB of memory" +
               (size > largestLifted ? ", and ends at N = " + std::to_string(largestLifted)
                                     : ", which is more than is free");
    }
    return dense::available() ? "" : "the semidefinite bound needs OpenBLAS, which is not installed";
}

SemidefiniteState semidefiniteBound(const Instance& instance, const Permutation& incumbent,
                                    const SemidefiniteOptions& options, const std::stop_token& stop,
                                    const std::function<void(const SemidefiniteState&)>& observer) {
    requireNoObstacle(instance.size());
    dense::setThreads(instance.size() >= smallestOnThreads ? threadCount(options.threads) : 1);
    Ascent ascent(instance, incumbent, stop);
    for (bool going = true;
         going && ascent.state().steps < options.steps && !(ascent.state().best.cost <= options.target);) {
        going = ascent.step();
        if (observer) {
            observer(ascent.state());
        }
    }
    return ascent.state();
}

std::unique_ptr<Subproblem> semidefiniteRoot(const Instance& instance, int smallest) {
    requireNoObstacle(instance.size());
    dense::setThreads(1);  // The tree has threads of its own.
    return std::make_unique<SemidefiniteNode>(instance, smallest);
}

}  // namespace qap
