#include "core/search/kernel/compact_kernel.hpp"

#include <algorithm>
#include <cstring>

// Highway includes this file again for each instruction set.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/kernel/compact_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace qap::compact::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<Cell, width>;
using SignedTag = hn::RebindToSigned<Tag>;
using Vector = hn::Vec<Tag>;

HWY_INLINE Vector widen(const std::int16_t* cells) {
    return hn::BitCast(Tag(), hn::PromoteTo(SignedTag(), hn::Load(hn::Rebind<std::int16_t, Tag>(), cells)));
}

HWY_INLINE Vector signedMin(Vector a, Vector b) {
    return hn::BitCast(Tag(), hn::Min(hn::BitCast(SignedTag(), a), hn::BitCast(SignedTag(), b)));
}

/// `value` in the lanes where `sign` is negative, and zero in the others.
HWY_INLINE Vector whereNegative(Vector sign, Vector value) {
    return hn::And(value, hn::BitCast(Tag(), hn::BroadcastSignBit(hn::BitCast(SignedTag(), sign))));
}

/// In each lane k, row[2k] factors[0] + row[2k + 1] factors[1].
HWY_INLINE Vector pairProducts(const std::int16_t* row, const std::int16_t* factors) {
#if HWY_TARGET == HWY_SCALAR
    return hn::Set(Tag(), static_cast<Cell>(row[0] * factors[0] + row[1] * factors[1]));
#else
    const SignedTag ds;
    const hn::Repartition<std::int16_t, Tag> halves;
    std::int32_t both = 0;
    std::memcpy(&both, factors, sizeof both);
    auto rest = hn::Zero(ds);
    const auto sum = hn::ReorderWidenMulAccumulate(
        ds, hn::Load(halves, row), hn::BitCast(halves, hn::Set(ds, both)), hn::Zero(ds), rest);
    return hn::BitCast(Tag(), hn::RearrangeToOddPlusEven(sum, rest));
#endif
}

/// gains += x byPosition.
HWY_INLINE void addProduct(Tables& t, const Term& term) {
    const Tag d;
    const int lanes = hn::Lanes(d);
    const int size = t.size;
    const int stride = t.stride;
    const std::int16_t* factors = t.byPosition.data();
    const auto column = [&](int i) { return &term.panels[i / width * width * stride + i % width * 2]; };
    int i = 0;
    for (; i + lanes < size; i += 2 * lanes) {  // Two vectors share each pair of factors.
        const std::int16_t* left = column(i);
        const std::int16_t* right = column(i + lanes);
        Vector first = hn::Load(d, &t.gains[i]);
        Vector second = hn::Load(d, &t.gains[i + lanes]);
        for (int k = 0; k < size; k += 4, left += 4 * width, right += 4 * width) {
            first = hn::Add(first, hn::Add(pairProducts(left, factors + k),
                                           pairProducts(left + 2 * width, factors + k + 2)));
            second = hn::Add(second, hn::Add(pairProducts(right, factors + k),
                                             pairProducts(right + 2 * width, factors + k + 2)));
        }
        hn::Store(first, d, &t.gains[i]);
        hn::Store(second, d, &t.gains[i + lanes]);
    }
    if (i < size) {
        const std::int16_t* last = column(i);
        Vector sum = hn::Load(d, &t.gains[i]);
        for (int k = 0; k < size; k += 4, last += 4 * width) {
            sum = hn::Add(sum, hn::Add(pairProducts(last, factors + k),
                                       pairProducts(last + 2 * width, factors + k + 2)));
        }
        hn::Store(sum, d, &t.gains[i]);
    }
}

template <int Terms>
HWY_INLINE void compare(Tables& t, const int* HWY_RESTRICT p, int v, int w) {
    const Tag d;
    const hn::CappedTag<std::int16_t, width> shorts;
    const int lanes = hn::Lanes(d);
    const int size = t.size;
    const int stride = t.stride;
    Cell* HWY_RESTRICT gains = t.gains.data();
    const Cell* self = t.selfCosts.data();
    for (int i = 0; i < stride; i += lanes) {
        hn::Store(self != nullptr
                      ? hn::Sub(hn::Load(d, self + v * stride + i), hn::Load(d, self + w * stride + i))
                      : hn::Zero(d),
                  d, gains + i);
    }
    std::int16_t* HWY_RESTRICT byValue = t.byValue.data();
    std::int16_t* HWY_RESTRICT byPosition = t.byPosition.data();
    for (int k = 0; k < Terms; ++k) {
        const std::int16_t* y = t.terms[k].y.data();
        for (int i = 0; i < stride; i += hn::Lanes(shorts)) {
            hn::Store(hn::Sub(hn::Load(shorts, y + v * stride + i), hn::Load(shorts, y + w * stride + i)),
                      shorts, byValue + i);
        }
#pragma GCC unroll 4
        for (int i = 0; i < size; ++i) {
            byPosition[i] = byValue[p[i]];
        }
        addProduct(t, t.terms[k]);
        Cell* z = t.terms[k].z.data();
        for (int i = 0; i < stride; i += lanes) {
            hn::Store(widen(byPosition + i), d, z + i);
        }
    }
}

/// Adds corrections[j] to the pair {i, j}, for every j but i.
HWY_INLINE void correctPairs(Cell* HWY_RESTRICT cells, int size, int i,
                             const Cell* HWY_RESTRICT corrections) {
    const Tag d;
    const int lanes = hn::Lanes(d);
    Vector fromDiagonal = hn::Sub(hn::Iota(d, 0), hn::Set(d, i));
    for (int j = 0; j < i; j += lanes) {
        Cell* row = cells + cellOf(size, j, i);
        const Vector correction = whereNegative(fromDiagonal, hn::Load(d, corrections + j));
        fromDiagonal = hn::Add(fromDiagonal, hn::Set(d, lanes));
        hn::Store(hn::Add(hn::Load(d, row), correction), d, row);
    }
    Cell* column = cells + cellOf(size, i, i + 1);
#pragma GCC unroll 4
    for (int j = i + 1; j < size; ++j) {
        column[(j - i - 1) * width] += corrections[j];
    }
}

template <int Terms>
void beginSwap(Tables& t, const int* p, int r, int s) {
    const Tag d;
    const int lanes = hn::Lanes(d);
    const int size = t.size;
    const int stride = t.stride;
    Cell& own = t.cells[cellOf(size, r, s)];
    Cell reversed = own - 2 * ((own & ~tabuBit) - zero);
    compare<Terms>(t, p, p[s], p[r]);

    const Term& first = t.terms[0];
    const Term& last = t.terms[Terms - 1];
    const Vector gainR = hn::Set(d, t.gains[r]);
    const Vector gainS = hn::Set(d, t.gains[s]);
    for (int k = 0; k < stride; k += lanes) {
        Vector rowR = widen(&first.x[r * stride + k]);
        Vector rowS = widen(&first.x[s * stride + k]);
        hn::Store(hn::Sub(rowR, rowS), d, &first.u[k]);
        if constexpr (Terms == 2) {
            const Vector columnR = widen(&last.x[r * stride + k]);
            const Vector columnS = widen(&last.x[s * stride + k]);
            hn::Store(hn::Sub(columnR, columnS), d, &last.u[k]);
            rowR = hn::Add(rowR, columnR);
            rowS = hn::Add(rowS, columnS);
        }
        const Vector z = hn::Add(hn::Load(d, &first.z[k]), hn::Load(d, &last.z[k]));
        const Vector gain = hn::Load(d, &t.gains[k]);
        hn::Store(hn::Add(hn::Sub(gain, gainR), hn::Mul(rowR, z)), d, &t.corrections[0][k]);
        hn::Store(hn::Sub(hn::Sub(gainS, gain), hn::Mul(rowS, z)), d, &t.corrections[1][k]);
    }
    for (int k = 0; k < Terms; ++k) {
        const Term& term = t.terms[k];
        std::swap(term.z[r], term.z[s]);
        reversed += (term.u[r] - term.u[s]) * (term.z[r] - term.z[s]);  // The sweep takes this off again.
    }
    correctPairs(t.cells.data(), size, r, t.corrections[0].data());
    correctPairs(t.cells.data(), size, s, t.corrections[1].data());
    own = reversed;
}

template <int Terms>
Minima sweep(Tables& t) {
    const Tag d;
    const int lanes = hn::Lanes(d);
    const int size = t.size;
    const Cell* HWY_RESTRICT u0 = t.terms[0].u.data();
    const Cell* HWY_RESTRICT z0 = t.terms[0].z.data();
    const Cell* HWY_RESTRICT u1 = t.terms[Terms - 1].u.data();
    const Cell* HWY_RESTRICT z1 = t.terms[Terms - 1].z.data();
    Vector allAllowed = hn::Set(d, padding);
    Vector allTabu = allAllowed;
    for (int i = 0; i + 1 < size; i += lanes) {
        const Vector ui0 = hn::Load(d, u0 + i);
        const Vector zi0 = hn::Load(d, z0 + i);
        const Vector ui1 = hn::Load(d, u1 + i);
        const Vector zi1 = hn::Load(d, z1 + i);
        const auto change = [&](int j) {
            const Vector product = hn::Mul(hn::Sub(ui0, hn::Set(d, u0[j])), hn::Sub(zi0, hn::Set(d, z0[j])));
            return Terms == 1 ? product
                              : hn::Add(product, hn::Mul(hn::Sub(ui1, hn::Set(d, u1[j])),
                                                         hn::Sub(zi1, hn::Set(d, z1[j]))));
        };
        Cell* HWY_RESTRICT row = &t.cells[cellOf(size, i, i + 1)];
        const auto lower = [&](Vector by) {
            const Vector cell = hn::Sub(hn::Load(d, row), by);
            hn::Store(cell, d, row);
            row += width;
            return cell;
        };
        Vector allowed = hn::Set(d, padding);
        Vector tabu = allowed;
        const auto note = [&](Vector a, Vector b) {
            allowed = hn::Min(allowed, hn::Min(a, b));
            tabu = signedMin(tabu, signedMin(a, b));
        };
        // Near the diagonal only the lanes below j are pairs.
        Vector fromDiagonal = hn::Iota(d, 0);
        const auto masked = [&](int j) {
            fromDiagonal = hn::Sub(fromDiagonal, hn::Set(d, 1));
            return whereNegative(fromDiagonal, change(j));
        };
        int j = i + 1;
        for (const int end = std::min(i + lanes, size - 1); j < end; j += 2) {
            const Vector cell = lower(masked(j));
            note(cell, lower(masked(j + 1)));
        }
#pragma GCC unroll 2
        for (; j + 1 < size; j += 2) {
            const Vector cell = lower(change(j));
            note(cell, lower(change(j + 1)));
        }
        if (j < size) {
            const Vector cell = lower(masked(j));
            note(cell, cell);
        }
        hn::Store(allowed, d, &t.lowest[0][i]);
        hn::Store(tabu, d, &t.lowest[1][i]);
        allAllowed = hn::Min(allAllowed, allowed);
        allTabu = signedMin(allTabu, tabu);
    }
    const SignedTag ds;
    return {hn::GetLane(hn::MinOfLanes(d, allAllowed)),
            static_cast<Cell>(hn::GetLane(hn::MinOfLanes(ds, hn::BitCast(ds, allTabu))))};
}

int find(const Cell* row, Cell cell) {
    const Tag d;
    for (int i = 0;; i += hn::Lanes(d)) {
        if (const auto lane = hn::FindFirstTrue(d, hn::Eq(hn::Load(d, row + i), hn::Set(d, cell)));
            lane >= 0) {
            return i + static_cast<int>(lane);
        }
    }
}

void describe(Kernel* kernel, int terms) {
    *kernel = terms == 1 ? Kernel{compare<1>, beginSwap<1>, sweep<1>, find}
                         : Kernel{compare<2>, beginSwap<2>, sweep<2>, find};
}

}  // namespace qap::compact::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qap::compact {

HWY_EXPORT(describe);

Kernel select(int terms) {
    Kernel kernel{};
    HWY_DYNAMIC_DISPATCH(describe)(&kernel, terms);
    return kernel;
}

}  // namespace qap::compact
#endif
