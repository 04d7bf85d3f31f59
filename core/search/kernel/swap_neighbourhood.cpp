// With the diagonals of A and B set aside, the cost of placing value v at position i, all else unmoved, is
//
//     W(i, v) = a_ii b_vv + c_iv + sum over k of (a_ik b_v,p(k) + a_ki b_p(k),v)
//
// and swapping i and j changes the cost by
//
//     W(i, p(j)) + W(j, p(i)) - W(i, p(i)) - W(j, p(j)) + (a_ij + a_ji)(b_p(i)p(j) + b_p(j)p(i)).
//
// A swap adds an outer product to W for each of the two terms of the sum, or just one if a matrix is
// symmetric, since the terms then merge. W is indexed by value, so no row or column ever has to move.

#include "core/search/kernel/swap_neighbourhood.hpp"

#include <algorithm>
#include <cmath>

#include "core/search/kernel/aligned_buffer.hpp"
#include "core/search/kernel/compact_neighbourhood.hpp"
#include "core/search/kernel/swap_kernel.hpp"

namespace qap {
namespace {

struct Magnitudes {
    double cell = 0;      ///< The largest off the diagonal.
    double cross = 0;     ///< The largest sum over a row and its column, off the diagonal.
    double diagonal = 0;  ///< The largest on it.
};

Magnitudes magnitudesOf(const Matrix& m) {
    Magnitudes largest;
    std::vector<double> crosses(m.size());
    for (int i = 0; i < m.size(); ++i) {
        double row = 0;
        for (int j = 0; j < m.size(); ++j) {
            const double cell = i == j ? 0 : std::abs(static_cast<double>(m(i, j)));
            largest.cell = std::max(largest.cell, cell);
            row += cell;
            crosses[j] += cell;
        }
        crosses[i] += row;
        largest.diagonal = std::max(largest.diagonal, std::abs(static_cast<double>(m(i, i))));
    }
    largest.cross = *std::max_element(crosses.begin(), crosses.end());
    return largest;
}

bool isDiagonal(const Matrix& m) {
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < m.size(); ++j) {
            if (i != j && m(i, j) != 0) {
                return false;
            }
        }
    }
    return true;
}

/// Of two terms, the second holds the transposes of the first; a single term is symmetric.
template <class T, int Terms>
class Neighbourhood final : public SwapNeighbourhood {
public:
    /// With one term, `symmetricB` says which matrix is symmetric as it stands.
    Neighbourhood(const Instance& instance, const kernel::Passes<T>& passes, bool symmetricB)
        : instance_(instance),
          passes_(passes),
          symmetricB_(symmetricB),
          coupled_(!isDiagonal(instance.a()) && !isDiagonal(instance.b())),
          size_(instance.size()),
          stride_((size_ + kernel::block<T> - 1) / kernel::block<T> * kernel::block<T>),
          placement_(size_ * stride_),
          held_(stride_),
          u_(stride_),
          w_(stride_),
          z_(stride_) {
        std::fill_n(z_.data(), stride_, 0);
        for (int t = 0; t < Terms; ++t) {
            x_[t] = AlignedBuffer<T>(size_ * stride_);
            y_[t] = AlignedBuffer<T>(size_ * stride_);
        }
        for (int i = 0; i + 1 < size_; ++i) {
            origins_.push_back(cells_ - kernel::firstColumn<T>(i));
            cells_ = origins_.back() + stride_;
        }
        deltas_ = AlignedBuffer<T>(cells_);
        stamps_ = AlignedBuffer<kernel::Stamp<T>>(cells_);
    }

    bool reset(const Permutation& p, const std::function<bool()>& proceed) override {
        solution_ = {p, instance_.cost(p)};
        if (!proceed()) {
            return false;
        }
        const bool large = size_ >= 128;
        for (; preparedRows_ < size_; ++preparedRows_) {
            if (large && !proceed()) {
                return false;
            }
            prepareRow(preparedRows_);
        }
        for (int i = 0; i < size_; ++i) {
            if (large && !proceed()) {
                return false;
            }
            computePlacements(i);
            held_[i] = placement_[i * stride_ + p[i]];
            for (int j = 0; j < i; ++j) {
                deltas_[origins_[j] + i] = freshDelta(i, j);
            }
        }
        return true;
    }

    Cost delta(int i, int j) const override {
        return static_cast<Cost>(deltas_[origins_[std::min(i, j)] + std::max(i, j)]);
    }

    void apply(int r, int s) override {
        Permutation& p = solution_.permutation;
        solution_.cost += delta(r, s);
        std::swap(p[r], p[s]);
        for (int t = 0; t < Terms; ++t) {
            passes_.subtract(u_.data(), &x_[t][r * stride_], &x_[t][s * stride_], stride_);
            passes_.subtract(w_.data(), &y_[t][p[r] * stride_], &y_[t][p[s] * stride_], stride_);
            for (int i = 0; i < size_; ++i) {
                z_[i] = w_[p[i]];
            }
            passes_.addOuterProduct(placement_.data(), u_.data(), w_.data(), size_, stride_);
            passes_.updateDeltas(deltas_.data(), u_.data(), z_.data(), size_, stride_);
        }
        for (int i = 0; i < size_; ++i) {
            held_[i] = placement_[i * stride_ + p[i]];
        }
        for (const int i : {r, s}) {
            forPairsOf(i, [&](std::ptrdiff_t cell, int j) { deltas_[cell] = freshDelta(i, j); });
        }
    }

    std::optional<Move> bestImprovement() const override {
        return moveAt(passes_.findImproving(deltas_.data(), cells_).cell);
    }

    void stamp(int i, std::span<const int> stamps) override {
        forPairsOf(i, [&](std::ptrdiff_t cell, int j) { stamps_[cell] = stamps[j]; });
    }

    Choice bestAdmissible(int before, Cost aspiration) const override {
        // An aspiration that the lane rounds lies beyond every delta, before and after rounding.
        const kernel::Found found = passes_.findAdmissible(deltas_.data(), stamps_.data(), cells_, before,
                                                           static_cast<T>(aspiration));
        return {moveAt(found.cell), found.oldestStamp};
    }

private:
    /// Fills row i of every table for the first time. The first reset does this, so that it can be stopped.
    void prepareRow(int i) {
        for (int t = 0; t < Terms; ++t) {
            copyRow(x_[t], instance_.a(), i, t == 0, t == 1 || symmetricB_);
            copyRow(y_[t], instance_.b(), i, t == 0, t == 1 || (Terms == 1 && !symmetricB_));
        }
        std::fill_n(&placement_[i * stride_], stride_, 0);
        if (i + 1 < size_) {
            for (int j = kernel::firstColumn<T>(i); j < stride_; ++j) {
                deltas_[origins_[i] + j] = kernel::never<T>;
                stamps_[origins_[i] + j] = j > i && j < size_ ? 0 : std::numeric_limits<int>::max();
            }
        }
    }

    /// Row i of m, of its transpose, or of their sum, with a zero diagonal.
    void copyRow(const AlignedBuffer<T>& table, const Matrix& m, int i, bool plain, bool transposed) const {
        T* row = &table[i * stride_];
        std::fill_n(row, stride_, 0);
        if (coupled_) {
            for (int j = 0; j < size_; ++j) {
                row[j] = static_cast<T>((plain ? m(i, j) : 0) + (transposed ? m(j, i) : 0));
            }
            row[i] = 0;
        }
    }

    void computePlacements(int i) {
        T* row = &placement_[i * stride_];
        const Cost self = instance_.a()(i, i);
        const std::optional<Matrix>& linear = instance_.linear();
        for (int v = 0; v < size_; ++v) {
            row[v] =
                static_cast<T>((self != 0 ? self * instance_.b()(v, v) : 0) + (linear ? (*linear)(i, v) : 0));
        }
        factors_.resize(Terms * size_ + 4);
        rows_.resize(factors_.size());
        int count = 0;
        for (int t = 0; t < Terms; ++t) {
            for (int k = 0; k < size_; ++k) {
                factors_[count] = x_[t][i * stride_ + k];
                rows_[count] = &y_[Terms - 1 - t][solution_.permutation[k] * stride_];
                count += factors_[count] != 0 ? 1 : 0;
            }
        }
        for (; count % 4 != 0; ++count) {
            factors_[count] = 0;
            rows_[count] = y_[0].data();
        }
        passes_.addRows(row, factors_.data(), rows_.data(), count, stride_);
    }

    T freshDelta(int i, int j) const {
        const Permutation& p = solution_.permutation;
        const int positions = i * stride_ + j;
        const int values = p[i] * stride_ + p[j];
        const T mutual = Terms == 1 ? 2 * x_[0][positions] * y_[0][values]
                                    : (x_[0][positions] + x_[Terms - 1][positions]) *
                                          (y_[0][values] + y_[Terms - 1][values]);
        return (placement_[i * stride_ + p[j]] - held_[i]) + (placement_[j * stride_ + p[i]] - held_[j]) +
               mutual;
    }

    /// Calls visit(cell of the pair {i, j}, j) for every j but i.
    template <class Visit>
    void forPairsOf(int i, const Visit& visit) const {
        for (int j = 0; j < i; ++j) {
            visit(origins_[j] + i, j);
        }
        for (int j = i + 1; j < size_; ++j) {
            visit(origins_[i] + j, j);
        }
    }

    std::optional<Move> moveAt(std::ptrdiff_t cell) const {
        if (cell < 0) {
            return {};
        }
        const auto row = std::upper_bound(origins_.begin(), origins_.end(), cell - stride_);
        return Move{static_cast<int>(row - origins_.begin()), static_cast<int>(cell - *row),
                    static_cast<Cost>(deltas_[cell])};
    }

    const Instance& instance_;
    kernel::Passes<T> passes_;
    bool symmetricB_;
    bool coupled_;  ///< False beside a diagonal matrix: the other one then counts by its diagonal alone.
    int preparedRows_ = 0;
    int size_;
    int stride_;
    AlignedBuffer<T> x_[Terms];   ///< From A.
    AlignedBuffer<T> y_[Terms];   ///< From B.
    AlignedBuffer<T> placement_;  ///< W.
    AlignedBuffer<T> held_;       ///< W(i, p(i)).
    AlignedBuffer<T> u_;          ///< Scratch: the difference of the swapped rows of x,
    AlignedBuffer<T> w_;          ///< that of y,
    AlignedBuffer<T> z_;          ///< and w by position.
    std::vector<T> factors_;
    std::vector<const T*> rows_;
    std::vector<std::ptrdiff_t> origins_;  ///< The pair i < j is the cell origins_[i] + j.
    std::ptrdiff_t cells_ = 0;
    AlignedBuffer<T> deltas_;
    AlignedBuffer<kernel::Stamp<T>> stamps_;
};

template <class T>
std::unique_ptr<SwapNeighbourhood> build(const Instance& instance, const kernel::Passes<T>& passes) {
    const bool symmetricB = instance.b().symmetric();
    if (symmetricB || instance.a().symmetric()) {
        return std::make_unique<Neighbourhood<T, 1>>(instance, passes, symmetricB);
    }
    return std::make_unique<Neighbourhood<T, 2>>(instance, passes, false);
}

}  // namespace

Lane narrowestLane(const Instance& instance) {
    const Magnitudes a = magnitudesOf(instance.a());
    const Magnitudes b = magnitudesOf(instance.b());
    const Magnitudes c = instance.linear() ? magnitudesOf(*instance.linear()) : Magnitudes{};
    const double placement =
        std::min(a.cross * b.cell, a.cell * b.cross) + a.diagonal * b.diagonal + std::max(c.cell, c.diagonal);
    // A delta is four placements and up to 4 products of cells; an update adds up to 32 more.
    const double bound = 4 * placement + 36 * a.cell * b.cell;
    if (bound < 0x1p24) {
        return Lane::Float;
    }
    return bound < 0x1.ffp52 ? Lane::Double : Lane::Integer;  // Just short of 2^53: the bound is rounded.
}

std::unique_ptr<SwapNeighbourhood> SwapNeighbourhood::create(const Instance& instance, Lane atLeast) {
    const kernel::Kernel kernel = kernel::select();
    const Lane lane = std::max(atLeast, narrowestLane(instance));
    if (lane == Lane::Float) {
        return build(instance, kernel.floats);
    }
    return lane == Lane::Double ? build(instance, kernel.doubles) : build(instance, kernel.integers);
}

std::unique_ptr<SwapNeighbourhood> SwapNeighbourhood::fastest(const Instance& instance) {
    std::unique_ptr<SwapNeighbourhood> compact = createCompactNeighbourhood(instance);
    return compact ? std::move(compact) : create(instance);
}

void SwapNeighbourhood::setTabu(int i, int j, bool tabu) {
    if (markTabu(i, j, tabu)) {
        markTabu(j, i, tabu);
        stampRow_.assign(&tabu_(i, 0), &tabu_(i, 0) + tabu_.size());
        stamp(i, stampRow_);
    }
}

std::optional<Move> SwapNeighbourhood::bestAllowed(Cost aspiration) const {
    return bestAdmissible(1, aspiration).move;
}

}  // namespace qap
