#include "core/io/qaplib_format.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/io/number_table.hpp"
#include "core/io/read_options.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

using std::to_string;

constexpr int maxObjectives = 100;
constexpr std::string_view linearNote = "# The last matrix is a linear term.";

struct Header {
    std::int64_t size = 0;
    std::int64_t objectives = 1;
    int line = 1;
    std::vector<Decimal> hints = {};  ///< One or two numbers after the size, said to be costs.
};

/// The numbers after the header. They are counted before any matrix is made, so that a header's claim
/// never decides how much memory is taken.
struct Body {
    std::vector<Cost> numbers;
    std::vector<std::uint8_t> decimals = {};  ///< Of each number, up to the last that has any.
    std::vector<std::size_t> rounded = {};    ///< The numbers that had more digits than can be kept.
    std::vector<std::pair<std::size_t, int>> lineEnds =
        {};                                            ///< For each line: the count so far, and its number.
    std::map<std::size_t, std::string> headings = {};  ///< By the count of numbers before them.
    int lastLine = 1;
    int surplusLine = 0;  ///< Of the first number beyond the matrices.
    bool surplusStartsLine = false;

    Decimal at(std::size_t k) const { return {numbers[k], k < decimals.size() ? decimals[k] : 0}; }
};

/// Takes `name`, `name:`, `name=` or `name =` if that comes next.
bool takeKey(Words& words, const std::string& name) {
    if (words.word() != name && words.word() != name + ":" && words.word() != name + "=") {
        return false;
    }
    words.advance();
    if (words.word() == "=" || words.word() == ":") {
        words.advance();
    }
    return true;
}

void skipLine(Words& words, int line) {
    while (!words.done() && words.line() == line) {
        words.advance();
    }
}

bool takeSizeKey(Words& words) {
    return std::ranges::any_of(
        std::array{"facilities", "n", "N", "size", "Size", "SIZE", "DIMENSION", "dimension"},
        [&](const char* key) {
            Words ahead = words;
            const bool found = takeKey(ahead, key) && wholeLabel(ahead.word());
            words = found ? ahead : words;
            return found;
        });
}

/// Takes the current line if it is words, and not a row with a faulty first number.
std::optional<std::string> takeHeading(Words& words) {
    const char first = words.done() ? '0' : words.word()[0];
    if ((first >= '0' && first <= '9') ||
        parseDecimal(words.word()).fault != ParsedDecimal::Fault::NotANumber) {
        return {};
    }
    Words ahead = words;
    std::string heading;
    int balance = 0;
    for (; !ahead.done() && ahead.line() == words.line(); ahead.advance()) {
        heading.append(heading.empty() ? "" : " ").append(ahead.word());
        balance += parseDecimal(ahead.word()).fault == ParsedDecimal::Fault::NotANumber ? 1 : -1;
    }
    if (balance < 0 ||
        heading.find_first_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") == std::string::npos) {
        return {};
    }
    words = ahead;
    return heading;
}

Header readHeader(Words& words) {
    // Titles above the size are passed over, unless nothing follows them.
    for (Words ahead = words; !takeSizeKey(words) && takeHeading(ahead) && !ahead.done();) {
        words = ahead;
    }
    Header header{.line = words.line()};
    header.size = words.takeInteger();
    if (takeKey(words, "objectives")) {
        header.objectives = words.takeInteger();
        skipLine(words, header.line);
        return header;
    }
    // Up to two more numbers on the first line are hints; with more, the matrices start on that line.
    Words ahead = words;
    std::vector<Decimal> more;
    for (; !ahead.done() && ahead.line() == header.line && more.size() <= 2; ahead.advance()) {
        more.push_back(ahead.peekDecimal().value);
    }
    if (!more.empty() && more.size() <= 2 && !ahead.done()) {
        header.hints = more;
        words = ahead;
    }
    return header;
}

Body readBody(Words& words, std::int64_t cells, std::int64_t needed, int headerLine) {
    Body body{.numbers = {}, .lastLine = words.line()};
    while (!words.done()) {
        const bool startsLine = words.line() != (body.numbers.empty() ? headerLine : body.lastLine);
        if (startsLine && std::ssize(body.numbers) % cells == 0) {
            if (const std::optional<std::string> heading = takeHeading(words)) {
                body.headings[body.numbers.size()] = *heading;
                continue;
            }
        }
        if (startsLine || body.lineEnds.empty()) {
            body.lineEnds.emplace_back(0, words.line());
        }
        if (std::ssize(body.numbers) == needed) {
            body.surplusLine = words.line();
            body.surplusStartsLine = words.line() != body.lastLine;
        }
        if (body.numbers.size() % maxInstanceSize == 0) {
            cancellationPoint();
        }
        body.lastLine = words.line();
        const ParsedDecimal number = words.peekDecimal();
        if (number.value.decimals > 0) {
            body.decimals.resize(body.numbers.size());
            body.decimals.push_back(static_cast<std::uint8_t>(number.value.decimals));
        }
        if (number.rounded) {
            body.rounded.push_back(body.numbers.size());
        }
        body.numbers.push_back(number.value.digits);
        body.lineEnds.back().first = body.numbers.size();
        words.advance();
    }
    return body;
}

/// Where most rows lie on their lines in one way, throws for a line that shifts the numbers after it.
void requireEvenRows(const Body& body, std::size_t size, std::size_t needed, const std::string& file) {
    const auto& ends = body.lineEnds;
    const auto lengthOf = [&](std::size_t k) { return ends[k].first - (k > 0 ? ends[k - 1].first : 0); };
    const auto linesFor = [&](std::size_t count) {
        return std::min<std::size_t>(ends.size(),
                                     std::ranges::lower_bound(ends, std::pair(count, 0)) - ends.begin() + 1);
    };
    // A row that ends inside a line shows that an odd line was more than a wrap.
    const std::size_t lines = linesFor(needed);
    std::size_t shifted = 0;
    for (; shifted < lines; ++shifted) {
        const std::size_t begin = ends[shifted].first - lengthOf(shifted);
        if (begin / size != (ends[shifted].first - 1) / size &&
            (begin % size != 0 || lengthOf(shifted) % size != 0) && begin / size + 1 < needed / size) {
            break;
        }
    }
    for (const std::size_t period : {std::size_t{1}, linesFor(size)}) {
        if (shifted == lines || (period > 1 && ends[period - 1].first != size)) {
            return;
        }
        const auto usual = [&](std::size_t k) { return period == 1 ? size : lengthOf(k % period); };
        std::size_t regular = 0;
        std::size_t uneven = shifted;
        for (std::size_t k = 0; k < lines; ++k) {
            regular += lengthOf(k) == usual(k) ? 1 : 0;
            uneven = k <= shifted && lengthOf(k) != usual(k) ? k : uneven;
        }
        if (period == 1 ? 2 * regular > lines : 10 * regular > 9 * lines) {
            throw InputError("this line has " + to_string(lengthOf(uneven)) +
                                 " numbers where the others have " + to_string(usual(uneven)) +
                                 ", which shifts the numbers after it",
                             file, ends[uneven].second);
        }
    }
}

bool listsEveryIndex(std::span<const Cost> numbers) {
    std::vector<Cost> sorted(numbers.begin(), numbers.end());
    std::sort(sorted.begin(), sorted.end());
    return (sorted[0] == 0 || sorted[0] == 1) && sorted.back() == sorted[0] + std::ssize(sorted) - 1 &&
           std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
}

/// Takes what follows the matrices, and returns whether it is a cost, a permutation, or both.
bool readTrailer(const Body& body, std::size_t first, std::int64_t size, QaplibFile& result) {
    const std::span<const Cost> surplus = std::span(body.numbers).subspan(first);
    const bool listed = (std::ssize(surplus) == size || std::ssize(surplus) == size + 1) &&
                        listsEveryIndex(surplus.first(size));
    if (!listed && surplus.size() != 1) {
        return false;
    }
    if (listed) {
        const Cost base = *std::min_element(surplus.begin(), surplus.begin() + size);
        Permutation& p = result.permutation.emplace(size);
        std::transform(surplus.begin(), surplus.begin() + size, p.begin(),
                       [&](Cost index) { return index - base; });
    }
    if (!listed || std::ssize(surplus) > size) {
        result.claimedCost = body.at(body.numbers.size() - 1);
        result.claimPlace = "after the matrices";
    }
    return true;
}

/// "n cost", or "n optimum best" where a negative optimum is a lower bound.
void readHints(const std::vector<Decimal>& hints, QaplibFile& result) {
    if (!hints.empty()) {
        result.claimedCost = hints.back();
        result.claimPlace = "after the size";
    }
    if (hints.size() == 2 && hints[0].digits < 0 && hints[0].digits > INT64_MIN && hints[1].digits >= 0) {
        result.claimedBound = Decimal{-hints[0].digits, hints[0].decimals};
    }
}

std::vector<NumberTable> tablesOf(const Body& body, int count, int size) {
    std::vector<NumberTable> tables;
    for (std::size_t k = 0; std::ssize(tables) < count;) {
        NumberTable& table = tables.emplace_back(NumberTable{
            .digits = Matrix(size), .title = body.headings.contains(k) ? body.headings.at(k) : ""});
        for (int i = 0; i < size; ++i) {
            cancellationPoint();
            for (int j = 0; j < size; ++j) {
                table.take(i, j,
                           {.value = body.at(k), .rounded = std::ranges::binary_search(body.rounded, k)});
                ++k;
            }
        }
    }
    return tables;
}

InputError countError(const Header& header, const Body& body, std::int64_t needed, const std::string& file) {
    const std::int64_t count = std::ssize(body.numbers);
    const int line = count > needed ? body.surplusLine : body.lastLine;
    const std::string cause = "size " + to_string(header.size) + " needs " + to_string(needed) +
                              " numbers after the header, but the file has " + to_string(count);
    const std::int64_t fitting = std::llround(std::sqrt(count / (header.objectives + 1)));
    if (fitting > 1 && (header.objectives + 1) * fitting * fitting == count) {
        return InputError(cause + "; the data fit n = " + to_string(fitting), file, header.line);
    }
    return InputError(cause, file, line);
}

void appendMatrix(std::string& text, const Matrix& matrix, int decimals) {
    const auto [least, greatest] = std::minmax_element(matrix.cells().begin(), matrix.cells().end());
    const std::size_t width =
        std::max(to_string(*least).size(), to_string(*greatest).size()) + (decimals > 0 ? 1 : 0);
    text += '\n';
    for (int i = 0; i < matrix.size(); ++i) {
        for (int j = 0; j < matrix.size(); ++j) {
            const std::string cell = Decimal{matrix(i, j), decimals}.text();
            text.append(width - std::min(width, cell.size()), ' ').append(cell) +=
                j + 1 < matrix.size() ? ' ' : '\n';
        }
    }
}

}  // namespace

QaplibFile parseQaplibFile(std::string_view text, const std::string& file, const ParameterValues& answers,
                           std::vector<std::string>& remarks) {
    Words words(text, file);
    if (words.done()) {
        throw words.error("the file is empty; expected the size, then two matrices");
    }
    const Header header = readHeader(words);
    if (header.size < 1 || header.size > maxInstanceSize) {
        throw InputError(
            "the size is " + to_string(header.size) + ", but must be from 1 to " + to_string(maxInstanceSize),
            file, header.line);
    }
    if (header.objectives < 1 || header.objectives > maxObjectives) {
        throw InputError("the number of objectives must be from 1 to " + to_string(maxObjectives), file,
                         header.line);
    }
    const std::int64_t cells = header.size * header.size;
    const std::int64_t needed = (header.objectives + 1) * cells;
    const Body body = readBody(words, cells, needed, header.line);
    const bool noted =
        text.substr(text.size() - std::min(text.size(), 2 * linearNote.size())).find(linearNote) !=
        std::string_view::npos;
    const bool extra =
        std::ssize(body.numbers) == needed + cells && (noted || (header.objectives == 1 && header.size > 1));
    const auto topicAt = [&](std::int64_t count) {
        return topicOfTitle(body.headings.contains(count) ? body.headings.at(count) : "");
    };
    const std::string third =
        noted || topicAt(needed) == Topic::Linear ? "linear" : answerTo(answers, "third");
    if (extra && third == "auto") {
        throw InputError(
            "a third matrix starts here; say --third linear if it is a linear term, or --third flow if it is "
            "a second objective",
            file, body.surplusLine)
            .about("third");
    }
    QaplibFile result;
    readHints(header.hints, result);
    // A surplus that starts inside a line is a stray number in a matrix, not a trailer.
    if (!extra && std::ssize(body.numbers) != needed &&
        !(body.surplusStartsLine && readTrailer(body, needed, header.size, result))) {
        throw countError(header, body, needed, file);
    }
    requireEvenRows(body, header.size, needed + (extra ? cells : 0), file);
    if (const auto last = body.headings.find(body.numbers.size());
        last != body.headings.end() && foldedLabel(last->second) != "eof") {
        remarks.push_back(file + ": passed over " + quotedLabel(last->second) + " at the end");
    }
    const int count = static_cast<int>(header.objectives) + (extra ? 2 : 1);
    result.data = assemble(tablesOf(body, count, static_cast<int>(header.size)), extra && third == "linear",
                           file, remarks);
    result.data.roles = rolesByTitles(topicAt(0), topicAt(cells));
    return result;
}

InstanceData parseQaplib(std::string_view text, const std::string& file, std::vector<std::string>& remarks) {
    QaplibFile parsed = parseQaplibFile(text, file, {}, remarks);
    if (parsed.claimedCost || parsed.permutation) {
        remarks.push_back(file + ": passed over what stands " +
                          (parsed.claimedCost ? parsed.claimPlace : "after the matrices"));
    }
    return std::move(parsed.data);
}

bool beginsLikeQaplib(std::string_view text) {
    try {
        Words words(text, {});
        const Header header = readHeader(words);
        return words.line() > header.line &&
               std::ssize(header.hints) + 1 < std::max<std::int64_t>(header.size, 2);
    } catch (const InputError&) {
        return false;
    }
}

std::string formatQaplib(const Instance& instance) {
    const InstanceData& data = instance.data();
    std::string text = (instance.objectives() > 1 ? "facilities = " : "") + to_string(instance.size());
    text += instance.objectives() > 1 ? " objectives = " + to_string(instance.objectives()) + "\n" : "\n";
    appendMatrix(text, data.a, data.decimalsA);
    for (const Matrix& flow : data.flows) {
        appendMatrix(text, flow, data.decimalsB);
    }
    if (data.linear) {
        appendMatrix(text, *data.linear, instance.costDecimals());
        text.append("\n").append(linearNote).append("\n");
    }
    return text;
}

}  // namespace qap
