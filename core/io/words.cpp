#include "core/io/words.hpp"

#include <charconv>
#include <cmath>

namespace qap {
namespace {

/// A word that is short and safe to print on a terminal.
std::string excerpt(std::string_view word) {
    constexpr std::size_t longest = 30;
    std::string text = "'";
    for (const char character : word.substr(0, longest)) {
        text += character >= ' ' && character <= '~' ? character : '?';
    }
    return text + (word.size() > longest ? "...'" : "'");
}

template <class Number>
bool readWhole(std::string_view word, Number& number) {
    const char* end = word.data() + word.size();
    const std::from_chars_result result = std::from_chars(word.data(), end, number);
    return result.ec == std::errc() && result.ptr == end;
}

}  // namespace

Words::Words(std::string_view text, std::string file, std::string_view punctuation)
    : rest_(text), file_(std::move(file)), punctuation_(punctuation) {
    advance();
}

std::size_t Words::separatorAt(std::size_t position) const {
    const char character = rest_[position];
    if (character >= '0' && character <= '9') {
        return 0;
    }
    constexpr char endOfDosFile = '\x1A';
    if (character == ' ' || (character >= '\t' && character <= '\r') || character == endOfDosFile ||
        punctuation_.find(character) != std::string_view::npos) {
        return 1;
    }
    constexpr std::string_view noBreakSpace = "\xC2\xA0";
    return rest_.substr(position).starts_with(noBreakSpace) ? noBreakSpace.size() : 0;
}

void Words::advance() {
    int line = line_;
    while (!rest_.empty()) {
        const std::size_t skipped =
            rest_[0] == '#' ? std::min(rest_.find('\n'), rest_.size()) : separatorAt(0);
        if (skipped == 0) {
            line_ = line;
            break;
        }
        line += rest_[0] == '\n' ? 1 : 0;
        rest_.remove_prefix(skipped);
    }
    std::size_t length = 0;
    while (length < rest_.size() && separatorAt(length) == 0) {
        ++length;
    }
    word_ = rest_.substr(0, length);
    rest_.remove_prefix(length);
}

std::int64_t Words::takeInteger() {
    if (done()) {
        throw error("the file ends where a number is expected");
    }
    const std::string_view digits =
        word_.starts_with('+') && !word_.starts_with("+-") ? word_.substr(1) : word_;
    std::int64_t integer = 0;
    if (!readWhole(digits, integer)) {
        double real = 0;
        if (!readWhole(digits, real) || !std::isfinite(real)) {
            const bool punctuated = word_.find_first_of(",;") != std::string_view::npos;
            throw error(excerpt(word_) + " is not a number" +
                        (punctuated ? "; write whole numbers, separated by spaces" : ""));
        }
        if (std::abs(real) >= 0x1p53) {
            throw error(excerpt(word_) + " is too large to be read exactly");
        }
        if (real != std::trunc(real)) {
            throw error(excerpt(word_) +
                        " is a decimal, and only whole numbers are supported; scale by a power of ten");
        }
        integer = static_cast<std::int64_t>(real);
    }
    advance();
    return integer;
}

}  // namespace qap
