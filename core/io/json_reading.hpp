#pragma once

#include <nlohmann/json.hpp>

#include "core/model/parameters.hpp"
#include "core/util/error.hpp"

/// What the JSON files that people write have in common. Internal: it needs nlohmann-json.
namespace qap::written {

using Json = nlohmann::ordered_json;

/// Throws InputError with the line of a syntax error, and for a key that an object has twice.
Json parse(std::string_view text, const std::string& file);
/// Bytes that are no UTF-8 are replaced.
std::string format(const Json& json, int indent = 2);

/// Runs `read`, and puts `place` before the cause of its error.
template <class Read>
auto within(const std::string& place, const Read& read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw InputError(place + ": " + error.what());
    }
}

/// Throws unless it is an object with no other keys than these.
void allowKeys(const Json& json, const std::vector<std::string>& keys);
/// Throws unless it names this format in a version from 1 to `newest`.
void requireFormat(const Json& json, const std::string& format, int newest);

/// Each returns `fallback` if the key is absent, and throws for a value of another kind.
std::string textOf(const Json& json, const std::string& key, const std::string& fallback = {});
std::uint64_t wholeOf(const Json& json, const std::string& key, std::uint64_t least, std::uint64_t most,
                      std::uint64_t fallback);
/// A string, or a number or truth value as it is written.
std::string wordOf(const Json& value);
/// Reads each entry of the list under `key`, if there is one.
void forEntries(const Json& json, const std::string& key, const std::function<void(const Json&)>& read);

/// Those under the key "parameters".
ParameterValues valuesOf(const Json& json, const Parameters& parameters);
Json toJson(const ParameterValues& values);

/// The keys "family", "preset", "parameters", "seed" and "rename"; all but the first may be absent.
Recipe recipeOf(const Json& json);
Json toJson(const Recipe& recipe);

}  // namespace qap::written
