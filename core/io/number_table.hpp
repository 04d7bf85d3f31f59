#pragma once

#include "core/model/decimal.hpp"
#include "core/model/instance.hpp"

namespace qap {

/// A square table of numbers as they were written, each with its own count of decimals.
struct NumberTable {
    Matrix digits;
    SquareMatrix<std::uint8_t> decimals = {};  ///< Empty while all numbers are whole.
    std::vector<std::string> labels = {};
    std::string title = {};
    bool rounded = false;  ///< Some number had more digits than can be kept.

    void set(int row, int column, const Decimal& value);
    Decimal at(int row, int column) const {
        return {digits(row, column), decimals.size() > 0 ? decimals(row, column) : 0};
    }
};

/// A, then the flows, then a linear term if `lastIsLinear`. Smaller tables are padded with empty rows and
/// columns. Each matrix is scaled by the power of ten that makes it whole; if costs could then overflow,
/// decimals are rounded off. All of this is told in `remarks`. Throws InputError.
InstanceData assemble(std::vector<NumberTable> tables, bool lastIsLinear, const std::string& file,
                      std::vector<std::string>& remarks);

}  // namespace qap
