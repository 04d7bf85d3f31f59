#include "core/io/sheet_cells.hpp"

#include <algorithm>
#include <array>

#include "core/io/number_table.hpp"
#include "core/io/words.hpp"
#include "core/model/instance.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t mostCellsInRow = 2 * maxInstanceSize + 100;  ///< Two matrices side by side.
constexpr std::size_t mostRows = mostListEntries + 1000;
constexpr std::string_view wideSpaces[] = {"\u00A0", "\u202F", "\u2009"};

std::string_view trimmed(std::string_view cell) {
    for (std::size_t before = npos; before != cell.size();) {
        before = cell.size();
        if (cell.empty() ||
            (cell.front() > ' ' && cell.back() > ' ' && cell.front() <= '~' && cell.back() <= '~')) {
            break;
        }
        for (const std::string_view space : {std::string_view(" "), std::string_view("\t"),
                                             std::string_view("\x1A"), wideSpaces[0], wideSpaces[1]}) {
            cell.remove_prefix(cell.starts_with(space) ? space.size() : 0);
            cell.remove_suffix(cell.ends_with(space) ? space.size() : 0);
        }
    }
    return cell;
}

/// The first that is on at least half as many lines as the commonest. A comma comes last: it may be a decimal
/// mark.
char separatorOf(std::string_view text) {
    constexpr std::string_view candidates = "\t;|,";
    std::array<int, 4> lines{};
    std::array<bool, 4> seen{};
    bool quoted = false;
    for (const char letter : text.substr(0, 1 << 20)) {
        quoted = letter != '\n' && quoted != (letter == '"');
        if (letter == '\n') {
            seen = {};
        } else if (const std::size_t k = candidates.find(letter);
                   k != npos && !quoted && !std::exchange(seen[k], true)) {
            ++lines[k];
        }
    }
    const int most = *std::max_element(lines.begin(), lines.end());
    const auto rows =
        std::count(text.begin(), text.begin() + std::min<std::ptrdiff_t>(std::ssize(text), 1 << 20), '\n');
    if (most == 0 || (most == 1 && rows > 6)) {  // One in a title does not count.
        return ' ';
    }
    return candidates[std::find_if(lines.begin(), lines.end(), [&](int count) { return 2 * count > most; }) -
                      lines.begin()];
}

/// Takes one cell from the front of `text`, up to its separator or line end.
std::string_view takeCell(std::string_view& text, char separator, int& line, const std::string& file) {
    std::size_t start = 0;
    while (start < text.size() && text[start] == ' ') {
        ++start;
    }
    std::size_t close = start;
    if (start < text.size() && text[start] == '"') {
        for (close = text.find('"', start + 1); close != npos && text.substr(close).starts_with("\"\"");) {
            close = text.find('"', close + 2);
        }
        if (close == npos) {
            throw InputError("a quotation mark is never closed", file, line);
        }
        line += static_cast<int>(std::count(text.begin() + start, text.begin() + close, '\n'));
    }
    std::size_t end = close;
    while (end < text.size() && text[end] != separator && text[end] != '\n') {
        ++end;
    }
    const bool quoted = close > start && trimmed(text.substr(close + 1, end - close - 1)).empty();
    const std::string_view cell =
        quoted ? text.substr(start + 1, close - start - 1) : text.substr(start, end - start);
    text.remove_prefix(end);
    return trimmed(cell);
}

/// With a plain minus, and an apostrophe for each kind of space.
std::string simplified(std::string_view cell) {
    std::string plain;
    while (!cell.empty()) {
        const auto* wide = std::find_if(std::begin(wideSpaces), std::end(wideSpaces),
                                        [&](std::string_view space) { return cell.starts_with(space); });
        const bool minus = cell.starts_with("\u2212");
        const bool space = wide != std::end(wideSpaces);
        plain += minus ? '-' : space || cell[0] == ' ' ? '\'' : cell[0];
        cell.remove_prefix(minus ? 3 : space ? wide->size() : 1);
    }
    return plain;
}

bool isNumber(std::string_view cell, char mark) {
    return numberOf(cell, mark).fault != ParsedDecimal::Fault::NotANumber;
}

}  // namespace

Sheet splitSheet(std::string_view text, const std::string& file) {
    const bool declared = text.starts_with("sep=") && text.size() > 5 && text[4] != '\n' && text[5] == '\n';
    return declared ? splitSheetAt(text[4], text.substr(6), file, 2)
                    : splitSheetAt(separatorOf(text), text, file);
}

Sheet splitSheetAt(char separator, std::string_view text, const std::string& file, int firstLine) {
    Sheet sheet{separator, {}, {}};
    std::vector<std::string_view> cells;
    for (int line = firstLine; !text.empty(); ++line) {
        cancellationPoint();
        const int ofRow = line;
        cells.clear();
        const std::string_view whole = text.substr(0, text.find('\n'));
        if (whole.starts_with('#') && (separator == ' ' || whole.find(separator) == npos)) {
            text.remove_prefix(std::min(text.size(), whole.size() + 1));
            continue;
        }
        for (bool more = true; more;) {
            if (const std::string_view cell = takeCell(text, separator, line, file);
                separator != ' ' || !cell.empty()) {
                cells.push_back(cell);
            }
            more = text.starts_with(separator);
            text.remove_prefix(text.empty() ? 0 : 1);
            if (cells.size() > mostCellsInRow || sheet.rows.size() > mostRows) {
                throw InputError("the table is too large; a matrix may have " +
                                     std::to_string(maxInstanceSize) + " rows and columns, and a list " +
                                     std::to_string(mostListEntries) + " entries",
                                 file, line);
            }
        }
        sheet.rows.push_back({ofRow, sheet.storage.emplace_back(cells)});
    }
    return sheet;
}

bool isDiagonalMark(std::string_view cell) {
    constexpr std::array marks{"x",   "xx", "xxx", "×",  "na", "n/a", "#n/a",
                               "nan", "*",  "/",   "\\", "--", "---", "."};
    return cell.size() <= 4 && std::ranges::count(marks, foldedLabel(cell)) > 0;
}

bool looksNumeric(std::string_view cell) {
    return isNumber(cell, '.') || isNumber(cell, ',');
}

std::string labelOf(std::string_view cell) {
    cell.remove_prefix(cell.starts_with('\'') && cell.find_first_of("=+-@\t'", 1) == 1 ? 1 : 0);
    std::string label;
    for (; !cell.empty(); cell.remove_prefix(cell.starts_with("\"\"") ? 2 : 1)) {
        label += cell[0] == '\n' ? ' ' : cell[0];
    }
    return label;
}

ParsedDecimal numberOf(std::string_view cell, char decimalMark) {
    if (const ParsedDecimal plain = parseDecimal(cell);
        plain.fault != ParsedDecimal::Fault::NotANumber && (decimalMark == '.' || cell.find('.') == npos)) {
        return plain;
    }
    const ParsedDecimal none{.fault = ParsedDecimal::Fault::NotANumber};
    const std::string text = simplified(cell);
    const std::size_t first = text.find_first_of("+-") == 0 ? 1 : 0;
    const std::size_t end = std::min(text.size(), text.find_first_of(std::string{decimalMark, 'e', 'E'}));
    const std::string grouping{decimalMark == '.' ? ',' : '.', '\''};
    const bool grouped = text.find_first_of(grouping) != npos;
    if (grouped &&
        (text.find_first_of(grouping, end) != npos || text[first] == '0' || (end - first) % 4 == 0)) {
        return none;
    }
    std::string plain;
    for (std::size_t k = 0; k < text.size(); ++k) {
        const bool groups = grouping.find(text[k]) != npos;
        if (grouped && k >= first && k < end && groups != ((end - k) % 4 == 0)) {
            return none;
        }
        plain.append(groups ? 0 : 1, text[k] == decimalMark ? '.' : text[k]);
    }
    return parseDecimal(plain);
}

char decimalMarkOf(const std::vector<SheetRow>& rows, char separator, const std::string& answer,
                   const std::string& file) {
    if (answer != "auto") {
        return answer == "comma" ? ',' : '.';
    }
    std::optional<InputError> doubt;
    bool labelled = false;
    for (const SheetRow& row : rows) {
        cancellationPoint();
        const bool header = !row.cells.empty() && row.cells[0] == labelCorner;
        labelled = header || (labelled && row.cells.size() > 1);
        for (const std::string_view cell : row.cells.subspan(header ? row.cells.size() : labelled ? 1 : 0)) {
            if (std::none_of(cell.begin(), cell.end(),
                             [](char letter) { return letter == '.' || letter == ','; })) {
                continue;
            }
            if (const bool point = isNumber(cell, '.'); point != isNumber(cell, ',')) {
                return point ? '.' : ',';
            }
            // Where commas separate the cells, a point is a decimal point.
            if (!doubt && looksNumeric(cell) && (separator != ',' || cell.find(',') != npos)) {
                doubt = InputError(excerpt(cell) +
                                       " could be a decimal or a number of thousands; say --decimal point or "
                                       "--decimal comma",
                                   file, row.line)
                            .about("decimal");
            }
        }
    }
    if (doubt) {
        throw InputError(*doubt);
    }
    return '.';
}

}  // namespace qap
