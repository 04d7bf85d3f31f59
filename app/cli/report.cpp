#include "app/cli/report.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>

namespace qap::cli {
namespace {

using Json = nlohmann::ordered_json;

Json toJson(const Report& report);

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
            } else if constexpr (std::is_same_v<T, Decimal>) {
                return held.decimals == 0 ? Json(held.digits) : Json(held.real());
            } else if constexpr (std::is_same_v<T, Costs>) {
                Json list = Json::array();
                for (const Cost cost : held.units) {
                    list.push_back(toJson(Fact::Value(Decimal{cost, held.decimals})));
                }
                return list;
            } else if constexpr (std::is_same_v<T, Lines>) {
                return held.lines;
            } else if constexpr (std::is_same_v<T, Paragraph>) {
                return held.text;
            } else if constexpr (std::is_same_v<T, Table>) {
                return toJson(Fact::Value(held.rows));
            } else if constexpr (std::is_same_v<T, Group>) {
                return toJson(held.facts);
            } else if constexpr (std::is_same_v<T, std::vector<Group>>) {
                Json list = Json::array();
                for (const Group& group : held) {
                    list.push_back(toJson(group.facts));
                }
                return list;
            } else {
                return held;
            }
        },
        value);
}

Json toJson(const Report& report) {
    Json object = Json::object();
    for (const Fact& fact : report) {
        object[fact.key] = toJson(fact.value);
    }
    return object;
}

/// In characters, of which UTF-8 gives some several bytes.
std::size_t lengthOf(const std::string& text) {
    return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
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

std::string plainText(const Fact::Value& value) {
    const auto* exact = std::get_if<Decimal>(&value);
    return exact != nullptr ? exact->text() : toText(toJson(value));
}

/// Words stand at the left of their column, and numbers at the right.
Lines linesOf(const Table& table) {
    Lines result{std::vector<std::string>(table.rows.empty() ? 0 : table.rows.size() + 1)};
    for (std::size_t column = 0; !table.rows.empty() && column < table.rows[0].facts.size(); ++column) {
        const Fact& first = table.rows[0].facts[column];
        std::vector<std::string> cells{first.label};
        std::size_t width = lengthOf(first.label);
        for (const Group& row : table.rows) {
            width = std::max(width, lengthOf(cells.emplace_back(plainText(row.facts[column].value))));
        }
        for (std::size_t row = 0; row < cells.size(); ++row) {
            const std::string room(width - lengthOf(cells[row]), ' ');
            result.lines[row]
                .append(column > 0 ? "  " : "")
                .append(std::holds_alternative<std::string>(first.value) ? cells[row] + room
                                                                         : room + cells[row]);
        }
    }
    return result;
}

Lines linesOf(const Paragraph& paragraph) {
    constexpr std::size_t longest = 78;
    Lines result;
    std::istringstream words(paragraph.text);
    for (std::string word; words >> word;) {
        if (result.lines.empty() || lengthOf(result.lines.back()) + 1 + lengthOf(word) > longest) {
            result.lines.push_back(word);
        } else {
            result.lines.back().append(" ").append(word);
        }
    }
    return result;
}

/// Nothing for a value that stands on its label's line, or is made of facts.
std::optional<Lines> linesBelow(const Fact::Value& value) {
    if (const auto* table = std::get_if<Table>(&value)) {
        return linesOf(*table);
    }
    if (const auto* paragraph = std::get_if<Paragraph>(&value)) {
        return linesOf(*paragraph);
    }
    const auto* lines = std::get_if<Lines>(&value);
    return lines != nullptr ? std::optional(*lines) : std::nullopt;
}

std::string toText(const Report& report, const std::string& indent) {
    std::size_t width = 0;
    for (const Fact& fact : report) {
        width = std::holds_alternative<Table>(fact.value) ? width : std::max(width, lengthOf(fact.label));
    }
    std::string text;
    for (const Fact& fact : report) {
        text.append(indent).append(fact.label);
        if (const auto* group = std::get_if<Group>(&fact.value)) {
            text.append("\n").append(toText(group->facts, indent + "  "));
        } else if (const auto* groups = std::get_if<std::vector<Group>>(&fact.value)) {
            for (const Group& each : *groups) {
                text.append("\n").append(toText(each.facts, indent + "  "));
            }
            text.append("\n");
        } else if (const std::optional<Lines> lines = linesBelow(fact.value)) {
            for (const std::string& line : lines->lines) {
                text.append("\n  ").append(indent).append(line);
            }
            text.append("\n");
        } else {
            text.append(width == 0 ? 0 : width + 2 - lengthOf(fact.label), ' ')
                .append(plainText(fact.value))
                .append("\n");
        }
    }
    return text;
}

}  // namespace

std::string formatText(const Report& report) {
    return toText(report, "");
}

std::string formatJson(const Report& report) {
    // File names need not be UTF-8.
    return toJson(report).dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace qap::cli
