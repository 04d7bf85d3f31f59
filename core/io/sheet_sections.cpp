#include "core/io/sheet_sections.hpp"

#include <algorithm>
#include <functional>

#include "core/io/forms/records.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

/// Whether a row without numbers is one of the section's table, and not a title or the next header.
bool continuesTable(const SheetSection& section, const SheetRow& row, const SheetRow* next) {
    if (!section.header) {
        return false;
    }
    const std::span<const std::string_view> header = section.header->cells;
    const std::span<const std::string_view> rest = row.cells.subspan(indentOf(row) + 1);
    const bool adjoins = section.rows.empty() || !isEmpty(section.rows.back());
    if (headsRecords(*section.header) && adjoins &&
        (!section.rows.empty() || (usedWidth(row) == 2 && usedWidth(*section.header) == 3)) &&
        !headsRecords(row) && usedWidth(row) > static_cast<int>(indentOf(row)) + 1) {
        return true;
    }
    const std::string label = foldedLabel(row.cells[indentOf(row)]);
    const auto labelOfRow = [](const SheetRow& each) {
        return isEmpty(each) ? std::string() : foldedLabel(each.cells[indentOf(each)]);
    };
    const auto words = std::ranges::count_if(rest, std::not_fn(isBlank));
    const bool awaited = std::ranges::count(header, label, foldedLabel) > (label == labelCorner ? 1 : 0) &&
                         std::ranges::count(section.rows, label, labelOfRow) == 0;
    // It stands where a row of that name is due, so its cells are values, however faulty.
    if (awaited && adjoins &&
        indentOf(row) == (section.rows.empty() ? indentOf(*section.header) : indentOf(section.rows.back())) &&
        (section.rows.empty() ? label == labelCorner && std::ranges::any_of(rest, looksNumeric)
                              : !looksNumeric(labelOfRow(section.rows.front())) && words > 0)) {
        return true;
    }
    if (label == labelCorner ||
        words > std::min<std::ptrdiff_t>(1, std::ranges::count_if(rest, isDiagonalMark))) {
        return false;
    }
    const bool labelled = section.rows.empty() || !looksNumeric(labelOfRow(section.rows.front()));
    if (std::ranges::count(header, label, foldedLabel) > 0) {
        return (labelled || section.rows.size() + 1 < header.size()) &&
               std::ranges::count(section.rows, label, labelOfRow) == 0;
    }
    const bool followed =
        next != nullptr && std::ranges::any_of(next->cells, looksNumeric) && !looksNumeric(labelOfRow(*next));
    return labelled && adjoins && std::ssize(row.cells) >= usedWidth(*section.header) &&
           (followed || usedWidth(row) > static_cast<int>(indentOf(row)) + 1);
}

/// Where spaces separate the cells: whether these words are too many or too few to label the next row.
bool isSpacedTitle(const SheetRow& row, const SheetRow* next) {
    if (next != nullptr && !isEmpty(*next) && headsRecords(row) && next->cells.size() != row.cells.size()) {
        return true;
    }
    return next != nullptr && !isEmpty(*next) && std::ranges::all_of(next->cells, looksNumeric) &&
           next->cells.size() != row.cells.size() &&
           !(next->cells.size() == row.cells.size() + 1 && next->cells[0] == "1");
}

/// A pivot table names its rows in a line of their own, under the header.
bool namesTheRows(const SheetSection& section, const SheetRow& row) {
    constexpr std::array names{"from", "source", "origin", "row labels"};
    return section.header && section.rows.empty() && usedWidth(row) == 1 &&
           std::ranges::count(names, foldedLabel(row.cells[0])) > 0;
}

}  // namespace

bool isEmpty(const SheetRow& row) {
    return usedWidth(row) == 0;
}

std::size_t indentOf(const SheetRow& row) {
    return std::find_if(row.cells.begin(), row.cells.end(),
                        [](std::string_view cell) { return !cell.empty(); }) -
           row.cells.begin();
}

std::vector<SheetSection> sectionsOf(const std::vector<SheetRow>& rows, char separator) {
    std::vector<SheetSection> sections(1);
    for (const SheetRow& row : rows) {
        cancellationPoint();

        const std::size_t indent = indentOf(row);
        const std::string_view first = isEmpty(row) ? std::string_view() : row.cells[indent];
        const auto words = std::count_if(row.cells.begin(), row.cells.end(),
                                         [](std::string_view cell) { return !isBlank(cell); });
        const bool numbers =
            first != labelCorner && std::any_of(row.cells.begin(), row.cells.end(), looksNumeric);
        const SheetRow* next = &row == &rows.back() ? nullptr : &row + 1;
        if (namesTheRows(sections.back(), row)) {
            continue;
        }
        if (words == 0 || numbers || continuesTable(sections.back(), row, next)) {
            sections.back().rows.push_back(row);
            continue;
        }
        if (!std::ranges::all_of(sections.back().rows, isEmpty)) {
            sections.emplace_back();
        }
        sections.back().rows.clear();
        if (words == 1 && first != labelCorner) {
            sections.back() = {labelOf(first)};
        } else if (separator == ' ' && isSpacedTitle(row, next)) {
            sections.back() = {};
            for (const std::string_view word : row.cells) {
                sections.back().title.append(sections.back().title.empty() ? "" : " ").append(word);
            }
        } else if (separator != ' ' || !sections.back().header) {
            sections.back().header = row;
        }
    }
    std::erase_if(sections, [](const SheetSection& section) {
        return std::all_of(section.rows.begin(), section.rows.end(), isEmpty);
    });
    return sections;
}

std::optional<std::array<std::vector<SheetRow>, 2>> sideBySide(const std::vector<SheetRow>& rows) {
    std::vector<bool> used;
    for (const SheetRow& row : rows) {
        cancellationPoint();
        used.resize(std::max<std::size_t>(used.size(), usedWidth(row)));
        for (int j = 0, width = usedWidth(row); j < width; ++j) {
            used[j] = used[j] || !row.cells[j].empty();
        }
    }
    const auto gap = std::find(std::find(used.begin(), used.end(), true), used.end(), false) - used.begin();
    if (gap == std::ssize(used)) {
        return {};
    }
    const auto resumes = std::find(used.begin() + gap, used.end(), true) - used.begin();
    std::array<std::vector<SheetRow>, 2> sides;
    for (const SheetRow& row : rows) {
        cancellationPoint();
        const auto middle = row.cells.begin() + std::min(gap, std::ssize(row.cells));
        sides[0].push_back({row.line, {row.cells.begin(), middle}});
        sides[1].push_back(
            {row.line, {row.cells.begin() + std::min(resumes, std::ssize(row.cells)), row.cells.end()}});
    }
    return sides;
}

}  // namespace qap
