// Uses the library as version 0.1 declared it. This file must go on working unchanged.
// Its build includes every header of headers.txt first; those below are the ones that it uses.

#include <iostream>

#include "core/generate/generator.hpp"
#include "core/io/front_format.hpp"
#include "core/io/instance_files.hpp"
#include "core/io/library.hpp"
#include "core/io/project_format.hpp"
#include "core/io/project_json.hpp"
#include "core/landscape/features.hpp"
#include "core/model/csv.hpp"
#include "core/model/process.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/search/diverse_pool.hpp"
#include "core/search/turns.hpp"

bool copiesAsProject(const std::filesystem::path& from, const std::filesystem::path& to);

namespace {

void expect(bool holds, const std::string& what) {
    if (!holds) {
        throw qap::InputError(what + " no longer works as released");
    }
}

void useRenamedTypes() {
    qap::Turns turns(1, nullptr, {});
    expect(qap::Turns::Clock(turns).seconds() >= 0, "Turns");
    qap::Notebook notebook;
    notebook.add({.gauge = 2});
    const std::shared_ptr<const qap::Insight> insight = notebook.insight();
    qap::Pace& pace = notebook.insightPace;
    expect(insight->readings.size() == 1 && pace.due(1) && !pace.due(1) && notebook.weightsPace.due(1),
           "Notebook");
    expect(qap::SolveProgress{.insight = insight}.insight == insight && !qap::Standing().insight, "insight");
}

void useMovedFunctions(const qap::Instance& instance, const qap::Solution& best) {
    expect(qap::gilmoreLawlerBound(instance).value_or(best.cost + 1) <= best.cost, "gilmoreLawlerBound");
    expect(qap::Symmetries(instance).imagesOf(best.permutation).front() == best.permutation, "Symmetries");
    const std::optional<qap::Features> features = qap::measureFeatures(instance, {.starts = 40});
    expect(features && features->form.distancesInA == qap::distancesAreInA(instance), "distancesAreInA");
    expect(qap::csvNumber(0.1) == "0.1", "csvNumber");
    expect(qap::stored::toJson(qap::identity(2)).dump() == "[1,2]", "stored::toJson");
    const qap::Front front{qap::frontPointOf(instance, best.permutation)};
    expect(qap::parseFront(qap::formatFront(front, 0), "x.PO", instance) == front, "parseFront");
}

void useProjects(const qap::InstancePtr& instance, const qap::RaceRecord& race) {
    const qap::TemporaryFolder folder;
    const std::string first = folder.path() + "/first" + qap::projectExtension;
    const std::string second = folder.path() + "/second" + qap::projectExtension;
    std::vector<std::string> losses;
    qap::saveAs(
        first,
        {.instance = instance, .found = *race.state.best, .race = std::make_shared<qap::RaceRecord>(race)},
        losses);
    expect(copiesAsProject(first, second), "saveAs");
    const qap::OpenedInstance opened = qap::openInstance(second);
    expect(opened.project && opened.project->race && opened.project->instance == opened.instance &&
               opened.instance->planted() == instance->planted() && opened.solution == *race.state.best,
           "openInstance");
    expect(qap::describeFile(second).solutionCost == qap::Decimal{race.state.best->cost, 0}, "describeFile");
}

}  // namespace

int main() {
    try {
        qap::Recipe recipe = qap::presetRecipe("composite");
        recipe.values["size"] = std::int64_t{16};
        const qap::InstancePtr instance = qap::generate(recipe).instance;
        const qap::RaceOptions options{.entrants = {{"tabu"}}, .budget = qap::Budget{.moves = 200}};
        const qap::RaceRecord race{options.entrants, qap::race(*instance, options)};
        useRenamedTypes();
        useMovedFunctions(*instance, *race.state.best);
        useProjects(instance, race);
    } catch (const qap::InputError& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
