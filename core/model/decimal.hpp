#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace qap {

/// The number digits / 10^decimals.
struct Decimal {
    std::int64_t digits = 0;
    int decimals = 0;
    bool operator==(const Decimal&) const = default;

    double real() const;
    /// In units of 10^-wanted, rounded to the nearest. Nothing if that does not fit 64 bits.
    std::optional<std::int64_t> inUnits(int wanted) const;
    /// Exact, without zeros at the end: "22.5".
    std::string text() const;
};

struct ParsedDecimal {
    enum class Fault { None, NotANumber, TooLarge };
    Decimal value = {};  ///< With as few decimals as hold it.
    Fault fault = Fault::None;
    bool rounded = false;  ///< It had more than 18 significant digits, or more than 40 decimals.
};

/// Reads such as 12, +12, -0.5, .5 or 1.2e1, whatever the locale.
ParsedDecimal parseDecimal(std::string_view word);

/// 10^-decimals: what one unit of a scaled integer stands for.
double unitOf(int decimals);

}  // namespace qap
