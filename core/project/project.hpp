#pragma once

#include "core/experiment/sweep.hpp"
#include "core/multi/pareto_search.hpp"
#include "core/search/run/race.hpp"

namespace qap {

struct RaceRecord {
    std::vector<Entrant> entrants;
    RaceState state;
};

struct SurveyRecord {
    SampleMethod method;
    std::string referenceName;
    std::shared_ptr<const Survey> survey;
};

struct SweepRecord {
    SweepPlan plan;
    SweepResult result;
};

struct FrontRecord {
    ParetoResult found = {};
    Front reference = {};  ///< From a file.
};

/// All of a piece of work: an instance, what has been found out about it, and how it was being looked at.
struct Project {
    InstancePtr instance;
    std::optional<Solution> given = {};  ///< The solution that came with the instance.
    std::optional<Solution> found = {};  ///< The best of any search.
    std::string status = {};             ///< In words, when it was saved. It is a claim, and never believed.
    std::shared_ptr<const RaceRecord> race = {};
    std::shared_ptr<const SurveyRecord> survey = {};
    std::shared_ptr<const SweepRecord> sweep = {};
    std::map<std::string, std::string> settings = {};  ///< Of the window's controls, by their names.
    std::shared_ptr<const FrontRecord> front = {};
    /// Empty, or one for each objective after the first: that objective as an instance, with its own results.
    std::vector<Project> later = {};
};

}  // namespace qap
