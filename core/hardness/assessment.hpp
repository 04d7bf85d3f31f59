#pragma once

#include "core/landscape/survey.hpp"
#include "core/prove/verdict.hpp"
#include "core/search/run/race.hpp"

namespace qap {

struct AssessmentOptions {
    Verdict known = {};
    bool thorough = false;  ///< Twice the runs at five times the length, and four times the starts.
    int threads = 0;        ///< 0 for all cores.
};

/// A first look at an instance, quick enough to follow every edit: a sample of local optima with the funnel,
/// the shortcuts, and a short race. Its seeds are fixed and its runs are counted in moves, so that designs
/// can be compared. The hardness report has a budget in time instead, and also tries a proof.
struct Assessment {
    struct Shortcut {
        std::string name;
        std::optional<Cost> cost = {};  ///< Empty if it does not apply.
        double seconds = 0;
        bool outOfTime = false;
    };

    bool thorough = false;
    /// What distances are counted from. Without one, they are counted from the best solution found.
    std::optional<Solution> reference = {};
    std::shared_ptr<const Survey> survey = {};  ///< Null until it is there.
    std::vector<Shortcut> shortcuts = {};
    int runs = 0;        ///< Of each entrant.
    Budget budget = {};  ///< Of each run. Its time only cuts short what would take too long.
    std::vector<Entrant> entrants = {};
    RaceState race = {};
    std::optional<Solution> best = {};  ///< Of all that it has met.
    double share = 0;                   ///< The part that is done.
    bool complete = false;

    /// Whether it still answers to what is known: the reference is the same, and no run ended at a cost that
    /// has since been beaten.
    bool fits(const Verdict& known) const;
    /// The first shortcut that reached this cost; null if none did.
    const Shortcut* shortcutTo(Cost goal) const;
    /// The runs of one solver; null if it has none.
    const Standing* standingOf(const std::string& solver) const;
};

/// Called on the caller's thread after each part, and during the race.
using AssessmentObserver = std::function<void(const Assessment&)>;

/// When stopped, returns the parts that are done.
Assessment assess(const Instance& instance, const AssessmentOptions& options,
                  const std::stop_token& stop = {}, const AssessmentObserver& observer = {});

/// The moves that each run took to this cost, or infinity if it missed.
std::vector<double> movesToHit(const Standing& standing, Cost goal);

}  // namespace qap
