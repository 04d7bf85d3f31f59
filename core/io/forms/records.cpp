#include "core/io/forms/records.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "core/io/tables/pair_list.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/tables/totals.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

/// The columns of a header that have a meaning, each -1 if it is absent.
struct RecordColumns {
    int from = -1;
    int to = -1;
    int matrix = -1;
    int x = -1;
    int y = -1;
    int height = -1;
    int latitude = -1;
    int rowNumbers = -1;

    bool list() const { return from >= 0 && to >= 0; }
    bool coordinates() const { return (x >= 0 && y >= 0) || latitude >= 0; }
};

bool beginsWithDigit(std::string_view cell) {
    return cell.find_first_of("0123456789") == 0;
}

RecordColumns columnsOf(const SheetRow& header) {
    constexpr int widestRecord = 12;
    const auto find = [&](std::initializer_list<std::string_view> names) {
        for (int k = 0; k < usedWidth(header) && usedWidth(header) <= widestRecord; ++k) {
            const std::vector<std::string> words = wordsOfTitle(header.cells[k]);
            if (!words.empty() && std::ranges::count(names, words[0]) > 0 &&
                std::ranges::count(words, "to") == (words[0] == "to" ? 1 : 0)) {
                return k;
            }
        }
        return -1;
    };
    RecordColumns columns{.from = find({"from", "source", "src", "origin", "von"}),
                          .to = find({"to", "target", "dest", "dst", "destination", "nach"}),
                          .matrix = find({"matrix"}),
                          .x = find({"x", "east", "easting"}),
                          .y = find({"y", "north", "northing"}),
                          .height = find({"z", "floor", "level", "storey", "height", "etage"}),
                          .latitude = find({"latitude", "lat"})};
    const auto titled = [&](int k) {
        return header.cells[k].size() > 1 && !beginsWithDigit(header.cells[k]) &&
               topicOfTitle(header.cells[k]) != Topic::Unsaid;
    };
    if (usedWidth(header) == 3 && !columns.list() && !columns.coordinates() && !header.cells[0].empty() &&
        ((header.cells[0] == "i" && header.cells[1] == "j" && header.cells[2] != "k") ||
         (titled(2) && !titled(1) && !titled(0)))) {
        columns.from = 0;
        columns.to = 1;
    }
    return columns;
}

std::string_view fieldOf(const SheetRow& row, int column) {
    return column >= 0 && column < std::ssize(row.cells) ? row.cells[column] : std::string_view();
}

/// Whether the rows are labelled as the columns are, so that the headings are labels too.
bool isChart(const SheetBlock& block) {
    const auto heads = [&](const SheetRow& row) {
        return std::ranges::count(block.header->cells.subspan(1), foldedLabel(fieldOf(row, 0)), foldedLabel) >
               0;
    };
    // Locations may be called X, Y and Z.
    const bool bare = std::ssize(block.rows) <= usedWidth(*block.header) &&
                      (block.rows.size() < 3 || columnsOf(*block.header).height >= 0) &&
                      !columnsOf(*block.header).list() &&
                      (block.rows.size() <= 3 || fieldOf(*block.header, 0).empty()) &&
                      std::ranges::all_of(block.header->cells.subspan(1),
                                          [](std::string_view cell) { return cell.size() < 2; });
    bool square = std::ssize(block.rows) == usedWidth(*block.header);
    for (int k = 0; square && k < std::ssize(block.rows); ++k) {
        square = (isBlank(fieldOf(block.rows[k], k)) || fieldOf(block.rows[k], k) == "0") &&
                 looksNumeric(fieldOf(block.rows[k], k == 0 ? 1 : 0));
    }
    return bare || (square && block.rows.size() > 3) ||
           2 * std::ranges::count_if(block.rows, heads) > std::ssize(block.rows);
}

/// The first of two columns of names before a last one of numbers, which may have a column of row numbers
/// before them; else -1.
int firstNameColumn(const SheetBlock& block) {
    const int width = usedWidth(block.header.value_or(block.rows[0]));
    const auto isName = [](std::string_view cell) { return !isBlank(cell) && !looksNumeric(cell); };
    const auto isEntry = [&](const SheetRow& row) {
        return usedWidth(row) == width && isName(row.cells[width - 3]) && isName(row.cells[width - 2]) &&
               looksNumeric(row.cells[width - 1]) && (width == 3 || looksNumeric(row.cells[0]));
    };
    return (width == 3 || (width == 4 && block.header)) &&
                   2 * std::ranges::count_if(block.rows, isEntry) > std::ssize(block.rows)
               ? width - 3
               : -1;
}

ParsedDecimal numberIn(const SheetRow& row, int column, const SheetContext& context) {
    const ParsedDecimal number = numberOf(fieldOf(row, column), context.decimalMark);
    if (number.fault != ParsedDecimal::Fault::None) {
        throw InputError(
            excerpt(fieldOf(row, column)) + " in column " + std::to_string(column + 1) +
                (number.fault == ParsedDecimal::Fault::TooLarge ? " is too large" : " is not a number"),
            context.file, row.line);
    }
    return number;
}

bool headsIdentifiers(std::string_view heading) {
    constexpr std::array names{"id", "no", "nr", "index", "idx", "line", "row"};
    const std::vector<std::string> words = wordsOfTitle(heading);
    return words.empty() || std::ranges::count(names, words.back()) > 0;
}

/// Throws where a second table stands beside the first, or an entry in place of the headings.
void requireOneHeader(const SheetBlock& block, const SheetContext& context) {
    const SheetRow& header = *block.header;
    for (int k = 1; k < usedWidth(header); ++k) {
        const bool gap = header.cells[k].empty() && std::ranges::all_of(block.rows, [k](const SheetRow& row) {
                             return fieldOf(row, k).empty();
                         });
        if (gap || (!header.cells[k].empty() &&
                    std::ranges::count(header.cells, foldedLabel(header.cells[k]), foldedLabel) > 1)) {
            throw InputError(
                "tables side by side need an empty column between them, and at most two may stand so",
                context.file, header.line);
        }
    }
    if (const std::string_view last = fieldOf(header, usedWidth(header) - 1);
        beginsWithDigit(last) && !headsRecords(header)) {
        throw InputError(excerpt(last) + " is not a number", context.file, header.line);
    }
}

/// Those that are headed as distances or flows; else the one column of numbers.
std::vector<int> valueColumns(const SheetBlock& block, const RecordColumns& columns,
                              const SheetContext& context, std::vector<std::string>& remarks) {
    if (!block.header) {
        return {2};
    }
    const auto isValueHeading = [](std::string_view heading) {
        return wordsOfTitle(heading).size() == 1 && topicOfTitle(heading) != Topic::Unsaid;
    };
    std::vector<int> numeric;
    std::vector<int> titled;
    std::string names;
    for (int k = 0; k < usedWidth(*block.header); ++k) {
        if (k != columns.from && k != columns.to && k != columns.matrix && k != columns.rowNumbers &&
            !headsIdentifiers(fieldOf(*block.header, k)) &&
            (isValueHeading(fieldOf(*block.header, k)) ||
             std::ranges::any_of(block.rows,
                                 [k](const SheetRow& row) { return looksNumeric(fieldOf(row, k)); }))) {
            numeric.push_back(k);
            titled.insert(titled.end(), topicOfTitle(fieldOf(*block.header, k)) != Topic::Unsaid ? 1 : 0, k);
            names += (names.empty() ? "" : ", ") + quotedLabel(fieldOf(*block.header, k));
        }
    }
    if (numeric.empty() || (numeric.size() > 1 && titled.empty())) {
        throw InputError(numeric.empty() ? "the list has no column of values under a heading"
                                         : "the list has the values " + names +
                                               "; head the one to use \"flow\" or \"distance\"",
                         context.file, block.header->line);
    }
    for (int k = 0; k < usedWidth(*block.header); ++k) {
        const std::string_view heading = fieldOf(*block.header, k);
        if (k != columns.from && k != columns.to && k != columns.matrix && !headsIdentifiers(heading) &&
            std::ranges::count(numeric, k) == 0) {
            remarks.push_back(context.file + ": the column " + quotedLabel(heading) + " was left out");
        }
    }
    if (!titled.empty() && titled.size() < numeric.size()) {
        remarks.push_back(context.file + ": of the columns " + names +
                          ", only those headed as flows or distances were read");
    }
    return titled.empty() ? numeric : titled;
}

NumberTable readList(const SheetBlock& block, const RecordColumns& columns, int values,
                     const std::string& matrix, const SheetContext& context,
                     std::vector<std::string>& remarks) {
    const std::string heading = block.header ? labelOf(fieldOf(*block.header, values)) : "";
    // A list that names its matrices is as we write it: what it leaves out is zero.
    const bool own = columns.matrix >= 0 && heading == "value";
    int total = 0;
    int blank = 0;
    PairList list(matrix, {.file = context.file,
                           .line = block.header.value_or(block.rows[0]).line,
                           .shape = TableOrigin::Shape::List,
                           .hints = {heading},
                           .exact = own});
    for (const SheetRow& row : block.rows) {
        const std::string_view from = fieldOf(row, columns.from);
        const std::string_view to = fieldOf(row, columns.to);
        if (columns.matrix >= 0 && labelOf(fieldOf(row, columns.matrix)) != matrix) {
            continue;
        }
        // A spreadsheet heads a subtotal such as "Reception Total".
        const bool subtotal = to.empty() && namesTotal(from.substr(from.rfind(' ') + 1));
        if ((!own && (namesTotal(from) || namesTotal(to) || subtotal)) ||
            (from.empty() && to.empty() && &row == &block.rows.back())) {
            total = total > 0 ? total : std::max(1, row.line);
            continue;
        }
        if (from.empty() || to.empty() || usedWidth(row) > (block.header ? usedWidth(*block.header) : 3)) {
            throw InputError(from.empty() || to.empty()
                                 ? "the entry lacks its from or its to"
                                 : "the entry has more cells than the list has headings",
                             context.file, row.line);
        }
        blank = blank == 0 && isBlank(fieldOf(row, values)) ? std::max(1, row.line) : blank;
        list.add(labelOf(from), labelOf(to),
                 isBlank(fieldOf(row, values)) ? std::nullopt : std::optional(numberIn(row, values, context)),
                 row.line);
    }
    for (const auto& [line, said] :
         {std::pair(total, "totals were left out"), {blank, "entries without a value were left out"}}) {
        if (line > 0) {
            remarks.emplace_back(InputError(said, context.file, block.rows[0].line > 0 ? line : 0).what());
        }
    }
    return list.table(remarks);
}

/// Euclidean distances get four decimals more than the coordinates have, and at most nine.
void measureDistances(NumberTable& table, const Site& site, int decimals) {
    decimals = std::min(9, decimals + (site.rectilinear ? 0 : 4));
    const double scale = std::pow(10.0, decimals);
    Rounding worst;
    for (int i = 0; i < table.rows(); ++i) {
        cancellationPoint();
        for (int j = 0; j < i; ++j) {
            const double x = std::abs(site.points[i].x - site.points[j].x);
            const double y = std::abs(site.points[i].y - site.points[j].y);
            const double units = scale * (site.rectilinear ? x + y : std::hypot(x, y));
            if (!(units < 1e15)) {
                throw table.error("the coordinates are too large; give them in a larger unit");
            }
            Decimal value{std::llround(units), decimals};
            if (const double error = std::abs(static_cast<double>(value.digits) - units);
                error > 1e-4 + units * 1e-15 && error / units > worst.change) {
                worst = {error / units, "the distance from " + table.nameOf(i) + " to " + table.nameOf(j) +
                                            " was rounded to " + std::to_string(decimals) + " decimals"};
            }
            for (; value.decimals > 0 && value.digits % 10 == 0; --value.decimals) {
                value.digits /= 10;
            }
            table.set(i, j, value);
            table.set(j, i, value);
        }
    }
    table.origin.rounding = worst.change > 0 ? std::optional(worst) : std::nullopt;
}

void remarkOnSharedPoint(const NumberTable& table, const Site& site, std::vector<std::string>& remarks) {
    std::map<std::pair<double, double>, int> taken;
    for (int k = 0; k < table.rows(); ++k) {
        if (const auto [first, fresh] = taken.try_emplace({site.points[k].x, site.points[k].y}, k); !fresh) {
            remarks.push_back(table.remark(table.nameOf(first->second) + " and " + table.nameOf(k) +
                                           " have the same coordinates, so the way between them is 0"));
            return;
        }
    }
}

NumberTable readCoordinates(const SheetRow& header, const std::vector<SheetRow>& rows,
                            const SheetContext& context, Answers& answers,
                            std::vector<std::string>& remarks) {
    const RecordColumns columns = columnsOf(header);
    NumberTable table{.digits = {}, .origin = {.file = context.file, .line = header.line, .exact = true}};
    if (columns.x < 0 || columns.y < 0 || columns.height >= 0 || std::ssize(rows) > maxInstanceSize) {
        throw table.error(std::ssize(rows) > maxInstanceSize
                              ? "has more than " + std::to_string(maxInstanceSize) + " locations"
                              : "coordinates must be x and y in a plane; for floors or degrees, give a "
                                "table of distances");
    }
    int names = -1;
    for (int k = usedWidth(header) - 1; k >= 0; --k) {
        const bool words = !looksNumeric(fieldOf(rows[0], k)) && !fieldOf(rows[0], k).empty();
        names = k != columns.x && k != columns.y && (k < columns.x || words) && !fieldOf(rows[0], k).empty()
                    ? k
                    : names;
    }
    for (int k = 0; k < usedWidth(header); ++k) {
        if (k != names && k != columns.x && k != columns.y && !header.cells[k].empty()) {
            remarks.push_back(table.remark("the column " + quotedLabel(header.cells[k]) + " was left out"));
        }
    }
    Site site;
    int decimals = 0;
    for (const SheetRow& row : rows) {
        const Decimal x = numberIn(row, columns.x, context).value;
        const Decimal y = numberIn(row, columns.y, context).value;
        decimals = std::max({decimals, x.decimals, y.decimals});
        site.points.push_back({x.real(), y.real()});
        table.labels.insert(table.labels.end(), names >= 0 ? 1 : 0, labelOf(fieldOf(row, names)));
    }
    site.rectilinear = answers.settle(table
                                          .error("holds coordinates; say --metric rectilinear for ways along "
                                                 "x and y, or --metric euclidean for straight lines")
                                          .about("metric")) == "rectilinear";
    table.digits = Matrix(static_cast<int>(rows.size()));
    measureDistances(table, site, decimals);
    remarkOnSharedPoint(table, site, remarks);
    table.origin.site = std::move(site);
    return table;
}

}  // namespace

bool headsRecords(const SheetRow& header) {
    const RecordColumns columns = columnsOf(header);
    return columns.list() || columns.coordinates();
}

bool holdsLayout(const SheetBlock& block) {
    const auto headsValues = [](std::string_view heading) {
        const std::vector<std::string> words = wordsOfTitle(heading);
        return topicOfTitle(heading) != Topic::Unsaid ||
               std::ranges::any_of(words, [](const std::string& word) {
                   return word.starts_with("cost") || word.starts_with("kosten") || word == "penalty" ||
                          word == "value";
               });
    };
    if (block.rows.size() < 3 || (block.header && (headsRecords(*block.header) ||
                                                   std::ranges::any_of(block.header->cells, headsValues)))) {
        return false;
    }
    const auto allDiffer = [&](std::initializer_list<int> columns) {
        std::set<std::string> seen;
        return std::ranges::all_of(block.rows, [&](const SheetRow& row) {
            return std::ranges::all_of(columns, [&](int k) {
                return fieldOf(row, k).empty() || seen.insert(foldedLabel(fieldOf(row, k))).second;
            });
        });
    };
    if (block.header) {
        const std::span<const std::string_view> titles = block.header->cells;
        const auto locations = std::ranges::count(titles, Heading::Locations, headingOf);
        const auto facilities = std::ranges::find(titles, Heading::Facilities, headingOf);
        if (facilities != titles.end() && locations >= 1 && locations <= 2 && !isChart(block)) {
            return allDiffer({static_cast<int>(facilities - titles.begin())});
        }
    }
    const int first = firstNameColumn(block);
    return first >= 0 && allDiffer({first, first + 1});
}

bool holdsRecords(const SheetBlock& block) {
    if (block.rows.empty() ||
        (block.header && fieldOf(*block.header, 0) == labelCorner && usedWidth(*block.header) != 3)) {
        return false;
    }
    if (block.header && headsRecords(*block.header)) {
        return !isChart(block);
    }
    return firstNameColumn(block) >= 0;
}

std::vector<NumberTable> readRecords(const SheetBlock& block, const SheetContext& context, Answers& answers,
                                     std::vector<std::string>& remarks) {
    if (block.header) {
        requireOneHeader(block, context);
    }
    RecordColumns columns = block.header ? columnsOf(*block.header) : RecordColumns();
    if (block.header && columns.coordinates() && !columns.list()) {
        return {readCoordinates(*block.header, block.rows, context, answers, remarks)};
    }
    if (!columns.list()) {
        const int first = std::max(0, firstNameColumn(block));
        columns = {.from = first, .to = first + 1, .rowNumbers = first - 1};
    }
    std::vector<std::string> matrices;
    for (const SheetRow& row : block.rows) {
        if (const std::string name = labelOf(fieldOf(row, columns.matrix));
            std::ranges::count(matrices, name) == 0) {
            matrices.push_back(name);
        }
        if (matrices.size() > mostMatrices) {
            throw InputError("holds more than " + std::to_string(mostMatrices) + " matrices", context.file);
        }
    }
    std::vector<NumberTable> tables;
    for (const int values : valueColumns(block, columns, context, remarks)) {
        for (const std::string& matrix : matrices) {
            tables.push_back(readList(block, columns, values, matrix, context, remarks));
            requireFewCells(tables);
        }
    }
    return tables;
}

}  // namespace qap
