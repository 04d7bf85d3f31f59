#include "core/search/automatic.hpp"

#include "core/search/automatic/memetic_search.hpp"
#include "core/search/faq.hpp"
#include "core/search/match.hpp"

namespace qap {
namespace {

constexpr double shortcutShare = 0.05;  ///< Of the budget.
constexpr double trialShare = 0.06;     ///< No trial begins after so much more.
constexpr double firstEffort = 60;      ///< Times N.
constexpr double growth = 1.6;          ///< From one trial to the next.
constexpr double studyFrom = 10;  ///< Times N²: from this effort on, a look at the matrices costs little.
constexpr double trialMemory = 0.85;
/// As a share of the way from the mean cost to the best. The broad plan gains more from a longer search, so
/// it wins a close trial.
constexpr double leadForDeep = 0.006;
constexpr double winnerPerTrial = 8;  ///< Without a budget: the winner's effort after each trial.

class Automatic {
public:
    Automatic(Walk& walk, const Instance& instance)
        : walk_(walk), instance_(instance), search_(walk, instance) {}

    void run() {
        const Permutation start = walk_.nextStart();
        if (walk_.visit(start) && walk_.index() == 0) {
            tryShortcuts(walk_, instance_, shortcutShare);
        }
        if (walk_.best().permutation != start && walk_.running() &&
            walk_.jumpTo(Permutation(walk_.best().permutation))) {
            BreakoutSearch(walk_, memeticBls).run(walk_.size() / 4);  // A shortcut may have just missed.
        }
        starts_ = {start};
        const double effortBefore = search_.effort();
        const std::optional<double> shareBefore = walk_.shareSpent();
        for (double length = firstEffort * walk_.size(); walk_.running(); length *= growth) {
            holdTrial(length);
            const double share = walk_.shareSpent().value_or(0);
            if (!shareBefore && studied_) {
                searchFor(winnerPerTrial * length, deepLeads(), true);
            } else if (shareBefore && share >= *shareBefore + trialShare && share < 1) {
                const double rest = (search_.effort() - effortBefore) * (1 - share) / (share - *shareBefore);
                evolve(rest, deepLeads(), true,
                       [&] { return (walk_.shareSpent().value_or(1) - share) / (1 - share); });
            }
        }
    }

private:
    /// Both plans search with the same effort, unless the first has used too much of the budget.
    void holdTrial(double length) {
        const Cost broad = searchFor(length, false, false);
        if (walk_.shareSpent().value_or(0) > shortcutShare + 2 * trialShare) {
            return;
        }
        const Cost deep = searchFor(length, true, false);
        const double way = search_.meanCost() - static_cast<double>(walk_.best().cost);
        leads_ = trialMemory * leads_ + (way > 0 ? static_cast<double>(broad - deep) / way : 0);
        trials_ = trialMemory * trials_ + 1;
    }

    bool deepLeads() const { return leads_ > leadForDeep * trials_; }

    Cost searchFor(double length, bool deep, bool inEarnest) {
        const double begun = search_.effort();
        return evolve(length, deep, inEarnest, [&] { return (search_.effort() - begun) / length; });
    }

    /// A trial gets no help from what was found before, which would hide the difference between the plans.
    Cost evolve(double length, bool deep, bool inEarnest, const std::function<double()>& progress) {
        if (!studied_ && length >= studyFrom * walk_.size() * walk_.size() && walk_.running()) {
            studied_ = true;
            search_.findSymmetries();
            relaxed_ = {roundedRelaxation(walk_, instance_)};
        }
        return search_.run((deep ? deepPlan : broadPlan)(length, walk_.size()),
                           {progress, std::exchange(inEarnest ? relaxed_ : starts_, {}), inEarnest});
    }

    Walk& walk_;
    const Instance& instance_;
    MemeticSearch search_;
    std::vector<Permutation> starts_;   ///< For the first trial.
    std::vector<Permutation> relaxed_;  ///< FAQ's solution, for the first search in earnest.
    bool studied_ = false;
    double leads_ = 0;  ///< The deep plan's, summed over the trials; later ones weigh more.
    double trials_ = 0;
};

}  // namespace

Solver automaticSolver() {
    return {.name = "auto",
            .label = "Automatic",
            .help =
                "The recommended solver: the shortcuts, then a memetic search that learns what works on the "
                "instance.",
            .parameters = {},
            .search =
                [](SearchRun& run, const ParameterValues&) {
                    run.walkOnEachThread([&](Walk& walk) { Automatic(walk, run.instance()).run(); });
                },
            .shortLabel = "Auto",
            .inside = {"Diversity (%)", "Generation"},
            .revision = 2};
}

}  // namespace qap
