#pragma once

#include "core/model/decimal.hpp"
#include "core/model/instance.hpp"
#include "core/util/error.hpp"

namespace qap {

constexpr std::size_t mostMatrices = 102;
constexpr std::size_t mostListEntries = 2'100'000;
/// The title by which our own files mark one.
constexpr const char* linearTitle = "Linear term";

/// Where a table came from, and what its form says about it.
struct TableOrigin {
    enum class Shape {
        Chart,     ///< It has a cell for every pair, in both directions.
        Triangle,  ///< It has no room for its other half.
        List
    };

    std::string file = {};
    int line = 0;
    Shape shape = Shape::Chart;
    std::vector<std::string> hints =
        {};                ///< After its title: a corner, a heading, a sheet's or a file's name.
    bool exact = false;    ///< A program wrote all of it, so it has no totals, and what is blank is zero.
    bool indexed = false;  ///< Its labels are indices.
    bool repeats = false;  ///< Some pair was given twice.
    std::optional<Rounding> rounding = {};
    std::optional<Site> site = {};
    std::string misspellings = {};  ///< Of a list: the names that may be, in words.
};

/// A square table of numbers as they were written, each with its own count of decimals.
struct NumberTable {
    Matrix digits;
    SquareMatrix<std::uint8_t> decimals = {};  ///< Empty while all numbers are whole.
    std::vector<std::string> labels = {};
    std::string title = {};
    bool rounded = false;  ///< Some number had more digits than can be kept.
    /// Only while the columns have other labels than the rows. Each list then says how many are in use.
    std::vector<std::string> columnLabels = {};
    SquareMatrix<std::uint8_t> blank = {};  ///< The cells that were given no value. Empty if all were.
    TableOrigin origin = {};

    int rows() const { return columnLabels.empty() ? digits.size() : static_cast<int>(labels.size()); }
    int columns() const {
        return columnLabels.empty() ? digits.size() : static_cast<int>(columnLabels.size());
    }
    bool isBlank(int row, int column) const { return blank.size() > 0 && blank(row, column) != 0; }
    void setBlank(int row, int column);
    /// For messages: a row's label in quotes, or its number.
    std::string nameOf(int index) const;
    /// Both name the table's place.
    InputError error(const std::string& cause) const;
    std::string remark(const std::string& text) const { return error(text).what(); }
    /// Sets a cell, and notes if reading has rounded it.
    void take(int row, int column, const ParsedDecimal& number);

    void set(int row, int column, const Decimal& value);
    Decimal at(int row, int column) const {
        return {digits(row, column), decimals.size() > 0 ? decimals(row, column) : 0};
    }
};

/// Throws InputError if there are too many tables, or if at the size of the largest they would fill the
/// memory.
void requireFewCells(std::span<const NumberTable> tables);

/// A, then the flows, then a linear term if `lastIsLinear`. Smaller tables are padded with empty rows and
/// columns. Each matrix is scaled by the power of ten that makes it whole; if costs could then overflow,
/// decimals are rounded off, and the instance remembers by how much. All of this is told in `remarks`. Throws
/// InputError.
InstanceData assemble(std::vector<NumberTable> tables, bool lastIsLinear, const std::string& file,
                      std::vector<std::string>& remarks);

}  // namespace qap
