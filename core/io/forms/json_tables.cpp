#include "core/io/forms/json_tables.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>

#include "core/io/forms/records.hpp"
#include "core/io/json_reading.hpp"
#include "core/io/tables/pair_list.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"

namespace qap {
namespace {

/// The library's own digits read back to the same double, but can be more than were
/// written: 9.015930000000001.
std::string shortestDigits(double value) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

using written::Json;

std::string cellOfJson(const Json& value) {
    return value.is_string()         ? value.get<std::string>()
           : value.is_structured()   ? "a list"
           : value.is_null()         ? ""
           : value.is_number_float() ? shortestDigits(value.get<double>())
                                     : value.dump();
}

std::vector<std::string> cellsOfJson(const Json& list) {
    std::vector<std::string> cells;
    for (const Json& value : list) {
        cells.push_back(cellOfJson(value));
    }
    return cells;
}

template <class Test>
bool allEntries(const Json& json, const Test& test) {
    return json.is_structured() && !json.empty() && std::all_of(json.begin(), json.end(), test);
}

bool isFlat(const Json& json) {
    return json.is_structured() &&
           std::none_of(json.begin(), json.end(), [](const Json& value) { return value.is_structured(); });
}

/// As NetworkX writes a graph: each node leads to its neighbours, and each of those to a weight.
bool isWeightedGraph(const Json& json) {
    const auto weighs = [](const Json& edge) {
        return edge.is_object() && edge.contains("weight") && edge.at("weight").is_number();
    };
    return json.is_object() &&
           allEntries(json,
                      [&](const Json& node) {
                          return node.is_object() && std::all_of(node.begin(), node.end(), weighs);
                      }) &&
           !allEntries(json, [](const Json& node) { return node.empty(); });
}

class JsonTableReader {
public:
    JsonTableReader(const std::string& file, Answers& answers, std::vector<std::string>& remarks)
        : context_{.file = file, .labels = {}, .triangle = {}}, answers_(answers), remarks_(remarks) {}

    std::vector<NumberTable> read(const Json& json) {
        own_ = json.is_object() && json.contains("format") && json.at("format") == jsonInstanceFormat;
        if (own_) {
            written::within(context_.file, [&] { written::requireFormat(json, jsonInstanceFormat, 1); });
        }
        visit(json, {});
        return std::move(tables_);
    }

private:
    NumberTable head(const std::string& key) const {
        return {.digits = {}, .title = key, .origin = {.file = context_.file, .exact = own_}};
    }

    void add(NumberTable table) {
        tables_.push_back(std::move(table));
        requireFewCells(tables_);
    }

    void visit(const Json& json, const std::string& key) {
        const auto isRow = [](const Json& row) { return row.is_array() && isFlat(row); };
        const auto isRecord = [](const Json& row) { return row.is_object() && isFlat(row); };
        if (isWeightedGraph(json)) {
            readGraph(json, key);
        } else if (json.is_array() && allEntries(json, isRow)) {
            readRows(json, key);
        } else if (json.is_array() && allEntries(json, isRecord)) {
            readObjects(json, key, false);
        } else if (json.is_object() && allEntries(json, isRecord)) {
            readObjects(json, key, true);
        } else if (json.is_object() && json.contains("index") && json.contains("columns") &&
                   json.contains("data") && json.at("data").is_array() &&
                   allEntries(json.at("data"), isRow)) {
            NumberTable table = head(key);
            table.labels = cellsOfJson(json.at("index"));
            table.columnLabels = cellsOfJson(json.at("columns"));
            add(tableOfRows(table, static_cast<int>(json.at("data").size()),
                            [&](int i) { return cellsOfJson(json.at("data").at(i)); }));
        } else if (json.is_structured()) {
            const std::size_t first = tables_.size();
            for (const auto& item : json.items()) {
                const bool named =
                    json.is_object() && (key.empty() || topicOfTitle(item.key()) != Topic::Unsaid ||
                                         topicOfTitle(key) == Topic::Unsaid);
                if (item.value().is_structured()) {
                    visit(item.value(), named ? item.key() : key);
                }
            }
            if (json.is_object()) {
                takeNames(json, std::span(tables_).subspan(first));
            }
        }
    }

    void readGraph(const Json& graph, const std::string& key) {
        Json edges = Json::array();
        for (const auto& node : graph.items()) {
            for (const auto& edge : node.value().items()) {
                edges.push_back(Json::array({node.key(), edge.key(), edge.value().at("weight")}));
            }
        }
        readList({"from", "to", "weight"}, edges, key);
    }

    void readRows(const Json& rows, const std::string& key) {
        const std::vector<std::string> words = wordsOfTitle(key);
        const bool named =
            rows[0].size() == 3 && rows[0][0].is_string() && !looksNumeric(cellOfJson(rows[0][0]));
        const bool points =
            headingOf(key) == Heading::Locations || std::ranges::any_of(words, [](const std::string& word) {
                return word.starts_with("coord") || word == "points";
            });
        const bool edges = std::ranges::any_of(words, [](const std::string& word) {
            return word == "edges" || word == "arcs" || word == "links";
        });
        if (points && (rows[0].size() == 2 || named)) {
            readList(named ? std::vector<std::string>{"name", "x", "y"} : std::vector<std::string>{"x", "y"},
                     rows, key);
        } else if (rows[0].size() == 3 && (edges || (named && rows[0][1].is_string()) ||
                                           (topicOfTitle(key) != Topic::Unsaid && rows.size() > 3))) {
            readList({"from", "to", "weight"}, rows, key);
        } else {
            add(tableOfRows(head(key), static_cast<int>(rows.size()),
                            [&](int i) { return cellsOfJson(rows[i]); }));
        }
    }

    /// Records under the same keys, or else a chart, in which each row's key leads to its columns' keys.
    void readObjects(const Json& objects, const std::string& key, bool keyed) {
        std::vector<std::string> header(keyed ? 1 : 0, "name");
        for (const auto& item : objects.front().items()) {
            header.push_back(item.key());
        }
        const std::vector<std::string_view> views(header.begin(), header.end());
        const bool chart = keyed && std::ranges::any_of(header, [&](const std::string& name) {
                               return objects.contains(name);
                           });
        if (!chart && headsRecords({0, views})) {
            readList(header, objects, key);
            return;
        }
        const auto isNumbers = [](const Json& row) {
            return std::all_of(row.begin(), row.end(), [](const Json& value) {
                return !value.is_string() || looksNumeric(cellOfJson(value)) || isBlank(cellOfJson(value));
            });
        };
        if (!keyed || (!chart && !allEntries(objects, isNumbers))) {
            remarks_.push_back(context_.file + ": " + (key.empty() ? "a list" : quotedLabel(key)) +
                               " was passed over: its entries have no from and to, and no x and y");
            return;
        }
        PairList cells(key, head(key).origin);
        for (const auto& row : objects.items()) {
            for (const auto& cell : row.value().items()) {
                const std::string text = cellOfJson(cell.value());
                const ParsedDecimal number = parseDecimal(text);
                if (number.fault != ParsedDecimal::Fault::None && !isBlank(text)) {
                    throw InputError(excerpt(text) + " under " + quotedLabel(row.key()) + " and " +
                                         quotedLabel(cell.key()) + " is no number that can be read",
                                     context_.file);
                }
                cells.add(row.key(), cell.key(), isBlank(text) ? std::nullopt : std::optional(number));
            }
        }
        add(cells.table(remarks_));
        remarks_.push_back(
            tables_.back().remark("the outer keys were taken as rows, and the inner ones as columns"));
    }

    void readList(const std::vector<std::string>& header, const Json& entries, const std::string& key) {
        std::deque<std::vector<std::string>> texts;
        std::deque<std::vector<std::string_view>> views;
        const auto rowOf = [&](std::vector<std::string> cells) {
            const std::vector<std::string>& kept = texts.emplace_back(std::move(cells));
            return SheetRow{0, views.emplace_back(kept.begin(), kept.end())};
        };
        SheetBlock block{rowOf(header), {}};
        for (const auto& entry : entries.items()) {
            std::vector<std::string> cells =
                entry.value().is_array() ? cellsOfJson(entry.value()) : std::vector<std::string>();
            for (std::size_t k = 0; entry.value().is_object() && k < header.size(); ++k) {
                cells.push_back(entries.is_object() && k == 0
                                    ? entry.key()
                                    : cellOfJson(entry.value().value(header[k], Json())));
            }
            if (block.rows.size() >= mostListEntries) {
                throw InputError("a list may have " + std::to_string(mostListEntries) + " entries",
                                 context_.file);
            }
            block.rows.push_back(rowOf(std::move(cells)));
        }
        for (NumberTable& table : readRecords(block, context_, answers_, remarks_)) {
            table.title = table.title.empty() ? key : table.title;
            add(std::move(table));
        }
    }

    /// Gives the tables of an object the lists of names that stand beside them.
    void takeNames(const Json& json, std::span<NumberTable> tables) {
        if (json.contains("distance_matrix") && json.at("distance_matrix").is_string() && tables.size() > 1) {
            tables[json.at("distance_matrix") == "B" ? 1 : 0].origin.hints.emplace_back("distances");
        }
        const Roles roles =
            tables.size() > 1 ? rolesByTitles(topicOfTable(tables[0]), topicOfTable(tables[1])) : Roles();
        for (const auto& item : json.items()) {
            const std::string key = foldedLabel(item.key());
            const Heading heading = headingOf(key);
            const bool general = key == "labels" || key == "names";
            if (!isFlat(item.value()) || item.value().empty()) {
                continue;
            }
            if (!item.value().is_array() ||
                (heading == Heading::Unsaid && !general && key != "labels_a" && key != "labels_b")) {
                remarks_.push_back(context_.file + ": " + quotedLabel(item.key()) + " was passed over");
                continue;
            }
            bool taken = tables.empty();
            for (std::size_t k = 0; k < tables.size(); ++k) {
                NumberTable& table = tables[k];
                const Topic topic = tables.size() != 2 || !roles.known() ? topicOfTable(table)
                                    : roles.distancesInB() == (k > 0)    ? Topic::Distances
                                                                         : Topic::Flows;
                const bool meant =
                    heading == Heading::Unsaid
                        ? general || (key == "labels_a") == (k == 0)
                        : tables.size() == 1 ||
                              topic == (heading == Heading::Locations ? Topic::Distances : Topic::Flows);
                if (meant && table.labels.empty() && topicOfTable(table) != Topic::Linear &&
                    std::ssize(item.value()) == table.rows()) {
                    table.labels = cellsOfJson(item.value());
                    taken = true;
                }
            }
            if (!taken) {
                remarks_.push_back(context_.file + ": the names under " + quotedLabel(item.key()) +
                                   " were passed over: no matrix is known to be theirs");
            }
        }
        for (NumberTable& table : tables) {
            table.title = own_ && table.title == "linear" ? linearTitle : table.title;
        }
    }

    SheetContext context_;
    Answers& answers_;
    std::vector<std::string>& remarks_;
    std::vector<NumberTable> tables_;
    bool own_ = false;
};

}  // namespace

bool looksLikeJson(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first != std::string_view::npos && (text[first] == '{' || text[first] == '[');
}

std::vector<NumberTable> parseJsonTables(std::string_view text, const std::string& file, Answers& answers,
                                         std::vector<std::string>& remarks) {
    return JsonTableReader(file, answers, remarks).read(written::parse(text, file));
}

}  // namespace qap
