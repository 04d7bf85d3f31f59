#include "core/experiment/revisions.hpp"

#include <algorithm>

#include "core/util/error.hpp"

namespace qap {
namespace {

std::string successorName(const Contender& contender) {
    return contender.name + "-r" + std::to_string(findSolver(contender.solver).revision);
}

std::optional<int> solverNamed(const Experiment& experiment, const std::string& name) {
    const auto found = std::ranges::find(experiment.plan.solvers, name, &Contender::name);
    return found != experiment.plan.solvers.end()
               ? std::optional<int>(found - experiment.plan.solvers.begin())
               : std::nullopt;
}

/// The same solver with the same settings, under the name for the present revision.
std::optional<int> successorOf(const Experiment& experiment, int solver) {
    Contender successor = experiment.plan.solvers[solver];
    successor.name = successorName(successor);
    const std::optional<int> found = solverNamed(experiment, successor.name);
    return found && experiment.plan.solvers[*found] == successor ? found : std::nullopt;
}

std::int64_t runsDoneBy(const ExperimentResults& results, int solver) {
    std::int64_t done = 0;
    for (std::int64_t index = 0; index < std::ssize(results.runs); ++index) {
        const bool own = results.experiment->placeOf(index).solver == solver;
        done += own && results.runs[index].status == RunStatus::Done ? 1 : 0;
    }
    return done;
}

}  // namespace

bool isOutdated(const Experiment& experiment, int solver) {
    return experiment.revisionOf(solver) != findSolver(experiment.plan.solvers[solver].solver).revision;
}

Experiment continuationOf(Experiment wanted, const ExperimentResults& stored) {
    wanted.revisions.clear();
    for (int old = 0; stored.experiment && old < stored.experiment->solverCount(); ++old) {
        const std::string& name = stored.experiment->plan.solvers[old].name;
        const std::optional<int> solver = solverNamed(wanted, name);
        const std::int64_t done = solver && isOutdated(*stored.experiment, old) ? runsDoneBy(stored, old) : 0;
        if (!solver || done == 0) {
            continue;
        }
        wanted.revisions[name] = stored.experiment->revisionOf(old);
        Contender successor = wanted.plan.solvers[*solver];
        successor.name = successorName(successor);
        const bool needed =
            done < std::ssize(wanted.instances) * wanted.plan.runs || successorOf(*stored.experiment, old);
        if (needed && !successorOf(wanted, *solver)) {
            if (solverNamed(wanted, successor.name)) {
                throw InputError("the solver " + successor.solver +
                                 " has changed, and its new runs need the name \"" + successor.name +
                                 "\", which another solver of the plan has");
            }
            wanted.plan.solvers.push_back(std::move(successor));
        }
    }
    return wanted;
}

Plan authoredPlan(const Experiment& experiment) {
    Plan plan = experiment.plan;
    for (int solver = 0; solver < experiment.solverCount(); ++solver) {
        if (const std::optional<int> successor = successorOf(experiment, solver);
            successor && isOutdated(experiment, solver)) {
            std::erase(plan.solvers, experiment.plan.solvers[*successor]);
        }
    }
    return plan;
}

void markSuperseded(ExperimentResults& results) {
    const Experiment& experiment = *results.experiment;
    for (int solver = 0; solver < experiment.solverCount(); ++solver) {
        if (!isOutdated(experiment, solver) || !successorOf(experiment, solver)) {
            continue;
        }
        for (std::int64_t index = 0; index < experiment.total(); ++index) {
            RunStatus& status = results.runs[index].status;
            if (experiment.placeOf(index).solver == solver && status != RunStatus::Done) {
                status = RunStatus::Superseded;
            }
        }
    }
}

std::vector<std::string> revisionRemarks(const Experiment& experiment) {
    std::vector<std::string> remarks;
    for (int solver = 0; solver < experiment.solverCount(); ++solver) {
        if (isOutdated(experiment, solver)) {
            const Contender& contender = experiment.plan.solvers[solver];
            remarks.push_back("The runs of \"" + contender.name + "\" are from revision " +
                              std::to_string(experiment.revisionOf(solver)) + " of the solver " +
                              contender.solver + ", which has changed since. " +
                              (successorOf(experiment, solver)
                                   ? "Those of the present one go"
                                   : "If runs are added, the present one does all of them") +
                              " under the name \"" + successorName(contender) + "\".");
        }
    }
    return remarks;
}

}  // namespace qap
