#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace qap {

/// The integers low..high, ends included; written "low:high".
struct IntRange {
    std::int64_t low = 0;
    std::int64_t high = 0;
    bool operator==(const IntRange&) const = default;
};

using ParameterValue = std::variant<bool, std::int64_t, double, std::string, IntRange>;
using ParameterValues = std::map<std::string, ParameterValue>;

/// The one description from which forms, flags, help, validation and recipes are made.
struct Parameter {
    std::string name;        ///< The flag and the key, such as "component-size".
    std::string label;       ///< "Component size".
    std::string symbol;      ///< "n", or empty.
    std::string help;        ///< A sentence or two.
    ParameterValue initial;  ///< The default, which also fixes the type.
    double minimum = 0;      ///< Limits of a number, or of both ends of a range.
    double maximum = 0;
    std::vector<std::string> choices = {};  ///< The allowed values of a string.
    /// The parameter whose value this one takes while it is absent from the values ("low-b" follows "low").
    std::string follows = {};
    /// For an integer that the other (resolved) values restrict: the valid value nearest to a wanted one.
    std::function<std::int64_t(const ParameterValues&, std::int64_t)> snap = {};
    bool hidden = false;  ///< Data that a command fills in; forms show no control for it.
    /// If set: whether it has any effect under the other (resolved) values. Forms show it only then.
    std::function<bool(const ParameterValues&)> applies = {};
    /// A recipe leaves it out until it is set, and so reads as it did before the parameter was added.
    bool omitted = false;
    bool rare = false;  ///< Forms fold it away while it has its default.
};

using Parameters = std::vector<Parameter>;

/// Reads a value as typed on a command line, and checks it. Throws InputError::inParameter.
ParameterValue parseValue(const Parameter& parameter, const std::string& text);
/// The text that parseValue reads back exactly.
std::string formatValue(const ParameterValue& value);

/// `values` with every missing parameter filled in, followers included. Throws InputError::inParameter
/// for an unknown name, a wrong type, a value beyond its limits or a reversed range.
ParameterValues resolve(const Parameters& parameters, const ParameterValues& values);

template <class T>
const T& valueOf(const ParameterValues& resolved, const std::string& name) {
    return std::get<T>(resolved.at(name));
}

/// All that is needed to make an instance again.
struct Recipe {
    std::string family;
    ParameterValues values;  ///< Followers that are linked are absent.
    std::uint64_t seed = 1;
    bool rename = true;
    bool operator==(const Recipe&) const = default;
};

}  // namespace qap
