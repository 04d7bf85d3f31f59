#include "core/io/words.hpp"

#include <algorithm>

#include "core/util/text_file.hpp"

namespace qap {

std::string excerpt(std::string_view word) {
    constexpr std::size_t longest = 30;
    std::string text = "'";
    for (const char character : word.substr(0, longest)) {
        text += character >= ' ' && character <= '~' ? character : '?';
    }
    return text + (word.size() > longest ? "...'" : "'");
}

std::string quotedLabel(std::string_view label) {
    std::size_t length = std::min<std::size_t>(label.size(), 40);
    while (length > 0 && length < label.size() && (label[length] & 0xC0) == 0x80) {
        --length;
    }
    std::string text(label.substr(0, length));
    const auto control = [](char first, unsigned char second) { return first == '\xC2' && second < 0xA0; };
    if (!isUtf8(text) || std::ranges::adjacent_find(text, control) != text.end()) {
        return excerpt(label);
    }
    std::ranges::replace_if(
        text, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, '?');
    return "'" + text + (length < label.size() ? "...'" : "'");
}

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
        const bool comment = rest_[0] == '#' || rest_[0] == '%' || rest_.starts_with("//");
        const std::size_t skipped = comment ? std::min(rest_.find('\n'), rest_.size()) : separatorAt(0);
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

ParsedDecimal Words::peekDecimal() const {
    if (done()) {
        throw error("the file ends where a number is expected");
    }
    const ParsedDecimal number = parseDecimal(word_);
    if (number.fault == ParsedDecimal::Fault::NotANumber) {
        const bool punctuated = word_.find_first_of(",;") != std::string_view::npos;
        throw error(
            excerpt(word_) + " is not a number" +
            (punctuated ? "; separate numbers by spaces and write decimals with a point, or name a table .csv"
                        : ""));
    }
    if (number.fault == ParsedDecimal::Fault::TooLarge) {
        throw error(excerpt(word_) + " is too large to be read exactly");
    }
    return number;
}

std::int64_t Words::takeInteger() {
    const ParsedDecimal number = peekDecimal();
    if (number.value.decimals > 0 || number.rounded) {
        throw error(excerpt(word_) + " is a decimal, where a whole number is expected");
    }
    advance();
    return number.value.digits;
}

}  // namespace qap
