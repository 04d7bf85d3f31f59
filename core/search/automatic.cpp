// Effort is counted in moves, so that a seed fixes the course; setting up the deltas counts as N / 3.

#include "core/search/automatic.hpp"

#include <cmath>

#include "core/search/bls.hpp"
#include "core/search/crossover.hpp"
#include "core/search/diverse_pool.hpp"
#include "core/search/faq.hpp"
#include "core/structure/exact_measures.hpp"

namespace qap {
namespace {

constexpr double firstEffort = 60;     ///< Times N.
constexpr double growth = 1.5;         ///< From one search to the next.
constexpr double lastBeginsAt = 0.05;  ///< Of the budget.
constexpr double studyFrom = 10;  ///< Times N²: from this effort on, a look at the matrices costs little.
constexpr double ruggedFrom = 96;
constexpr double recallAt = 0.7;  ///< Of a search: the best of earlier ones then joins its population.

struct Plan {
    int members = 0;
    std::int64_t iterations = 0;  ///< Of BLS, for each child.
    double jump = 0;
    double spacing =
        0;  ///< The least distance between members at first, as a share of N. It falls to nothing.
};

/// Where good solutions share little, crossover gains little: few members, long searches and short jumps.
Plan deepPlan(double effort, int size) {
    constexpr int members = 6;
    constexpr int generations = 20;
    const double movesPerIteration = 2 * std::max(2.0, 0.05 * size);
    const double iterations = effort / (members * generations * movesPerIteration);
    return {members, std::llround(std::max<double>(size, iterations)), 0.05, 0.5};
}

/// Where they share much, but lie in several funnels: many members, held far apart, and brief searches.
Plan broadPlan(double effort, int size) {
    constexpr double generationsPerMember = 3.5;
    constexpr double mostMembers = 120;
    const double children = effort / (1.5 * size + 20);
    const double members = std::sqrt(children / generationsPerMember);
    const double stretch = std::max(1.0, std::pow(members / mostMembers, 2));
    return {static_cast<int>(std::clamp(members, 4.0, mostMembers)), std::llround(6 * stretch), 0.15, 1};
}

class Automatic {
public:
    Automatic(Walk& walk, const Instance& instance) : walk_(walk), instance_(instance) {}

    void run() {
        double length = firstEffort * walk_.size();
        for (int round = 0; walk_.running(); ++round, length *= growth) {
            const double begun = effort();
            const double share = walk_.shareSpent().value_or(0);
            const bool last = round > 0 && share >= lastBeginsAt && share < 1;
            length = last ? begun * (1 - share) / share : length;
            if (!rugged_ && length >= studyFrom * walk_.size() * walk_.size()) {
                study();
            }
            // The short searches try both plans, in case the ruggedness misleads.
            const bool deep = rugged_.value_or(false) != (!last && round % 3 == 1);
            evolve((deep ? deepPlan : broadPlan)(length, walk_.size()), [&] {
                return last ? (walk_.shareSpent().value_or(1) - share) / (1 - share)
                            : (effort() - begun) / length;
            });
        }
    }

private:
    double effort() const { return static_cast<double>(walk_.spent()) + setUps_ * walk_.size() / 3; }

    void study() {
        rugged_ = exactMeasures(instance_).ruggedness.value_or(0) >= ruggedFrom;
        symmetries_ = Symmetries(instance_);
        relaxed_ = roundedRelaxation(walk_, instance_);
    }

    /// One memetic search, until `progress` reaches 1.
    void evolve(const Plan& plan, const std::function<double()>& progress) {
        BlsSettings settings = memeticBls;
        settings.jump = plan.jump;
        BreakoutSearch bls(walk_, settings);
        Population population;
        const auto addImproved = [&](const Permutation& start) {
            ++setUps_;
            population.push_back(walk_.jumpTo(start) ? bls.run(plan.iterations) : walk_.current());
        };
        if (!relaxed_.empty()) {
            addImproved(std::exchange(relaxed_, {}));
        }
        while (std::ssize(population) < plan.members && walk_.running()) {
            addImproved(walk_.nextStart());
        }
        for (double done = progress(); done < 1 && walk_.running(); done = progress()) {
            notePopulation(walk_, population);
            for (int child = 0; child < plan.members && walk_.running(); ++child) {
                addImproved(offspring(population, plan.members));
            }
            if (done >= recallAt) {
                population.push_back(walk_.best());
            }
            const auto spacing = static_cast<int>(plan.spacing * (1 - done) * walk_.size());
            population =
                diverseSurvivors(std::move(population), plan.members, std::max(1, spacing), symmetries_);
        }
    }

    /// Of two among the first `members`.
    Permutation offspring(const Population& population, int members) {
        Random& random = walk_.random();
        const int first = random.below(members);
        const Permutation& mother = population[first].permutation;
        const Permutation& father = population[(first + 1 + random.below(members - 1)) % members].permutation;
        return uniformCrossover(mother, symmetries_.aligned(father, mother), random);
    }

    Walk& walk_;
    const Instance& instance_;
    double setUps_ = 0;
    std::optional<bool> rugged_;
    Symmetries symmetries_;
    Permutation relaxed_;  ///< FAQ's solution, until a population takes it in.
};

}  // namespace

Solver automaticSolver() {
    return {"auto",
            "Automatic",
            "The recommended solver: a memetic search that fits its population to the instance and to the "
            "budget.",
            {},
            [](SearchRun& run, const ParameterValues&) {
                run.walkOnEachThread([&](Walk& walk) { Automatic(walk, run.instance()).run(); });
            },
            "Auto",
            {"Diversity (%)", "Generation"}};
}

}  // namespace qap
