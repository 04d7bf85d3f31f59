#include "core/io/tables/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/io/tables/label_matching.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

/// A row that is the sum of the other rows, or such a column.
struct SumLine {
    int index = 0;
    int gap = -1;  ///< The one blank cell where it is not, if there is one.
};

/// From the last to the first.
std::vector<SumLine> sumLines(const NumberTable& table, bool rows) {
    const int count = rows ? table.rows() : table.columns();
    const int length = rows ? table.columns() : table.rows();
    std::array<double, 256> units{};
    for (int k = 0; k < std::ssize(units); ++k) {
        units[k] = unitOf(k);
    }
    std::vector<double> sums(length);
    int decimals = 0;
    for (int i = 0; i < table.rows(); ++i) {
        cancellationPoint();
        for (int j = 0; j < table.columns(); ++j) {
            const Decimal cell = table.at(i, j);
            sums[rows ? j : i] += static_cast<double>(cell.digits) * units[cell.decimals];
            decimals = std::max(decimals, cell.decimals);
        }
    }
    // A spreadsheet adds its values before it rounds them for show.
    const double slack = decimals > 0 ? count * units[decimals] / 2 : 0;
    std::vector<SumLine> lines;
    for (int k = count - 1; k >= 0 && count > 2; --k) {
        SumLine line{k};
        bool adds = true;
        bool any = false;
        for (int m = 0; m < length && adds; ++m) {
            const double value = (rows ? table.at(k, m) : table.at(m, k)).real();
            const double size = std::abs(value);
            if (std::abs(2 * value - sums[m]) > std::min(slack, size / 20) + size * 1e-12) {
                adds = line.gap < 0 && (rows ? table.isBlank(k, m) : table.isBlank(m, k));
                line.gap = m;
            }
            any = any || value != 0;
        }
        if (adds && any) {
            lines.push_back(line);
        }
    }
    return lines;
}

bool namesSummary(const std::string& label) {
    constexpr std::array words{"average", "mean", "avg", "subtotal"};
    return namesTotal(label) || std::ranges::count(words, foldedLabel(label)) > 0;
}

class TotalsFinder {
public:
    TotalsFinder(const NumberTable& table, Answers& answers)
        : table_(table),
          answers_(answers),
          across_(table.columnLabels.empty() ? table.labels : table.columnLabels),
          rowIndex_(table.labels),
          columnIndex_(across_) {}

    /// The row and the column, each -1 if there is none.
    std::pair<int, int> find() {
        const auto named = [](const std::vector<std::string>& labels) {
            const auto found = std::ranges::find_if(labels, namesSummary);
            return found == labels.end() || labels.size() < 2 ? -1 : static_cast<int>(found - labels.begin());
        };
        if (named(table_.labels) >= 0 || named(across_) >= 0) {
            return {named(table_.labels), named(across_)};
        }
        const std::vector<SumLine> rows = sumLines(table_, true);
        const std::vector<SumLine> columns = sumLines(table_, false);
        for (const SumLine& row : rows) {
            for (const SumLine& column : columns) {
                if (areTotals(row, column)) {
                    return {row.index, column.index};
                }
            }
        }
        return {loneTotal(rows, true), loneTotal(columns, false)};
    }

private:
    bool alone(int index, bool row) const {
        return !table_.columnLabels.empty() &&
               !(row ? columnIndex_.find(table_.labels[index]) : rowIndex_.find(across_[index]));
    }

    bool ask(const std::string& label) {
        return answers_.settle(table_
                                   .error(quotedLabel(label) + " has the sums of the others; say --totals "
                                                               "yes if these are totals, or --totals no")
                                   .about("totals")) == "yes";
    }

    bool areTotals(const SumLine& row, const SumLine& column) {
        const bool together = table_.columnLabels.empty()
                                  ? row.index == column.index
                                  : columnIndex_.find(table_.labels[row.index]) == column.index ||
                                        (alone(row.index, true) && alone(column.index, false));
        if (!together) {
            return false;
        }
        if (row.gap < 0 && column.gap < 0 && table_.digits(row.index, column.index) != 0) {
            // Without labels, only a last line with a grand total under an empty diagonal is no chance.
            bool plain = row.index + 1 == table_.rows();
            for (int k = 0; k < row.index && plain && table_.labels.empty(); ++k) {
                plain = table_.digits(k, k) == 0;
            }
            const bool halfChart =
                alone(row.index, true) && table_.origin.shape == TableOrigin::Shape::Chart && !plain;
            return table_.labels.empty() ? plain : !halfChart || ask(table_.labels[row.index]);
        }
        return row.gap == column.index && column.gap == row.index && !table_.labels.empty() &&
               table_.rows() > 3 && ask(table_.labels[row.index]);
    }

    int loneTotal(const std::vector<SumLine>& lines, bool rows) {
        for (const SumLine& line : lines) {
            if (line.gap >= 0 || !alone(line.index, rows)) {
                continue;
            }
            // It is sure where the rest is square over the same labels.
            bool sure = std::abs(table_.rows() - table_.columns()) == 1;
            for (int k = 0; k < (rows ? table_.rows() : table_.columns()); ++k) {
                sure = sure && (k == line.index || !alone(k, rows));
            }
            if (sure || ask(rows ? table_.labels[line.index] : across_[line.index])) {
                return line.index;
            }
        }
        return -1;
    }

    const NumberTable& table_;
    Answers& answers_;
    const std::vector<std::string>& across_;
    LabelIndex rowIndex_;
    LabelIndex columnIndex_;
};

/// The places of `count` lines once one is gone.
std::vector<int> placesWithout(int gone, int count, std::vector<std::string>& labels) {
    std::vector<int> places = identity(count);
    for (int k = gone; k >= 0 && k < count; ++k) {
        places[k] = k == gone ? -1 : k - 1;
    }
    if (gone >= 0 && !labels.empty()) {
        labels.erase(labels.begin() + gone);
    }
    return places;
}

}  // namespace

bool namesTotal(std::string_view label) {
    constexpr std::array words{"total",    "totals",    "grand total", "sum",       "summe",
                               "subtotal", "sub-total", "sub total",   "subtotals", "zwischensumme"};
    return std::ranges::count(words, foldedLabel(label)) > 0;
}

void dropTotals(NumberTable& table, Answers& answers, std::vector<std::string>& remarks) {
    if (table.origin.exact || table.origin.shape == TableOrigin::Shape::List ||
        answers.given("totals") == "no") {
        return;
    }
    const auto [row, column] = TotalsFinder(table, answers).find();
    if (row < 0 && column < 0) {
        return;
    }
    std::vector<std::string> labels = table.labels;
    std::vector<std::string> columnLabels = table.columnLabels;
    const std::string name =
        labels.empty() ? "" : ", " + quotedLabel(row >= 0 ? labels[row] : columnLabels[column]) + ",";
    remarks.push_back(table.remark("the totals" + name + " were left out"));
    const std::vector<int> rows = placesWithout(row, table.rows(), labels);
    const std::vector<int> columns = placesWithout(column, table.columns(), columnLabels);
    table = rearranged(table, rows, columns, labels, columnLabels);
}

}  // namespace qap
