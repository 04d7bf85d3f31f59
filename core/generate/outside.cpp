#include "core/generate/outside.hpp"

#include <algorithm>
#include <cmath>

namespace qap {
namespace {

/// A number from 0 to 1 in fixed point, which rounds alike on every platform.
using Share = std::int64_t;
constexpr int shareBits = 31;
constexpr Share one = Share{1} << shareBits;

Share toShare(double share) {
    return std::llround(share * one);
}

Share drawShare(Random& random) {
    return static_cast<Share>(random.next() >> (64 - shareBits));
}

Share ratio(Share part, Share whole) {
    return whole == 0 ? one : part * one / whole;
}

/// The quantile functions of one matrix. Cells that are low in both matrices take the largest low values,
/// because the cells opposite a high value must have the smallest.
class Quantiles {
public:
    Quantiles(const OutsideValues& values, Share oppositeHigh, Share bothLow)
        : values_(values),
          zeros_(toShare(values.zeta)),
          split_(ratio(oppositeHigh, oppositeHigh + bothLow)) {}

    Cost high(Share q) const { return values_.high.low + q * count(values_.high) / one; }
    Cost lowOppositeHigh(Share q) const { return low(q * split_ / one); }
    Cost lowOppositeLow(Share q) const { return low(split_ + q * (one - split_) / one); }

private:
    static Cost count(IntRange range) { return range.high - range.low + 1; }

    Cost low(Share q) const {
        return q < zeros_ ? 0 : values_.low.low + (q - zeros_) * count(values_.low) / (one - zeros_);
    }

    OutsideValues values_;
    Share zeros_;
    Share split_;
};

}  // namespace

void fillOutside(Matrix& a, Matrix& b, const SquareMatrix<std::uint8_t>& coverage,
                 const OutsideRegion& region, Random& random, const std::stop_token& stop) {
    const Share alpha = toShare(region.alpha);
    const Share bothLow = std::min(toShare(region.lambda), alpha);
    const Share highInA = ratio(alpha - bothLow, one - bothLow);  // Among the other cells.
    const Quantiles distance(region.a, one - alpha, bothLow);
    const Quantiles flow(region.b, alpha - bothLow, bothLow);
    for (int i = 0; i < a.size() && !stop.stop_requested(); ++i) {
        for (int j = 0; j < i; ++j) {
            // Covered pairs draw too, so that a pair's draws do not depend on the allocation.
            const bool isBothLow = drawShare(random) < bothLow;
            const bool isHighInA = drawShare(random) < highInA;
            const Share rising = drawShare(random);
            const Share falling = one - 1 - rising;
            if (coverage(i, j) > 0) {
                continue;
            }
            if (isBothLow) {
                a(i, j) = distance.lowOppositeLow(rising);
                b(i, j) = flow.lowOppositeLow(falling);
            } else {
                a(i, j) = isHighInA ? distance.high(rising) : distance.lowOppositeHigh(rising);
                b(i, j) = isHighInA ? flow.lowOppositeHigh(falling) : flow.high(falling);
            }
            a(j, i) = a(i, j);
            b(j, i) = b(i, j);
        }
    }
}

}  // namespace qap
