#include "core/io/number_table.hpp"

#include <cmath>

#include "core/io/words.hpp"

namespace qap {

void NumberTable::set(int row, int column, const Decimal& value) {
    digits(row, column) = value.digits;
    if (value.decimals > 0 && decimals.size() == 0) {
        decimals = SquareMatrix<std::uint8_t>(digits.size());
    }
    if (decimals.size() > 0) {
        decimals(row, column) = static_cast<std::uint8_t>(value.decimals);
    }
}

void NumberTable::take(int row, int column, const ParsedDecimal& number) {
    set(row, column, number.value);
    rounded = rounded || number.rounded;
    if (number.rounded && std::abs(number.value.real()) < 1e-37) {
        origin.rounding = {1, "the value in row " + std::to_string(row + 1) + ", column " +
                                  std::to_string(column + 1) + " is too small to be kept"};
    }
}

void NumberTable::setBlank(int row, int column) {
    if (blank.size() == 0) {
        blank = SquareMatrix<std::uint8_t>(digits.size());
    }
    blank(row, column) = 1;
}

std::string NumberTable::nameOf(int index) const {
    return index < std::ssize(labels) ? quotedLabel(labels[index]) : std::to_string(index + 1);
}

InputError NumberTable::error(const std::string& cause) const {
    const bool placed = origin.line > 0 || title.empty();
    return InputError(cause, placed ? origin.file : origin.file + ", " + quotedLabel(title), origin.line);
}

void requireFewCells(std::span<const NumberTable> tables) {
    constexpr double mostCells = 3e8;  // More than the largest file has room for.
    double side = 0;
    for (const NumberTable& table : tables) {
        side = std::max<double>(side, table.digits.size());
    }
    if (tables.size() > mostMatrices || side * side * static_cast<double>(tables.size()) > mostCells) {
        throw InputError(tables.size() > mostMatrices
                             ? "holds more than " + std::to_string(mostMatrices) + " matrices"
                             : "holds too many matrices of this size",
                         tables.back().origin.file);
    }
}

}  // namespace qap
