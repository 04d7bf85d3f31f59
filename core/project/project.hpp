#pragma once

#include <filesystem>

#include "core/experiment/sweep.hpp"
#include "core/hardness/assessment.hpp"
#include "core/multi/pareto_search.hpp"
#include "core/search/run/race.hpp"

namespace qap {

/// The values of controls, under the keys that core/project/settings.hpp declares.
using Settings = std::map<std::string, std::string>;

/// Where a result came from, and how complete it is. Projects of version 1 have none.
struct Provenance {
    std::string instance = {};  ///< Its name, for people.
    Settings settings = {};     ///< Those that the result depends on.
    double share = 1;           ///< The part of the work that was done.
    bool complete = true;       ///< Not while it runs, nor after it was stopped.
    bool operator==(const Provenance&) const = default;
};

struct RaceRecord {
    std::vector<Entrant> entrants;
    RaceState state;
    std::optional<Provenance> provenance = {};
};

struct SurveyRecord {
    SampleMethod method;
    std::string referenceName;
    std::shared_ptr<const Survey> survey;
    std::optional<Provenance> provenance = {};
};

struct SweepRecord {
    SweepPlan plan;
    SweepResult result;
    std::optional<Provenance> provenance = {};
};

struct FrontRecord {
    ParetoResult found = {};
    Front reference = {};  ///< From a file.
    std::optional<Provenance> provenance = {};
};

/// A search for a recipe that meets a goal.
struct EvolutionRecord {
    std::vector<double> figures = {};  ///< Of each generation's leader, in the goal's own measure.
    std::string outcome = {};          ///< In words.
    std::optional<Recipe> winner = {};
    Provenance provenance = {};
};

/// A layout that the user has made by swaps.
struct TrialLayout {
    Permutation permutation;
    bool fromToday = false;  ///< Else from the best.

    bool operator==(const TrialLayout&) const = default;
};

constexpr int mostKeptDesigns = 8;

/// All of a piece of work: an instance, what has been found out about it, and how it was being looked at.
struct Project {
    InstancePtr instance;
    std::optional<Solution> given = {};  ///< The solution that came with the instance.
    std::optional<Solution> found = {};  ///< The best of any search or other file.
    std::string status = {};             ///< In words, when it was saved. It is a claim, and never believed.
    std::shared_ptr<const RaceRecord> race = {};
    std::shared_ptr<const SurveyRecord> survey = {};
    std::shared_ptr<const SweepRecord> sweep = {};
    Settings settings = {};
    std::shared_ptr<const FrontRecord> front = {};
    /// Empty, or one for each objective after the first: that objective as an instance, with its own results.
    std::vector<Project> later = {};
    std::optional<Solution> opened = {};  ///< The last one read from a .sln file, however good.
    std::shared_ptr<const EvolutionRecord> evolution = {};
    std::vector<Project> kept = {};         ///< Designs to compare with, each with its own results.
    std::filesystem::path experiment = {};  ///< The folder of an experiment's results.
    std::filesystem::path file = {};        ///< Where the project lay when it was written, if that matters.
    std::shared_ptr<const Assessment> assessment = {};
    bool ticked = true;  ///< Of a kept design: whether plots show it.
    int colour = 0;      ///< Of a kept design: its number, from 0 to mostKeptDesigns - 1.
    std::optional<TrialLayout> trial = {};
};

/// The cheapest point in one objective, of those found and those of the reference.
std::optional<Solution> bestOnFront(const FrontRecord& record, int objective);

/// The one best solution of an objective, wherever in the project it stands. Of equal costs the planted one
/// comes first, then the given one, then the one found.
std::optional<Solution> bestSolutionOf(const Project& project, int objective = 0);

/// Where the experiment of a project that now lies at `path` is: moved along with it, or else where it was.
std::filesystem::path experimentFolder(const Project& project, const std::filesystem::path& path);

}  // namespace qap
