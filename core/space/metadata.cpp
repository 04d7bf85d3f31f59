#include "core/space/metadata.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/io/sheet_cells.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::space {
namespace {

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return lower;
}

/// Infinite values count as missing. Nothing for a cell that is no number.
std::optional<double> valueIn(std::string_view cell, bool decimalComma) {
    std::string text = lowerCase(cell.starts_with('+') ? cell.substr(1) : cell);
    if (isBlank(text) || text == "na" || text == "n/a" || text == "null") {
        return NAN;
    }
    if (decimalComma) {
        std::replace(text.begin(), text.end(), ',', '.');
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
        return std::nullopt;
    }
    return std::abs(value) < 1e100 ? value : NAN;
}

}  // namespace

Metadata parseMetadata(std::string_view text, const std::string& file) {
    const std::string utf8 = fromWindows1252(text);
    const Sheet sheet = splitSheet(utf8, file);
    const auto positionIn = [](const SheetRow& row, const std::string& title) {
        return static_cast<std::size_t>(
            std::find_if(row.cells.begin(), row.cells.end(),
                         [&](std::string_view cell) { return lowerCase(cell) == title; }) -
            row.cells.begin());
    };
    const auto header = std::find_if(sheet.rows.begin(), sheet.rows.end(), [&](const SheetRow& row) {
        return positionIn(row, "instances") < row.cells.size();
    });
    if (header == sheet.rows.end()) {
        throw InputError("has no column \"instances\", as a MATILDA metadata.csv must", file);
    }
    Metadata data;
    const std::size_t names = positionIn(*header, "instances");
    const std::size_t sources = positionIn(*header, "source");
    std::vector<const SheetRow*> rows;
    for (auto row = header + 1; row != sheet.rows.end(); ++row) {
        if (std::all_of(row->cells.begin(), row->cells.end(), isBlank)) {
            continue;
        }
        if (row->cells.size() != header->cells.size()) {
            throw InputError("has " + std::to_string(row->cells.size()) + " cell(s), and the header " +
                                 std::to_string(header->cells.size()),
                             file, row->line);
        }
        if (const std::string name = lowerCase(row->cells[names]);
            name == "total" || name == "sum" || name == "mean" || name == "average") {
            throw InputError(
                "the row \"" + name + "\" looks like a summary and not an instance; remove or rename it",
                file, row->line);
        }
        rows.push_back(&*row);
        data.instances.push_back(
            {labelOf(row->cells[names]), sources < row->cells.size() ? labelOf(row->cells[sources]) : ""});
    }
    for (std::size_t k = 0; k < header->cells.size(); ++k) {
        const std::string title = labelOf(header->cells[k]);
        const bool feature = lowerCase(title).starts_with("feature_");
        if (!feature && !lowerCase(title).starts_with("algo_")) {
            continue;
        }
        if (positionIn(*header, lowerCase(header->cells[k])) != k) {
            throw InputError("has the column " + title + " twice", file, header->line);
        }
        NamedColumn& column = (feature ? data.features : data.algorithms)
                                  .emplace_back(NamedColumn{title.substr(title.find('_') + 1)});
        for (const SheetRow* row : rows) {
            const std::optional<double> value = valueIn(row->cells[k], sheet.separator != ',');
            if (!value) {
                throw InputError(title + " is \"" + std::string(row->cells[k]) + "\", which is no number",
                                 file, row->line);
            }
            column.values.push_back(*value);
        }
    }
    if (data.features.size() < 3 || data.algorithms.empty()) {
        throw InputError("needs three or more columns feature_NAME, and one or more algo_NAME", file,
                         header->line);
    }
    return data;
}

}  // namespace qap::space
