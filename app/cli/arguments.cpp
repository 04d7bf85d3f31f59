#include "app/cli/arguments.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/util/error.hpp"

namespace qap::cli {
namespace {

template <class Number>
Number readNumber(const std::string& name, const std::string& text, Number least, Number most,
                  const std::string& expected) {
    Number number{};
    const char* end = text.data() + text.size();
    const std::from_chars_result result = std::from_chars(text.data(), end, number);
    if (result.ec != std::errc() || result.ptr != end || !(number >= least && number <= most)) {
        throw InputError(name + " must be " + expected + ", not '" + text + "'");
    }
    return number;
}

std::string valueName(const Parameter& parameter) {
    constexpr std::array<const char*, std::variant_size_v<ParameterValue>> byType{
        "true|false", "INTEGER", "NUMBER", "NAME", "LOW:HIGH"};
    std::string choices;
    for (const std::string& choice : parameter.choices) {
        choices.append(choices.empty() ? "" : "|").append(choice);
    }
    return choices.empty() ? byType[parameter.initial.index()] : choices;
}

std::string parameterHelp(const Parameter& parameter) {
    std::string help = parameter.help;
    if (parameter.minimum < parameter.maximum) {
        const auto limit = [&](double value) {
            return std::holds_alternative<double>(parameter.initial)
                       ? formatValue(value)
                       : formatValue(static_cast<std::int64_t>(value));
        };
        help += " From " + limit(parameter.minimum) + " to " + limit(parameter.maximum) + ".";
    }
    return help + " Default: " +
           (parameter.follows.empty() ? formatValue(parameter.initial) : "as --" + parameter.follows) + ".";
}

}  // namespace

void addParameterOptions(std::vector<Option>& options, const std::string& owner,
                         const Parameters& parameters) {
    for (const Parameter& parameter : parameters) {
        const std::string name = "--" + parameter.name;
        const std::string help = parameterHelp(parameter);
        const auto shared = std::find_if(options.begin(), options.end(),
                                         [&](const Option& option) { return option.name == name; });
        if (shared == options.end()) {
            options.push_back({.name = name, .value = valueName(parameter), .help = help, .owners = owner});
            continue;
        }
        shared->owners.append(", ").append(owner);
        if (shared->help.find(help) == std::string::npos) {
            const bool said = shared->help.find(parameter.help) != std::string::npos;
            shared->help.append("\nFor ").append(owner).append(":").append(
                said ? help.substr(parameter.help.size()) : " " + help);
        }
    }
}

void Arguments::set(const Option& option, const std::vector<std::string>& texts) {
    texts_[option.name] = texts;
    if (!option.owners.empty()) {
        owners_[option.name] = option.owners;
    }
}

std::string Arguments::text(const std::string& name, const std::string& fallback) const {
    return has(name) ? texts_.at(name).back() : fallback;
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
    return has(name) ? texts_.at(name) : std::vector<std::string>();
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t least,
                                               std::int64_t most) const {
    if (!has(name)) {
        return std::nullopt;
    }
    std::string expected = "a whole number";
    if (least > std::numeric_limits<std::int64_t>::min()) {
        expected += " from " + std::to_string(least);
        expected += most < std::numeric_limits<std::int64_t>::max() ? " to " + std::to_string(most) : " up";
    }
    return readNumber(name, text(name), least, most, expected);
}

std::optional<double> Arguments::seconds(const std::string& name) const {
    if (!has(name)) {
        return std::nullopt;
    }
    return readNumber(name, text(name), std::numeric_limits<double>::min(), 1e9,
                      "a number of seconds above 0 and up to 1e9");
}

std::uint64_t Arguments::seed() const {
    return readNumber<std::uint64_t>("--seed", text("--seed", "1"), 0,
                                     std::numeric_limits<std::uint64_t>::max(),
                                     "a whole number from 0 to 2^64 - 1");
}

ParameterValues Arguments::values(const std::string& owner, const Parameters& parameters) const {
    ParameterValues values;
    std::map<std::string, std::string> foreign = owners_;
    for (const Parameter& parameter : parameters) {
        const std::string name = "--" + parameter.name;
        if (foreign.erase(name) > 0) {
            values[parameter.name] = parseValue(parameter, text(name));
        }
    }
    if (!foreign.empty()) {
        const auto& [name, owners] = *foreign.begin();
        throw InputError(name + " is an option of " + owners + ", not of " + owner);
    }
    return values;
}

}  // namespace qap::cli
