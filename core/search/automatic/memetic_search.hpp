#pragma once

#include "core/search/automatic/group_moves.hpp"
#include "core/search/automatic/operator_odds.hpp"
#include "core/search/bls.hpp"
#include "core/search/population.hpp"
#include "core/structure/symmetries.hpp"

namespace qap {

struct MemeticPlan {
    int members = 0;
    std::int64_t iterations = 0;  ///< Of BLS, for each child.
    BlsSettings bls = {};
    double spacing = 0;   ///< The least distance between members at first, as a share of N. It falls to 0.
    bool learns = false;  ///< Whether it chooses among all operators, or takes the uniform crossover alone.
};

/// Where good solutions share little, crossover gains little: few members, long searches and short jumps.
MemeticPlan deepPlan(double effort, int size);
/// Where they share much, but lie in several funnels: many members, held far apart, and brief searches.
MemeticPlan broadPlan(double effort, int size);

/// Memetic searches on one walk. What one learns of the operators serves the next.
class MemeticSearch {
public:
    struct Course {
        std::function<double()> progress;      ///< The search ends when this reaches 1.
        std::vector<Permutation> starts = {};  ///< These come before the random ones.
        bool recalls = false;                  ///< Late in the search, the walk's best joins the population.
    };

    MemeticSearch(Walk& walk, const Instance& instance);

    /// Returns the cost of its best member.
    Cost run(const MemeticPlan& plan, const Course& course);
    /// From now on, parents are aligned under the symmetries of the matrices.
    void findSymmetries() { symmetries_ = Symmetries(instance_); }

    /// The work so far in moves, so that a seed fixes the course. Setting up the deltas counts as N / 3.
    double effort() const;
    /// Of the random starts so far.
    double meanCost() const { return startCosts_ / std::max(1.0, randomStarts_); }

private:
    struct Birth {
        Solution child;
        int byOperator = 0;
        int distance = 0;  ///< From its mother.
        double effort = 0;
    };

    Solution improved(const Permutation& start, const MemeticPlan& plan, BreakoutSearch& bls);
    Birth breed(const Population& population, const MemeticPlan& plan, BreakoutSearch& bls);
    void learn(const std::vector<Birth>& births, const Population& before, const Population& after);

    Walk& walk_;
    const Instance& instance_;
    GroupMoves groups_;
    OperatorOdds odds_;
    Symmetries symmetries_;
    double setUps_ = 0;
    double randomStarts_ = 0;
    double startCosts_ = 0;
};

}  // namespace qap
