#pragma once

#include "core/space/goal.hpp"

namespace qap::space {

struct EvolveOptions {
    Recipe base;  ///< Its family and size stay, and it is one of the first individuals.
    Goal goal = {};
    /// Parameters that keep their values. The paper keeps the distances, and evolves the flows.
    std::vector<std::string> kept = {"distances"};
    int population = 20;
    int generations = 20;
    int samples = 10;  ///< Instances of each individual.
    int confirmations = 50;
    std::uint64_t seed = 1;
};

/// A parameter setting, judged on some seeds.
struct Contestant {
    Recipe recipe = {};  ///< With the seed of its best instance.
    double loss = 0;
    double figure = 0;  ///< The mean Outcome::figure of its valid instances.
    int instances = 0;
    int valid = 0;
    int beaten = 0;
    int proved = 0;
    std::optional<Point> point = {};  ///< Of its best instance.
    int byShortcut = 0;               ///< Instances that a solver missed, and a shortcut solved.
};

struct Evolution {
    std::vector<Contestant> leaders = {};      ///< Of each generation that is done, and has a valid one.
    std::vector<Point> population = {};        ///< On the map, for a spot.
    std::optional<Contestant> confirmed = {};  ///< The last leader again, on fresh seeds.

    /// The confirmed winner, else the latest leader, else null.
    const Contestant* winner() const {
        return confirmed ? &*confirmed : leaders.empty() ? nullptr : &leaders.back();
    }
};

/// The genetic algorithm of Christiansen and Smith-Miles (2025), section 4.4, on any generator's parameters.
/// `observer` is called on this thread after each generation. When stopped, returns the generations that are
/// done. Throws InputError for options that cannot work, and if no setting was ever valid.
Evolution evolve(const EvolveOptions& options, const Work& work = {},
                 const std::function<void(const Evolution&)>& observer = {});

/// What was reached, in a sentence or two.
std::string describe(const Evolution& evolution, const Goal& goal);

}  // namespace qap::space
