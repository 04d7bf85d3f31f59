#include "app/cli/space.hpp"

#include "core/experiment/runner.hpp"
#include "core/space/fit_parameters.hpp"
#include "core/space/genome.hpp"
#include "core/space/placing.hpp"
#include "core/util/csv.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

using namespace space;

Fact scoresFact(const std::array<SelectorScore, 3>& scores, const std::string& label) {
    std::vector<Group> groups;
    for (std::size_t k = 0; k < scores.size(); ++k) {
        groups.push_back({{{"name", "Name", selectorName(selectors[k])},
                           {"good", "Chose a good one", std::optional(scores[k].good)},
                           {"best", "Chose the best", std::optional(scores[k].best)},
                           {"loss", "Mean loss", std::optional(scores[k].loss)}}});
    }
    return {"selectors", label, groups};
}

Group footprintGroup(const Footprint& footprint, const Footprint& everything) {
    const auto share = [](double part, double whole) {
        return whole > 0 ? std::optional(part / whole) : std::nullopt;
    };
    return {{{"area", "Area", std::optional(footprint.area)},
             {"relative_area", "Relative area", share(footprint.area, everything.area)},
             {"density", "Density", std::optional(footprint.density)},
             {"relative_density", "Relative density", share(footprint.density, everything.density)},
             {"purity", "Purity", std::optional(footprint.purity)}}};
}

std::vector<Group> cornersOf(const Polygon& polygon) {
    std::vector<Group> corners;
    corners.reserve(polygon.size());
    for (const space::Point corner : polygon) {
        corners.push_back({{{"z1", "z1", std::optional(corner.x)}, {"z2", "z2", std::optional(corner.y)}}});
    }
    return corners;
}

Report describeModel(const Model& model) {
    std::vector<Group> axes;
    axes.reserve(model.axes.size());
    for (const Axis& axis : model.axes) {
        axes.push_back({{{"name", "Name", model.featureName(axis)},
                         {"z1", "Weight in z1", std::optional(axis.weight.x)},
                         {"z2", "Weight in z2", std::optional(axis.weight.y)},
                         {"r2", "R²", std::optional(axis.explained)}}});
    }
    std::vector<Group> algorithms;
    for (std::size_t k = 0; k < model.data.algorithms.size(); ++k) {
        const Predictor& predictor = model.pythia.predictors[k];
        algorithms.push_back(
            {{{"name", "Name", model.data.algorithms[k].name},
              {"accuracy", "Accuracy", std::optional(predictor.accuracy)},
              {"precision", "Precision", std::optional(predictor.precision)},
              {"recall", "Recall", std::optional(predictor.recall)},
              {"good", "Footprint, good", footprintGroup(model.good[k], model.everything)},
              {"best", "Footprint, best", footprintGroup(model.best[k], model.everything)}}});
    }
    return {{"instances", "Instances", std::int64_t{std::ssize(model.points)}},
            {"error", "PILOT's error", std::optional(model.error)},
            {"features", "Features", axes},
            {"boundary", "Boundary", cornersOf(model.boundary)},
            {"outer_boundary_area", "Area of the outer boundary", std::optional(areaOf(model.outerBoundary))},
            {"algorithms", "Algorithms", algorithms},
            {"hard", "Footprint, hard", footprintGroup(model.hard, model.everything)},
            {"single_best", "Best single solver", model.data.algorithms[model.pythia.singleBest].name},
            scoresFact(model.pythia.scores, "Selectors, by cross-validation")};
}

Report interrupted() {
    return {{"interrupted", "Interrupted", true}};
}

Report fitAndSave(const std::string& data, const Options& options, const std::string& output,
                  const Work& work) {
    const Metadata metadata = readMetadata(data, work.between(0, 0.5));
    std::vector<std::string> remarks;
    const ModelPtr model =
        work.stopped() ? nullptr : fitModel(metadata, options, remarks, work.between(0.5, 1));
    warn(remarks);
    if (model) {
        writeTextFile(output, formatModel(*model));
    }
    return model ? describeModel(*model) : interrupted();
}

Report fit(const Arguments& arguments) {
    const Options options = optionsOf(arguments.values("fit", fitParameters()), arguments.seed());
    requireOutput(arguments.text("--output"), {arguments.text("DATA")});
    WatchedWork watched(arguments);
    return fitAndSave(arguments.text("DATA"), options, arguments.text("--output"), watched.work());
}

Report show(const Arguments& arguments) {
    const ModelPtr model = mapArgument(arguments);
    if (arguments.has("--output")) {
        std::string text = "instance,source,z1,z2,best,easy\n";
        for (std::size_t i = 0; i < model->points.size(); ++i) {
            text += csvLine({csvText(model->data.instances[i].name), csvText(model->data.instances[i].source),
                             csvNumber(model->points[i].x), csvNumber(model->points[i].y),
                             csvText(model->data.algorithms[model->labels.best[i]].name),
                             model->labels.easy[i] ? "1" : "0"});
        }
        requireOutput(arguments.text("--output"), {arguments.text("--map")});
        writeTextFile(arguments.text("--output"), text);
    }
    return describeModel(*model);
}

Report placeFiles(const Arguments& arguments) {
    const ModelPtr model = mapArgument(arguments);
    const std::vector<std::string> paths = arguments.texts("PATH");
    WatchedWork watched(arguments);
    const Coverage coverage = coverageOf(*model, {paths.begin(), paths.end()}, watched.work());
    warn(coverage.remarks);
    std::vector<Group> placed;
    for (const auto& [file, placement] : coverage.placed) {
        placed.push_back({{{"file", "File", file},
                           {"z1", "z1", std::optional(placement.point.x)},
                           {"z2", "z2", std::optional(placement.point.y)},
                           {"winner", "Predicted winner", model->data.algorithms[placement.winner].name}}});
        if (!placement.unseen.empty()) {
            placed.back().facts.push_back({"outside", "Outside the map", placement.unseen});
        }
    }
    return {{"instances", "Instances", placed},
            {"covered", "Share of the map covered", std::optional(coverage.share)},
            {"missed", "Families mostly missed", coverage.missed}};
}

Report test(const Arguments& arguments) {
    const ModelPtr model = mapArgument(arguments);
    WatchedWork watched(arguments);
    const Metadata unseen = readMetadata(arguments.text("DATA"), watched.work());
    if (watched.work().stopped()) {
        return interrupted();
    }
    return {{"instances", "Instances", std::int64_t{std::ssize(unseen.instances)}},
            scoresFact(scoresOn(*model, unseen), "Selectors")};
}

Report rebuild(const Arguments& arguments) {
    const ResultsFolder folder(arguments.text("--output"));
    const int count = static_cast<int>(arguments.integer("--count", 1, 1000).value_or(40));
    const Plan plan = mapPlan(count, arguments.seed());
    WatchedWork watched(arguments);
    const Work work = watched.work();
    if (const ExperimentPtr experiment = prepareExperiment(plan, work.stop)) {
        runExperiment(experiment, folder, {.threads = work.threads}, work.stop,
                      [&](const RunnerProgress& now) {
                          work.report(0.9 * static_cast<double>(now.done) / static_cast<double>(now.total));
                      });
    }
    const Options halfIsEasy{.easy = 0.45};  // Three good solvers of the six.
    return work.stopped()
               ? interrupted()
               : fitAndSave(folder.path(), halfIsEasy, folder.path() / "map.qapspace", work.between(0.9, 1));
}

}  // namespace

Option mapOption() {
    return {.name = "--map",
            .value = "X.qapspace",
            .help = "A fitted map. Default: the one that comes with qap."};
}

ModelPtr mapArgument(const Arguments& arguments) {
    return arguments.has("--map") ? parseModel(readTextFile(arguments.text("--map")), arguments.text("--map"))
                                  : readyMap();
}

Command spaceCommand() {
    const Option data{
        .name = "DATA", .help = "The folder of an experiment, or a MATILDA metadata.csv.", .required = true};
    const auto output = [](const std::string& value, const std::string& help, bool required) {
        return Option{
            .name = "--output", .value = value, .help = help, .required = required, .shortName = "-o"};
    };
    std::vector<Option> fitting{data, output("X.qapspace", "The fitted map.", true), seedOption(),
                                threadsOption()};
    addParameterOptions(fitting, "fit", fitParameters());
    return {
        "space",
        "Fit a map of instances and solvers, and place instances on it",
        {},
        {},
        {{"fit", "Fit a map", fitting, fit},
         {"show",
          "Describe a map",
          {mapOption(), output("X.csv", "Also write its instances' places.", false)},
          show},
         {"place",
          "Place instances, predict their best solver, and say what they cover",
          {{.name = "PATH", .help = "Instances, or folders of them.", .required = true, .many = true},
           mapOption(),
           threadsOption()},
          placeFiles},
         {"test", "Score a map's selectors on other instances", {data, mapOption(), threadsOption()}, test},
         {"rebuild",
          "Run the experiment behind the ready map, and fit DIR/map.qapspace",
          {output("DIR", "The folder of results.", true),
           {.name = "--count", .value = "K", .help = "Instances of each family. Default: 40."},
           seedOption(),
           threadsOption()},
          rebuild}}};
}

}  // namespace qap::cli
