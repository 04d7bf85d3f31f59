#include "core/search/kernel/swap_kernel.hpp"

// Highway includes this file again for each instruction set.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#endif
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/kernel/swap_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace qap::kernel::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::CappedTag<T, block<T>>;

/// Integer lanes may wrap round on the way; the results fit, so they are exact all the same.
template <class V>
HWY_INLINE V mulAdd(V x, V y, V sum) {
    if constexpr (std::is_integral_v<hn::TFromV<V>>) {
        return hn::Add(hn::Mul(x, y), sum);
    } else {
        return hn::MulAdd(x, y, sum);
    }
}

template <class T>
void subtract(T* HWY_RESTRICT difference, const T* x, const T* y, int stride) {
    const Tag<T> d;
    const int lanes = hn::Lanes(d);
    for (int v = 0; v < stride; v += lanes) {
        hn::Store(hn::Sub(hn::Load(d, x + v), hn::Load(d, y + v)), d, difference + v);
    }
}

template <class T>
void addRows(T* HWY_RESTRICT row, const T* factors, const T* const* rows, int count, int stride) {
    const Tag<T> d;
    const int lanes = hn::Lanes(d);
    for (int k = 0; k < count; k += 4) {
        const auto f0 = hn::Set(d, factors[k]);
        const auto f1 = hn::Set(d, factors[k + 1]);
        const auto f2 = hn::Set(d, factors[k + 2]);
        const auto f3 = hn::Set(d, factors[k + 3]);
        for (int v = 0; v < stride; v += lanes) {
            auto sum = mulAdd(f0, hn::Load(d, rows[k] + v), hn::Load(d, row + v));
            sum = mulAdd(f1, hn::Load(d, rows[k + 1] + v), sum);
            sum = mulAdd(f2, hn::Load(d, rows[k + 2] + v), sum);
            hn::Store(mulAdd(f3, hn::Load(d, rows[k + 3] + v), sum), d, row + v);
        }
    }
}

template <class T>
void addOuterProduct(T* HWY_RESTRICT table, const T* u, const T* w, int size, int stride) {
    const Tag<T> d;
    const int lanes = hn::Lanes(d);
    for (int i = 0; i < size; ++i, table += stride) {
        const auto factor = hn::Set(d, u[i]);
        for (int v = 0; v < stride; v += lanes) {
            hn::Store(mulAdd(factor, hn::Load(d, w + v), hn::Load(d, table + v)), d, table + v);
        }
    }
}

template <class T>
void updateDeltas(T* HWY_RESTRICT deltas, const T* u, const T* z, int size, int stride) {
    const Tag<T> d;
    const int lanes = hn::Lanes(d);
    for (int i = 0; i + 1 < size; ++i) {
        const auto ui = hn::Set(d, u[i]);
        const auto zi = hn::Set(d, z[i]);
        for (int j = firstColumn<T>(i); j < stride; j += lanes, deltas += lanes) {
            const auto old = hn::Load(d, deltas);
            auto updated = mulAdd(hn::Sub(ui, hn::Load(d, u + j)), hn::Sub(hn::Load(d, z + j), zi), old);
            if constexpr (std::is_integral_v<T>) {  // Infinity looks after itself.
                updated = hn::IfThenElse(hn::Eq(old, hn::Set(d, never<T>)), old, updated);
            }
            hn::Store(updated, d, deltas);
        }
    }
}

/// Lowers `best` to the smallest lane of `deltas` under `mask`, and returns the first lane that holds it.
template <class D, class M, class V>
HWY_INLINE std::ptrdiff_t takeSmallest(D d, M mask, V deltas, V& best) {
    const V candidates = hn::IfThenElse(mask, deltas, best);
    best = hn::MinOfLanes(d, candidates);
    return hn::FindFirstTrue(d, hn::Eq(candidates, best));
}

template <class T>
Found findImproving(const T* deltas, std::ptrdiff_t cells) {
    const Tag<T> d;
    const int lanes = hn::Lanes(d);
    Found found;
    auto best = hn::Zero(d);
    for (std::ptrdiff_t cell = 0; cell < cells; cell += lanes) {
        const auto delta = hn::Load(d, deltas + cell);
        const auto better = hn::Lt(delta, best);
        if (HWY_UNLIKELY(!hn::AllFalse(d, better))) {
            found.cell = cell + takeSmallest(d, better, delta, best);
        }
    }
    return found;
}

template <class T>
Found findAdmissible(const T* deltas, const Stamp<T>* stamps, std::ptrdiff_t cells, int before,
                     T aspiration) {
    const Tag<T> d;
    const hn::RebindToSigned<Tag<T>> ds;
    const int lanes = hn::Lanes(d);
    const auto limit = hn::Set(ds, before);
    const auto aspired = hn::Set(d, aspiration);
    Found found;
    auto best = hn::Set(d, never<T>);
    auto oldest = hn::Set(ds, std::numeric_limits<int>::max());
    for (std::ptrdiff_t cell = 0; cell < cells; cell += lanes) {
        const auto delta = hn::Load(d, deltas + cell);
        const auto stamp = hn::Load(ds, stamps + cell);
        oldest = hn::Min(oldest, stamp);
        const auto admissible = hn::Or(hn::RebindMask(d, hn::Lt(stamp, limit)), hn::Lt(delta, aspired));
        const auto better = hn::And(admissible, hn::Lt(delta, best));
        if (HWY_UNLIKELY(!hn::AllFalse(d, better))) {
            found.cell = cell + takeSmallest(d, better, delta, best);
        }
    }
    found.oldestStamp = static_cast<int>(hn::GetLane(hn::MinOfLanes(ds, oldest)));
    return found;
}

template <class T>
Passes<T> passes() {
    return {subtract<T>,     addRows<T>,       addOuterProduct<T>,
            updateDeltas<T>, findImproving<T>, findAdmissible<T>};
}

void describe(Kernel* kernel) {
    *kernel = {hwy::TargetName(HWY_TARGET), passes<float>(), passes<double>(), passes<std::int64_t>()};
}

}  // namespace qap::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace qap::kernel {

HWY_EXPORT(describe);

Kernel select() {
    Kernel kernel{};
    HWY_DYNAMIC_DISPATCH(describe)(&kernel);
    return kernel;
}

}  // namespace qap::kernel
#endif
