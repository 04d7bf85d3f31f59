#include "core/experiment/exports.hpp"

#include <algorithm>
#include <cctype>

#include "core/experiment/paper_table.hpp"
#include "core/landscape/features.hpp"
#include "core/model/decimal.hpp"
#include "core/util/csv.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

std::string everyRun(const Experiment& experiment, const ResultsFolder& folder) {
    std::vector<std::string> lines(experiment.total());
    folder.forEachRecord(experiment, [&](std::int64_t index, const RunRecord& record) {
        const Experiment::Place place = experiment.placeOf(index);
        const Subject& subject = experiment.instances[place.instance];

        const auto seconds = [](float value) {
            return Decimal{static_cast<std::int64_t>(value * 1e6), 6}.text();
        };
        lines[index] =
            csvLine({csvText(subject.name), csvText(experiment.plan.solvers[place.solver].name),
                     std::to_string(record.seed), Decimal{record.result.cost, subject.decimals}.text(),
                     std::to_string(record.result.moves), seconds(record.result.seconds),
                     seconds(record.result.secondsToBest), formatPermutation(record.permutation)});
    });
    std::string text = "instance,solver,seed,cost,moves,seconds,seconds_to_best,permutation\n";
    for (const std::string& line : lines) {
        text += line;
    }
    return text;
}

/// MATILDA takes only letters, digits and underscores, and no name twice.
std::string matildaColumn(const std::string& solver, const std::vector<std::string>& taken) {
    std::string stem = "algo_";
    for (const unsigned char c : solver) {
        const bool plain = c < 0x80 && std::isalnum(c) != 0;
        stem.append(plain || !stem.ends_with('_') ? 1 : 0, plain ? static_cast<char>(c) : '_');
    }
    const auto alike = [](unsigned char one, unsigned char other) {
        return std::tolower(one) == std::tolower(other);
    };
    std::string name = stem;
    for (int count = 2;
         name == "algo_" ||
         std::ranges::any_of(taken,
                             [&](const std::string& each) { return std::ranges::equal(each, name, alike); });
         ++count) {
        name = stem + "_" + std::to_string(count);
    }
    return name;
}

}  // namespace

std::string matildaMetadata(const Summary& summary, const std::stop_token& stop,
                            const std::function<void(double)>& progress) {
    const Experiment& experiment = summary.experiment();
    std::vector<std::string> fields{"instances", "source"};
    for (const FeatureDescription& feature : featureDescriptions()) {
        fields.push_back("feature_" + feature.name);
    }
    for (const Contender& contender : experiment.plan.solvers) {
        fields.push_back(matildaColumn(contender.name, fields));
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
    static const std::vector<ExportFormat> all = exportFormats({});
    return all;
}

std::vector<ExportFormat> exportFormats(const GridChoice& choice) {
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
    const auto ofSummary = [&](const std::function<std::string(const Summary&)>& compose) {
        return ofText([compose](const Summary& summary, const ResultsFolder&, Stop, Progress) {
            return compose(summary);
        });
    };
    return {{"csv", "Every measure, as CSV", "csv",
             ofSummary([](const Summary& summary) { return resultsTable(summary, Markup::Csv); })},
            {"tests", "The tests as CSV", "csv", ofSummary([choice](const Summary& summary) {
                 return testsTable(summary, Markup::Csv, choice.group);
             })},
            {"runs", "Every run with its permutation, as CSV", "csv",
             ofText([](const Summary& summary, const ResultsFolder& folder, Stop, Progress) {
                 return everyRun(summary.experiment(), folder);
             })},
            {"latex", "Table and tests in LaTeX", "tex",
             ofSummary([choice](const Summary& summary) { return paperTable(summary, choice); })},
            {"markdown", "Table and tests in Markdown", "md", ofSummary([choice](const Summary& summary) {
                 return gridTable(summary, Markup::Markdown, choice) + "\n" +
                        resultsTable(summary, Markup::Markdown) + "\n" +
                        testsTable(summary, Markup::Markdown, choice.group);
             })},
            {"iohprofiler", "A folder for IOHanalyzer", "",
             [](const Summary& summary, const ResultsFolder& folder, const fs::path& target, Stop stop,
                Progress) { writeIohProfiler(summary.experiment(), folder, target, stop); }},
            {"matilda", "Features and performance for MATILDA", "csv",
             ofText([](const Summary& summary, const ResultsFolder&, Stop stop, Progress progress) {
                 return matildaMetadata(summary, stop, progress);
             })},
            {"table", "The table as CSV", "csv",
             ofSummary([choice](const Summary& summary) { return gridTable(summary, Markup::Csv, choice); })},
            {"iohprofiler-time", "A folder for IOHanalyzer, by time", "",
             [](const Summary& summary, const ResultsFolder& folder, const fs::path& target, Stop stop,
                Progress) { writeIohProfilerByTime(summary.experiment(), folder, target, stop); }}};
}

}  // namespace qap
