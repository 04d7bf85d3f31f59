#include "app/cli/report.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>

namespace qap::cli {
namespace {

using Json = nlohmann::ordered_json;

Json toJson(const Fact::Value& value) {
    return std::visit(
        []<class T>(const T& held) -> Json {
            if constexpr (std::is_same_v<T, std::optional<double>>) {
                return held && std::isfinite(*held) ? Json(*held) : Json();
            } else if constexpr (std::is_same_v<T, Permutation>) {
                Json indices = Json::array();
                for (const int index : held) {
                    indices.push_back(index + 1);
                }
                return indices;
            } else {
                return held;
            }
        },
        value);
}

std::string toText(const Json& value) {
    std::ostringstream text;
    if (value.is_null()) {
        text << "undefined";
    } else if (value.is_boolean()) {
        text << (value.get<bool>() ? "yes" : "no");
    } else if (value.is_string()) {
        text << value.get<std::string>();
    } else if (value.is_number_float()) {
        const double number = value.get<double>();
        text << std::fixed << std::setprecision(std::abs(number) < 10 ? 4 : 2) << number;
    } else if (value.is_array()) {
        for (std::size_t i = 0; i < value.size(); ++i) {
            text << (i > 0 ? " " : "") << toText(value[i]);
        }
    } else {
        text << value.dump();
    }
    return text.str();
}

}  // namespace

std::string formatText(const Report& report) {
    std::size_t width = 0;
    for (const Fact& fact : report) {
        width = std::max(width, fact.label.size());
    }
    std::string text;
    for (const Fact& fact : report) {
        text.append(fact.label).append(width + 2 - fact.label.size(), ' ');
        text.append(toText(toJson(fact.value))).append("\n");
    }
    return text;
}

std::string formatJson(const Report& report) {
    Json object = Json::object();
    for (const Fact& fact : report) {
        object[fact.key] = toJson(fact.value);
    }
    // File names need not be UTF-8.
    return object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace qap::cli
