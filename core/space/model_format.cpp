#include <cmath>

#include "core/generate/generator.hpp"
#include "core/io/json_reading.hpp"
#include "core/space/model.hpp"

namespace qap::space {

extern const char* const
    readyMapText;  ///< resources/space/map.qapspace, which the build turns into a source.

namespace {

using namespace written;

constexpr const char* formatName = "qap-space";
constexpr int formatVersion = 1;

/// Each lists a struct's stored members once, for both writing and reading.
void members(Point& v, auto&& f) {
    f("x", v.x), f("y", v.y);
}
void members(NamedColumn& v, auto&& f) {
    f("name", v.name), f("values", v.values);
}
void members(Example& v, auto&& f) {
    f("name", v.name), f("source", v.source), f("recipe", v.recipe), f("path", v.path), f("n", v.size);
}
void members(Options& v, auto&& f) {
    f("maximise", v.maximise), f("relative", v.relative), f("good", v.good), f("easy", v.easy);
    f("correlation", v.correlation), f("features", v.features), f("purity", v.purity), f("seed", v.seed);
}
void members(Axis& v, auto&& f) {
    f("feature", v.feature), f("weight", v.weight), f("explained", v.explained), f("low", v.scaling.low);
    f("high", v.scaling.high), f("least", v.scaling.least), f("lambda", v.scaling.lambda);
    f("mean", v.scaling.mean), f("deviation", v.scaling.deviation);
}
void members(Predictor& v, auto&& f) {
    f("accuracy", v.accuracy), f("precision", v.precision), f("recall", v.recall),
        f("intercept", v.intercept);
    f("slope", v.slope), f("gamma", v.classifier.gamma), f("offset", v.classifier.offset);
    f("supports", v.classifier.supports), f("coefficients", v.classifier.coefficients);
}
void members(SelectorScore& v, auto&& f) {
    f("good", v.good), f("best", v.best), f("loss", v.loss);
}
void members(Model& v, auto&& f) {
    f("options", v.options), f("axes", v.axes), f("error", v.error), f("mean", v.pythia.mean);
    f("deviation", v.pythia.deviation), f("most_often_good", v.pythia.mostOftenGood);
    f("single_best", v.pythia.singleBest), f("scores", v.pythia.scores), f("predictors", v.pythia.predictors);
    f("instances", v.data.instances), f("features", v.data.features), f("algorithms", v.data.algorithms);
}

template <class T>
constexpr bool isPlain = std::is_arithmetic_v<T> || std::is_same_v<T, std::string>;

template <class T>
Json jsonOf(T& value) {
    Json json;
    if constexpr (isPlain<T>) {
        json = value;  // NaN becomes null.
    } else if constexpr (std::is_same_v<T, std::optional<Recipe>>) {
        json = value ? toJson(*value) : Json();
    } else if constexpr (requires { value.begin(); }) {
        json = Json::array();
        for (auto& item : value) {
            json.push_back(jsonOf(item));
        }
    } else {
        members(value, [&](const char* key, auto& member) { json[key] = jsonOf(member); });
    }
    return json;
}

template <class T>
void read(const Json& json, T& value) {
    if constexpr (isPlain<T>) {
        value = json.get<T>();
    } else if constexpr (std::is_same_v<T, std::optional<Recipe>>) {
        value = json.is_null() ? std::nullopt : std::optional(recipeOf(json));
    } else if constexpr (requires { value.begin(); }) {
        if constexpr (requires { value.resize(0); }) {
            value.resize(json.size());
        }
        for (std::size_t k = 0; k < value.size(); ++k) {
            if constexpr (std::is_same_v<T, Column>) {
                value[k] = json.at(k).is_null() ? NAN : json.at(k).get<double>();
            } else {
                read(json.at(k), value[k]);
            }
        }
    } else {
        members(value, [&](const char* key, auto& member) { read(json.at(key), member); });
    }
}

bool consistent(const Model& model) {
    const Metadata& data = model.data;
    const auto among = [](int index, const auto& items) { return index >= 0 && index < std::ssize(items); };
    const auto all = [](const auto& items, const auto& holds) {
        return std::all_of(items.begin(), items.end(), holds);
    };
    const auto whole = [&](const NamedColumn& column) {
        return column.values.size() == data.instances.size();
    };
    const auto usable = [&](const Axis& axis) {
        return among(axis.feature, data.features) &&
               all(axis.scaling(data.features[axis.feature].values), [&](double value) {
                   return std::abs(value) * (std::abs(axis.weight.x) + std::abs(axis.weight.y)) < 1e9;
               });
    };
    return data.instances.size() >= 3 && model.axes.size() >= 2 && model.axes.size() <= 16 &&
           all(data.features, whole) && all(data.algorithms, whole) && all(model.axes, usable) &&
           among(model.pythia.singleBest, data.algorithms) &&
           among(model.pythia.mostOftenGood, data.algorithms) &&
           model.pythia.predictors.size() == data.algorithms.size() &&
           all(model.pythia.predictors, [](const Predictor& p) {
               return p.classifier.supports.size() == p.classifier.coefficients.size();
           });
}

}  // namespace

std::string formatModel(const Model& model) {
    Model stored{model.data, model.options, model.axes, model.error, model.pythia};
    Json json{{"format", formatName}, {"version", formatVersion}};
    json.update(jsonOf(stored));
    return format(json, -1);
}

ModelPtr parseModel(std::string_view text, const std::string& file) {
    const Json json = parse(text, file);
    Model model;
    try {
        requireFormat(json, formatName, formatVersion);
        read(json, model);
    } catch (const Json::exception&) {
        throw InputError("is damaged: a value is missing or of the wrong kind", file);
    } catch (const InputError& error) {
        throw InputError(error.what(), file);
    }
    if (!consistent(model)) {
        throw InputError("is damaged: its parts disagree", file);
    }
    complete(model);
    return std::make_shared<const Model>(std::move(model));
}

const ModelPtr& readyMap() {
    static const ModelPtr map = parseModel(readyMapText, "the ready map");
    return map;
}

}  // namespace qap::space
