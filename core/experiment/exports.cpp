#include "core/experiment/exports.hpp"

#include <algorithm>

#include "core/io/json_reading.hpp"
#include "core/landscape/features.hpp"
#include "core/model/decimal.hpp"
#include "core/util/csv.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;
using written::Json;

/// The runs of one solver on one instance.
void writeIohFunction(const Experiment& experiment, const Experiment::Place& place,
                      const std::map<std::int64_t, RunRecord>& runs, const fs::path& target) {
    const Subject& subject = experiment.instances[place.instance];
    const std::string& solver = experiment.plan.solvers[place.solver].name;
    const std::string id = "f" + std::to_string(place.instance + 1);
    const std::string stem = id + "_" + fileNameFor(subject.name);
    const std::string data =
        "data_" + stem + "/IOHprofiler_" + id + "_DIM" + std::to_string(subject.size) + ".dat";
    std::string lines;
    Json described = Json::array();
    for (const auto& entry : runs) {
        const RunRecord& run = entry.second;
        // The start is evaluation 1. Without moves, as for FAQ, each improvement counts as one.
        std::int64_t evaluation = 0;
        const auto addLine = [&](std::int64_t moves, Cost cost) {
            evaluation = evaluation == 0 ? 1 : std::max(evaluation + 1, moves + 1);
            lines += std::to_string(evaluation) + " " + Decimal{cost, subject.decimals}.text() + "\n";
        };
        lines += "evaluations raw_y\n";
        for (const auto& [moves, cost] : run.improvements) {
            addLine(moves, cost);
        }
        const Json best{{"evals", evaluation},
                        {"y", Decimal{run.result.cost, subject.decimals}.real()},
                        {"x", run.permutation}};
        if (run.result.moves >= evaluation) {
            addLine(run.result.moves, run.result.cost);
        }
        described.push_back({{"instance", 1}, {"evals", evaluation}, {"best", best}});
    }
    const Json scenario{{"dimension", subject.size}, {"path", data}, {"runs", described}};
    const Json json{{"version", "0.3.23"},
                    {"suite", "QAP"},
                    {"function_id", place.instance + 1},
                    {"function_name", fileNameFor(subject.name)},
                    {"maximization", false},
                    {"algorithm", {{"name", solver}, {"info", experiment.plan.solvers[place.solver].solver}}},
                    {"attributes", {"evaluations", "raw_y"}},
                    {"scenarios", Json::array({scenario})}};
    const fs::path home = target / fileNameFor(solver);
    makeFolder((home / data).parent_path());
    writeTextFiles(
        {{home / data, lines}, {home / ("IOHprofiler_" + stem + ".json"), written::format(json, -1)}});
}

std::string everyRun(const Experiment& experiment, const ResultsFolder& folder) {
    std::vector<std::string> lines(experiment.total());
    folder.forEachRecord(experiment, [&](std::int64_t index, const RunRecord& record) {
        const Experiment::Place place = experiment.placeOf(index);
        const Subject& subject = experiment.instances[place.instance];
        std::string permutation;
        for (const int value : record.permutation) {
            permutation.append(permutation.empty() ? "" : " ").append(std::to_string(value + 1));
        }
        const auto seconds = [](float value) {
            return Decimal{static_cast<std::int64_t>(value * 1e6), 6}.text();
        };
        lines[index] =
            csvLine({csvText(subject.name), csvText(experiment.plan.solvers[place.solver].name),
                     std::to_string(record.seed), Decimal{record.result.cost, subject.decimals}.text(),
                     std::to_string(record.result.moves), seconds(record.result.seconds),
                     seconds(record.result.secondsToBest), permutation});
    });
    std::string text = "instance,solver,seed,cost,moves,seconds,seconds_to_best,permutation\n";
    for (const std::string& line : lines) {
        text += line;
    }
    return text;
}

}  // namespace

void writeIohProfiler(const Experiment& experiment, const ResultsFolder& folder, const fs::path& target,
                      const std::stop_token& stop) {
    std::map<std::int64_t, std::map<std::int64_t, RunRecord>> cells;
    folder.forEachRecord(experiment, [&](std::int64_t index, const RunRecord& record) {
        cells[index / experiment.plan.runs][index] = record;
    });
    for (const auto& [cell, runs] : cells) {
        if (!stop.stop_requested()) {
            writeIohFunction(experiment, experiment.placeOf(cell * experiment.plan.runs), runs, target);
        }
    }
}

std::string matildaMetadata(const Summary& summary, const std::stop_token& stop,
                            const std::function<void(double)>& progress) {
    const Experiment& experiment = summary.experiment();
    std::vector<std::string> fields{"instances", "source"};
    for (const FeatureDescription& feature : featureDescriptions()) {
        fields.push_back("feature_" + feature.name);
    }
    for (const Contender& contender : experiment.plan.solvers) {
        fields.push_back(csvText("algo_" + contender.name));
    }
    std::string text = csvLine(fields);
    const auto add = [&](std::optional<double> value) { fields.push_back(value ? csvNumber(value) : "NaN"); };
    for (int k = 0; k < std::ssize(experiment.instances); ++k) {
        const InstancePtr instance = instanceOf(experiment.instances[k], stop);
        const std::optional<Features> features =
            instance ? measureFeatures(*instance, {.forMap = true}, stop) : std::nullopt;
        if (!features) {
            return {};
        }
        fields = {csvText(experiment.instances[k].name), csvText(experiment.instances[k].source())};
        for (const Measure& feature : features->values) {
            add(feature.value);
        }
        for (int solver = 0; solver < experiment.solverCount(); ++solver) {
            add(summary.tally(k, solver).performance);
        }
        text += csvLine(fields);
        if (progress) {
            progress((k + 1.0) / static_cast<double>(experiment.instances.size()));
        }
    }
    return text;
}

const std::vector<ExportFormat>& exportFormats() {
    using Progress = const std::function<void(double)>&;
    using Stop = const std::stop_token&;
    const auto ofText = [](auto compose) {
        return [compose](const Summary& summary, const ResultsFolder& folder, const fs::path& target,
                         Stop stop, Progress progress) {
            requireWritable(target);
            if (const std::string text = compose(summary, folder, stop, progress); !stop.stop_requested()) {
                writeTextFile(target, text);
            }
        };
    };
    const auto ofTables = [&](Markup markup, bool results, bool tests) {
        return ofText([=](const Summary& summary, const ResultsFolder&, Stop, Progress) {
            return (results ? resultsTable(summary, markup) : "") + (results && tests ? "\n" : "") +
                   (tests ? testsTable(summary, markup) : "");
        });
    };
    static const std::vector<ExportFormat> all{
        {"csv", "The table as CSV", "csv", ofTables(Markup::Csv, true, false)},
        {"tests", "The tests as CSV", "csv", ofTables(Markup::Csv, false, true)},
        {"runs", "Every run with its permutation, as CSV", "csv",
         ofText([](const Summary& summary, const ResultsFolder& folder, Stop, Progress) {
             return everyRun(summary.experiment(), folder);
         })},
        {"latex", "Table and tests in LaTeX", "tex", ofTables(Markup::Latex, true, true)},
        {"markdown", "Table and tests in Markdown", "md", ofTables(Markup::Markdown, true, true)},
        {"iohprofiler", "A folder for IOHanalyzer", "",
         [](const Summary& summary, const ResultsFolder& folder, const fs::path& target, Stop stop,
            Progress) { writeIohProfiler(summary.experiment(), folder, target, stop); }},
        {"matilda", "Features and performance for MATILDA", "csv",
         ofText([](const Summary& summary, const ResultsFolder&, Stop stop, Progress progress) {
             return matildaMetadata(summary, stop, progress);
         })}};
    return all;
}

}  // namespace qap
