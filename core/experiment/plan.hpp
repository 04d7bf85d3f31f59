#pragma once

#include <filesystem>
#include <optional>

#include "core/model/parameters.hpp"

namespace qap {

/// One entry of a plan's instances: a file, a folder, or a grid of generated instances.
struct InstanceSource {
    std::string path = {};                ///< Relative to the plan's folder.
    std::vector<std::string> names = {};  ///< Of a folder: only these files, named without their endings.
    std::optional<Recipe> recipe = {};    ///< Its instances take successive seeds.
    /// Every combination of these parameters' values, which are written as for a sweep.
    std::vector<std::pair<std::string, std::string>> vary = {};
    int count = 1;            ///< For each combination.
    std::string target = {};  ///< Replaces the plan's.
    bool operator==(const InstanceSource&) const = default;
};

/// Formulas in N; an empty one sets no limit.
struct PlanBudget {
    std::string seconds = {};
    std::string moves = {};
    bool empty() const { return seconds.empty() && moves.empty(); }
    bool operator==(const PlanBudget&) const = default;
};

/// A solver with its settings.
struct Contender {
    std::string name;  ///< In the results.
    std::string solver;
    ParameterValues values = {};
    PlanBudget budget = {};  ///< Replaces the plan's unless it is empty.
    bool operator==(const Contender&) const = default;
};

struct Plan {
    std::vector<InstanceSource> instances = {};
    std::vector<Contender> solvers = {};
    int runs = 10;
    std::uint64_t seed = 1;  ///< Of the first run; each later one takes the next number.
    PlanBudget budget = {};
    std::string target = {};            ///< A cost, "reference" or "reference+1%", at which a run ends early.
    std::filesystem::path folder = {};  ///< Where its paths begin, and its commands are started.
    std::string file = {};              ///< For messages.
};

/// Throws InputError, naming the place. Instances are not looked at, and may be absent, as may solvers.
Plan parsePlan(std::string_view text, const std::filesystem::path& file);
Plan readPlan(const std::filesystem::path& file);
std::string formatPlan(const Plan& plan);
/// The same plan with paths that begin in another folder.
Plan movedTo(Plan plan, const std::filesystem::path& folder);

/// The commands of the user's own solvers in it.
std::vector<std::string> commandsOf(const Plan& plan);

struct ReadyPlan {
    std::string name;
    std::string label;
    Plan plan;  ///< Its folder of QAPLIB files has an empty path.
};

/// The papers' experiments, at a laptop's budget.
const std::vector<ReadyPlan>& readyPlans();
/// Throws InputError for an unknown name.
Plan readyPlan(const std::string& name, const std::filesystem::path& qaplib);

}  // namespace qap
