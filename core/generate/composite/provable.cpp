#include "core/generate/composite/provable.hpp"

#include <algorithm>
#include <numeric>

#include "core/generate/generator.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr Cost highestStart = 1'000'000'000;

/// The room between one matrix's low range and its least component cell.
Cost roomBelow(const ParameterValues& values, const std::string& suffix, Cost least) {
    const Cost start = valueOf<IntRange>(values, "component" + suffix).low;
    const Cost end = valueOf<IntRange>(values, "low" + suffix).high;
    if (end >= start) {
        throw InputError::inParameter("low" + suffix,
                                      "a provable instance needs low values below the component "
                                      "range, which starts at " +
                                          std::to_string(start));
    }
    return least - end;
}

void lift(ParameterValues& values, const std::string& name, Cost start) {
    if (start > highestStart) {
        throw InputError::inParameter("provable",
                                      "the high range would have to pass 10^9; narrow the component range");
    }
    auto& range = std::get<IntRange>(values.at(name));
    const Cost shift = std::max<Cost>(0, start - range.low);
    range = {range.low + shift, range.high + shift};
}

}  // namespace

std::string raiseHighRanges(ParameterValues& values, const Matrix& a, const Matrix& b,
                            const SquareMatrix<std::uint8_t>& coverage) {
    if (valueOf<double>(values, "lambda") > 0) {
        throw InputError::inParameter("lambda", "a provable instance needs λ = 0");
    }
    std::vector<Cost> distances;
    std::vector<Cost> flows;
    for (int i = 0; i < a.size(); ++i) {
        for (int j = 0; j < i; ++j) {
            if (coverage(i, j) > 0) {
                distances.push_back(a(i, j));
                flows.push_back(b(i, j));
            }
        }
    }
    if (!distances.empty()) {
        // The outside cells are paired in sorted order already, so all of the slack S is the components'.
        Cost halfSlack = std::inner_product(distances.begin(), distances.end(), flows.begin(), Cost{0});
        std::sort(distances.begin(), distances.end());
        std::sort(flows.begin(), flows.end());
        halfSlack -= std::inner_product(distances.begin(), distances.end(), flows.rbegin(), Cost{0});
        const auto gapFor = [halfSlack](Cost room) {
            return std::max<Cost>(1, (halfSlack + room - 1) / room);
        };
        lift(values, "high-b", flows.back() + gapFor(roomBelow(values, "", distances.front())));
        lift(values, "high", distances.back() + gapFor(roomBelow(values, "-b", flows.front())));
    }
    const std::string inA = formatValue(values.at("high"));
    const std::string inB = formatValue(values.at("high-b"));
    return "For the certificate, the high range is " +
           (inA == inB ? inA : inA + " in A and " + inB + " in B") + ". A shortcut can find such an optimum.";
}

std::vector<std::string> makeProvable(Recipe& recipe) {
    const ParameterValues old = resolve(findGenerator(recipe.family).parameters, recipe.values);
    std::vector<std::string> changes;
    const auto set = [&](const std::string& name, const ParameterValue& value) {
        if (old.at(name) != value) {
            changes.push_back(name + " from " + formatValue(old.at(name)) + " to " + formatValue(value));
            recipe.values[name] = value;
        }
    };
    set("hide", false);
    set("provable", true);
    set("lambda", 0.0);
    // With one kind of outside cell, the class pattern keeps all the symmetries of the blocks.
    set("alpha", std::clamp(valueOf<double>(old, "alpha"), 0.1, 0.9));
    const bool apart = recipe.values.contains("low-b") || recipe.values.contains("component-b");
    for (const std::string suffix : {"", "-b"}) {
        if (suffix.empty() || apart) {
            const IntRange component = valueOf<IntRange>(old, "component" + suffix);
            const IntRange low = valueOf<IntRange>(old, "low" + suffix);
            const Cost start = std::max<Cost>(component.low, 1);
            const Cost end = std::min(low.high, start / 2);
            set("component" + suffix, IntRange{start, std::max(start, component.high)});
            set("low" + suffix, IntRange{std::min(low.low, end), end});
        }
    }
    return changes;
}

}  // namespace qap
