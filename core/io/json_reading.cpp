#include "core/io/json_reading.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/generate/generator.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/find_named.hpp"

namespace qap::written {
namespace {

constexpr std::size_t deepest = 32;
constexpr std::size_t mostKeys = 20'000;

/// A first pass, which builds nothing. Throws InputError for all that parse() refuses.
class SyntaxCheck : public nlohmann::json_sax<Json> {
public:
    SyntaxCheck(std::string_view text, const std::string& file) : text_(text), file_(file) {}

    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(number_integer_t /*value*/) override { return true; }
    bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
    bool string(string_t& /*value*/) override { return true; }
    bool binary(binary_t& /*value*/) override { return true; }
    bool start_object(std::size_t /*size*/) override { return enter(); }
    bool start_array(std::size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t& name) override {
        if (!keys_.back().insert(name).second || keys_.back().size() > mostKeys) {
            throw InputError(keys_.back().size() > mostKeys
                                 ? "has too many keys in one object"
                                 : "has the key " + Json(name).dump() + " twice in one object",
                             file_);
        }
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const Json::exception& error) override {
        constexpr int numberOverflow = 406;
        const std::size_t at = std::min(text_.size(), position - 1);
        const std::size_t before = at > 0 ? text_.find_last_not_of(" \t\n", at - 1) : std::string_view::npos;
        const char found = at < text_.size() ? text_[at] : '\0';
        const bool comma =
            before != std::string_view::npos && text_[before] == ',' && (found == ']' || found == '}');
        const char* why = comma                          ? ": take out the comma before the closing bracket"
                          : found == '\0'                ? ": it ends too early"
                          : found == '\''                ? ": texts need double quotes"
                          : found == '/' || found == '#' ? ": it may have no comments"
                          : found == 'N' || found == 'I' ? ": write null, not NaN or Infinity"
                                                         : " in UTF-8";
        throw InputError(
            error.id == numberOverflow ? "holds a number that is too large"
                                       : std::string("is not valid JSON") + why,
            file_,
            1 + static_cast<int>(std::count(text_.begin(), text_.begin() + (comma ? before : at), '\n')));
    }

private:
    bool enter() {
        cancellationPoint();
        if (keys_.size() > deepest) {
            throw InputError("is nested too deeply", file_);
        }
        keys_.emplace_back();
        return true;
    }

    bool leave() {
        keys_.pop_back();
        return true;
    }

    std::string_view text_;
    const std::string& file_;
    std::vector<std::set<std::string>> keys_;
};

/// 1.0 and 1e6 as the whole numbers that they are.
Json wholeIfItIs(const Json& value) {
    const double real = value.is_number_float() ? value.get<double>() : 0.5;
    if (std::abs(real) > 0x1p53 || real != std::floor(real)) {
        return value;
    }
    return real < 0 ? Json(static_cast<std::int64_t>(real)) : Json(static_cast<std::uint64_t>(real));
}

}  // namespace

Json parse(std::string_view text, const std::string& file) {
    SyntaxCheck check(text, file);
    Json::sax_parse(text, &check);
    return Json::parse(text);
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
    const Json value = wholeIfItIs(json.at(key));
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
    return value.is_string() ? value.get<std::string>() : wholeIfItIs(value).dump();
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
