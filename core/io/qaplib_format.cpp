#include "core/io/qaplib_format.hpp"

#include <algorithm>
#include <cmath>

#include "core/io/words.hpp"

namespace qap {
namespace {

using std::to_string;

constexpr int maxObjectives = 100;

struct Header {
    std::int64_t size = 0;
    std::int64_t objectives = 1;
    int line = 1;
    bool hasHints = false;  ///< One or two numbers, said to be costs, follow the size.
};

/// The numbers after the header. They are counted before any matrix is made, so that a header's claim
/// never decides how much memory is taken.
struct Body {
    std::vector<Cost> numbers;
    int lastLine = 1;
    int surplusLine = 0;  ///< Of the first number beyond the matrices.
    bool surplusStartsLine = false;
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

Header readHeader(Words& words) {
    Header header{.line = words.line()};
    takeKey(words, "facilities");
    header.size = words.takeInteger();
    if (takeKey(words, "objectives")) {
        header.objectives = words.takeInteger();
        skipLine(words, header.line);
        return header;
    }
    // Up to two more numbers on the first line are hints; with more, the matrices start on that line.
    Words ahead = words;
    int more = 0;
    for (; !ahead.done() && ahead.line() == header.line && more <= 2; ++more) {
        ahead.takeInteger();
    }
    if (more > 0 && more <= 2 && !ahead.done()) {
        header.hasHints = true;
        words = ahead;
    }
    return header;
}

Body readBody(Words& words, std::int64_t needed) {
    Body body{.numbers = {}, .lastLine = words.line()};
    while (!words.done()) {
        if (std::ssize(body.numbers) == needed) {
            body.surplusLine = words.line();
            body.surplusStartsLine = words.line() != body.lastLine;
        }
        body.lastLine = words.line();
        body.numbers.push_back(words.takeInteger());
    }
    return body;
}

bool listsEveryIndex(std::span<const Cost> numbers) {
    std::vector<Cost> sorted(numbers.begin(), numbers.end());
    std::sort(sorted.begin(), sorted.end());
    return (sorted[0] == 0 || sorted[0] == 1) && sorted.back() == sorted[0] + std::ssize(sorted) - 1 &&
           std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end();
}

/// What follows the matrices, if it is one of the known trailers; otherwise empty.
std::string describeTrailer(std::span<const Cost> surplus, std::int64_t size) {
    if (surplus.size() == 1) {
        return "a number";
    }
    if ((std::ssize(surplus) == size || std::ssize(surplus) == size + 1) &&
        listsEveryIndex(surplus.first(size))) {
        return std::ssize(surplus) == size ? "a permutation" : "a permutation and a cost";
    }
    return {};
}

InputError countError(const Header& header, const Body& body, std::int64_t needed, const std::string& file) {
    const std::int64_t count = std::ssize(body.numbers);
    const int line = count > needed ? body.surplusLine : body.lastLine;
    if (header.objectives == 1 && count == 3 * header.size * header.size) {
        return InputError(
            "a third matrix starts here. A linear term is not supported; if it is a second "
            "flow matrix, make the first line '" +
                to_string(header.size) + " objectives = 2'",
            file, line);
    }
    const std::string cause = "size " + to_string(header.size) + " needs " + to_string(needed) +
                              " numbers after the header, but the file has " + to_string(count);
    const std::int64_t fitting = std::llround(std::sqrt(count / (header.objectives + 1)));
    if (fitting > 1 && (header.objectives + 1) * fitting * fitting == count) {
        return InputError(cause + "; the data fit n = " + to_string(fitting), file, header.line);
    }
    return InputError(cause, file, line);
}

void appendMatrix(std::string& text, const Matrix& matrix) {
    const auto [least, greatest] = std::minmax_element(matrix.cells().begin(), matrix.cells().end());
    const std::size_t width = std::max(to_string(*least).size(), to_string(*greatest).size());
    text += '\n';
    for (int i = 0; i < matrix.size(); ++i) {
        for (int j = 0; j < matrix.size(); ++j) {
            const std::string cell = to_string(matrix(i, j));
            text.append(width - cell.size(), ' ').append(cell) += j + 1 < matrix.size() ? ' ' : '\n';
        }
    }
}

}  // namespace

InstanceData parseQaplib(std::string_view text, const std::string& file, std::vector<std::string>& remarks) {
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
    const Body body = readBody(words, needed);
    const std::span<const Cost> numbers = body.numbers;
    if (std::ssize(numbers) != needed) {
        // A surplus that starts inside a line is a stray number in a matrix, not a trailer.
        const std::string trailer =
            body.surplusStartsLine ? describeTrailer(numbers.subspan(needed), header.size) : "";
        if (trailer.empty()) {
            throw countError(header, body, needed, file);
        }
        remarks.push_back(file + ", line " + to_string(body.surplusLine) + ": passed over " + trailer +
                          " after the matrices");
    }
    if (header.hasHints) {
        remarks.push_back(file + ": passed over what follows the size on the first line");
    }
    if (header.objectives > 1) {
        remarks.push_back(file + ": has " + to_string(header.objectives) +
                          " objectives; costs and measures are those of the first");
    }
    InstanceData data;
    for (int k = 0; k <= header.objectives; ++k) {
        Matrix& matrix = k == 0 ? data.a : data.flows.emplace_back();
        matrix = Matrix(static_cast<int>(header.size));
        std::copy_n(numbers.begin() + k * cells, cells, matrix.cells().begin());
    }
    return data;
}

std::string formatQaplib(const Instance& instance) {
    if (instance.linear()) {
        throw InputError("the QAPLIB format has no place for this instance's linear term");
    }
    std::string text = to_string(instance.size());
    text += instance.objectives() > 1 ? " objectives = " + to_string(instance.objectives()) + "\n" : "\n";
    appendMatrix(text, instance.a());
    for (const Matrix& flow : instance.data().flows) {
        appendMatrix(text, flow);
    }
    return text;
}

}  // namespace qap
