#include "core/space/model.hpp"

#include <algorithm>

#include "core/experiment/statistics.hpp"
#include "core/space/sifted.hpp"
#include "core/util/find_named.hpp"

namespace qap::space {
namespace {

constexpr int mostFeatures = 16;

double reachOf(const std::vector<Point>& points) {
    Column nearest(points.size(), INFINITY);
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const double squared =
                std::pow(points[i].x - points[j].x, 2) + std::pow(points[i].y - points[j].y, 2);
            nearest[i] = std::min(nearest[i], squared);
            nearest[j] = std::min(nearest[j], squared);
        }
    }
    return std::sqrt(quantile(nearest, 0.99));
}

void addFootprints(Model& model) {
    const std::size_t count = model.points.size();
    const std::size_t algorithms = model.data.algorithms.size();
    std::vector<Flags> good(algorithms, Flags(count));
    std::vector<Flags> best = good;
    std::vector<int> choices(count);
    for (std::size_t i = 0; i < count; ++i) {
        const Column decisions = model.pythia.decisionsAt(model.points[i]);
        choices[i] = model.pythia.choose(Selector::Regression, decisions);
        best[choices[i]][i] = true;
        for (std::size_t k = 0; k < algorithms; ++k) {
            good[k][i] = decisions[k] > 0;
        }
    }
    const auto trace = [&](const Flags& positive) {
        return footprintOf(model.points, positive, model.options.purity);
    };
    Flags hard = model.labels.easy;
    hard.flip();
    model.hard = trace(hard);
    model.everything = trace(Flags(count, true));
    for (std::size_t k = 0; k < algorithms; ++k) {
        model.good.push_back(trace(good[k]));
        model.best.push_back(trace(best[k]));
    }
    settleOverlaps(model.best, model.points, choices);
}

}  // namespace

Point Model::project(const Column& values) const {
    Point point;
    for (std::size_t k = 0; k < axes.size(); ++k) {
        point.x += axes[k].weight.x * axes[k].scaling(values[k]);
        point.y += axes[k].weight.y * axes[k].scaling(values[k]);
    }
    return point;
}

void complete(Model& model) {
    std::vector<Column> features;
    std::vector<Point> weights;
    for (const Axis& axis : model.axes) {
        features.push_back(axis.scaling(model.data.features[axis.feature].values));
        weights.push_back(axis.weight);
    }
    model.labels = labelsOf(model.data, model.options);
    model.points = projected(features, weights);
    model.boundary = cloister(features, weights, true);
    model.outerBoundary = cloister(features, weights, false);
    model.reach = reachOf(model.points);
    addFootprints(model);
}

ModelPtr fitModel(const Metadata& data, const Options& options, std::vector<std::string>& remarks,
                  const Work& work) {
    if (options.features < 2 || options.features > mostFeatures) {
        throw InputError("the number of features must be from 2 to " + std::to_string(mostFeatures));
    }
    Model model{cleaned(data, options, remarks), options};
    const Labels labels = labelsOf(model.data, options);
    const std::vector<Column> losses = scaledLosses(labels.loss);
    std::vector<Scaling> scalings;
    std::vector<Column> features;
    for (const NamedColumn& feature : model.data.features) {
        features.push_back(scalings.emplace_back(fitScaling(feature.values))(feature.values));
    }
    std::vector<Column> chosen;
    for (const int feature : sifted(features, losses, labels.good, options, work.between(0, 0.65))) {
        model.axes.push_back({feature, scalings[feature]});
        chosen.push_back(features[feature]);
    }
    const Projection projection = pilot(chosen, losses, options.seed);
    model.error = projection.error;
    for (std::size_t k = 0; k < model.axes.size(); ++k) {
        model.axes[k].weight = projection.weights[k];
        model.axes[k].explained = projection.explained[k];
    }
    model.pythia = pythia(projected(chosen, projection.weights), labels, options.seed, work.between(0.65, 1));
    if (work.stopped()) {
        return nullptr;
    }
    complete(model);
    return std::make_shared<const Model>(std::move(model));
}

std::array<SelectorScore, 3> scoresOn(const Model& model, const Metadata& unseen) {
    Metadata matched{unseen.instances, {}, {}};
    for (const NamedColumn& algorithm : model.data.algorithms) {
        matched.algorithms.push_back(findNamed(unseen.algorithms, algorithm.name, "algorithm"));
    }
    std::vector<Column> features;
    std::vector<Point> weights;
    for (const Axis& axis : model.axes) {
        features.push_back(
            axis.scaling(findNamed(unseen.features, model.featureName(axis), "feature").values));
        weights.push_back(axis.weight);
    }
    const Labels labels = labelsOf(matched, model.options);
    std::array<SelectorScore, 3> scores;
    for (std::size_t s = 0; s < selectors.size(); ++s) {
        std::vector<int> choices;
        for (const Point point : projected(features, weights)) {
            choices.push_back(model.pythia.choose(selectors[s], model.pythia.decisionsAt(point)));
        }
        scores[s] = scoreOf(choices, labels);
    }
    return scores;
}

}  // namespace qap::space
