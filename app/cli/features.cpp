#include "core/landscape/features.hpp"

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

constexpr int defaultFeatureSeconds = 8;

Report featureReport(const std::string& file, const Features& features) {
    Report values;
    Report reasons;
    for (std::size_t k = 0; k < features.values.size(); ++k) {
        const FeatureDescription& feature = featureDescriptions()[k];
        values.push_back(
            {feature.name, feature.label + (feature.ours ? " (ours)" : ""), features.values[k].value});
        if (!features.values[k].value) {
            reasons.push_back({feature.name, feature.label, features.values[k].reason});
        }
    }
    Report report{{"file", "File", file},
                  {"distance_matrix", "Distance matrix", std::string(features.form.distancesInA ? "A" : "B")},
                  {"starts", "Descents sampled", std::int64_t{features.starts}},
                  {"complete", "Complete", features.complete},
                  {"features", "Features", Group{values}}};
    if (!reasons.empty()) {
        report.push_back({"undefined", "Undefined because", Group{reasons}});
    }
    return report;
}

std::string header() {
    std::vector<std::string> fields{"instance"};
    for (const FeatureDescription& feature : featureDescriptions()) {
        fields.push_back(feature.name);
    }
    return csvLine(fields);
}

std::string row(const std::string& name, const Features& features) {
    std::vector<std::string> fields{csvText(name)};
    for (const Measure& measure : features.values) {
        fields.push_back(csvNumber(measure.value));
    }
    return csvLine(fields);
}

Report runFeatures(const Arguments& arguments) {
    const FeatureOptions options{.seed = arguments.seed(),
                                 .threads = threadsArgument(arguments, 0),
                                 .seconds = arguments.seconds("--time").value_or(defaultFeatureSeconds)};
    const std::vector<std::string> files = arguments.texts("FILE");
    if (arguments.has("--output")) {
        requireOutput(arguments.text("--output"), files);
    }
    const Interruption interruption;
    ProgressLine line;
    std::vector<Group> reports;
    std::string table = header();
    std::string refused;
    for (std::size_t k = 0; k < files.size() && !interruption.happened(); ++k) {
        line.show("file " + std::to_string(k + 1) + " of " + std::to_string(files.size()));
        try {
            const InstancePtr instance = openWithWarnings(files[k], arguments).instance;
            if (const std::optional<Features> features =
                    measureFeatures(*instance, options, interruption.token())) {
                if (!features->complete) {
                    warn({files[k] + ": the time ran out after " + std::to_string(features->starts) + " of " +
                          std::to_string(options.starts) +
                          " descents; a larger --time completes the features"});
                }
                reports.push_back({featureReport(files[k], *features)});
                table += row(instance->name(), *features);
            }
        } catch (const InputError& error) {
            if (files.size() == 1 || !arguments.has("--output")) {
                throw;
            }
            refused.append("\n").append(error.what());
        }
    }
    if (arguments.has("--output")) {
        writeTextFile(arguments.text("--output"), table);
    }
    if (!refused.empty()) {
        throw InputError("the table has the other " + std::to_string(reports.size()) +
                         " files, but not these:" + refused);
    }
    Report report;
    if (files.size() == 1 && reports.size() == 1) {
        report = reports.front().facts;
    } else if (arguments.has("--output")) {
        report = {{"count", "Instances", std::int64_t{std::ssize(reports)}}};
    } else {
        report = {{"instances", "Instances", reports}};
    }
    report.push_back({"interrupted", "Interrupted", interruption.happened()});
    return report;
}

}  // namespace

Command featuresCommand() {
    return {"features",
            "Measure the 40 features of Christiansen and Smith-Miles",
            {{.name = "FILE", .help = "One or more instances.", .required = true, .many = true},
             {.name = "--output",
              .value = "X.csv",
              .help = "Write one row for each instance.",
              .shortName = "-o"},
             {.name = "--time",
              .value = "S",
              .help = "For each instance, return what is done after S seconds. Default: " +
                      std::to_string(defaultFeatureSeconds) + "."},
             seedOption(),
             threadsOption()},
            runFeatures};
}

}  // namespace qap::cli
