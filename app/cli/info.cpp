#include "app/cli/command.hpp"
#include "core/model/objective.hpp"
#include "core/multi/objective_measures.hpp"
#include "core/structure/best_known.hpp"
#include "core/structure/exact_measures.hpp"

namespace qap::cli {
namespace {

void addObjectives(Report& report, const Instance& instance, const std::optional<Solution>& reference) {
    std::vector<Group> each;
    for (int k = 0; k < instance.objectives(); ++k) {
        const ExactMeasures measures = exactMeasures(objectiveOf(instance, k));
        each.push_back({{{"objective", "Objective", std::int64_t{k + 1}},
                         {"mean_cost", "Mean cost", realCostValue(instance, measures.meanCost)},
                         {"dominance", "Dominance", measures.dominanceB},
                         {"ruggedness", "Ruggedness", measures.ruggedness},
                         {"reversed_gap", "Gap to the reversed order (%)",
                          reference ? reversedGap(instance, reference->permutation, k) : std::nullopt}}});
    }
    std::vector<Group> pairs;
    for (const ObjectivePair& pair : objectivePairs(instance)) {
        pairs.push_back({{{"first", "First", std::int64_t{pair.first + 1}},
                          {"second", "Second", std::int64_t{pair.second + 1}},
                          {"dominance", "Dominance", pair.dominance},
                          {"correlation", "Correlation", pair.correlation}}});
    }
    report.push_back({"by_objective", "By objective", each});
    report.push_back({"pairs", "Pairs of objectives", pairs});
}

Report runInfo(const Arguments& arguments) {
    const OpenedInstance opened = openWithFixed(arguments);
    const Instance& instance = *opened.instance;
    const ExactMeasures measures = exactMeasures(instance);
    Report report{{"name", "Name", instance.name()},
                  {"n", "Size", std::int64_t{instance.size()}},
                  {"objectives", "Objectives", std::int64_t{instance.objectives()}},
                  {"symmetric", "Symmetric", measures.symmetric},
                  {"mean_cost", "Mean cost", realCostValue(instance, measures.meanCost)},
                  {"cost_stddev", "Standard deviation", realCostValue(instance, measures.costStddev)},
                  {"dominance_a", "Dominance of A", measures.dominanceA},
                  {"dominance_b", "Dominance of B", measures.dominanceB},
                  {"autocorrelation", "Autocorrelation", measures.autocorrelation},
                  {"ruggedness", "Ruggedness", measures.ruggedness}};
    report.push_back({"distances", "Distances", describeRoles(instance.roles())});
    if (const std::optional<Recipe>& recipe = instance.recipe()) {
        report.push_back({"family", "Family", recipe->family});
    }
    if (const std::optional<Permutation>& planted = instance.planted()) {
        report.push_back({"planted_cost", "Planted cost", costValue(instance, instance.cost(*planted))});
    }
    if (opened.solution && opened.solution->permutation != instance.planted()) {
        report.push_back(
            {"stored_cost", "Stored solution's cost", costValue(instance, opened.solution->cost)});
    }
    if (const std::optional<KnownInstance> known = recognise(instance)) {
        report.push_back({"recognised_as", "Recognised as", known->name});
        report.push_back({"best_known", "Best known cost", known->cost});
    }
    if (opened.claimedCost) {
        report.push_back(
            {"claimed_cost", "Cost that its file claims", costValue(instance, opened.claimedCost)});
    }
    const Verdict verdict = verdictOf(opened);
    if (instance.objectives() > 1) {
        addObjectives(report, instance, verdict.best);
    }
    addFixed(report, instance);
    report.push_back(verdictFact(verdict));
    if (!opened.claimedStatus.empty()) {
        report.push_back({"claimed_status", "Its file claims", opened.claimedStatus});
    }
    return report;
}

}  // namespace

Command infoCommand() {
    return {"info", "Show the exact measures of an instance", {instanceOption()}, runInfo};
}

}  // namespace qap::cli
