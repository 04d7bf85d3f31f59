#include "core/io/recipe_format.hpp"

#include <algorithm>

#include "core/generate/generator.hpp"
#include "core/io/json_reading.hpp"

namespace qap {
namespace {

using Json = nlohmann::json;

constexpr const char* recipeFormatName = "qap-recipe";
/// Raise this whenever a stored recipe would be read differently or would give other matrices.
constexpr std::uint64_t recipeFormatVersion = 1;

bool namesFormat(const Json& json) {
    return json.is_object() && json.contains("format") && json.at("format") == recipeFormatName;
}

const Json& field(const Json& json, const std::string& key, Json::value_t type, const std::string& expected) {
    if (!json.contains(key) || json.at(key).type() != type) {
        throw InputError("\"" + key + "\" must be " + expected);
    }
    return json.at(key);
}

std::uint64_t unsignedField(const Json& json, const std::string& key) {
    return field(json, key, Json::value_t::number_unsigned, "a whole number from 0 to 2^64 - 1");
}

ParameterValue readValue(const Generator& generator, const std::string& name, const Json& value) {
    const auto parameter = std::find_if(generator.parameters.begin(), generator.parameters.end(),
                                        [&](const Parameter& candidate) { return candidate.name == name; });
    if (parameter == generator.parameters.end()) {
        throw InputError("the family " + generator.name + " has no parameter \"" + name + "\"");
    }
    if (value.is_structured()) {
        throw InputError("\"" + name + "\" must be a single value");
    }
    return parseValue(*parameter, value.is_string() ? value.get<std::string>() : value.dump());
}

Recipe readRecipe(const Json& json) {
    if (!namesFormat(json)) {
        throw InputError("is not a recipe");
    }
    if (const std::uint64_t version = unsignedField(json, "version"); version != recipeFormatVersion) {
        throw InputError("the recipe has version " + std::to_string(version) + ", and this program reads " +
                         std::to_string(recipeFormatVersion) +
                         (version > recipeFormatVersion ? "; a newer program wrote it" : ""));
    }
    Recipe recipe;
    recipe.family = field(json, "family", Json::value_t::string, "a name").get<std::string>();
    recipe.seed = unsignedField(json, "seed");
    recipe.rename = field(json, "rename", Json::value_t::boolean, "true or false").get<bool>();
    const Generator& generator = findGenerator(recipe.family);
    for (const auto& item : field(json, "parameters", Json::value_t::object, "an object").items()) {
        recipe.values[item.key()] = readValue(generator, item.key(), item.value());
    }
    return recipe;
}

}  // namespace

bool isRecipe(std::string_view text) {
    return namesFormat(Json::parse(text, nullptr, false));
}

Recipe parseRecipe(std::string_view text, const std::string& file) {
    try {
        return readRecipe(Json::parse(text));
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        throw InputError("is not valid JSON", file,
                         1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')));
    } catch (const Json::out_of_range&) {
        throw InputError("holds a number that is too large", file);
    } catch (const InputError& error) {
        throw InputError(error.cause(), file);
    }
}

std::string claimedStatus(std::string_view text) {
    const Json json = Json::parse(text, nullptr, false);
    return json.contains("status") && json.at("status").is_string() ? json.at("status").get<std::string>()
                                                                    : "";
}

std::string formatRecipe(const Recipe& recipe, const std::string& status) {
    Json json;
    if (!status.empty()) {
        json["status"] = status;
    }
    json["format"] = recipeFormatName;
    json["version"] = recipeFormatVersion;
    json["family"] = recipe.family;
    json["seed"] = recipe.seed;
    json["rename"] = recipe.rename;
    json["parameters"] = written::toJson(recipe.values);
    return json.dump(2) + "\n";
}

}  // namespace qap
