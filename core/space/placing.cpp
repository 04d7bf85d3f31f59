#include "core/space/placing.hpp"

#include <algorithm>

#include "core/experiment/exports.hpp"
#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/library.hpp"
#include "core/landscape/features.hpp"
#include "core/util/find_named.hpp"
#include "core/util/text_file.hpp"

namespace qap::space {
namespace {

namespace fs = std::filesystem;

constexpr int fewStarts = 40;

std::string unseenIn(const Model& model, const Column& values, Point point, int size) {
    const auto [smallest, largest] =
        std::minmax_element(model.data.instances.begin(), model.data.instances.end(),
                            [](const Example& a, const Example& b) { return a.size < b.size; });
    if (smallest->size > 0 && (size < smallest->size || size > largest->size)) {
        return "the map has seen only N = " + std::to_string(smallest->size) + " to " +
               std::to_string(largest->size);
    }
    for (std::size_t k = 0; k < values.size(); ++k) {
        double low = INFINITY;
        double high = -HUGE_VAL;
        for (const double seen : model.data.features[model.axes[k].feature].values) {
            low = std::fmin(low, seen);
            high = std::fmax(high, seen);
        }
        if (const double slack = 0.02 * (high - low);
            !(values[k] >= low - slack && values[k] <= high + slack)) {
            return "its feature \"" +
                   findNamed(featureDescriptions(), model.featureName(model.axes[k]), "feature").label +
                   (std::isnan(values[k]) ? "\" is undefined" : "\" lies beyond all that the map has seen");
        }
    }
    const bool alone = std::none_of(model.points.begin(), model.points.end(),
                                    [&](Point seen) { return distance(seen, point) <= model.reach; });
    return alone ? "no instance of the map lies near it" : "";
}

void judge(Coverage& coverage, const Model& model) {
    std::map<std::string, int> balance;
    for (std::size_t i = 0; i < model.points.size(); ++i) {
        const bool covered =
            std::any_of(coverage.placed.begin(), coverage.placed.end(), [&](const auto& entry) {
                return distance(entry.second.point, model.points[i]) <= coverage.radius;
            });
        coverage.share += covered ? 1.0 / static_cast<double>(model.points.size()) : 0;
        balance[model.data.instances[i].source] += covered ? 1 : -1;
    }
    for (const auto& [source, lead] : balance) {
        if (lead < 0 && !source.empty()) {
            coverage.missed.push_back(source);
        }
    }
}

}  // namespace

bool canPlace(const Model& model) {
    return std::all_of(model.axes.begin(), model.axes.end(), [&](const Axis& axis) {
        return std::any_of(
            featureDescriptions().begin(), featureDescriptions().end(),
            [&](const FeatureDescription& ours) { return ours.name == model.featureName(axis); });
    });
}

std::optional<Placement> place(const Model& model, const Instance& instance, int threads,
                               const std::stop_token& stop) {
    if (!canPlace(model)) {
        throw InputError(
            "this map was fitted on other features than ours, so no instance can be placed on it");
    }
    FeatureOptions options{.threads = threads, .forMap = true};
    if (std::none_of(model.axes.begin(), model.axes.end(),
                     [&](const Axis& axis) { return model.featureName(axis).starts_with("landscape_"); })) {
        options.starts = fewStarts;
    }
    const std::optional<Features> features = measureFeatures(instance, options, stop);
    if (!features) {
        return std::nullopt;
    }
    Column values;
    for (const Axis& axis : model.axes) {
        const auto index = &findNamed(featureDescriptions(), model.featureName(axis), "feature") -
                           featureDescriptions().data();
        values.push_back(features->values[index].value.value_or(NAN));
    }
    const Point point = model.project(values);
    return Placement{point, model.pythia.choose(Selector::Regression, model.pythia.decisionsAt(point)),
                     unseenIn(model, values, point, instance.size())};
}

Coverage coverageOf(const Model& model, const std::vector<fs::path>& paths, const Work& work) {
    std::vector<fs::path> files;
    for (const fs::path& path : paths) {
        std::error_code ignored;
        const std::vector<fs::path> found =
            is_directory(path, ignored) ? instanceFilesIn(path, work.stop) : std::vector{path};
        files.insert(files.end(), found.begin(), found.end());
    }
    std::vector<std::optional<Placement>> placements(files.size());
    std::vector<std::string> errors(files.size());
    work.forEach(files.size(), [&](std::size_t k) {
        try {
            placements[k] = place(model, *readInstance(files[k]).instance, 1, work.stop);
        } catch (const InputError& error) {
            errors[k] = error.what();
        }
    });
    // A fifth of the map's standard deviation.
    Coverage coverage{.radius = std::hypot(model.pythia.deviation.x, model.pythia.deviation.y) / 5};
    for (std::size_t k = 0; k < files.size(); ++k) {
        if (placements[k]) {
            coverage.placed.emplace_back(files[k], *placements[k]);
        } else if (!errors[k].empty()) {
            coverage.remarks.push_back(errors[k]);
        }
    }
    if (coverage.placed.empty() && !work.stopped()) {
        throw InputError(coverage.remarks.empty() ? "there are no instances to place"
                                                  : coverage.remarks.front());
    }
    judge(coverage, model);
    return coverage;
}

Metadata readMetadata(const fs::path& path, const Work& work) {
    if (std::error_code ignored; !is_directory(path, ignored)) {
        return parseMetadata(readTextFile(path), path);
    }
    const Summary summary(ResultsFolder(path).read());
    const std::string text = matildaMetadata(summary, work.stop, work.progress);
    Metadata data = text.empty() ? Metadata() : parseMetadata(text, path);
    for (std::size_t i = 0; i < data.instances.size(); ++i) {
        const Subject& subject = summary.experiment().instances[i];
        data.instances[i] = {subject.name, subject.source(), subject.recipe, subject.path, subject.size};
    }
    return data;
}

InstancePtr instanceOf(const Example& example, const std::stop_token& stop) {
    if (!example.recipe && example.path.empty()) {
        throw InputError("the map knows only the features of " + example.name + ", not its matrices");
    }
    return example.recipe ? generate(*example.recipe, stop).instance : readInstance(example.path).instance;
}

}  // namespace qap::space
