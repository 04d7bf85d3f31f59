#include "core/model/decimal.hpp"

#include <charconv>
#include <cmath>

namespace qap {
namespace {

constexpr int mostDecimals = 40;
constexpr std::int64_t full = 100'000'000'000'000'000;  ///< From here on there are 18 digits.

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool takeSign(std::string_view& word) {
    const bool negative = word.starts_with('-');
    word.remove_prefix(negative || word.starts_with('+') ? 1 : 0);
    return negative;
}

/// Nothing unless `word` is empty or an exponent.
std::optional<int> exponentOf(std::string_view word) {
    if (word.empty()) {
        return 0;
    }
    if (word[0] != 'e' && word[0] != 'E') {
        return {};
    }
    word.remove_prefix(1);
    const bool negative = takeSign(word);
    int exponent = 0;
    for (const char letter : word) {
        if (!isDigit(letter)) {
            return {};
        }
        exponent = std::min(9999, 10 * exponent + (letter - '0'));
    }
    return word.empty() ? std::nullopt : std::optional(negative ? -exponent : exponent);
}

}  // namespace

double Decimal::real() const {
    return static_cast<double>(digits) / std::pow(10.0, decimals);
}

std::optional<std::int64_t> Decimal::inUnits(int wanted) const {
    std::int64_t value = digits;
    for (int k = decimals; k < wanted && value != 0; ++k) {
        if (__builtin_mul_overflow(value, 10, &value)) {
            return {};
        }
    }
    for (int k = decimals; k > wanted && value != 0; --k) {
        value = value / 10 + (k == wanted + 1 ? value % 10 / 5 : 0);
    }
    return value;
}

std::string Decimal::text() const {
    std::string text = std::to_string(digits);
    if (decimals > 0) {
        const std::size_t sign = digits < 0 ? 1 : 0;
        text.insert(
            sign, std::max<std::ptrdiff_t>(0, decimals + 1 + static_cast<int>(sign) - std::ssize(text)), '0');
        text.insert(text.size() - decimals, 1, '.');
        text.erase(text.find_last_not_of('0') + 1);
        text.erase(text.size() - (text.back() == '.' ? 1 : 0));
    }
    return text;
}

ParsedDecimal parseDecimal(std::string_view word) {
    ParsedDecimal parsed;
    const char* end = word.data() + word.size();
    if (const auto whole = std::from_chars(word.data(), end, parsed.value.digits);
        whole.ec == std::errc() && whole.ptr == end) {
        return parsed;
    }
    const bool negative = takeSign(word);
    Decimal number;
    bool point = false;
    bool any = false;
    for (; !word.empty() && (isDigit(word[0]) || (word[0] == '.' && !point)); word.remove_prefix(1)) {
        point = point || word[0] == '.';
        if (word[0] != '.') {
            any = true;
            const bool room = number.digits < full;
            parsed.rounded = parsed.rounded || (!room && word[0] != '0');
            number.digits = room ? 10 * number.digits + (word[0] - '0') : number.digits;
            number.decimals += (point ? 1 : 0) - (room ? 0 : 1);
        }
    }
    const std::optional<int> exponent = exponentOf(word);
    if (!any || !exponent) {
        return {.fault = ParsedDecimal::Fault::NotANumber};
    }
    number = {negative ? -number.digits : number.digits, number.decimals - *exponent};
    const auto trim = [&] {
        for (; number.decimals > 0 && number.digits % 10 == 0; --number.decimals) {
            number.digits /= 10;
        }
    };
    trim();
    const int decimals = std::min(std::max(number.decimals, 0), mostDecimals);
    const std::optional<std::int64_t> digits = number.inUnits(decimals);
    if (!digits || (parsed.rounded && number.decimals < 0)) {
        return {.fault = ParsedDecimal::Fault::TooLarge};
    }
    parsed.rounded = parsed.rounded || number.decimals > mostDecimals;
    number = {*digits, decimals};
    trim();
    parsed.value = number;
    return parsed;
}

double unitOf(int decimals) {
    return Decimal{1, decimals}.real();
}

}  // namespace qap
