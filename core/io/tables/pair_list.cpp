#include "core/io/tables/pair_list.hpp"

#include <algorithm>
#include <utility>

#include "core/io/sheet_cells.hpp"
#include "core/io/tables/label_matching.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

std::optional<Decimal> sumOf(const Decimal& one, const Decimal& other) {
    Decimal sum{0, std::max(one.decimals, other.decimals)};
    const std::optional<Cost> first = one.inUnits(sum.decimals);
    const std::optional<Cost> second = other.inUnits(sum.decimals);
    return first && second && !__builtin_add_overflow(*first, *second, &sum.digits) ? std::optional(sum)
                                                                                    : std::nullopt;
}

}  // namespace

PairList::PairList(std::string title, TableOrigin origin)
    : head_{.digits = {}, .title = std::move(title), .origin = std::move(origin)} {}

int PairList::indexIn(Side& side, const std::string& label, int line) const {
    const auto [entry, fresh] =
        side.indices.try_emplace(isList() && !keepsCase_ ? foldedLabel(label) : label, side.labels.size());
    if (fresh) {
        side.labels.push_back(label);
    }
    if (std::ssize(side.labels) > maxInstanceSize) {
        throw InputError("has more than " + std::to_string(maxInstanceSize) + " different labels",
                         head_.origin.file, line);
    }
    return entry->second;
}

void PairList::add(const std::string& row, const std::string& column,
                   const std::optional<ParsedDecimal>& value, int line) {
    cancellationPoint();
    const std::size_t known = rows_.labels.size();
    const int from = indexIn(rows_, row, line);
    const int to = indexIn(isList() ? rows_ : columns_, column, line);
    declaring_ = declaring_ && from == to;
    declared_ = declared_ && (declaring_ || rows_.labels.size() == known);
    if (value) {
        entries_.push_back({.row = from, .column = to, .line = line, .value = *value});
    }
}

std::string PairList::misspellings() const {
    constexpr int mostNamed = 6;
    std::vector<int> uses(rows_.labels.size());
    std::vector<int> lines(rows_.labels.size());
    for (const Entry& entry : entries_) {
        for (const int index : {entry.row, entry.column}) {
            ++uses[index];
            lines[index] = entry.line;
        }
    }
    std::vector<std::pair<int, int>> pairs = lookalikesAmong(rows_.labels);
    for (auto& [usual, rare] : pairs) {
        if (uses[usual] < uses[rare]) {
            std::swap(usual, rare);
        }
    }
    std::ranges::stable_sort(pairs, {}, [&](const auto& pair) { return uses[pair.second]; });
    std::string text;
    for (int k = 0; k < std::min<std::ptrdiff_t>(mostNamed, std::ssize(pairs)); ++k) {
        const auto [usual, rare] = pairs[k];
        text.append(k > 0 ? ", " : "")
            .append(quotedLabel(rows_.labels[rare]))
            .append(lines[rare] > 0 ? " in line " + std::to_string(lines[rare]) : "");
        text.append(" looks like ").append(quotedLabel(rows_.labels[usual]));
    }
    return text;
}

NumberTable PairList::table(std::vector<std::string>& remarks) const {
    if (rows_.labels.empty()) {
        throw head_.error("holds a list without entries");
    }
    NumberTable table = head_;
    table.labels = rows_.labels;
    table.columnLabels = columns_.labels;
    const auto size = static_cast<int>(std::max(table.labels.size(), table.columnLabels.size()));
    table.digits = Matrix(size);
    table.blank = SquareMatrix<std::uint8_t>(size, 1);
    for (Entry entry : entries_) {
        if (!table.isBlank(entry.row, entry.column)) {
            const std::string twice = "the pair " + table.nameOf(entry.row) + ", " +
                                      quotedLabel((isList() ? rows_ : columns_).labels[entry.column]) +
                                      " stands more than once";
            const std::optional<Decimal> sum = sumOf(table.at(entry.row, entry.column), entry.value.value);
            if (!isList() || !sum) {
                throw InputError(twice + (sum ? "" : ", and its values are too large to be added"),
                                 head_.origin.file, entry.line);
            }
            if (!std::exchange(table.origin.repeats, true)) {
                remarks.push_back(table.remark(twice + "; the values of each pair were added"));
            }
            entry.value.value = *sum;
        }
        table.take(entry.row, entry.column, entry.value);
        table.blank(entry.row, entry.column) = 0;
    }
    const bool numbered = std::ranges::all_of(
        table.labels, [](const std::string& label) { return wholeLabel(label).has_value(); });
    table.origin.indexed = numbered && !(isList() && declared_ && size > 1);
    if (isList() && table.origin.indexed) {
        Permutation order = identity(size);
        std::ranges::stable_sort(order, {}, [&](int k) { return wholeLabel(rows_.labels[k]).value_or(0); });
        std::ranges::transform(order, table.labels.begin(), [&](int k) { return rows_.labels[k]; });
        table = rearranged(table, inverse(order), inverse(order), table.labels);
    } else if (isList()) {
        table.origin.misspellings = declared_ ? "" : misspellings();
        if (!table.origin.misspellings.empty()) {
            remarks.push_back(table.origin.file + ": " + table.origin.misspellings +
                              "; they were kept apart");
        }
        table.origin.indexed =
            numbered && std::ranges::is_sorted(table.labels, {}, [](const std::string& label) {
                return wholeLabel(label).value_or(0);
            });
    }
    return table;
}

NumberTable tableOfRows(NumberTable head, int rows,
                        const std::function<std::vector<std::string>(int row)>& cells) {
    const std::string name = head.title.empty() ? "the matrix" : quotedLabel(head.title);
    const int columns = head.columnLabels.empty() ? rows : static_cast<int>(head.columnLabels.size());
    if (rows < 1 || std::max(rows, columns) > maxInstanceSize) {
        throw head.error(name + " has " + std::to_string(std::max(rows, columns)) +
                         " rows, but must have 1 to " + std::to_string(maxInstanceSize));
    }
    if ((!head.labels.empty() || !head.columnLabels.empty()) && std::ssize(head.labels) != rows) {
        throw head.error(name + " has " + std::to_string(rows) + " rows, but " +
                         std::to_string(head.labels.size()) + " labels");
    }
    NumberTable table = std::move(head);
    for (int i = 0; i < rows; ++i) {
        cancellationPoint();
        const std::vector<std::string> row = cells(i);
        if (std::ssize(row) != columns) {
            throw table.error("row " + std::to_string(i + 1) + " of " + name + " has " +
                              std::to_string(row.size()) + " values, but needs " + std::to_string(columns));
        }
        if (i == 0) {
            table.digits = Matrix(std::max(rows, columns));
        }
        for (int j = 0; j < columns; ++j) {
            const ParsedDecimal number = parseDecimal(row[j]);
            if (number.fault == ParsedDecimal::Fault::None) {
                table.take(i, j, number);
            } else if (row[j] == "null" || isBlank(row[j]) || (i == j && isDiagonalMark(row[j]))) {
                table.setBlank(i, j);
            } else {
                throw table.error(
                    excerpt(row[j]) + " in row " + std::to_string(i + 1) + ", column " +
                    std::to_string(j + 1) + " of " + name +
                    (number.fault == ParsedDecimal::Fault::TooLarge ? " is too large" : " is not a number"));
            }
        }
    }
    return table;
}

}  // namespace qap
