#pragma once

#include <stop_token>

#include "core/experiment/sets/set_folder.hpp"
#include "core/experiment/sets/set_plan.hpp"

namespace qap {

struct SetState {
    int total = 0;
    std::vector<SetMember> members = {};  ///< Those that are made, in the order of the plan.
    int resumed = 0;                      ///< Of them, the ones that were there before.
    std::string activity = {};            ///< What is being tried, and what was passed over for it.
    std::string unmet = {};               ///< Why it ended early, if a demand could not be met.
    std::vector<std::string> remarks = {};

    bool complete() const { return std::ssize(members) == total; }
};

/// Makes the instances that the folder lacks: one of each setting first, so that a demand which cannot be met
/// shows early. What is made stays when it is stopped, and the same plan, or a larger one, goes on from
/// there. `observer` is called on this thread. Throws InputError for a bad plan, and for a folder that holds
/// something else.
SetState makeSet(const SetPlan& plan, const SetFolder& folder, int threads = 0,
                 const std::stop_token& stop = {}, const std::function<void(const SetState&)>& observer = {});

}  // namespace qap
