#pragma once

#include "core/model/decimal.hpp"

namespace qap {

/// The most units of 10^-decimals that are no more than `value`. Nothing if they do not fit 64 bits.
inline std::optional<std::int64_t> unitsAtMost(const Decimal& value, int decimals) {
    const std::optional<std::int64_t> units = value.inUnits(decimals);
    const bool roundedUp =
        units && value.decimals > decimals && Decimal{*units, decimals}.real() > value.real();
    return roundedUp ? *units - 1 : units;
}

}  // namespace qap
