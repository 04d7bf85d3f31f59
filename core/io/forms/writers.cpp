#include "core/io/forms/writers.hpp"

#include <algorithm>
#include <set>

#include "core/io/forms/json_tables.hpp"
#include "core/io/json_reading.hpp"
#include "core/io/sheet_format.hpp"
#include "core/io/words.hpp"
#include "core/model/editing.hpp"
#include "core/model/labels.hpp"
#include "core/util/csv.hpp"

namespace qap {
namespace {

/// One matrix of an instance, without its padding.
struct Written {
    std::string key;
    std::string title;
    const Matrix* cells;
    int decimals;
    const Names* rows;
    const Names* columns;

    bool linear() const { return rows != columns; }
    int size() const { return cells->size() - (linear() ? 0 : rows->padding); }
};

std::vector<Written> matricesOf(const Instance& instance) {
    const InstanceData& data = instance.data();
    std::vector<Written> all{{.key = "a",
                              .title = titleOfMatrix(data, 0),
                              .cells = &data.a,
                              .decimals = data.decimalsA,
                              .rows = &data.namesA,
                              .columns = &data.namesA}};
    for (int k = 0; k < instance.objectives(); ++k) {
        all.push_back({.key = k == 0 ? "b" : "b" + std::to_string(k + 1),
                       .title = titleOfMatrix(data, k + 1),
                       .cells = &data.flows[k],
                       .decimals = data.decimalsB,
                       .rows = &data.namesB,
                       .columns = &data.namesB});
    }
    if (data.linear) {
        all.push_back({.key = "linear",
                       .title = linearTitle,
                       .cells = &*data.linear,
                       .decimals = instance.costDecimals(),
                       .rows = &data.namesA,
                       .columns = &data.namesB});
    }
    return all;
}

template <class Cell>
std::string joinedRows(const Written& matrix, int size, const char* between, const Cell& cell) {
    std::string text;
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            text.append(j > 0   ? ", "
                        : i > 0 ? between
                                : "")
                .append(cell(Decimal{(*matrix.cells)(i, j), matrix.decimals}));
        }
    }
    return text;
}

std::vector<std::string> fieldsOf(const Names& names, int size) {
    std::vector<std::string> fields;
    std::set<std::string> seen;
    for (int k = 0; k < size - names.padding; ++k) {
        const std::string name = nameOf(names, k, size);
        if (!seen.insert(foldedLabel(name)).second) {
            throw InputError("a from-to list cannot tell the two labels " + quotedLabel(name) +
                             " apart; write a .csv table");
        }
        fields.push_back(csvText(name));
    }
    return fields;
}

}  // namespace

std::string formatFromTo(const Instance& instance) {
    std::string text = "matrix,from,to,value\n";
    std::size_t entries = 0;
    for (const Written& matrix : matricesOf(instance)) {
        const std::vector<std::string> rows = fieldsOf(*matrix.rows, instance.size());
        const std::vector<std::string> columns = fieldsOf(*matrix.columns, instance.size());
        const std::string title = csvText(matrix.title);
        const auto write = [&](int i, int j) {
            text +=
                csvLine({title, rows[i], columns[j], Decimal{(*matrix.cells)(i, j), matrix.decimals}.text()});
            if (++entries > mostListEntries) {
                throw InputError("a from-to list may have " + std::to_string(mostListEntries) +
                                 " entries; write a .csv table");
            }
        };
        // The diagonal comes first: it gives the order of the labels, and names those without any flow.
        for (int i = 0; !matrix.linear() && i < matrix.size(); ++i) {
            write(i, i);
        }
        for (int i = 0; i < instance.size(); ++i) {
            for (int j = 0; j < instance.size(); ++j) {
                const bool named = i < std::ssize(rows) && j < std::ssize(columns);
                if (!named && (*matrix.cells)(i, j) != 0) {
                    throw InputError(
                        "a from-to list has no place for the values of unused locations; write a .csv table");
                }
                if (named && (matrix.linear() || (i != j && (*matrix.cells)(i, j) != 0))) {
                    write(i, j);
                }
            }
        }
    }
    return text;
}

std::string formatJsonInstance(const Instance& instance) {
    const InstanceData& data = instance.data();
    written::Json head{{"format", jsonInstanceFormat}, {"version", 1}, {"n", instance.size()}};
    if (data.roles.stated()) {
        head["distance_matrix"] = data.roles.distancesInB() ? "B" : "A";
    }
    for (const auto& [key, names] : {std::pair("labels_a", &data.namesA), {"labels_b", &data.namesB}}) {
        for (int k = 0; !names->labels.empty() && k < instance.size() - names->padding; ++k) {
            head[key].push_back(nameOf(*names, k, instance.size()));
        }
    }
    std::string text = written::format(head, -1);
    text.erase(text.rfind('}'));
    for (const Written& matrix : matricesOf(instance)) {
        text += ",\n\"" + matrix.key + "\": [\n  [" +
                joinedRows(matrix, matrix.size(), "],\n  [",
                           [](const Decimal& value) {
                               constexpr std::int64_t beyondDoubles =
                                   1'000'000'000'000'000;  // Readers would round such decimals.
                               return value.decimals > 0 && std::abs(value.digits) >= beyondDoubles
                                          ? '"' + value.text() + '"'
                                          : value.text();
                           }) +
                "]]";
    }
    return text + "}\n";
}

std::string formatMiniZinc(const Instance& instance) {
    std::string text = "n = " + std::to_string(instance.size()) + ";\n";
    for (const Written& matrix : matricesOf(instance)) {
        text +=
            '\n' + matrix.key + " =\n[| " +
            joinedRows(matrix, instance.size(), "\n | ", [](const Decimal& value) { return value.text(); }) +
            " |];\n";
    }
    return text;
}

}  // namespace qap
