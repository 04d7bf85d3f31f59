#include "core/experiment/plan.hpp"
#include "core/generate/generator.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

/// Drugan (2015), Table 3. The paper states no budgets.
Plan druganTable() {
    return {.instances = {{.names = {"tai12a", "tai15a", "tai17a", "tai20a", "tai25a", "tai30a", "tai35a",
                                     "tai40a", "tai50a", "tai60a", "tai80a", "tai100a"}},
                          {.recipe = presetRecipe("composite", "published"),
                           .vary = {{"size", "16..52/4, 60, 72, 80"}}}},
            .solvers = {{"GRASP", "grasp"}, {"Tabu", "tabu"}},
            .budget = {.moves = "1000 * N"},
            .target = "reference"};
}

/// Benlic and Hao (2015), Table 5, with BLS runs short enough for some hundred generations in the budget.
Plan crossovers() {
    Plan plan{.instances = {{.names = {"tai40a", "tai50a", "tai60a", "tai80a", "tai100a", "sko72", "sko81",
                                       "sko90", "sko100a", "sko100b", "sko100c", "sko100d", "sko100e",
                                       "sko100f", "tai80b", "tai100b"}}},
              .budget = {.moves = "10000 * N"},
              .target = "reference"};
    for (const auto& [name, crossover] : {std::pair{"UX", "ux"}, {"BX", "bx"}, {"DPX", "dpx"}}) {
        plan.solvers.push_back({name,
                                "bma",
                                {{"crossover", std::string(crossover)},
                                 {"iteration", std::string("program")},
                                 {"short-run", std::int64_t{500}},
                                 {"long-run", std::int64_t{1000}}}});
    }
    return plan;
}

}  // namespace

const std::vector<ReadyPlan>& readyPlans() {
    static const std::vector<ReadyPlan> all{{"drugan-table-3", "Drugan, Table 3", druganTable()},
                                            {"crossovers", "Benlic and Hao, Table 5", crossovers()}};
    return all;
}

Plan readyPlan(const std::string& name, const std::filesystem::path& qaplib) {
    Plan plan = findNamed(readyPlans(), name, "ready-made plan").plan;
    plan.folder = std::filesystem::current_path();
    plan.instances.front().path = absolute(qaplib).lexically_normal();
    return plan;
}

}  // namespace qap
