#include "core/model/parameters.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string_view>

#include "core/util/error.hpp"

namespace qap {
namespace {

template <class T>
std::optional<T> parseNumber(std::string_view text) {
    T number{};
    const char* end = text.data() + text.size();
    const auto result = std::from_chars(text.data(), end, number);
    return result.ec == std::errc{} && result.ptr == end ? std::optional(number) : std::nullopt;
}

std::string join(const std::vector<std::string>& words) {
    std::string text;
    for (const std::string& word : words) {
        text += (text.empty() ? "" : ", ") + word;
    }
    return text;
}

/// What the parameter accepts, as the end of "x must be ...".
std::string expectation(const Parameter& parameter) {
    const ParameterValue& type = parameter.initial;
    if (std::holds_alternative<bool>(type)) {
        return "true or false";
    }
    if (std::holds_alternative<std::string>(type)) {
        return parameter.choices.empty() ? "text" : "one of " + join(parameter.choices);
    }
    if (std::holds_alternative<double>(type)) {
        return "a number from " + formatValue(parameter.minimum) + " to " + formatValue(parameter.maximum);
    }
    const auto whole = [](double limit) {
        std::array<char, 320> digits{};
        char* first = digits.data();
        return std::string(
            first, std::to_chars(first, first + digits.size(), limit, std::chars_format::fixed, 0).ptr);
    };
    return (std::holds_alternative<IntRange>(type) ? "a range low:high of whole numbers" : "a whole number") +
           (" from " + whole(parameter.minimum)) + " to " + whole(parameter.maximum);
}

[[noreturn]] void refuse(const Parameter& parameter, const std::string& text) {
    throw InputError::inParameter(
        parameter.name, parameter.name + " must be " + expectation(parameter) + ", not \"" + text + "\"");
}

bool allowed(const Parameter& parameter, const ParameterValue& value) {
    const auto within = [&parameter](auto number) {
        const auto real = static_cast<double>(number);
        return real >= parameter.minimum && real <= parameter.maximum;
    };
    if (value.index() != parameter.initial.index()) {
        return false;
    }
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        return within(*whole);
    }
    if (const auto* real = std::get_if<double>(&value)) {
        return within(*real);
    }
    if (const auto* range = std::get_if<IntRange>(&value)) {
        return within(range->low) && within(range->high);
    }
    if (const auto* word = std::get_if<std::string>(&value)) {
        const auto& choices = parameter.choices;
        return choices.empty() || std::find(choices.begin(), choices.end(), *word) != choices.end();
    }
    return true;
}

ParameterValue checked(const Parameter& parameter, const ParameterValue& given) {
    // A file may well write the real number 1.0 as 1.
    const auto* whole = std::get_if<std::int64_t>(&given);
    ParameterValue value = whole != nullptr && std::holds_alternative<double>(parameter.initial)
                               ? ParameterValue(static_cast<double>(*whole))
                               : given;
    if (!allowed(parameter, value)) {
        refuse(parameter, formatValue(value));
    }
    if (const auto* range = std::get_if<IntRange>(&value); range != nullptr && range->low > range->high) {
        throw InputError::inParameter(parameter.name, "the range " + parameter.name + " is reversed (" +
                                                          formatValue(value) +
                                                          "); the nearest valid one is " +
                                                          formatValue(IntRange{range->high, range->low}));
    }
    return value;
}

/// `text` as a value of the same type as `type`.
std::optional<ParameterValue> parseLike(const ParameterValue& type, std::string_view text) {
    if (std::holds_alternative<std::string>(type)) {
        return std::string(text);
    }
    if (std::holds_alternative<std::int64_t>(type)) {
        return parseNumber<std::int64_t>(text);
    }
    if (std::holds_alternative<double>(type)) {
        return parseNumber<double>(text);
    }
    if (std::holds_alternative<bool>(type)) {
        if (text == "true" || text == "false") {
            return text == "true";
        }
    } else if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
        const auto low = parseNumber<std::int64_t>(text.substr(0, colon));
        const auto high = parseNumber<std::int64_t>(text.substr(colon + 1));
        if (low && high) {
            return IntRange{*low, *high};
        }
    }
    return std::nullopt;
}

}  // namespace

ParameterValue parseValue(const Parameter& parameter, const std::string& text) {
    const std::optional<ParameterValue> value = parseLike(parameter.initial, text);
    if (!value) {
        refuse(parameter, text);
    }
    return checked(parameter, *value);
}

std::string formatValue(const ParameterValue& value) {
    if (const auto* flag = std::get_if<bool>(&value)) {
        return *flag ? "true" : "false";
    }
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        return std::to_string(*whole);
    }
    if (const auto* real = std::get_if<double>(&value)) {
        std::array<char, 32> digits{};
        return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), *real).ptr};
    }
    if (const auto* range = std::get_if<IntRange>(&value)) {
        return std::to_string(range->low) + ":" + std::to_string(range->high);
    }
    return std::get<std::string>(value);
}

ParameterValues resolve(const Parameters& parameters, const ParameterValues& values) {
    ParameterValues resolved;
    std::vector<std::string> names;
    for (const Parameter& parameter : parameters) {
        const auto given = values.find(parameter.name);
        resolved[parameter.name] =
            given == values.end() ? parameter.initial : checked(parameter, given->second);
        names.push_back(parameter.name);
    }
    for (const auto& entry : values) {
        if (!resolved.contains(entry.first)) {
            throw InputError::inParameter(
                entry.first, "there is no parameter \"" + entry.first + "\"" +
                                 (names.empty() ? std::string() : "; the parameters are " + join(names)));
        }
    }
    for (const Parameter& parameter : parameters) {
        if (!parameter.follows.empty() && !values.contains(parameter.name)) {
            resolved[parameter.name] = resolved.at(parameter.follows);
        }
    }
    return resolved;
}

}  // namespace qap
