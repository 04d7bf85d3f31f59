#pragma once

#include "core/experiment/plan.hpp"
#include "core/search/solver.hpp"

namespace qap {

/// One instance of an experiment: where it comes from, and what its results are measured against.
struct Subject {
    std::string name;
    std::filesystem::path path = {};  ///< Absolute; empty for a generated one.
    std::optional<Recipe> recipe = {};
    std::uint64_t fingerprint = 0;  ///< Of its matrices.
    int size = 0;
    int decimals = 0;
    double meanCost = 0;
    std::optional<Cost> reference = {};  ///< The least of the planted, stored and best known costs.
    std::optional<Cost> target = {};
    std::optional<double> gilmoreLawler = {};  ///< Both bounds, up to N = 256.
    std::optional<double> projection = {};
    std::optional<Cost> lowerBound = {};  ///< The best that needs no search.
    /// What the reference rests on.
    enum class Basis { Found, Planted, Published, ProvedInLiterature, ProvedByKey };
    Basis basis = Basis::Found;
    std::optional<Recipe> origin = {};  ///< Of a file that was generated: its recipe, without the seed.
    std::string storedName = {};        ///< The one that its runs are filed under, if that is not `name`.
    int entry = 0;                      ///< Of the plan's instances. It is not stored.

    const std::string& filedName() const { return storedName.empty() ? name : storedName; }

    /// Its family, or the folder of its file.
    std::string source() const;
};

/// A plan that has been checked, with its instances listed one by one.
struct Experiment {
    Plan plan;
    std::vector<Subject> instances;
    /// By a contender's name: the Solver::revision of its runs. Those not listed have the present one.
    std::map<std::string, int> revisions = {};

    /// Runs are numbered by instance, then solver, then seed.
    struct Place {
        int instance = 0;
        int solver = 0;
        int run = 0;
    };
    int solverCount() const { return static_cast<int>(plan.solvers.size()); }
    std::int64_t total() const { return std::ssize(instances) * solverCount() * plan.runs; }
    std::int64_t indexOf(const Place& place) const {
        return (std::int64_t{place.instance} * solverCount() + place.solver) * plan.runs + place.run;
    }
    Place placeOf(std::int64_t index) const {
        return {static_cast<int>(index / plan.runs / solverCount()),
                static_cast<int>(index / plan.runs % solverCount()), static_cast<int>(index % plan.runs)};
    }

    int revisionOf(int solver) const;
    /// Throws InputError if a formula gives no usable budget at this size.
    Budget budgetOf(int instance, int solver) const;
    SolveOptions optionsOf(const Place& place) const;
    /// Stands for all that the runs of one solver on one instance depend on, but their seeds.
    std::uint64_t keyOf(int instance, int solver) const;
};

using ExperimentPtr = std::shared_ptr<const Experiment>;

/// Reads or generates every instance once, and checks all else. Null when stopped. Throws InputError,
/// naming the place in the plan.
ExperimentPtr prepareExperiment(const Plan& plan, const std::stop_token& stop = {},
                                const std::function<void(double)>& progress = {});

/// Null when stopped. Throws InputError if its file has changed since the experiment was prepared.
InstancePtr instanceOf(const Subject& subject, const std::stop_token& stop = {});

/// The time of all runs on one core, if none ends early at a target. Budgets in moves are timed on up to
/// three of the instances, for some hundredths of a second each. No command is started.
double estimateSeconds(const Experiment& experiment, const std::stop_token& stop = {});

struct PlanEstimate {
    std::int64_t instances = 0;
    std::int64_t runs = 0;
    double seconds = 0;  ///< On one core, with the making of the instances.
};

/// Checks a plan and estimates its time, from one instance of each generated setting. Empty when stopped.
/// Throws as prepareExperiment does.
std::optional<PlanEstimate> estimatePlan(const Plan& plan, const std::stop_token& stop = {},
                                         const std::function<void(double)>& progress = {});

/// Throws InputError for more runs than an experiment may have.
void requireRunCount(std::int64_t runs, const Plan& plan);

/// FNV-1a, the same on every platform. Stored results depend on it.
std::uint64_t hashOf(std::string_view bytes);

}  // namespace qap
