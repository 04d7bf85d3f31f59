#include "core/search/automatic/memetic_search.hpp"

#include <cmath>

#include "core/search/crossover.hpp"
#include "core/search/diverse_pool.hpp"

namespace qap {
namespace {

constexpr double recallAt = 0.7;  ///< Of a search.
constexpr int smallestGrouped = 8;

enum Operator { Uniform, CohesiveInA, CohesiveInB, GroupsOfA, GroupsOfB, Operators };

}  // namespace

MemeticPlan deepPlan(double effort, int size) {
    constexpr int members = 6;
    constexpr int generations = 20;
    BlsSettings bls = memeticBls;
    bls.jump = 0.05;
    const double perMember = effort / (members * 2 * std::max(2.0, bls.jump * size));
    const double iterations = std::max({1.0, std::min<double>(size, perMember), perMember / generations});
    return {.members = members, .iterations = std::llround(iterations), .bls = bls, .spacing = 0.5};
}

MemeticPlan broadPlan(double effort, int size) {
    constexpr double generationsPerMember = 3.5;
    constexpr double mostMembers = 120;
    const double children = effort / (2.0 * size + 20);
    const double members = std::sqrt(children / generationsPerMember);
    const double stretch = std::max(1.0, std::pow(members / mostMembers, 2));
    return {.members = static_cast<int>(std::clamp(members, 4.0, mostMembers)),
            .iterations = std::llround(6 * stretch),
            .bls = memeticBls,
            .spacing = 1,
            .learns = size >= smallestGrouped};
}

MemeticSearch::MemeticSearch(Walk& walk, const Instance& instance)
    : walk_(walk), instance_(instance), groups_(instance, walk), odds_(Operators, walk.size()) {}

double MemeticSearch::effort() const {
    return static_cast<double>(walk_.spent()) + setUps_ * walk_.size() / 3 + groups_.hiddenEffort();
}

Cost MemeticSearch::run(const MemeticPlan& plan, const Course& course) {
    BreakoutSearch bls(walk_, plan.bls);
    Population population;
    while (std::ssize(population) < plan.members && walk_.running()) {
        const bool given = population.size() < course.starts.size();
        const Permutation start = given ? course.starts[population.size()] : walk_.nextStart();
        randomStarts_ += given ? 0 : 1;
        startCosts_ += given ? 0 : static_cast<double>(instance_.cost(start));
        population.push_back(improved(start, plan, bls));
    }
    for (double done = course.progress(); done < 1 && walk_.running(); done = course.progress()) {
        notePopulation(walk_, population);
        Population candidates = population;
        std::vector<Birth> births;
        while (std::ssize(births) < plan.members && walk_.running()) {
            candidates.push_back(births.emplace_back(breed(population, plan, bls)).child);
        }
        if (course.recalls && done >= recallAt) {
            candidates.push_back(walk_.best());
        }
        const int spacing = std::max(1, static_cast<int>(plan.spacing * (1 - done) * walk_.size()));
        Population survivors = diverseSurvivors(std::move(candidates), plan.members, spacing, symmetries_);
        if (plan.learns) {
            learn(births, population, survivors);
        }
        population = std::move(survivors);
    }
    return population.empty() ? walk_.best().cost : std::ranges::min(population, costsLess).cost;
}

Solution MemeticSearch::improved(const Permutation& start, const MemeticPlan& plan, BreakoutSearch& bls) {
    ++setUps_;
    return walk_.jumpTo(start) ? bls.run(plan.iterations) : walk_.current();
}

MemeticSearch::Birth MemeticSearch::breed(const Population& population, const MemeticPlan& plan,
                                          BreakoutSearch& bls) {
    Random& random = walk_.random();
    const double begun = effort();
    const int how = plan.learns ? odds_.draw(random) : Uniform;
    const auto side = how == CohesiveInA || how == GroupsOfA ? GroupMoves::Side::A : GroupMoves::Side::B;
    const int first = random.below(plan.members);
    const Permutation& mother = population[first].permutation;
    Solution child;
    if (how == GroupsOfA || how == GroupsOfB) {
        child = groups_.improve(population[first], side);
    } else {
        const int second = (first + 1 + random.below(plan.members - 1)) % plan.members;
        const Permutation father = symmetries_.aligned(population[second].permutation, mother);
        child = improved(how == Uniform ? uniformCrossover(mother, father, random)
                                        : groups_.crossover(mother, father, side),
                         plan, bls);
    }
    const int distance = hammingDistance(child.permutation, mother);
    return {.child = std::move(child), .byOperator = how, .distance = distance, .effort = effort() - begun};
}

/// A child gains if it survives with a new cost, and the more the farther it has moved: otherwise small
/// steps, which succeed most often, would crowd out the others.
void MemeticSearch::learn(const std::vector<Birth>& births, const Population& before,
                          const Population& after) {
    constexpr double gainPerPosition = 0.1;
    for (const Birth& birth : births) {
        const bool gained = std::ranges::find(before, birth.child.cost, &Solution::cost) == before.end() &&
                            std::ranges::any_of(after, [&](const Solution& member) {
                                return member.cost == birth.child.cost && member == birth.child;
                            });
        odds_.credit(birth.byOperator, gained ? gainPerPosition * birth.distance : 0, birth.effort);
    }
    odds_.age();
}

}  // namespace qap
