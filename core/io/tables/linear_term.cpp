#include "core/io/tables/linear_term.hpp"

#include <algorithm>

#include "core/io/tables/label_matching.hpp"
#include "core/io/tables/titles.hpp"
#include "core/model/labels.hpp"

namespace qap {
namespace {

/// Where these labels stand in a matrix, or -1. One without labels goes by their numbers, or else their
/// order.
std::vector<int> placesIn(const NumberTable& matrix, const std::vector<std::string>& labels) {
    const LabelIndex index(matrix.labels);
    const std::vector<int> numbers = matrix.labels.empty() ? numbersIn(labels) : std::vector<int>();
    const int base = std::ranges::count(numbers, 0) > 0 ? 0 : 1;
    std::vector<int> places;
    for (int k = 0; k < std::ssize(labels); ++k) {
        const int place = !matrix.labels.empty() ? index.find(labels[k]).value_or(-1)
                          : numbers.empty()      ? k
                                                 : numbers[k] - base;
        places.push_back(place < matrix.rows() ? place : -1);
    }
    return places;
}

/// One way to lay a linear term over A and B.
struct Placing {
    std::vector<int> rows;
    std::vector<int> columns;
    std::vector<std::string> strangers;  ///< The labels of its values that have no place.
    int byName = 0;                      ///< The sides that are matched by label.
};

Placing placingOf(const NumberTable& linear, const NumberTable& ofRows, const NumberTable& ofColumns) {
    const std::vector<std::string>& across =
        linear.columnLabels.empty() ? linear.labels : linear.columnLabels;
    std::vector<int> usedRows;
    std::vector<int> usedColumns;
    for (int k = 0; k < linear.digits.size(); ++k) {
        bool inRow = false;
        bool inColumn = false;
        for (int j = 0; j < linear.digits.size(); ++j) {
            inRow = inRow || (k < linear.rows() && j < linear.columns() && !linear.isBlank(k, j));
            inColumn = inColumn || (j < linear.rows() && k < linear.columns() && !linear.isBlank(j, k));
        }
        usedRows.insert(usedRows.end(), inRow ? 1 : 0, k);
        usedColumns.insert(usedColumns.end(), inColumn ? 1 : 0, k);
    }
    Placing placing{.rows = placesIn(ofRows, linear.labels),
                    .columns = placesIn(ofColumns, across),
                    .strangers = {},
                    .byName = (ofRows.labels.empty() ? 0 : 1) + (ofColumns.labels.empty() ? 0 : 1)};
    const auto check = [&](const std::vector<int>& used, const std::vector<int>& places,
                           const std::vector<std::string>& labels) {
        std::vector<bool> seen(maxInstanceSize);
        for (const int k : used) {
            if (places[k] < 0 || seen[places[k]]) {
                placing.strangers.push_back(labels[k]);
            } else {
                seen[places[k]] = true;
            }
        }
    };
    check(usedRows, placing.rows, linear.labels);
    check(usedColumns, placing.columns, across);
    return placing;
}

NumberTable turnedOver(const NumberTable& table) {
    NumberTable turned = table;
    for (int i = 0; i < table.digits.size(); ++i) {
        for (int j = 0; j < table.digits.size(); ++j) {
            turned.set(i, j, table.at(j, i));
        }
    }
    return turned;
}

}  // namespace

bool joinsBoth(const NumberTable& table, const NumberTable& a, const NumberTable& b) {
    return !table.labels.empty() && !a.labels.empty() && !b.labels.empty() &&
           placingOf(table, a, b).strangers.empty() != placingOf(table, b, a).strangers.empty() &&
           !placingOf(table, a, a).strangers.empty() && !placingOf(table, b, b).strangers.empty();
}

void alignLinear(NumberTable& linear, const NumberTable& a, const NumberTable& b, const Roles& roles,
                 std::vector<std::string>& remarks) {
    const auto rowsAre = [&](bool ofB) {
        return std::string(ofB ? "those of B" : "those of A") + (!roles.known() ? ""
                                                                 : roles.distancesInB() == ofB
                                                                     ? ", the locations"
                                                                     : ", the facilities");
    };
    if (linear.labels.empty()) {
        if ((roles.known() || !a.labels.empty() || !b.labels.empty()) && linear.title != linearTitle) {
            remarks.push_back(
                linear.remark("the linear term has no labels, so its rows were taken for " + rowsAre(false)));
        }
        return;
    }
    const Placing straight = placingOf(linear, a, b);
    const Placing turned = placingOf(linear, b, a);
    // Where both ways fit, a corner such as "Location/Facility" names the rows first.
    const std::string corner = linear.origin.hints.empty() ? "" : linear.origin.hints[0];
    const Heading rows = roles.known() && corner.find_first_of("\\/") != std::string::npos
                             ? headingOf(corner.substr(0, corner.find_first_of("\\/")))
                             : Heading::Unsaid;
    const bool turn = turned.strangers.size() != straight.strangers.size()
                          ? turned.strangers.size() < straight.strangers.size()
                          : rows != Heading::Unsaid && (rows == Heading::Locations) == roles.distancesInB();
    const Placing& placing = turn ? turned : straight;
    if (!placing.strangers.empty()) {
        throw linear.error("the linear term has " + someLabels(placing.strangers) +
                           ", which the matrices do not have, or it has that twice");
    }
    if (turn || turned.strangers.empty() || placing.byName < 2) {
        remarks.push_back(linear.remark(
            "the rows of the linear term were taken for " + rowsAre(turn) +
            (placing.byName < 2 ? ", by position or number where a matrix has no labels" : "")));
    }
    linear = rearranged(linear, placing.rows, placing.columns,
                        std::vector<std::string>(std::max(a.rows(), b.rows())));
    linear.labels.clear();
    if (turn) {
        linear = turnedOver(linear);
    }
}

}  // namespace qap
