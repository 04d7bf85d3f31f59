#pragma once

#include "core/experiment/plan.hpp"

namespace qap {

/// What every instance of a set must meet. One that does not is passed over for the next seed.
struct SetDemands {
    bool proved = false;
    bool noShortcut = false;                    ///< None of our shortcuts reaches its best cost.
    std::string missedBy = {};                  ///< A solver, none of whose runs may reach that cost.
    PlanBudget budget = {.moves = "1000 * N"};  ///< Of each of those runs.
    int runs = 3;
    double seconds = 1;  ///< For the proof of one instance, and for each shortcut.
    int tries = 20;      ///< The seeds that one instance may use up.
    bool operator==(const SetDemands&) const = default;
};

struct SetEntry {
    InstanceSource source;
    bool secret = true;  ///< Its seeds are drawn, and its recipe's is ignored.
    bool operator==(const SetEntry&) const = default;
};

struct SetPlan {
    std::vector<SetEntry> entries = {};
    SetDemands demands = {};
    std::string title = {};
    bool exercise = false;              ///< Its instances are named for students, and it has a task sheet.
    std::filesystem::path folder = {};  ///< Where its paths begin.
    std::string file = {};              ///< For messages.
};

/// An experiment's plan, of which the instances count, with the further keys "demand", "title" and
/// "exercise". Throws InputError, naming the place.
SetPlan parseSetPlan(std::string_view text, const std::filesystem::path& file);
std::string formatSetPlan(const SetPlan& plan);

/// "1000 * N moves", "2 s", or both.
std::string budgetInWords(const PlanBudget& budget);

}  // namespace qap
