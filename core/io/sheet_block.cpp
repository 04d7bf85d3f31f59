#include "core/io/sheet_block.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/io/words.hpp"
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

bool counts(const Cells& cells) {
    for (std::size_t k = 0; k < cells.size(); ++k) {
        if (cells[k] != to_string(k + (cells[0] == "0" ? 0 : 1))) {
            return false;
        }
    }
    return cells.size() > 1;
}

bool isTotal(std::string_view cell) {
    std::string word(cell);
    std::transform(word.begin(), word.end(), word.begin(),
                   [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter + 32 : letter; });
    return word == "total" || word == "totals" || word == "grand total" || word == "sum" || word == "summe";
}

class BlockReader {
public:
    BlockReader(SheetBlock block, const SheetContext& context, std::vector<std::string>& remarks)
        : block_(std::move(block)),
          rows_(block_.rows),
          context_(context),
          remarks_(remarks),
          firstLine_(rows_[0].line) {}

    NumberTable read() {
        findHeader();
        takeLabels();
        dropTotals();
        squareUp();
        const int size = static_cast<int>(rows_.size());
        NumberTable table{Matrix(size)};
        const std::vector<int> columns = matchColumns();
        for (int i = 0; i < size; ++i) {
            cancellationPoint();
            for (int j = 0; j < size; ++j) {
                table.set(i, j, numberAt(rows_[i], columns[j], table.rounded));
            }
        }
        mirror(table, columns);
        table.labels = rowLabels_.empty() ? columnLabels_ : rowLabels_;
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
        if (!header && !top.empty() && !looksNumeric(top[0]) && names == column(0, 1) &&
            std::set(names.begin(), names.end()).size() == names.size()) {
            bool diagonalBlank = true;
            for (std::size_t i = 1; i < rows_.size(); ++i) {
                diagonalBlank = diagonalBlank && isBlank(cellAt(rows_[i], i));
            }
            // A symmetric matrix repeats its first row in its first column too, and may have lost its first
            // cell.
            header = !diagonalBlank || !isBlank(top[0]);
            if (header != counts(names)) {
                throw error("the first row could be labels or values; say --labels yes or --labels no",
                            firstLine_)
                    .about("labels");
            }
        }
        if (header) {
            remark("the numbers in this row were taken as labels");
            block_.header = rows_[0];
            rows_.erase(rows_.begin());
        }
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
        const bool labelled =
            2 * texts > count ||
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
        const bool corner = labelled && headed > 0 && labelOf(block_.header->cells[0]) != rowLabels_[0]
                                ? true
                                : labelled && headed > count;
        for (int j = corner ? 1 : 0; j < headed; ++j) {
            columnLabels_.push_back(labelOf(block_.header->cells[j]));
        }
    }

    void dropTotals() {
        const bool row = rowLabels_.size() > 1 && isTotal(rowLabels_.back());
        const bool column = columnLabels_.size() > 1 && isTotal(columnLabels_.back());
        if (row) {
            rowLabels_.pop_back();
            rows_.pop_back();
        }
        if (column) {
            columnLabels_.pop_back();
            for (SheetRow& each : rows_) {
                each.cells = each.cells.first(std::min(each.cells.size(), columnLabels_.size()));
            }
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
            allRows([&](const SheetRow& row, int i) { return !isBlank(cellAt(row, i)); }) &&
            !allRows([&](const SheetRow& row, int i) {
                return numberOf(cellAt(row, i), context_.decimalMark).value.digits == 0;
            })) {
            remark("the triangle was taken to lack its diagonal");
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

    /// The column of the sheet that goes with each row.
    std::vector<int> matchColumns() {
        std::vector<int> columns = identity(static_cast<int>(rows_.size()));
        if (rowLabels_.empty() || columnLabels_.empty() || rowLabels_ == columnLabels_) {
            return columns;
        }
        std::map<std::string, int> columnOf;
        for (const int j : columns) {
            columnOf[columnLabels_[j]] = j;
        }
        std::vector<int> matched;
        for (const std::string& label : rowLabels_) {
            matched.push_back(columnOf.contains(label) ? columnOf[label] : -1);
        }
        const bool same = isPermutation(matched);
        remark(same ? "the columns were put in the order of the rows' labels"
                    : "rows and columns have different labels; they were matched by position");
        return same ? matched : columns;
    }

    Decimal numberAt(const SheetRow& row, int column, bool& rounded) const {
        const std::string_view cell = cellAt(row, column);
        const ParsedDecimal number = isBlank(cell) ? ParsedDecimal() : numberOf(cell, context_.decimalMark);
        if (number.fault != ParsedDecimal::Fault::None) {
            const char* fault = number.fault == ParsedDecimal::Fault::TooLarge ? " is too large"
                                : looksNumeric(cell) ? " has another decimal mark than the numbers before it"
                                                     : " is not a number";
            throw error(excerpt(cell) + " in column " + to_string(column + 1 + skipped_) + fault, row.line);
        }
        rounded = rounded || number.rounded;
        return number.value;
    }

    void mirror(NumberTable& table, const std::vector<int>& columns) {
        const int size = table.digits.size();
        std::array<std::int64_t, 2> filled{};  // Below and above the diagonal.
        for (int i = 0; i < size; ++i) {
            cancellationPoint();
            for (int j = 0; j < size; ++j) {
                filled[j > i ? 1 : 0] += i != j && !isBlank(cellAt(rows_[i], columns[j])) ? 1 : 0;
            }
        }
        if ((filled[0] == 0) != (filled[1] == 0) && context_.triangle != "zero") {
            for (int i = 0; i < size; ++i) {
                for (int j = 0; j < i; ++j) {
                    filled[0] == 0 ? table.set(i, j, table.at(j, i)) : table.set(j, i, table.at(i, j));
                }
            }
            remark("the triangle was mirrored; --triangle zero would leave its blank half zero");
        } else if (filled[0] + filled[1] < std::int64_t{size} * (size - 1)) {
            remark("empty cells were read as zeros");
        }
    }

    SheetBlock block_;
    std::vector<SheetRow>& rows_;
    const SheetContext& context_;
    std::vector<std::string>& remarks_;
    int firstLine_;
    int skipped_ = 0;  ///< Columns of labels.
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

NumberTable readBlock(SheetBlock block, const SheetContext& context, std::vector<std::string>& remarks) {
    return BlockReader(std::move(block), context, remarks).read();
}

}  // namespace qap
