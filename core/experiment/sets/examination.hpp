#pragma once

#include <stop_token>

#include "core/experiment/sets/set_folder.hpp"
#include "core/experiment/sets/set_plan.hpp"

namespace qap {

enum class Shortfall { None, NotProved, Shortcut, Hit };

/// The first demand that a member does not meet.
Shortfall shortfallOf(const SetMember& member, const SetDemands& demands);

struct Examination {
    SetMember member;  ///< Without what is not the instance's own: name, checksum, tries and design.
    Solution best = {};
    Shortfall shortfall = Shortfall::None;  ///< If there is one, the rest may be incomplete.
};

/// Runs the shortcuts, a proof and a solver on it. It means nothing when stopped. Throws InputError if the
/// budget is of no use at this size.
Examination examine(const Instance& instance, const std::optional<Solution>& given, const SetDemands& demands,
                    int threads, const std::stop_token& stop);

}  // namespace qap
