#include <cmath>
#include <sstream>

#include "core/experiment/sweep.hpp"
#include "core/generate/generator.hpp"
#include "core/util/error.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

constexpr int mostValues = 200;

std::optional<double> numberOf(const ParameterValue& value) {
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
        return static_cast<double>(*whole);
    }
    const auto* real = std::get_if<double>(&value);
    return real != nullptr ? std::optional(*real) : std::nullopt;
}

void appendSeries(const Parameter& parameter, const std::string& text, std::vector<ParameterValue>& values) {
    const std::size_t dots = text.find("..");
    const std::size_t slash = text.find('/', dots);
    Parameter stepper = parameter;
    stepper.minimum = 0;
    stepper.maximum = parameter.maximum - parameter.minimum;
    const std::optional<double> first = numberOf(parseValue(parameter, text.substr(0, dots)));
    const std::optional<double> last =
        numberOf(parseValue(parameter, text.substr(dots + 2, slash - dots - 2)));
    const double step =
        slash == std::string::npos ? 1 : numberOf(parseValue(stepper, text.substr(slash + 1))).value_or(0);
    if (!first || !last || *last < *first || step <= 0) {
        throw InputError::inParameter(parameter.name,
                                      "\"" + text + "\" is no rising series of numbers, such as 16..152/8");
    }
    for (int k = 0; k <= mostValues && *first + k * step <= *last + step * 1e-9; ++k) {
        const double value = std::round((*first + k * step) * 1e9) / 1e9;  // 0.3, not 0.30000000000000004.
        if (std::holds_alternative<double>(parameter.initial)) {
            values.emplace_back(value);
        } else {
            values.emplace_back(static_cast<std::int64_t>(value));
        }
    }
}

}  // namespace

Parameters sweepParameters(const std::string& family) {
    Parameters parameters = findGenerator(family).parameters;
    std::erase_if(parameters, [](const Parameter& parameter) { return parameter.hidden; });
    Parameter& which = parameters.emplace_back(Parameter{"family", "Family", "", "The generator.", family});
    for (const Generator& generator : generators()) {
        which.choices.push_back(generator.name);
    }
    return parameters;
}

SweepAxis parseAxis(const std::string& family, const std::string& parameter, const std::string& text) {
    const Parameters parameters = sweepParameters(family);
    const Parameter& described = findNamed(parameters, parameter, "parameter");
    SweepAxis axis{parameter, {}};
    std::istringstream items(text);
    for (std::string item; std::getline(items, item, ',');) {
        std::erase(item, ' ');
        if (item.find("..") != std::string::npos) {
            appendSeries(described, item, axis.values);
        } else if (!item.empty()) {
            axis.values.push_back(parseValue(described, item));
        }
    }
    if (axis.values.empty() || std::ssize(axis.values) > mostValues) {
        throw InputError::inParameter(
            parameter, "a sweep takes from 1 to " + std::to_string(mostValues) + " values of " + parameter);
    }
    return axis;
}

std::string formatAxis(const SweepAxis& axis) {
    const std::vector<ParameterValue>& values = axis.values;
    const auto at = [&](std::size_t k) { return numberOf(values[k]).value_or(0); };
    bool series = values.size() > 3 && at(1) > at(0);
    for (std::size_t k = 2; series && k < values.size(); ++k) {
        series = std::abs(at(k) - at(k - 1) - (at(1) - at(0))) < 1e-9;
    }
    if (series) {
        const double step = std::round((at(1) - at(0)) * 1e9) / 1e9;
        const bool whole = std::holds_alternative<std::int64_t>(values[0]);
        return formatValue(values.front()) + ".." + formatValue(values.back()) + "/" +
               (whole ? std::to_string(std::llround(step)) : formatValue(step));
    }
    std::string text;
    for (const ParameterValue& value : values) {
        text.append(text.empty() ? "" : ", ").append(formatValue(value));
    }
    return text;
}

}  // namespace qap
