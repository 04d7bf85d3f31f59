#include "core/io/forms/model_data.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/io/tables/pair_list.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

/// Words, quoted texts and signs, without comments and commas.
class Tokens {
public:
    Tokens(std::string_view text, std::string file) : rest_(text), file_(std::move(file)) { take(); }

    bool done() const { return token_.empty(); }
    std::string_view peek() const { return token_; }
    bool atSign() const { return !done() && signs.find(token_[0]) != std::string_view::npos; }
    int line() const { return line_; }
    InputError error(const std::string& cause) const { return InputError(cause, file_, line_); }

    std::string_view take() {
        const std::string_view taken = token_;
        skipSpace();
        std::size_t length = std::min(rest_.size(), rest_.find_first_of(" \t\n,#%\"':=;[](){}|"));
        if (rest_.starts_with('"') || rest_.starts_with('\'')) {
            length = std::min(rest_.size() - 1, rest_.find(rest_[0], 1)) + 1;
        } else if (length == 0 && !rest_.empty()) {
            length = rest_.starts_with(":=") ? 2 : 1;
        }
        token_ = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return taken;
    }

    bool takeIf(std::string_view token) { return token_ == token && !take().empty(); }

    /// A label or a value, without its quotes.
    std::string takeWord(const std::string& expected) {
        if (done() || atSign()) {
            throw error((done() ? "the file ends" : excerpt(token_) + " stands") + " where " + expected +
                        " is expected");
        }
        const std::string_view word = take();
        return std::string(
            word.size() > 1 && (word[0] == '"' || word[0] == '\'') ? word.substr(1, word.size() - 2) : word);
    }

private:
    static constexpr std::string_view signs = ":=;[](){}|";

    void skipSpace() {
        for (std::size_t length = 1; length > 0 && !rest_.empty(); rest_.remove_prefix(length)) {
            const bool comment =
                (rest_[0] == '#' && !rest_.starts_with("#[")) || rest_[0] == '%' || rest_.starts_with("//");
            length = rest_.starts_with("/*") ? std::min(rest_.size() - 2, rest_.find("*/", 2)) + 2
                     : comment               ? std::min(rest_.size(), rest_.find('\n'))
                     : std::string_view(" \t\n,").find(rest_[0]) != std::string_view::npos ? 1
                                                                                           : 0;
            line_ += static_cast<int>(std::count(rest_.begin(), rest_.begin() + length, '\n'));
        }
    }

    std::string_view rest_;
    std::string file_;
    std::string_view token_;
    int line_ = 1;
};

std::string indexedArray(const std::string& name) {
    return "the array " + quotedLabel(name) +
           " has its indices among its values, which cannot be read; write its rows alone, in their order";
}

class ModelDataReader {
public:
    ModelDataReader(std::string_view text, const std::string& file, std::vector<std::string>& remarks)
        : tokens_(text, file), file_(file), remarks_(remarks) {}

    std::vector<NumberTable> read() {
        for (std::string_view name; !tokens_.done();) {
            cancellationPoint();
            if (tokens_.takeIf("param")) {
                readParameter();
                name = {};
            } else if (tokens_.takeIf("set")) {
                readSet();
                name = {};
            } else if (tokens_.peek() == "let" && (name.empty() || name == ";")) {
                throw tokens_.error(
                    "a let statement changes the data, and cannot be followed; put its value into the param");
            } else if (tokens_.takeIf("=")) {
                readAssignment(std::string(name));
            } else {
                name = tokens_.take();
            }
        }
        return std::move(tables_);
    }

private:
    void add(NumberTable table) {
        tables_.push_back(std::move(table));
        requireFewCells(tables_);
    }

    void passOver(const std::string& name, int line) {
        remarks_.push_back(file_ + ", line " + std::to_string(line) + ": " + quotedLabel(name) +
                           " is no square matrix, and was passed over");
    }

    void skipStatement() {
        while (!tokens_.done() && !tokens_.takeIf(";")) {
            tokens_.take();
        }
    }

    std::vector<std::string> takeWords() {
        std::vector<std::string> words;
        while (!tokens_.done() && !tokens_.atSign()) {
            words.push_back(tokens_.takeWord("a name"));
        }
        return words;
    }

    void readSet() {
        const std::vector<std::string> name = takeWords();
        if (name.size() == 1 && tokens_.takeIf(":=")) {
            const std::vector<std::string>& members = sets_[name[0]] = takeWords();
            std::set<std::string> folded;
            std::ranges::transform(members, std::inserter(folded, folded.end()), foldedLabel);
            cased_ = cased_ || folded.size() < std::set(members.begin(), members.end()).size();
        }
        skipStatement();
    }

    /// Nothing for the dot that stands for the default.
    std::optional<ParsedDecimal> valueOfWord(const std::string& word, int line) const {
        const ParsedDecimal number = parseDecimal(word);
        if (word != "." && number.fault != ParsedDecimal::Fault::None) {
            throw InputError(
                excerpt(word) +
                    (number.fault == ParsedDecimal::Fault::TooLarge ? " is too large" : " is not a number"),
                file_, line);
        }
        return word == "." ? std::nullopt : std::optional(number);
    }

    void readParameter() {
        const int line = tokens_.line();
        const bool several = tokens_.takeIf(":");
        std::vector<std::string> names = takeWords();
        std::optional<ParsedDecimal> fallback;
        if (names.size() == 3 && names[1] == "default") {
            fallback = valueOfWord(names[2], line);
            names.resize(1);
        }
        const bool given = tokens_.takeIf(":=") || tokens_.takeIf("=");
        if (names.empty() || names.size() > (several ? mostMatrices : 1)) {
            throw InputError(
                "this form of param cannot be read; give each matrix as a table or as a list of two indices "
                "and a value",
                file_, line);
        }
        if (tokens_.peek() == ":" || tokens_.peek() == "(") {
            finish(readChart(names[0], line), fallback);
        } else if (given) {
            readEntries(names, fallback, line);
        }
        skipStatement();
    }

    /// One or more parts, each with its columns' labels and then its rows.
    PairList readChart(const std::string& name, int line) {
        PairList cells(name, {.file = file_, .line = line});
        for (bool turned = false; tokens_.peek() == ":" || tokens_.peek() == "(";) {
            if (tokens_.takeIf("(")) {
                turned = tokens_.takeIf("tr") && tokens_.takeIf(")");
            }
            tokens_.takeIf(":");
            const std::vector<std::string> columns = takeWords();
            if (columns.empty() || !tokens_.takeIf(":=")) {
                throw tokens_.error("the labels of the columns of " + quotedLabel(name) + " must end in :=");
            }
            while (!tokens_.done() && !tokens_.atSign()) {
                const int rowLine = tokens_.line();
                const std::string row = tokens_.takeWord("a row's label");
                for (const std::string& column : columns) {
                    const std::optional<ParsedDecimal> value =
                        valueOfWord(tokens_.takeWord("a value of " + quotedLabel(name)), rowLine);
                    cells.add(turned ? column : row, turned ? row : column, value, rowLine);
                }
            }
        }
        return cells;
    }

    /// Whether the words to the end of the statement are names and values in turn, or count 1, 2, 3 so.
    bool hasOneIndex() const {
        int count = 0;
        for (Tokens ahead = tokens_; !ahead.done() && !ahead.atSign(); ++count) {
            const std::string_view index = ahead.take();
            const bool fits =
                parseDecimal(index).fault != ParsedDecimal::Fault::None || wholeLabel(index) == count + 1;
            if (!fits || parseDecimal(ahead.take()).fault != ParsedDecimal::Fault::None) {
                return false;
            }
        }
        return count > 1;
    }

    /// Two indices, and then a value for each name. A slice such as [1,*] fixes an index for the entries
    /// after it.
    void readEntries(const std::vector<std::string>& names, const std::optional<ParsedDecimal>& fallback,
                     int line) {
        Tokens ahead = tokens_;
        std::size_t onFirstLine = 0;
        for (const int first = ahead.line(); !ahead.done() && !ahead.atSign() && ahead.line() == first;
             ahead.take()) {
            ++onFirstLine;
        }
        if (tokens_.peek() != "[" && (onFirstLine == 0 || onFirstLine % (2 + names.size()) != 0 ||
                                      (names.size() == 1 && hasOneIndex()))) {
            if (onFirstLine > 1) {
                passOver(names[0], line);
            } else if (onFirstLine == 1) {
                sizes_.push_back(wholeLabel(tokens_.peek()).value_or(0));
            }
            return;
        }
        std::vector<PairList> lists;
        lists.reserve(names.size());
        for (const std::string& name : names) {
            lists.emplace_back(name, TableOrigin{.file = file_,
                                                 .line = line,
                                                 .shape = TableOrigin::Shape::List,
                                                 .exact = fallback.has_value()});
            if (cased_) {
                lists.back().keepCase();
            }
        }
        for (std::vector<std::string> slice{"*", "*"}; !tokens_.done() && tokens_.peek() != ";";) {
            if (tokens_.takeIf("[")) {
                slice = takeWords();
                if (slice.size() != 2 || !tokens_.takeIf("]")) {
                    return passOver(names[0], line);
                }
                continue;
            }
            const int entryLine = tokens_.line();
            const std::string from = slice[0] == "*" ? tokens_.takeWord("an index") : slice[0];
            const std::string to = slice[1] == "*" ? tokens_.takeWord("an index") : slice[1];
            for (PairList& list : lists) {
                list.add(from, to, valueOfWord(tokens_.takeWord("a value"), entryLine), entryLine);
            }
        }
        for (const PairList& list : lists) {
            finish(list, fallback);
        }
    }

    void finish(const PairList& list, const std::optional<ParsedDecimal>& fallback) {
        NumberTable table = list.table(remarks_);
        for (int i = 0; fallback && i < table.rows(); ++i) {
            for (int j = 0; j < table.columns(); ++j) {
                if (table.isBlank(i, j)) {
                    table.take(i, j, *fallback);
                    table.blank(i, j) = 0;
                }
            }
        }
        add(std::move(table));
    }

    /// After `name =`: a number, a set of names, or an array in brackets.
    void readAssignment(const std::string& name) {
        NumberTable head{
            .digits = {}, .title = name, .origin = {.file = file_, .line = tokens_.line(), .exact = true}};
        if (tokens_.takeIf("{")) {
            sets_[name] = takeWords();
            return;
        }
        sizes_.push_back(wholeLabel(tokens_.peek()).value_or(0));
        const bool called = tokens_.peek() == "array2d" || tokens_.peek().ends_with("array");
        if (called && !tokens_.take().empty() && tokens_.takeIf("(")) {
            const std::vector<std::string> ranges = takeWords();
            if (ranges.size() == 2 && sets_.contains(ranges[0]) && sets_.contains(ranges[1])) {
                head.labels = sets_.at(ranges[0]);
                head.columnLabels = sets_.at(ranges[1]);
            }
        }
        if (tokens_.peek() == "#") {
            throw tokens_.error(indexedArray(name));
        }
        if (tokens_.peek() != "[") {
            return;
        }
        std::vector<std::string_view> cells;
        std::vector<std::size_t> ends = takeArray(cells, name);
        if (ends.size() == 1) {
            const auto side =
                static_cast<std::size_t>(head.columnLabels.empty() ? std::llround(std::sqrt(cells.size()))
                                                                   : std::ssize(head.columnLabels));
            const bool square = side * side == cells.size() &&
                                (called || std::ranges::count(sizes_, static_cast<int>(side)) > 0);
            if (!square && (head.columnLabels.empty() || cells.size() != side * head.labels.size())) {
                return passOver(name, head.origin.line);
            }
            for (ends.clear(); ends.size() * side < cells.size();) {
                ends.push_back((ends.size() + 1) * side);
            }
        }
        add(tableOfRows(head, static_cast<int>(ends.size()), [&](int i) {
            return std::vector<std::string>(
                cells.begin() + static_cast<std::ptrdiff_t>(i == 0 ? 0 : ends[i - 1]),
                cells.begin() + static_cast<std::ptrdiff_t>(ends[i]));
        }));
    }

    /// Returns where its rows end among the cells.
    std::vector<std::size_t> takeArray(std::vector<std::string_view>& cells, const std::string& name) {
        std::vector<std::size_t> ends;
        for (int depth = 0; depth > 0 || tokens_.peek() == "[";) {
            if (tokens_.done()) {
                throw tokens_.error("the array " + quotedLabel(name) + " is never closed");
            }
            if (!tokens_.atSign()) {
                cells.push_back(tokens_.take());
                continue;
            }
            cancellationPoint();
            const std::string_view sign = tokens_.take();
            if (sign == ":") {
                throw tokens_.error(indexedArray(name));
            }
            depth += sign == "[" ? 1 : sign == "]" ? -1 : 0;
            if (cells.size() > (ends.empty() ? 0 : ends.back())) {
                ends.push_back(cells.size());
            }
        }
        return ends;
    }

    Tokens tokens_;
    const std::string& file_;
    std::vector<std::string>& remarks_;
    std::vector<NumberTable> tables_;
    std::map<std::string, std::vector<std::string>> sets_;
    bool cased_ = false;      ///< A set has members that differ only in case.
    std::vector<int> sizes_;  ///< The whole numbers so far, one of which a flat array has as its side.
};

}  // namespace

bool looksLikeModelData(std::string_view text) {
    Tokens tokens(text.substr(0, 1 << 16), {});
    for (std::string_view before; !tokens.done();) {
        const std::string_view token = tokens.take();
        if ((token == ":=" && text.find("param") != std::string_view::npos) ||
            (token == "=" && !before.empty() &&
             (tokens.peek() == "[" || tokens.peek() == "#" || tokens.peek() == "array2d" ||
              tokens.peek().ends_with(".array")))) {
            return true;
        }
        before = token;
    }
    return false;
}

std::vector<NumberTable> parseModelData(std::string_view text, const std::string& file,
                                        std::vector<std::string>& remarks) {
    return ModelDataReader(text, file, remarks).read();
}

}  // namespace qap
