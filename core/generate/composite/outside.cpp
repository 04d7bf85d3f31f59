#include "core/generate/composite/outside.hpp"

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

/// Draws without replacement.
int takeAny(std::vector<int>& urn, Random& random) {
    const auto place = static_cast<std::size_t>(drawShare(random) * std::ssize(urn) / one);
    const int taken = urn[place];
    urn[place] = urn.back();
    urn.pop_back();
    return taken;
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

/// Copies the lower triangle to the upper, in strips that stay in the cache.
void mirror(Matrix& m) {
    constexpr int strip = 16;
    for (int first = 0; first < m.size(); first += strip) {
        const int end = std::min(first + strip, m.size());
        for (int j = 0; j < end; ++j) {
            for (int i = std::max(first, j + 1); i < end; ++i) {
                m(j, i) = m(i, j);
            }
        }
    }
}

}  // namespace

void fillOutside(Matrix& a, Matrix& b, const SquareMatrix<std::uint8_t>& coverage,
                 const OutsideRegion& region, Random& random, const std::stop_token& stop) {
    const Share alpha = toShare(region.alpha);
    const Share bothLow = std::min(toShare(region.lambda), alpha);
    const Quantiles distance(region.a, one - alpha, bothLow);
    const Quantiles flow(region.b, alpha - bothLow, bothLow);

    // By rank, the pairs are low in both matrices, then high in A, then high in B.
    const std::int64_t pairs =
        (std::count(coverage.cells().begin(), coverage.cells().end(), 0) - a.size()) / 2;
    const std::int64_t firstHighInA = (bothLow * pairs + one / 2) / one;
    const std::int64_t firstHighInB = (alpha * pairs + one / 2) / one;
    std::vector<int> ranks = identity(static_cast<int>(pairs));
    for (int i = 0; i < a.size() && !stop.stop_requested(); ++i) {
        for (int j = 0; j < i; ++j) {
            if (coverage(i, j) > 0) {
                continue;
            }
            const int rank = takeAny(ranks, random);
            const Share rising = drawShare(random);
            const Share falling = one - 1 - rising;
            if (rank < firstHighInA) {
                a(i, j) = distance.lowOppositeLow(rising);
                b(i, j) = flow.lowOppositeLow(falling);
            } else if (rank < firstHighInB) {
                a(i, j) = distance.high(rising);
                b(i, j) = flow.lowOppositeHigh(falling);
            } else {
                a(i, j) = distance.lowOppositeHigh(rising);
                b(i, j) = flow.high(falling);
            }
        }
    }
    mirror(a);
    mirror(b);
}

}  // namespace qap
