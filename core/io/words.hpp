#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/model/decimal.hpp"
#include "core/util/error.hpp"

namespace qap {

/// A word in quotes, short and safe to print on a terminal.
std::string excerpt(std::string_view word);

/// The same for a name in UTF-8, whose letters it keeps.
std::string quotedLabel(std::string_view label);

/// Walks through the words of a text and knows their lines. `#`, `%` and `//` start a comment.
class Words {
public:
    /// `text` must outlive this object. White space always separates words, and so does `punctuation`.
    Words(std::string_view text, std::string file, std::string_view punctuation = {});

    bool done() const { return word_.empty(); }
    std::string_view word() const { return word_; }
    /// The line of the current word; when done, of the last one.
    int line() const { return line_; }
    void advance();

    /// Takes the current word as a whole number, such as 12, +12, 12.0 or 1.2e1. Throws InputError.
    std::int64_t takeInteger();
    /// The current word as any number, without advancing. Throws InputError.
    ParsedDecimal peekDecimal() const;
    /// An error at the current line.
    InputError error(const std::string& cause) const { return InputError(cause, file_, line_); }

private:
    /// The length in bytes of the separator at `position`, or 0.
    std::size_t separatorAt(std::size_t position) const;

    std::string_view rest_;
    std::string file_;
    std::string_view punctuation_;
    std::string_view word_;
    int line_ = 1;
};

}  // namespace qap
