#include "core/io/forms/sources.hpp"

#include <algorithm>
#include <cctype>

#include "core/io/forms/array_files.hpp"
#include "core/io/forms/json_tables.hpp"
#include "core/io/forms/model_data.hpp"
#include "core/io/forms/workbook.hpp"
#include "core/io/sheet_format.hpp"
#include "core/io/tables/label_matching.hpp"
#include "core/io/tables/totals.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

bool isMarkup(std::string_view text) {
    const std::string start = foldedLabel(text.substr(0, 20));
    return start.starts_with("<?xml") || start.starts_with("<!doctype") || start.starts_with("<html") ||
           start.starts_with("<table");
}

/// A table may have a title in brackets.
bool isJsonSource(const TextSource& source) {
    const std::size_t second = source.text.find_first_not_of(" \t\n", source.text.find_first_of("[{") + 1);
    return looksLikeJson(source.text) &&
           (second == std::string::npos || !std::isalpha(static_cast<unsigned char>(source.text[second])));
}

std::vector<NumberTable> tablesOfText(const TextSource& source, Answers& answers,
                                      std::vector<std::string>& remarks) {
    if (isNpy(source.text)) {
        return parseNpy(source.text, source.name);
    }
    if (isMarkup(source.text)) {
        throw InputError(
            "is XML or a web page, which cannot be read here; open it in a spreadsheet, and save it as .xlsx "
            "or .csv",
            source.name);
    }
    if (Words(source.text, {}).word() == "[,1]") {
        throw InputError("is a matrix as R prints it, which cannot be read here; save it with write.csv",
                         source.name);
    }
    if (isMatrixMarket(source.text)) {
        return {parseMatrixMarket(source.text, source.name)};
    }
    const bool json = isJsonSource(source);
    if (!json && !looksLikeModelData(source.text)) {
        return readSheetTables(source.text, source.name, answers, remarks);
    }
    const std::string text = isUtf8(source.text) ? std::string() : fromWindows1252(source.text);
    const std::string_view utf8 = text.empty() ? source.text : text;
    std::vector<NumberTable> tables = json ? parseJsonTables(utf8, source.name, answers, remarks)
                                           : parseModelData(utf8, source.name, remarks);
    for (NumberTable& table : tables) {
        dropTotals(table, answers, remarks);
    }
    return tables;
}

template <class Read>
SourcePart partOf(const std::string& name, const std::string& text, std::vector<std::string>& remarks,
                  const Read& read) {
    SourcePart part{name};
    const std::size_t before = remarks.size();
    try {
        part.tables = read();
        if (part.tables.empty()) {
            part.wordsOnly = true;
            throw InputError(
                looksLikeJson(text) || looksLikeModelData(text)
                    ? "holds no square matrix, no list of from, to and a value, and no coordinates"
                    : "holds no numbers",
                name);
        }
    } catch (const InputError& error) {
        if (!error.parameter().empty()) {
            throw;
        }
        remarks.resize(before);
        part.text = text;
        part.fault = error;
    }
    return part;
}

std::vector<Workbook::Tab> chosenSheets(const Workbook& book, const TextSource& source, Answers& answers) {
    std::vector<std::string> names;
    std::vector<Workbook::Tab> chosen;
    for (const Workbook::Tab& sheet : book.sheets()) {
        names.push_back(sheet.name);
        chosen.insert(chosen.end(), sheet.hidden ? 0 : 1, sheet);
    }
    const LabelIndex index(names);
    std::vector<std::string> wanted = source.sheets.value_or(std::vector<std::string>());
    if (const std::string answer = answers.given("sheets");
        !source.sheets && answer != "auto" && names.size() > 1) {
        wanted.emplace_back();
        for (const char letter : answer) {  // A comma within a name does not end it.
            letter == ',' && (index.find(wanted.back()) || wholeLabel(wanted.back()))
                ? void(wanted.emplace_back())
                : wanted.back().push_back(letter);
        }
    } else if (!source.sheets) {
        return chosen;
    }
    chosen.clear();
    for (const std::string& name : wanted) {
        const int place = index.find(name).value_or(wholeLabel(foldedLabel(name)).value_or(0) - 1);
        if (place < 0 || place >= std::ssize(names)) {
            throw InputError("has no sheet " + quotedLabel(name) + "; it has " + someLabels(names, 20),
                             source.name)
                .about("sheets");
        }
        chosen.push_back(book.sheets()[place]);
    }
    return chosen;
}

std::vector<SourcePart> partsOfZip(const TextSource& source, Answers& answers,
                                   std::vector<std::string>& remarks) {
    ZipArchive archive(source.text, source.name);
    std::vector<SourcePart> parts;
    std::vector<NumberTable> arrays;
    if (Workbook::isIn(archive)) {
        Workbook book(archive, source.name);
        for (const Workbook::Tab& sheet : chosenSheets(book, source, answers)) {
            const std::string name = source.name + ", sheet " + quotedLabel(sheet.name);
            const std::string text = book.textOf(sheet);
            if (!text.empty()) {
                parts.push_back(partOf(name, text, remarks,
                                       [&] { return readSheetTables(text, name, answers, remarks, ','); }));
                parts.back().sheet = true;
                if (parts.back().tables.size() == 1) {
                    parts.back().tables[0].origin.hints.push_back(sheet.name);
                }
            }
        }
        if (parts.empty()) {
            throw InputError("has nothing in the sheets that were chosen", source.name);
        }
        return parts;
    }
    for (const std::string& entry : archive.names()) {
        for (NumberTable& table : entry.ends_with(".npy")
                                      ? parseNpy(archive.read(entry), source.name + ", " + entry)
                                      : std::vector<NumberTable>()) {
            table.title = entry.substr(0, entry.size() - 4);
            arrays.push_back(std::move(table));
            requireFewCells(arrays);
        }
    }
    if (arrays.empty()) {
        throw InputError(
            archive.has("xl/workbook.bin")
                ? "is a binary Excel workbook (.xlsb), which cannot be read here; save it as .xlsx or .csv"
            : archive.has("mimetype")
                ? adviceOnForm(source.text)
                : "is a zip archive with no workbook and no NumPy array in it; unpack it first",
            source.name);
    }
    parts.push_back({source.name, std::move(arrays)});
    return parts;
}

}  // namespace

bool isBinarySource(std::string_view bytes) {
    return isZip(bytes) || isNpy(bytes);
}

bool hasOwnSyntax(std::string_view bytes) {
    return isBinarySource(bytes) || isMatrixMarket(bytes) || isMarkup(bytes) || looksLikeJson(bytes) ||
           looksLikeModelData(bytes);
}

std::vector<SourcePart> partsOf(const TextSource& source, Answers& answers,
                                std::vector<std::string>& remarks) {
    std::vector<SourcePart> parts;
    if (isZip(source.text)) {
        parts = partsOfZip(source, answers, remarks);
    } else {
        parts.push_back(partOf(source.name, source.text, remarks,
                               [&] { return tablesOfText(source, answers, remarks); }));
    }
    if (parts.size() == 1 && parts[0].tables.size() == 1) {
        parts[0].tables[0].origin.hints.push_back(std::filesystem::path(source.name).stem());
    }
    return parts;
}

}  // namespace qap
