#pragma once

#include "core/search/solver.hpp"
#include "core/space/model.hpp"

namespace qap::space {

/// What an evolved instance should be like.
struct Goal {
    enum class Kind {
        Spot,    ///< Near a point of a map.
        Hard,    ///< The solvers miss its planted cost, and nothing beats that.
        Favour,  ///< The first solver does better than the second.
    };
    Kind kind = Kind::Hard;
    ModelPtr map = {};
    Point spot = {};
    std::vector<std::string> solvers = {"tabu"};
    Budget budget = {.moves = 20'000};  ///< Of each run.
    bool provedOnly = false;
    /// For Hard: the shortcuts are opponents too, and what one of them solves counts as hit by every solver.
    bool shortcuts = true;
};

/// How one instance meets a goal.
struct Outcome {
    bool valid = false;  ///< It was generated and, if that is asked for, proved and not beaten.
    double loss = 0;     ///< Lower is better.
    /// The distance to the spot, the share of runs that missed, or the lead in standard deviations.
    double figure = 0;
    bool beaten = false;
    bool proved = false;
    std::optional<Point> point = {};
    bool shortcut = false;  ///< A solver missed, but a shortcut reached the planted cost.
};

/// Throws InputError if instances of this recipe cannot meet the goal whatever its parameters.
void checkGoal(const Goal& goal, const Recipe& base, const std::stop_token& stop = {});

/// On one thread. A recipe that its generator refuses is not valid.
Outcome outcomeOf(const Goal& goal, const Recipe& recipe, const std::stop_token& stop = {});

}  // namespace qap::space
