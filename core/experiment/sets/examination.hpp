#pragma once

#include <stop_token>

#include "core/experiment/sets/set_folder.hpp"
#include "core/experiment/sets/set_plan.hpp"

namespace qap {

/// Of the first of the solver's runs. An experiment's runs have other seeds, or a set that was chosen because
/// these missed would make them miss there too.
constexpr std::uint64_t examinationSeed = 1'000'000'001;

enum class Shortfall { None, NotProved, Shortcut, Hit };

/// The first demand that a member does not meet.
Shortfall shortfallOf(const SetMember& member, const SetDemands& demands);

struct Examination {
    SetMember member;  ///< Without what is not the instance's own: name, checksum, tries and design.
    Solution best = {};
    Shortfall shortfall = Shortfall::None;  ///< If there is one, the rest may be incomplete.
};

/// Runs the shortcuts, a proof and a solver on it. It means nothing when stopped. Throws InputError if the
/// budget is of no use at this size. `found` is what an earlier search has found.
Examination examine(const Instance& instance, const std::optional<Solution>& given, const SetDemands& demands,
                    int threads, const std::stop_token& stop, const std::optional<Solution>& found = {});

}  // namespace qap
