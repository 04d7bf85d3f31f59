#include "core/io/sheet_format.hpp"

#include <algorithm>
#include <array>

#include "core/io/forms/records.hpp"
#include "core/io/read_options.hpp"
#include "core/io/sheet_block.hpp"
#include "core/io/sheet_sections.hpp"
#include "core/io/tables/joining.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/tables/totals.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

using Rows = std::vector<SheetRow>;
using Tables = std::vector<NumberTable>;

/// Without its empty rows, and without the empty columns at its left.
SheetBlock cropped(const std::optional<SheetRow>& header, std::span<const SheetRow> rows) {
    SheetBlock block{header, {}};
    std::size_t indent = header ? indentOf(*header) : SIZE_MAX;
    for (const SheetRow& row : rows) {
        cancellationPoint();
        if (!isEmpty(row)) {
            block.rows.push_back(row);
            // A chart may have the word "From" down its side.
            const bool caption = header && foldedLabel(row.cells[indentOf(row)]) == "from" &&
                                 usedWidth(row) > static_cast<int>(indentOf(row)) + 1 &&
                                 indentOf(*header) > indentOf(row) + 1;
            indent = std::min(indent, indentOf(row) + (caption ? 1 : 0));
        }
    }
    const auto outdent = [indent](SheetRow& row) { row.cells = row.cells.subspan(indent); };
    std::for_each(block.rows.begin(), block.rows.end(), outdent);
    if (block.header) {
        outdent(*block.header);
    }
    return block;
}

/// The section as it stands, if rows of nothing but separators make it square, as rows of zeros do.
std::optional<SheetBlock> exactSquare(const SheetSection& section) {
    SheetBlock block{section.header, section.rows, false};
    std::erase_if(block.rows, [](const SheetRow& row) { return row.cells.size() < 2; });
    const Rows& rows = block.rows;
    const auto margin = [&](std::size_t k) {
        return !section.header && isEmpty(rows[k]) &&
               std::all_of(rows.begin(), rows.end(),
                           [k](const SheetRow& row) { return row.cells[k].empty(); });
    };
    const auto lone = [](const SheetRow& row) { return row.cells.size() == 1 && !isEmpty(row); };
    // Among rows that begin with a name, an empty one is a gap, and no row of zeros.
    const auto named = [](const SheetRow& row) {
        return !isBlank(row.cells[0]) && !looksNumeric(row.cells[0]);
    };
    const bool gaps = std::ranges::any_of(rows, isEmpty) && std::ranges::count_if(rows, named) > 1;
    if (rows.empty() || gaps || std::any_of(section.rows.begin(), section.rows.end(), lone) ||
        std::any_of(rows.begin(), rows.end(),
                    [&](const SheetRow& row) { return row.cells.size() != rows.size(); }) ||
        margin(0) || margin(rows.size() - 1)) {
        return {};
    }
    return block;
}

/// The ways to cut a section into matrices, the likeliest first.
std::vector<std::function<std::vector<SheetBlock>()>> cutsOf(const SheetSection& section) {
    using Blocks = std::vector<SheetBlock>;
    const auto asItStands = [&] {
        const std::optional<SheetBlock> block = exactSquare(section);
        return block ? Blocks{*block} : Blocks();
    };
    const auto whole = [&] { return Blocks{cropped(section.header, section.rows)}; };
    const auto atEmptyRows = [&] {
        Blocks blocks;
        for (auto row = section.rows.begin();
             (row = std::find_if_not(row, section.rows.end(), isEmpty)) != section.rows.end();) {
            const auto end = std::find_if(row, section.rows.end(), isEmpty);
            blocks.push_back(cropped(blocks.empty() ? section.header : std::nullopt, {row, end}));
            row = end;
        }
        return blocks.size() > 1 ? blocks : Blocks();
    };
    const auto afterSizeLine = [&](bool skip) {
        const SheetBlock all = cropped(section.header, section.rows);
        const std::span<const SheetRow> rows = std::span(all.rows).subspan(skip ? 1 : 0);
        const std::size_t size = rows.empty() ? 0 : usedWidth(rows[0]);
        Blocks blocks;
        if (size > 1 && !all.header && rows.size() % size == 0 && (skip || rows.size() > size) &&
            (!skip || (usedWidth(all.rows[0]) == 1 && all.rows[0].cells[0] == std::to_string(size)))) {
            for (std::size_t first = 0; first < rows.size(); first += size) {
                blocks.push_back(cropped({}, rows.subspan(first, size)));
            }
        }
        return blocks;
    };
    return {asItStands, whole, atEmptyRows, [=] { return afterSizeLine(false); },
            [=] { return afterSizeLine(true); }};
}

Tables readSection(const SheetSection& section, const SheetContext& context, Answers& answers,
                   std::vector<std::string>& remarks) {
    const SheetBlock whole = cropped(section.header, section.rows);
    if (topicOfTitle(section.title) == Topic::Unsaid && holdsLayout(whole)) {
        throw InputError(std::string(layoutFault), context.file, whole.rows[0].line);
    }
    if (holdsRecords(whole)) {
        Tables tables = readRecords(whole, context, answers, remarks);
        if (tables.size() == 1 && tables[0].title.empty()) {
            tables[0].title = section.title;
        }
        return tables;
    }
    std::optional<InputError> fault;
    std::size_t progress = 0;
    for (const auto& cut : cutsOf(section)) {
        Tables tables;
        std::vector<std::string> said;
        try {
            for (SheetBlock& block : cut()) {
                if (!tables.empty() && holdsRecords(block)) {
                    std::ranges::move(readRecords(block, context, answers, said), std::back_inserter(tables));
                    continue;
                }
                tables.push_back(readBlockAsWritten(std::move(block), context, answers, said));
            }
        } catch (const InputError& error) {
            if (!error.parameter().empty()) {
                throw;
            }
            // The cut that got furthest knows best what is wrong.
            if (const std::size_t reached = tables.size() + (error.cause().starts_with('\'') ? 1 : 0);
                !fault || reached > progress) {
                fault = error;
                progress = reached;
            }
            continue;
        }
        if (!tables.empty()) {
            tables[0].title = section.title;
            remarks.insert(remarks.end(), said.begin(), said.end());
            return tables;
        }
    }
    const InputError error = fault.value_or(InputError("holds no matrix", context.file));
    const bool triples =
        section.rows.size() > 3 && std::ranges::all_of(section.rows, [](const SheetRow& row) {
            return isEmpty(row) || usedWidth(row) == 3;
        });
    throw InputError(error.cause() + (triples ? "; if it is a list, head its columns from, to and flow" : ""),
                     error.file(), error.line());
}

Tables readColumn(const Rows& rows, char separator, const SheetContext& context, Answers& answers,
                  std::vector<std::string>& remarks) {
    Tables tables;
    for (const SheetSection& section : sectionsOf(rows, separator)) {
        for (NumberTable& table : readSection(section, context, answers, remarks)) {
            tables.push_back(std::move(table));
        }
        requireFewCells(tables);
    }
    return tables;
}

/// Several rows of two names look like a layout, which is no note.
void remarkOnNames(const Rows& rows, const std::string& file, std::vector<std::string>& remarks) {
    const auto twoNames = [](const SheetRow& row, bool /*wanted*/) {
        return usedWidth(row) == static_cast<int>(indentOf(row)) + 2 &&
               std::ranges::none_of(row.cells, looksNumeric) && !isBlank(row.cells[indentOf(row) + 1]);
    };
    if (const auto run = std::search_n(rows.begin(), rows.end(), 4, true, twoNames); run != rows.end()) {
        remarks.push_back(
            file + ", line " + std::to_string(run->line) +
            ": two columns of names were left out; a layout needs a sheet or a file of its own");
    }
}

char decimalMarkOfSheet(const Sheet& sheet, const std::string& file, Answers& answers) {
    try {
        return decimalMarkOf(sheet.rows, sheet.separator, answers.imposed("decimal"), file);
    } catch (const InputError& question) {
        return answers.settle(question) == "comma" ? ',' : '.';
    }
}

void appendTable(std::string& text, const std::string& title, const Matrix& m, int decimals,
                 const Names& names, char separator) {
    const int size = m.size() - names.padding;
    const auto label = [&](int index) {
        return csvText(index < std::ssize(names.labels) ? names.labels[index] : std::to_string(index + 1));
    };
    text.append(text.empty() ? "" : "\n").append(title).append("\n");
    for (int j = -1; !names.labels.empty() && j < size; ++j) {
        text.append(j < 0 ? labelCorner : label(j)) += j + 1 < size ? separator : '\n';
    }
    for (int i = 0; i < size; ++i) {
        for (int j = names.labels.empty() ? 0 : -1; j < size; ++j) {
            std::string cell = j < 0 ? label(i) : Decimal{m(i, j), decimals}.text();
            // A zero more tells 1.234 from a number of thousands.
            cell += j >= 0 && cell.size() > 4 && cell[cell.size() - 4] == '.' ? "0" : "";
            text.append(cell) += j + 1 < size ? separator : '\n';
        }
    }
}

}  // namespace

Tables readSheetTables(std::string_view text, const std::string& file, Answers& answers,
                       std::vector<std::string>& remarks, std::optional<char> separator) {
    std::string converted;
    if (!isUtf8(text)) {
        text = converted = fromWindows1252(text);
        remarks.push_back(file + ": is not UTF-8; its letters were read as Windows-1252");
    }
    const Sheet sheet = separator ? splitSheetAt(*separator, text, file) : splitSheet(text, file);
    const Rows& rows = sheet.rows;
    const SheetContext context{.file = file,
                               .decimalMark = decimalMarkOfSheet(sheet, file, answers),
                               .labels = answers.imposed("labels"),
                               .triangle = answers.given("triangle")};
    Tables tables;
    const std::size_t before = remarks.size();
    try {
        tables = readColumn(rows, sheet.separator, context, answers, remarks);
    } catch (const InputError& error) {
        const std::optional<std::array<Rows, 2>> sides = sideBySide(rows);
        if (!sides || !error.parameter().empty()) {
            throw;
        }
        remarks.resize(before);
        for (const Rows& side : *sides) {
            for (NumberTable& table : readColumn(side, sheet.separator, context, answers, remarks)) {
                tables.push_back(std::move(table));
            }
        }
    }
    remarkOnNames(rows, file, remarks);
    for (NumberTable& table : tables) {
        dropTotals(table, answers, remarks);
        if (std::ranges::count(table.labels, missingLabel) +
                std::ranges::count(table.columnLabels, missingLabel) >
            0) {
            throw table.error("its last row or column has no label, and is not the sum of the others");
        }
    }
    return tables;
}

Tables parseSheet(std::string_view text, const std::string& file, const ParameterValues& answers,
                  std::vector<std::string>& remarks) {
    Answers given(answers);
    const std::size_t before = remarks.size();
    Tables tables = given.applyTo([&] {
        remarks.resize(before);
        return readSheetTables(text, file, given, remarks);
    });
    if (tables.empty()) {
        throw InputError("holds no numbers", file);
    }
    for (NumberTable& table : tables) {
        if (table.origin.shape != TableOrigin::Shape::List) {
            mirrorTriangle(table, given.given("triangle"), remarks);
        }
    }
    return tables;
}

InstanceData instanceOfTables(Tables tables, const std::string& file, const ParameterValues& answers,
                              std::vector<std::string>& remarks) {
    if (tables.size() < 2) {
        throw InputError(
            "holds one matrix, and an instance needs two; join them with: qap convert A.csv B.csv -o X.dat",
            file)
            .about("second");
    }
    Answers given(answers);
    return joinTables(std::move(tables), file, given, remarks);
}

std::string titleOfMatrix(const InstanceData& data, int matrix) {
    if (matrix > 1) {
        return "B, objective " + std::to_string(matrix);
    }
    const char* role = !data.roles.stated()                         ? ""
                       : data.roles.distancesInB() == (matrix == 1) ? ": distances"
                                                                    : ": flows";
    return (matrix == 0 ? "A" : "B") + std::string(role);
}

std::string formatSheet(const Instance& instance, char separator) {
    const InstanceData& data = instance.data();
    std::string text;
    appendTable(text, titleOfMatrix(data, 0), data.a, data.decimalsA, data.namesA, separator);
    for (int k = 0; k < instance.objectives(); ++k) {
        appendTable(text, csvText(titleOfMatrix(data, k + 1)), data.flows[k], data.decimalsB, data.namesB,
                    separator);
    }
    if (data.linear) {
        appendTable(text, linearTitle, *data.linear, instance.costDecimals(), {}, separator);
    }
    return text;
}

}  // namespace qap
