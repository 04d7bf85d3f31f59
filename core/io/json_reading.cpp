#include "core/io/json_reading.hpp"

#include <algorithm>
#include <set>

#include "core/generate/generator.hpp"
#include "core/util/find_named.hpp"

namespace qap::written {
namespace {

constexpr int deepest = 32;

}  // namespace

Json parse(std::string_view text, const std::string& file) {
    std::vector<std::set<std::string>> keys;
    const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
        if (depth > deepest) {
            throw InputError("is nested too deeply", file);
        }
        if (event == Json::parse_event_t::object_start) {
            keys.emplace_back();
        } else if (event == Json::parse_event_t::object_end) {
            keys.pop_back();
        } else if (event == Json::parse_event_t::key &&
                   !keys.back().insert(parsed.get<std::string>()).second) {
            throw InputError("has the key " + parsed.dump() + " twice in one object", file);
        }
        return true;
    };
    try {
        return Json::parse(text, watch);
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        throw InputError("is not valid JSON in UTF-8", file,
                         1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')));
    } catch (const Json::out_of_range&) {
        throw InputError("holds a number that is too large", file);
    }
}

std::string format(const Json& json, int indent) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

void allowKeys(const Json& json, const std::vector<std::string>& keys) {
    std::string all;
    for (const std::string& key : keys) {
        all.append(all.empty() ? "" : ", ").append(key);
    }
    if (!json.is_object()) {
        throw InputError("must be an object, with keys among " + all);
    }
    for (const auto& item : json.items()) {
        if (std::find(keys.begin(), keys.end(), item.key()) == keys.end()) {
            throw InputError("there is no key \"" + item.key() + "\"; the keys are " + all);
        }
    }
}

void requireFormat(const Json& json, const std::string& format, int newest) {
    if (!json.is_object() || textOf(json, "format") != format) {
        throw InputError("is not of the format " + format);
    }
    const std::uint64_t version = wholeOf(json, "version", 1, UINT64_MAX, 1);
    if (version > static_cast<std::uint64_t>(newest)) {
        throw InputError("has version " + std::to_string(version) + ", and this program reads " +
                         std::to_string(newest) + "; a newer program wrote it");
    }
}

std::string textOf(const Json& json, const std::string& key, const std::string& fallback) {
    if (json.contains(key) && !json.at(key).is_string()) {
        throw InputError("\"" + key + "\" must be a text in quotes");
    }
    return json.contains(key) ? json.at(key).get<std::string>() : fallback;
}

std::uint64_t wholeOf(const Json& json, const std::string& key, std::uint64_t least, std::uint64_t most,
                      std::uint64_t fallback) {
    if (!json.contains(key)) {
        return fallback;
    }
    const Json& value = json.at(key);
    if (!value.is_number_unsigned() || value.get<std::uint64_t>() < least ||
        value.get<std::uint64_t>() > most) {
        throw InputError("\"" + key + "\" must be a whole number from " + std::to_string(least) + " to " +
                         std::to_string(most));
    }
    return value.get<std::uint64_t>();
}

std::string wordOf(const Json& value) {
    if (value.is_structured() || value.is_null()) {
        throw InputError("must be a single value");
    }
    return value.is_string() ? value.get<std::string>() : value.dump();
}

void forEntries(const Json& json, const std::string& key, const std::function<void(const Json&)>& read) {
    if (json.contains(key) && !json.at(key).is_array()) {
        throw InputError("\"" + key + "\" must be a list in square brackets");
    }
    for (std::size_t k = 0; json.contains(key) && k < json.at(key).size(); ++k) {
        within("\"" + key + "\", entry " + std::to_string(k + 1), [&] { read(json.at(key).at(k)); });
    }
}

ParameterValues valuesOf(const Json& json, const Parameters& parameters) {
    ParameterValues values;
    if (!json.contains("parameters")) {
        return values;
    }
    if (!json.at("parameters").is_object()) {
        throw InputError("\"parameters\" must be an object");
    }
    for (const auto& item : json.at("parameters").items()) {
        const Parameter& parameter = findNamed(parameters, item.key(), "parameter");
        values[item.key()] =
            within("\"" + item.key() + "\"", [&] { return parseValue(parameter, wordOf(item.value())); });
    }
    return values;
}

Json toJson(const ParameterValues& values) {
    Json json = Json::object();
    for (const auto& [name, value] : values) {
        json[name] = std::visit(
            []<class T>(const T& held) -> Json {
                if constexpr (std::is_same_v<T, IntRange>) {
                    return formatValue(held);
                } else {
                    return held;
                }
            },
            value);
    }
    return json;
}

Recipe recipeOf(const Json& json) {
    Recipe recipe = presetRecipe(textOf(json, "family"), textOf(json, "preset"));
    for (const auto& [name, value] : valuesOf(json, findGenerator(recipe.family).parameters)) {
        recipe.values[name] = value;
    }
    recipe.seed = wholeOf(json, "seed", 0, UINT64_MAX, recipe.seed);
    if (json.contains("rename") && !json.at("rename").is_boolean()) {
        throw InputError("\"rename\" must be true or false");
    }
    recipe.rename = json.value("rename", true);
    return recipe;
}

Json toJson(const Recipe& recipe) {
    return {{"family", recipe.family},
            {"parameters", toJson(recipe.values)},
            {"seed", recipe.seed},
            {"rename", recipe.rename}};
}

}  // namespace qap::written
