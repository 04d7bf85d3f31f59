#include "core/search/mmas.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/search/descent.hpp"
#include "core/search/population.hpp"

namespace qap {
namespace {

constexpr double chanceOfBest = 0.005;  ///< That an ant of a converged colony builds the best solution.

struct ColonySettings {
    std::int64_t ants;
    double evaporation;
    double exponent;
    double costShift;
};

/// trail(v, i) rates the assignment p(i) = v.
class Trails {
public:
    Trails(int size, const ColonySettings& settings, Cost first) : settings_(settings), trail_(size) {
        highest_ = 1 / (settings.evaporation * positive(first));
        lowest_ = highest_ / (2 * size);
        level();
    }

    void level() { std::fill(trail_.cells().begin(), trail_.cells().end(), highest_); }

    void setLimits(Cost best) {
        const int size = trail_.size();
        const double x = std::pow(chanceOfBest, 1.0 / size);
        const int choices = (size + 1) / 2;
        highest_ = 1 / (settings_.evaporation * positive(best));
        lowest_ = highest_ * std::min(0.5, (1 - x) / (x * choices));
    }

    void update(const Solution& solution, bool capped) {
        for (double& trail : trail_.cells()) {
            trail *= 1 - settings_.evaporation;
        }
        for (int i = 0; i < trail_.size(); ++i) {
            trail_(solution.permutation[i], i) += 1 / positive(solution.cost);
        }
        for (double& trail : trail_.cells()) {
            trail = std::max(lowest_, capped ? std::min(trail, highest_) : trail);
        }
    }

    Permutation construct(Random& random) const {
        const int size = trail_.size();
        Permutation p(size);
        std::vector<int> free = identity(size);
        std::vector<double> sums(size);
        for (const int value : randomPermutation(size, random)) {
            double sum = 0;
            for (std::size_t k = 0; k < free.size(); ++k) {
                const double trail = trail_(value, free[k]);
                sums[k] = sum +=
                    settings_.exponent == 1 ? trail : std::pow(trail / highest_, settings_.exponent);
            }
            const auto last = sums.begin() + std::ssize(free) - 1;
            int& position = free[std::upper_bound(sums.begin(), last, random.unit() * sum) - sums.begin()];
            p[position] = value;
            position = free.back();
            free.pop_back();
        }
        return p;
    }

    /// The mean number of positions at which a value's trail stands out.
    double branching() const {
        const int size = trail_.size();
        std::ptrdiff_t count = 0;
        for (int value = 0; value < size; ++value) {
            const double* row = &trail_(value, 0);
            const auto [low, high] = std::minmax_element(row, row + size);
            const double threshold = *low + 0.05 * (*high - *low);
            count += std::count_if(row, row + size, [&](double trail) { return trail > threshold; });
        }
        return static_cast<double>(count) / size;
    }

    SquareMatrix<float> weights() const {
        SquareMatrix<float> weights(trail_.size());
        for (int i = 0; i < trail_.size(); ++i) {
            for (int value = 0; value < trail_.size(); ++value) {
                weights(i, value) = static_cast<float>(std::min(1.0, trail_(value, i) / highest_));
            }
        }
        return weights;
    }

private:
    double positive(Cost cost) const {
        return std::max(1.0, static_cast<double>(cost) + settings_.costShift);
    }

    const ColonySettings& settings_;
    SquareMatrix<double> trail_;
    double highest_ = 0;
    double lowest_ = 0;
};

/// The best of one iteration's ants, each after a descent.
Solution sendAnts(Walk& walk, const Trails& trails, std::int64_t ants) {
    Solution best;
    for (std::int64_t ant = 0; ant < ants && walk.running(); ++ant) {
        walk.jumpTo(trails.construct(walk.random()));
        if (descendSteepest(walk) == 0) {
            walk.spend(1);
        }
        best = ant == 0 ? walk.current() : std::min(best, walk.current(), costsLess);
    }
    return best;
}

bool restartBestDeposits(int age) {
    return age == 6 || age == 9 || (age >= 12 && age % 2 == 0);
}

void runColony(Walk& walk, const ColonySettings& settings) {
    if (!walk.visit(walk.nextStart())) {
        return;
    }
    Trails trails(walk.size(), settings, walk.current().cost);
    Solution restartBest;
    int improvedAt = 0;
    bool first = true;
    for (int age = 0; walk.running(); ++age) {  // The iterations since the last restart.
        const Cost before = walk.best().cost;
        const Solution iterationBest = sendAnts(walk, trails, settings.ants);
        if (walk.best().cost < before) {
            trails.setLimits(walk.best().cost);
        }
        if (age == 0 || iterationBest.cost < restartBest.cost) {
            restartBest = iterationBest;
            improvedAt = age;
        }
        trails.update(age >= 20                  ? walk.best()
                      : restartBestDeposits(age) ? restartBest
                                                 : iterationBest,
                      std::exchange(first, false));
        const double branching = trails.branching();
        walk.note({branching});
        walk.offerWeights([&] { return trails.weights(); });
        if (branching < 1.1 && age + 1 > improvedAt + 5) {
            trails.level();
            age = -1;
        }
    }
}

bool hasNegativeCell(const Matrix& m) {
    return std::any_of(m.cells().begin(), m.cells().end(), [](Cost cell) { return cell < 0; });
}

void searchWithAnts(SearchRun& run, const ParameterValues& values) {
    const Instance& instance = run.instance();
    const std::optional<Matrix>& linear = instance.linear();
    const bool negative = hasNegativeCell(instance.a()) || hasNegativeCell(instance.b()) ||
                          (linear && hasNegativeCell(*linear));
    const ColonySettings settings{valueOf<std::int64_t>(values, "ants"),
                                  valueOf<double>(values, "evaporation"), valueOf<double>(values, "exponent"),
                                  negative ? instance.costBound() + 1 : 0};
    run.walkOnEachThread([&](Walk& walk) { runColony(walk, settings); });
}

}  // namespace

Solver mmasSolver() {
    return {
        "mmas",
        "MAX-MIN Ant System",
        "Ants build solutions along trails that the best ones reinforce, and each is improved by descent.",
        {{"ants", "Ants", "", "The solutions built between two updates of the trails.", std::int64_t{5}, 1,
          200},
         {"evaporation", "Evaporation", "ρ",
          "The share of every trail that each iteration removes. More makes the colony converge sooner.", 0.2,
          0.01, 1},
         {"exponent", "Trail exponent", "α",
          "An ant chooses in proportion to the trail raised to this power; at 0 it ignores the trails.", 1.0,
          0, 5}},
        searchWithAnts,
        "MMAS",
        {"Strong trails", "Iteration", "Trails"}};
}

}  // namespace qap
