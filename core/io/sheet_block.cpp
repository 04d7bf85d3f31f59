#include "core/io/sheet_block.hpp"

#include <algorithm>

#include <charconv>
#include <set>

#include "core/io/tables/halves.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/tables/totals.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

using Cells = std::vector<std::string_view>;
using std::to_string;

std::string_view cellAt(const SheetRow& row, std::size_t column) {
    return column < row.cells.size() ? row.cells[column] : std::string_view();
}

bool isText(std::string_view cell) {
    return !isBlank(cell) && !looksNumeric(cell);
}

/// The same text, or the same number in two spellings.
bool sameCell(std::string_view one, std::string_view other) {
    const auto valueOf = [](std::string_view cell) {
        double value = 0;
        const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
        return error == std::errc() && end == cell.data() + cell.size() ? std::optional(value) : std::nullopt;
    };
    return one == other || (valueOf(one) && valueOf(one) == valueOf(other));
}

bool counts(const Cells& cells) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
        if (cells[k] != to_string(k + (cells[0] == "0" ? 0 : 1))) {
            return false;
        }
    }
    return cells.size() > 1;
}

bool distinctWholes(const Cells& cells) {
    return cells.size() > 1 && std::set(cells.begin(), cells.end()).size() == cells.size() &&
           std::ranges::all_of(
               cells, [](std::string_view cell) { return wholeLabel(foldedLabel(cell)) || isText(cell); });
}

class BlockReader {
public:
    BlockReader(SheetBlock block, const SheetContext& context, Answers& answers,
                std::vector<std::string>& remarks)
        : block_(std::move(block)),
          rows_(block_.rows),
          context_(context),
          answers_(answers),
          remarks_(remarks),
          firstLine_(rows_[0].line) {}

    NumberTable read() {
        findHeader();
        takeLabels();
        dropSideColumns();
        dropNamedTotals();
        nameBareEdges();
        std::vector<int> columns = matchColumns();
        const bool uneven = columns.empty() && !rowLabels_.empty() && !columnLabels_.empty();
        uneven ? checkRectangle() : squareUp();
        const int count = static_cast<int>(rows_.size());
        const int width = uneven ? static_cast<int>(columnLabels_.size()) : count;
        columns = columns.empty() ? identity(width) : columns;
        NumberTable table{.digits = Matrix(std::max(count, width)),
                          .labels = rowLabels_.empty() ? columnLabels_ : rowLabels_,
                          .columnLabels = uneven ? columnLabels_ : std::vector<std::string>(),
                          .origin = origin_};
        for (int i = 0; i < count; ++i) {
            cancellationPoint();
            for (int j = 0; j < width; ++j) {
                takeCell(table, i, j, columns[j]);
            }
        }
        table.origin.exact = table.origin.exact && table.blank.size() == 0;
        return table;
    }

private:
    InputError error(const std::string& cause, int line) const {
        return InputError(cause, context_.file, line);
    }
    void remark(const std::string& text) {
        remarks_.push_back(context_.file + ", line " + to_string(firstLine_) + ": " + text);
    }

    Cells column(std::size_t index, std::size_t fromRow) const {
        Cells cells;
        for (std::size_t i = fromRow; i < rows_.size(); ++i) {
            cells.push_back(cellAt(rows_[i], index));
        }
        return cells;
    }

    /// A first row of numbers is a header if it repeats the first column under an empty corner, or counts the
    /// columns.
    void findHeader() {
        if (block_.header || rows_.size() < 2 || context_.labels == "no") {
            return;
        }
        const Cells top(rows_[0].cells.begin(), rows_[0].cells.begin() + usedWidth(rows_[0]));
        const Cells names(top.begin() + (top.empty() ? 0 : 1), top.end());
        bool header = context_.labels == "yes" || (top.size() + 1 == rows_.size() && counts(top));
        if (!header && !top.empty() && !looksNumeric(top[0])) {
            header = headsUnderCorner(top[0], names);
            labelled_ = header;
        } else if (!header && !top.empty() && top[0] == "0" && numbersRooms(names)) {
            header = labelled_ = askForLabels();
        }
        if (header) {
            remark("the numbers in this row were taken as labels");
            block_.header = rows_[0];
            rows_.erase(rows_.begin());
        }
    }

    bool headsUnderCorner(std::string_view corner, const Cells& names) {
        const Cells side = column(0, 1);
        bool diagonalBlank = true;
        bool diagonalMarked = isDiagonalMark(corner);
        for (std::size_t i = 1; i < rows_.size(); ++i) {
            diagonalBlank = diagonalBlank && isBlank(cellAt(rows_[i], i));
            diagonalMarked = diagonalMarked && cellAt(rows_[i], i) == corner;
        }
        if (std::set(names.begin(), names.end()).size() != names.size()) {
            return false;
        }
        if (std::ranges::equal(names, side, sameCell)) {
            // A symmetric matrix repeats its first row in its first column too, and may have lost its first
            // cell.
            const bool header = !diagonalMarked && (!diagonalBlank || !isBlank(corner));
            const bool settled =
                header ? counts(names) : (diagonalMarked || !counts(names)) && !mayBeRoomNumbers(names);
            return settled ? header : askForLabels();
        }
        if (diagonalMarked) {
            return false;
        }
        if (!distinctWholes(names) || !distinctWholes(side)) {
            return false;
        }
        if (2 * std::ranges::count_if(side, isText) > std::ssize(side)) {
            return corner.empty() || (names.size() == side.size() && !namesTotal(side.back()));
        }
        const LabelIndex across({names.begin(), names.end()});
        const auto common = std::ranges::count_if(
            side, [&](std::string_view cell) { return across.find(std::string(cell)).has_value(); });
        return 2 * common >= std::ssize(side) &&
               (!isBlank(corner) || ((!diagonalBlank || common == std::ssize(side)) && askForLabels()));
    }

    /// Whether an edge that both sides share rises, or could not be the distances from one more location.
    bool mayBeRoomNumbers(const Cells& names) const {
        const auto valueOf = [&](std::string_view cell) {
            return numberOf(cell, context_.decimalMark).value.real();
        };
        if (names.size() < 3 || !std::ranges::all_of(names, looksNumeric)) {
            return false;
        }
        for (std::size_t i = 0; i < names.size(); ++i) {
            cancellationPoint();
            for (std::size_t j = 0; j < names.size(); ++j) {
                const double way = valueOf(cellAt(rows_[i + 1], j + 1));
                const double one = valueOf(names[i]);
                const double other = valueOf(names[j]);
                if (1.05 * way + 1 < std::abs(one - other) || way > 1.05 * (one + other) + 1) {
                    return true;
                }
            }
        }
        return std::ranges::is_sorted(names, {}, valueOf);
    }

    /// Whether both edges run 101, 102, 103 round a table that distances along a line do not explain.
    bool numbersRooms(const Cells& names) const {
        const int first = names.size() > 2 ? wholeLabel(names[0]).value_or(0) : 0;
        bool alongLine = first == 1;
        for (int k = 0; k < std::ssize(names); ++k) {
            if (first == 0 || k + 1 >= std::ssize(rows_) || wholeLabel(names[k]) != first + k ||
                cellAt(rows_[k + 1], 0) != names[k]) {
                return false;
            }
            alongLine = alongLine && cellAt(rows_[1], k + 1) == cellAt(rows_[k + 1], 1);
        }
        return first > 0 && !alongLine &&
               (first == 1 || first > 2 * wholeLabel(cellAt(rows_[1], 2)).value_or(first) + 50);
    }

    bool askForLabels() {
        return answers_.settle(
                   error("the first row could be labels or values; say --labels yes or --labels no",
                         firstLine_)
                       .about("labels")) == "yes";
    }

    void takeLabels() {
        const Cells first = column(0, 0);
        int widest = 0;
        for (const SheetRow& row : rows_) {
            cancellationPoint();
            widest = std::max(widest, usedWidth(row));
        }
        const int headed = block_.header ? usedWidth(*block_.header) : 0;
        const int count = static_cast<int>(rows_.size());
        const auto texts = std::count_if(first.begin(), first.end(), isText);
        // One stray word among numbers is a fault, not a column of labels.
        const bool emptyCorner = headed > 1 && block_.header->cells[0].empty() &&
                                 std::none_of(first.begin(), first.end(), isBlank);
        const bool labelled =
            labelled_ || emptyCorner || 2 * texts > count ||
            (headed == count + 1 &&
             (widest > count || isBlank(block_.header->cells[0]) || block_.header->cells[0] == labelCorner) &&
             (widest > count || std::none_of(first.begin(), first.end(), isBlank))) ||
            (widest == count + 1 && counts(first) && context_.labels != "no");
        for (std::size_t i = 0; labelled && i < rows_.size(); ++i) {
            rowLabels_.push_back(labelOf(first[i]));
            rows_[i].cells = rows_[i].cells.subspan(rows_[i].cells.empty() ? 0 : 1);
        }
        skipped_ = labelled ? 1 : 0;
        // A header may have no corner over the row labels.
        const std::string start = headed > 0 ? labelOf(block_.header->cells[0]) : "";
        const bool namesRow =
            headed <= count && std::ranges::count(rowLabels_, foldedLabel(start), foldedLabel) > 0;
        const bool corner = labelled && headed > 0 &&
                            (start.empty() || !(namesRow || (headed + 1 == widest && headed == count)));
        origin_ = {.file = context_.file,
                   .line = block_.header.value_or(rows_[0]).line,
                   .hints = {corner ? start : ""},
                   .exact = corner && start == labelCorner};
        if (corner && wordsOfTitle(start) == std::vector<std::string>{"to", "from"}) {
            remark("the corner says " + quotedLabel(start) +
                   ", but the rows were taken as from, and the columns as to");
        }
        for (int j = corner ? 1 : 0; j < headed; ++j) {
            columnLabels_.push_back(labelOf(block_.header->cells[j]));
        }
    }

    /// Those at the right that no row is named for, and that have words or are headed as a size.
    void dropSideColumns() {
        while (!rowLabels_.empty() && columnLabels_.size() > 1 &&
               !LabelIndex(rowLabels_).find(columnLabels_.back())) {
            const Cells cells = column(columnLabels_.size() - 1, 0);
            const std::vector<std::string> words = wordsOfTitle(columnLabels_.back());
            const bool size = !words.empty() && words.size() < 3 && wordsOfTitle(rowLabels_[0]) != words &&
                              (words[0] == "area" || words[0] == "size" || words[0] == "capacity") &&
                              (words.size() == 1 || words[1] == "m");
            if (!size && (std::ranges::any_of(cells, looksNumeric) ||
                          std::ranges::all_of(cells, [](std::string_view cell) {
                              return isBlank(cell) || isDiagonalMark(cell);
                          }))) {
                return;
            }
            remark("the column " + quotedLabel(columnLabels_.back()) + " was left out");
            dropLastColumn();
        }
    }

    void nameBareEdges() {
        if (rowLabels_.size() < 3 || columnLabels_.size() < 2 || origin_.exact) {
            return;
        }
        if (rowLabels_.back().empty()) {
            rowLabels_.back() = missingLabel;
        }
        const auto longer = std::ranges::count(rows_, std::ssize(columnLabels_) + 1, usedWidth);
        if (longer + 1 >= std::ssize(rows_)) {
            columnLabels_.emplace_back(missingLabel);
        }
    }

    void dropLastColumn() {
        columnLabels_.pop_back();
        for (SheetRow& each : rows_) {
            each.cells = each.cells.first(std::min(each.cells.size(), columnLabels_.size()));
        }
    }

    /// These need no sums, and may stand beside a table that is labelled on one side only.
    void dropNamedTotals() {
        if (answers_.given("totals") == "no") {
            return;
        }
        const bool row = rowLabels_.size() > 1 && namesTotal(rowLabels_.back());
        const bool column = columnLabels_.size() > 1 && namesTotal(columnLabels_.back());
        if (row) {
            rowLabels_.pop_back();
            rows_.pop_back();
        }
        if (column) {
            dropLastColumn();
        }
        if (row || column) {
            remark("the totals were left out");
        }
    }

    void indent(SheetRow& row, int blanks) {
        Cells& cells = indented_.emplace_back(blanks);
        cells.insert(cells.end(), row.cells.begin(), row.cells.end());
        row.cells = cells;
    }

    template <class Test>
    bool allRows(const Test& test) const {
        for (int i = 0; i < std::ssize(rows_); ++i) {
            cancellationPoint();
            if (!test(rows_[i], i)) {
                return false;
            }
        }
        return true;
    }

    /// Brings triangles with short rows into the shape of a square with a blank half, and checks every row's
    /// length.
    void squareUp() {
        int size = static_cast<int>(rows_.size());
        const auto lengths = [&](int first, int step) {
            return size > 1 && allRows([&](const SheetRow& row, int i) {
                       return usedWidth(row) == first + step * i &&
                              !(first + step * i > 0 && row.cells[0].empty());
                   });
        };
        const bool ragged = !allRows([&](const SheetRow& row, int) { return std::ssize(row.cells) >= size; });
        const bool lower = lengths(1, 1) || lengths(0, 1);
        origin_.shape = ragged ? TableOrigin::Shape::Triangle : origin_.shape;
        bool upper = size > 1 && allRows([&](const SheetRow& row, int i) {
                         return usedWidth(row) == size &&
                                std::all_of(row.cells.begin(), row.cells.begin() + i, isBlank);
                     });
        if (const int missing = lengths(size, -1) ? 0 : 1; ragged && lengths(size - missing, -1)) {
            for (int i = 0; i < size; ++i) {
                indent(rows_[i], i + missing);
            }
            upper = true;
        }
        const bool unnamed = rowLabels_.empty() && columnLabels_.empty();
        if ((lower || upper) && unnamed && block_.cropped &&
            allRows([&](const SheetRow& row, int i) { return looksNumeric(cellAt(row, i)); }) &&
            !allRows([&](const SheetRow& row, int i) {
                return numberOf(cellAt(row, i), context_.decimalMark).value.digits == 0;
            })) {
            remark("the triangle was taken to lack its diagonal");
            origin_.shape = TableOrigin::Shape::Triangle;
            for (std::size_t i = 0; !lower && i < rows_.size(); ++i) {
                indent(rows_[i], 1);
            }
            rows_.insert(lower ? rows_.begin() : rows_.end(), SheetRow{firstLine_, {}});
            ++size;
        }
        if (size > maxInstanceSize) {
            throw error(
                "the matrix has " + to_string(size) + " rows, but may have " + to_string(maxInstanceSize),
                firstLine_);
        }
        for (const SheetRow& row : rows_) {
            cancellationPoint();
            if (const int width = usedWidth(row);
                width > size || (std::ssize(row.cells) < size && !lower && !upper)) {
                throw error("row " + to_string(&row - rows_.data() + 1) + " has " +
                                to_string(width > size ? width : std::ssize(row.cells)) +
                                " values, but a matrix of " + to_string(size) + " rows needs " +
                                to_string(size),
                            row.line);
            }
        }
        if (!columnLabels_.empty() && std::ssize(columnLabels_) != size) {
            throw error("there are " + to_string(columnLabels_.size()) + " column labels, but " +
                            to_string(size) + " rows",
                        block_.header->line);
        }
    }

    /// The column that goes with each row. Empty unless rows and columns have the same labels.
    std::vector<int> matchColumns() {
        if (rowLabels_.empty() || rowLabels_.size() != columnLabels_.size()) {
            return {};
        }
        std::vector<int> columns = identity(static_cast<int>(rows_.size()));
        if (rowLabels_ == columnLabels_) {
            return columns;
        }
        const LabelIndex index(columnLabels_);
        std::ranges::transform(rowLabels_, columns.begin(),
                               [&](const std::string& label) { return index.find(label).value_or(-1); });
        if (!isPermutation(columns)) {
            return {};
        }
        if (!std::ranges::is_sorted(columns)) {
            remark("the columns were put in the order of the rows' labels");
        }
        return columns;
    }

    /// For rows and columns with labels of their own. Short rows must make a triangle.
    void checkRectangle() {
        const int width = static_cast<int>(columnLabels_.size());
        if (std::max<std::ptrdiff_t>(width, std::ssize(rows_)) > maxInstanceSize) {
            throw error("a matrix may have " + to_string(maxInstanceSize) + " rows and columns", firstLine_);
        }
        if (width == 1 && rows_.size() > 2) {
            throw error("has one column of values, and so is no matrix", origin_.line);
        }
        if (const auto gap = std::ranges::find(columnLabels_, ""); gap != columnLabels_.end()) {
            throw error("column " + to_string(gap - columnLabels_.begin() + 2) + " has no label",
                        origin_.line);
        }
        const bool ragged =
            !allRows([&](const SheetRow& row, int) { return std::ssize(row.cells) >= width; });
        const bool upper =
            ragged && allRows([&](const SheetRow& row, int i) { return usedWidth(row) == width - i; });
        const bool lower =
            ragged && (allRows([](const SheetRow& row, int i) { return usedWidth(row) == i + 1; }) ||
                       allRows([](const SheetRow& row, int i) { return usedWidth(row) == i; }));
        origin_.shape = ragged ? TableOrigin::Shape::Triangle : origin_.shape;
        std::set<std::string> seen;
        for (int i = 0; i < std::ssize(rows_); ++i) {
            SheetRow& row = rows_[i];
            if (rowLabels_[i].empty() || !seen.insert(rowLabels_[i]).second) {
                throw error(rowLabels_[i].empty()
                                ? "the row has no label"
                                : "the label " + quotedLabel(rowLabels_[i]) + " stands before two rows",
                            row.line);
            }
            if (usedWidth(row) > width || (std::ssize(row.cells) < width && !upper && !lower)) {
                throw error("row " + to_string(i + 1) + " has " +
                                to_string(usedWidth(row) > width ? usedWidth(row) : std::ssize(row.cells)) +
                                " values, but there are " + to_string(width) + " column labels",
                            row.line);
            }
            if (upper) {
                indent(row, i);
            }
        }
    }

    void takeCell(NumberTable& table, int i, int j, int column) const {
        const std::string_view cell = cellAt(rows_[i], column);
        if (isBlank(cell)) {
            return table.setBlank(i, j);
        }
        const ParsedDecimal number = numberOf(cell, context_.decimalMark);
        if (number.fault == ParsedDecimal::Fault::None) {
            return table.take(i, j, number);
        }
        const bool byLabels =
            !table.columnLabels.empty() && foldedLabel(table.labels[i]) == foldedLabel(table.columnLabels[j]);
        if (isDiagonalMark(cell) &&
            (byLabels || (i == j && (table.columnLabels.empty() || table.rows() == table.columns())))) {
            return table.setBlank(i, j);
        }
        const char* fault = number.fault == ParsedDecimal::Fault::TooLarge ? " is too large"
                            : looksNumeric(cell) ? " has another decimal mark than the numbers before it"
                                                 : " is not a number";
        throw error(excerpt(cell) + " in column " + to_string(column + 1 + skipped_) + fault, rows_[i].line);
    }

    SheetBlock block_;
    std::vector<SheetRow>& rows_;
    const SheetContext& context_;
    Answers& answers_;
    std::vector<std::string>& remarks_;
    int firstLine_;
    int skipped_ = 0;        ///< Columns of labels.
    bool labelled_ = false;  ///< The first column is labels, whatever it looks like.
    TableOrigin origin_;
    std::vector<Cells> indented_;
    std::vector<std::string> rowLabels_;
    std::vector<std::string> columnLabels_;
};

}  // namespace

int usedWidth(const SheetRow& row) {
    const auto last = std::find_if(row.cells.rbegin(), row.cells.rend(),
                                   [](std::string_view cell) { return !cell.empty(); });
    return static_cast<int>(row.cells.rend() - last);
}

NumberTable readBlockAsWritten(SheetBlock block, const SheetContext& context, Answers& answers,
                               std::vector<std::string>& remarks) {
    return BlockReader(std::move(block), context, answers, remarks).read();
}

void mirrorTriangle(NumberTable& table, const std::string& triangle, std::vector<std::string>& remarks) {
    if (triangle != "zero" && (table.columnLabels.empty() || table.rows() == table.columns()) &&
        isTriangular(table)) {
        mirrorBlanks(table);
        remarks.push_back(
            table.remark("the triangle was mirrored; --triangle zero would leave its blank half zero"));
    }
}

NumberTable readBlock(SheetBlock block, const SheetContext& context, std::vector<std::string>& remarks) {
    Answers none({});
    NumberTable table = readBlockAsWritten(std::move(block), context, none, remarks);
    mirrorTriangle(table, context.triangle, remarks);
    return table;
}

}  // namespace qap
