#include "core/search/automatic.hpp"

#include <cmath>

#include "core/search/automatic/memetic_search.hpp"
#include "core/search/descent.hpp"
#include "core/search/faq.hpp"
#include "core/search/match.hpp"
#include "core/search/tabu.hpp"

namespace qap {
namespace {

constexpr double shortcutShare = 0.05;  ///< Of the budget.
constexpr double trialShare = 0.06;     ///< No trial begins after so much more.
constexpr double firstEffort = 60;      ///< Times N.
constexpr double hasteBelow = 1000;     ///< Times N moves in the budget.
constexpr double leastForTrial = 50;    ///< Likewise.
constexpr double hastyTrialShare = 0.08;
constexpr double growth = 1.6;    ///< From one trial to the next.
constexpr double studyFrom = 10;  ///< Times N²: from this effort on, a look at the matrices costs little.
constexpr double trialMemory = 0.85;
/// As a share of the way from the mean cost to the best. The broad plan gains more from a longer search, so
/// it wins a close trial.
constexpr double leadForDeep = 0.005;
/// Trials that scatter widely point to several funnels, and few members could all lie in a wrong one.
constexpr double leadPerVariance = 10;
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
        if (const double effort = affordableEffort(); effort < hasteBelow * walk_.size()) {
            searchInHaste(effort);
        }
        starts_ = {start};
        const double effortBefore = search_.effort();
        const std::optional<double> shareBefore = walk_.shareSpent();
        for (double length = firstEffort * walk_.size(); walk_.running(); length *= growth) {
            holdTrial(length);
            const double share = walk_.shareSpent().value_or(0);
            if (!shareBefore && studied_) {
                searchFor(winnerPerTrial * length, deepLeads(), true);
            } else if (shareBefore && share >= *shareBefore + trialShare) {
                searchToTheEnd((search_.effort() - effortBefore) * (1 - share) / (share - *shareBefore),
                               deepLeads());
            }
        }
    }

private:
    /// Descends from a random start, and judges from the pace how many moves the rest of the budget holds.
    /// A slow descent is repeated, since a pause of the machine looks the same.
    double affordableEffort() {
        constexpr int mostDescents = 3;
        double most = 0;
        for (int k = 0; k < mostDescents && (k == 0 || (most < hasteBelow * walk_.size() &&
                                                        walk_.canSpend(0, 2 * shortcutShare)));
             ++k) {
            const double before = walk_.shareSpent().value_or(0);
            const int moves = walk_.running() && walk_.startAtRandom() ? descendSteepest(walk_) : 0;
            const double share = walk_.shareSpent().value_or(0);
            most = share > before
                       ? std::max(most, (moves + walk_.size() / 3.0) * (1 - share) / (share - before))
                       : HUGE_VAL;
        }
        return most;
    }

    /// Where the budget holds few descents, one trajectory may beat any population. There is time for one
    /// trial of that at most, and it builds on the best solution so far.
    void searchInHaste(double effort) {
        if (effort >= leastForTrial * walk_.size()) {
            starts_ = {walk_.best().permutation};
            const double length = hastyTrialShare * effort;
            const Cost single = searchByTabu(walk_, starts_.front(), length);
            if (searchFor(length, false, false) < single) {
                heirs_.push_back(walk_.best().permutation);
                searchToTheEnd(effort - 2 * length, false);
            }
        }
        while (walk_.running()) {
            searchByTabu(walk_, Permutation(walk_.best().permutation), HUGE_VAL);
        }
    }

    /// Both plans search with the same effort.
    void holdTrial(double length) {
        const Cost broad = searchFor(length, false, false);
        const Cost deep = searchFor(length, true, false);
        const double way = search_.meanCost() - static_cast<double>(walk_.best().cost);
        const double lead = way > 0 ? static_cast<double>(broad - deep) / way : 0;
        leads_ = trialMemory * leads_ + lead;
        squares_ = trialMemory * squares_ + lead * lead;
        trials_ = trialMemory * trials_ + 1;
    }

    void searchToTheEnd(double length, bool deep) {
        if (const double share = walk_.shareSpent().value_or(1); share < 1) {
            evolve(length, deep, true,
                   [&] { return (walk_.shareSpent().value_or(1) - share) / (1 - share); });
        }
    }

    bool deepLeads() const {
        const double mean = leads_ / trials_;
        return mean > leadForDeep + leadPerVariance * (squares_ / trials_ - mean * mean);
    }

    Cost searchFor(double length, bool deep, bool inEarnest) {
        const double begun = search_.effort();
        return evolve(length, deep, inEarnest, [&] { return (search_.effort() - begun) / length; });
    }

    /// A trial gets no help from what was found before, which would hide the difference between the plans.
    Cost evolve(double length, bool deep, bool inEarnest, const std::function<double()>& progress) {
        if (!studied_ && length >= studyFrom * walk_.size() * walk_.size() && walk_.running()) {
            studied_ = true;
            search_.findSymmetries();
            heirs_.push_back(roundedRelaxation(walk_, instance_));
        }
        return search_.run((deep ? deepPlan : broadPlan)(length, walk_.size()),
                           {progress, std::exchange(inEarnest ? heirs_ : starts_, {}), inEarnest});
    }

    Walk& walk_;
    const Instance& instance_;
    MemeticSearch search_;
    std::vector<Permutation> starts_;  ///< For the first trial.
    std::vector<Permutation> heirs_;   ///< For the first search in earnest.
    bool studied_ = false;
    double leads_ = 0;  ///< The deep plan's, summed over the trials; later ones weigh more.
    double squares_ = 0;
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
