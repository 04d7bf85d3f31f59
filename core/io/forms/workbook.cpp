#include "core/io/forms/workbook.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <map>
#include <set>
#include <utility>

#include "core/io/forms/xml_walk.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"

namespace qap {
namespace {

constexpr const char* workbookPart = "xl/workbook.xml";

std::string asShown(const std::string& number) {
    double value = 0;
    const char* end = number.data() + number.size();
    if (number.find_first_of(".eE") == std::string::npos ||
        std::from_chars(number.data(), end, value).ptr != end) {
        return number;
    }
    std::array<char, 32> digits{};
    return {digits.data(),
            std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::general, 15)
                .ptr};
}

/// Whether a number format has a day or a year, outside its literal texts.
bool showsDate(const std::string& format) {
    for (std::size_t k = 0; k < format.size(); ++k) {
        const char letter = format[k];
        if (letter == '"' || letter == '[') {
            k = std::min(format.size(), format.find(letter == '"' ? '"' : ']', k + 1));
        } else if (letter == '\\' || letter == '_' || letter == '*') {
            ++k;
        } else if (letter == 'd' || letter == 'D' || letter == 'y' || letter == 'Y') {
            return true;
        }
    }
    return false;
}

std::string asField(const std::string& text) {
    std::string field = "\"";
    for (const char letter : text) {
        field.append(letter == '"' ? 2 : 1, letter == '\n' || letter == '\r' ? ' ' : letter);
    }
    return field + '"';
}

/// Gathers the cells of a sheet, which come row by row, as lines of CSV.
class SheetLines {
public:
    SheetLines(const std::vector<std::string>& shared, const std::vector<bool>& dateStyles, bool uncalculated,
               std::string file, std::size_t& written)
        : shared_(shared),
          dateStyles_(dateStyles),
          uncalculated_(uncalculated),
          file_(std::move(file)),
          written_(written) {}

    void start(const XmlElement& element) {
        if (element.name == "row") {
            row_ = wholeLabel(element["r"]).value_or(row_ + 1);
            column_ = 0;
        } else if (element.name == "c") {
            const std::size_t style = wholeLabel(element["s"]).value_or(0);
            cell_ = {.name = element["r"],
                     .type = element["t"],
                     .date = style < dateStyles_.size() && dateStyles_[style]};
            int column = 0;
            for (std::size_t k = 0;
                 k < 3 && k < cell_.name.size() && cell_.name[k] >= 'A' && cell_.name[k] <= 'Z'; ++k) {
                column = 26 * column + (cell_.name[k] - 'A' + 1);
            }
            column_ = column > 0 ? column : column_ + 1;
        }
        cell_.formula = cell_.formula || element.name == "f";
        phonetic_ = phonetic_ || element.name == "rPh";
    }

    void end(std::string_view name, const std::string& text) {
        if (name == "v" || (name == "t" && !phonetic_)) {
            cell_.value += text;
        } else if (name == "c") {
            append(field());
        }
        phonetic_ = phonetic_ && name != "rPh";
    }

    /// All lines have as many cells as the longest, as in a spreadsheet's own CSV.
    std::string text() {
        std::string all;
        for (const Line& line : lines_) {
            count(width_ - line.cells + 1);
            all.append(line.text).append(width_ - std::max(1, line.cells), ',') += '\n';
        }
        return all;
    }

private:
    struct Cell {
        std::string name = {};
        std::string type = {};
        std::string value = {};
        bool formula = false;
        bool date = false;
    };
    struct Line {
        std::string text;
        int cells = 0;
    };

    std::string field() const {
        if ((cell_.value.empty() || (uncalculated_ && cell_.value == "0")) && cell_.formula &&
            cell_.type != "str") {
            throw InputError("the cell " + excerpt(cell_.name) +
                                 " has a formula whose value was not saved; open the workbook in a "
                                 "spreadsheet, and save it again",
                             file_, row_);
        }
        if (cell_.type == "s" && !cell_.value.empty()) {
            const int index = wholeLabel(cell_.value).value_or(-1);
            if (index < 0 || index >= std::ssize(shared_)) {
                throw InputError("is damaged: a cell's text is missing", file_, row_);
            }
            return shared_[index].empty() ? "" : asField(shared_[index]);
        }
        if (cell_.date && !cell_.value.empty() && (cell_.type.empty() || cell_.type == "n")) {
            return asField("date " + cell_.value);
        }
        const std::string value = cell_.type == "b" ? (cell_.value == "0" ? "FALSE" : "TRUE")
                                  : cell_.type.empty() || cell_.type == "n" ? asShown(cell_.value)
                                                                            : cell_.value;
        return value.find_first_not_of("0123456789.-") == std::string::npos ? value : asField(value);
    }

    void count(std::size_t bytes) {
        written_ += bytes;
        if (written_ > largestFileSize) {
            throw InputError("unpacks to more than the limit of 512 MB", file_);
        }
    }

    void append(const std::string& field) {
        constexpr int mostSheetRows = 1 << 20;
        if (field.empty()) {
            return;
        }
        if (row_ < std::max<std::ptrdiff_t>(1, std::ssize(lines_)) || row_ > mostSheetRows ||
            (row_ == std::ssize(lines_) && column_ <= lines_.back().cells) || column_ < 1) {
            throw InputError("is damaged: its cells are out of order", file_);
        }
        lines_.resize(row_);
        Line& line = lines_.back();
        count(field.size() + column_ - line.cells);
        line.text.append(column_ - std::max(1, line.cells), ',').append(field);
        line.cells = column_;
        width_ = std::max(width_, column_);
    }

    const std::vector<std::string>& shared_;
    const std::vector<bool>& dateStyles_;
    bool uncalculated_;
    std::string file_;
    std::size_t& written_;
    std::vector<Line> lines_;
    Cell cell_;
    int row_ = 0;
    int column_ = 0;
    int width_ = 0;
    bool phonetic_ = false;
};

}  // namespace

bool Workbook::isIn(const ZipArchive& archive) {
    return archive.has(workbookPart);
}

Workbook::Workbook(ZipArchive& archive, std::string file) : archive_(archive), file_(std::move(file)) {
    std::map<std::string, std::string> parts;
    std::string styles;
    walkXml(archive_.read("xl/_rels/workbook.xml.rels"), file_, [&](const XmlElement& element) {
        const std::string target = element["Target"];
        const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        if (element["Type"].ends_with("/worksheet")) {
            parts[element["Id"]] = part;
        } else if (element["Type"].ends_with("/sharedStrings")) {
            sharedPart_ = part;
        } else if (element["Type"].ends_with("/styles")) {
            styles = part;
        }
    });
    walkXml(archive_.read(workbookPart), file_, [&](const XmlElement& element) {
        uncalculated_ =
            uncalculated_ || element["fullCalcOnLoad"] == "1" || element["fullCalcOnLoad"] == "true";
        if (element.name == "sheet" && parts.contains(element["id"])) {
            sheets_.push_back({element["name"], parts.extract(element["id"]).mapped(),
                               element["state"].ends_with("idden")});
        }
    });
    if (!styles.empty()) {
        readDateStyles(styles);
    }
}

void Workbook::readDateStyles(const std::string& part) {
    std::set<std::string> dates{"14", "15", "16", "17", "22"};  // The formats that are built in.
    bool ofCells = false;
    walkXml(
        archive_.read(part), file_,
        [&](const XmlElement& element) {
            ofCells = ofCells || element.name == "cellXfs";
            if (element.name == "numFmt" && showsDate(element["formatCode"])) {
                dates.insert(element["numFmtId"]);
            } else if (element.name == "xf" && ofCells) {
                dateStyles_.push_back(dates.contains(element["numFmtId"]));
            }
        },
        [&](std::string_view name, const std::string& /*text*/) { ofCells = ofCells && name != "cellXfs"; });
}

void Workbook::readSharedTexts() {
    bool phonetic = false;
    walkXml(
        archive_.read(std::exchange(sharedPart_, {})), file_,
        [&](const XmlElement& element) {
            shared_.resize(shared_.size() + (element.name == "si" ? 1 : 0));
            phonetic = phonetic || element.name == "rPh";
        },
        [&](std::string_view name, const std::string& text) {
            if (name == "t" && !phonetic && !shared_.empty()) {
                shared_.back() += text;
            }
            phonetic = phonetic && name != "rPh";
        });
}

std::string Workbook::textOf(const Tab& sheet) {
    if (!sharedPart_.empty()) {
        readSharedTexts();
    }
    SheetLines lines(shared_, dateStyles_, uncalculated_, file_ + ", sheet " + quotedLabel(sheet.name),
                     written_);
    walkXml(
        archive_.read(sheet.part), file_, [&](const XmlElement& element) { lines.start(element); },
        [&](std::string_view name, const std::string& text) { lines.end(name, text); });
    return lines.text();
}

}  // namespace qap
