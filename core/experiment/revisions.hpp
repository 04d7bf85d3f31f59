#pragma once

#include "core/experiment/results_folder.hpp"

/// A release may change what a solver finds, and then raises Solver::revision. Runs of two revisions never
/// share a name in the results.
namespace qap {

/// Whether this solver's runs are of another revision than the program's, so that none can be added.
bool isOutdated(const Experiment& experiment, int solver);

/// `wanted` as it can go on from the stored runs. A solver with runs of another revision keeps those under
/// its name. If it lacks any, the present revision joins the plan under a name of its own, and does them all.
/// Throws InputError if another solver of the plan has that name.
Experiment continuationOf(Experiment wanted, const ExperimentResults& stored);

/// The plan as its author wrote it, without the successors.
Plan authoredPlan(const Experiment& experiment);

/// Marks as Superseded the missing runs of each outdated solver that has been joined by its successor.
void markSuperseded(ExperimentResults& results);

/// A sentence for each outdated solver.
std::vector<std::string> revisionRemarks(const Experiment& experiment);

}  // namespace qap
