#include "core/hardness/assessment.hpp"

#include <algorithm>
#include <limits>

#include "core/hardness/attempts.hpp"
#include "core/structure/symmetries.hpp"

namespace qap {
namespace {

/// The efforts are set so that all takes under a second on two cores up to this size.
constexpr int tunedSize = 80;
constexpr int largestWithManyRuns = 256;
constexpr double shareOfLandscape = 0.1;
constexpr double shareBeforeRace = 0.2;

/// A cost at which runs may end, since there is reason to take it for the optimum.
std::optional<Cost> targetOf(const Verdict& known) {
    if (known.best && known.bestIsProved()) {
        return known.best->cost;
    }
    std::optional<Cost> target = known.published;
    if (!target && known.planted && known.reference) {
        target = known.reference->cost;
    }
    return target && known.best && known.best->cost < *target ? std::nullopt : target;
}

/// Such values take a kernel that is about three times slower.
bool hasWideValues(const Instance& instance) {
    const auto wide = [](Cost cell) { return std::abs(cell) > std::numeric_limits<std::int16_t>::max(); };
    return std::ranges::any_of(instance.a().cells(), wide) || std::ranges::any_of(instance.b().cells(), wide);
}

/// The time leaves room for a machine that is several times slower, so that the moves decide.
Budget budgetOfRun(const Instance& instance, const AssessmentOptions& options) {
    constexpr int largestWithoutHaste = 40;
    const int size = instance.size();
    const int length = options.thorough ? 5 : 1;
    const int movesPerFacility = size > largestWithoutHaste && hasWideValues(instance) ? 150 : 500;
    return {.seconds = length * std::max(0.2, size / 800.0),
            .moves = movesPerFacility * length * std::min(size, tunedSize),
            .target = targetOf(options.known)};
}

class Assessor {
public:
    Assessor(const Instance& instance, const AssessmentOptions& options, const std::stop_token& stop,
             const AssessmentObserver& observer)
        : instance_(instance),
          options_(options),
          stop_(stop),
          observer_(observer),
          sample_(instance, {}),
          symmetries_(instance) {
        const int size = instance.size();
        result_ = {.thorough = options.thorough,
                   .reference = options.known.reference,
                   .runs = (size <= largestWithManyRuns ? 10 : 3) * (options.thorough ? 2 : 1),
                   .budget = budgetOfRun(instance, options),
                   .entrants = {{"tabu"}, {"bls"}, {"mmas"}}};
    }

    Assessment run() {
        const int size = instance_.size();
        const int starts = std::clamp(4'000'000 / (size * size), 4, 500) * (options_.thorough ? 4 : 1);
        sample_.extendTo(starts, options_.threads, stop_);
        survey();
        if (reached(shareOfLandscape)) {
            tryShortcuts();
        }
        if (reached(shareBeforeRace)) {
            runRace();
        }
        if (!result_.reference && result_.survey && result_.best && !stop_.stop_requested() &&
            result_.best->cost < result_.survey->fitnessDistance.referenceCost) {
            survey();
        }
        result_.complete = !stop_.stop_requested();
        result_.share = result_.complete ? 1 : result_.share;
        return result_;
    }

private:
    bool reached(double share) {
        if (stop_.stop_requested()) {
            return false;
        }
        result_.share = share;
        if (observer_) {
            observer_(result_);
        }
        return true;
    }

    void offer(const std::optional<Solution>& solution) {
        if (solution && (!result_.best || solution->cost < result_.best->cost)) {
            result_.best = solution;
        }
    }

    void survey() {
        if (sample_.runs().empty() || stop_.stop_requested()) {
            return;
        }
        offer(sample_.solution(sample_.best()));
        Verdict known = options_.known;
        known.offer(result_.best.value());
        const Solution centre = result_.reference.value_or(known.best.value());
        Survey survey = surveyOf(sample_, centre, symmetries_);
        if (!result_.survey) {
            result_.survey = std::make_shared<const Survey>(survey);
            reached(shareOfLandscape / 2);
        }
        survey.funnel = sampleFunnel(instance_, centre.permutation,
                                     {.descents = options_.thorough ? 50 : 20,
                                      .threads = options_.threads,
                                      .seconds = 2 * result_.budget.seconds.value(),
                                      .symmetries = &symmetries_},
                                     stop_);
        result_.survey = std::make_shared<const Survey>(std::move(survey));
    }

    void tryShortcuts() {
        const AttemptOptions options{.budget = {.seconds = result_.budget.seconds},
                                     .threads = options_.threads};
        const Attempts attempts = attemptShortcuts(instance_, options, stop_);
        offer(attempts.best);
        if (stop_.stop_requested()) {
            return;  // Some of them would pass for all.
        }
        for (const Attempt& attempt : attempts.each) {
            const CostTrace::Point& last = attempt.runs.front().improvements().back();
            result_.shortcuts.push_back({.name = attempt.name,
                                         .cost = attempt.applied ? std::optional(last.best) : std::nullopt,
                                         .seconds = last.seconds,
                                         .outOfTime = attempt.outOfTime});
        }
    }

    void runRace() {
        const auto take = [this](const RaceState& state) {
            if (state.best) {
                result_.race = state;
                offer(*state.best);
                reached(shareBeforeRace + (1 - shareBeforeRace) * state.share);
            }
        };
        take(race(instance_,
                  {.entrants = result_.entrants,
                   .repeats = result_.runs,
                   .budget = result_.budget,
                   .cores = options_.threads},
                  stop_, take));
    }

    const Instance& instance_;
    const AssessmentOptions& options_;
    const std::stop_token& stop_;
    const AssessmentObserver& observer_;
    OptimaSample sample_;
    Symmetries symmetries_;
    Assessment result_;
};

}  // namespace

bool Assessment::fits(const Verdict& known) const {
    return reference == known.reference &&
           (!budget.target || !known.best || known.best->cost >= *budget.target);
}

const Assessment::Shortcut* Assessment::shortcutTo(Cost goal) const {
    const auto first = std::ranges::find_if(
        shortcuts, [goal](const Shortcut& each) { return each.cost && *each.cost <= goal; });
    return first != shortcuts.end() ? &*first : nullptr;
}

const Standing* Assessment::standingOf(const std::string& solver) const {
    for (std::size_t k = 0; k < race.standings.size(); ++k) {
        if (entrants[k].solver == solver && !race.standings[k].runs.empty()) {
            return &race.standings[k];
        }
    }
    return nullptr;
}

Assessment assess(const Instance& instance, const AssessmentOptions& options, const std::stop_token& stop,
                  const AssessmentObserver& observer) {
    return Assessor(instance, options, stop, observer).run();
}

std::vector<double> movesToHit(const Standing& standing, Cost goal) {
    std::vector<double> moves(standing.runs.size());
    std::ranges::transform(standing.runs, moves.begin(), [goal](const RunState& run) {
        return run.best <= goal ? static_cast<double>(run.movesToBest)
                                : std::numeric_limits<double>::infinity();
    });
    return moves;
}

}  // namespace qap
