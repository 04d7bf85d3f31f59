// W and the deltas are those of swap_neighbourhood.cpp, but W is not stored, so that a move touches little
// more than the deltas and A. Swapping r and s takes (u_i - u_j)(z_i - z_j) from every pair, where u and z
// are the differences of the swapped rows of A and of B. A pair {r, k} also gains
//
//     h_k - h_r + (a_rk + a_kr) z_k,   with h_k = W(k, p(s)) - W(k, p(r)),
//
// a pair {s, k} loses the like, and all of h is one product of A with z.

#include "core/search/kernel/compact_neighbourhood.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/search/kernel/compact_kernel.hpp"

namespace qap {
namespace {

using compact::Cell;

/// A matrix, its transpose or their sum, with a zero diagonal.
struct Side {
    const Matrix* m;
    bool plain;
    bool transposed;

    Cost operator()(int i, int j) const {
        return i == j ? 0 : (plain ? (*m)(i, j) : 0) + (transposed ? (*m)(j, i) : 0);
    }
};

struct Product {
    Side x;
    Side y;
};

/// A symmetric matrix lets the cost's two products merge into one.
std::vector<Product> productsOf(const Instance& instance) {
    const Matrix* a = &instance.a();
    const Matrix* b = &instance.b();
    if (a->symmetric()) {
        const bool both = b->symmetric();
        return {{{a, true, both}, {b, true, !both}}};
    }
    if (b->symmetric()) {
        return {{{a, true, true}, {b, true, false}}};
    }
    return {{{a, true, false}, {b, true, false}}, {{a, false, true}, {b, false, true}}};
}

struct Spread {
    double range = 0;  ///< Of the cells and zero.
    double row = 0;    ///< The largest sum of a row's absolute values.
};

Spread spreadOf(const Side& side) {
    Cost lowest = 0;
    Cost highest = 0;
    Spread spread;
    for (int i = 0; i < side.m->size(); ++i) {
        double row = 0;
        for (int j = 0; j < side.m->size(); ++j) {
            // Clamping keeps sums of huge cells from overflowing; such a cell is out of range anyway.
            const auto cell = [&](bool used, int r, int c) {
                return used && r != c ? std::clamp<Cost>((*side.m)(r, c), -(1 << 30), 1 << 30) : 0;
            };
            const Cost first = cell(side.plain, i, j);
            const Cost value = std::abs(first) == 1 << 30 ? first : first + cell(side.transposed, j, i);
            lowest = std::min(lowest, value);
            highest = std::max(highest, value);
            row += static_cast<double>(std::abs(value));
        }
        spread.row = std::max(spread.row, row);
    }
    spread.range = static_cast<double>(highest - lowest);
    return spread;
}

/// No a_ii b_vv + c_iv is larger in absolute value.
double largestSelfCost(const Instance& instance) {
    double a = 0;
    double b = 0;
    double c = 0;
    for (int i = 0; i < instance.size(); ++i) {
        a = std::max(a, std::abs(static_cast<double>(instance.a()(i, i))));
        b = std::max(b, std::abs(static_cast<double>(instance.b()(i, i))));
    }
    if (const std::optional<Matrix>& linear = instance.linear()) {
        for (const Cost cell : linear->cells()) {
            c = std::max(c, std::abs(static_cast<double>(cell)));
        }
    }
    return a * b + c;
}

template <class T>
AlignedBuffer<T> zeros(int count) {
    AlignedBuffer<T> buffer(count);
    std::fill_n(buffer.data(), count, 0);
    return buffer;
}

class CompactNeighbourhood final : public SwapNeighbourhood {
public:
    CompactNeighbourhood(const Instance& instance, std::vector<Product> products, bool selfCosts)
        : instance_(instance),
          products_(std::move(products)),
          kernel_(compact::select(static_cast<int>(products_.size()))),
          size_(instance.size()) {
        const int stride = (size_ + compact::width - 1) / compact::width * compact::width;
        tables_.size = size_;
        tables_.stride = stride;
        for (std::size_t k = 0; k < products_.size(); ++k) {
            tables_.terms[k] = {AlignedBuffer<std::int16_t>(size_ * stride),
                                AlignedBuffer<std::int16_t>((size_ + 1) * stride),
                                AlignedBuffer<std::int16_t>(stride * stride), zeros<Cell>(stride),
                                zeros<Cell>(stride)};
        }
        if (selfCosts) {
            tables_.selfCosts = AlignedBuffer<Cell>((size_ + 1) * stride);
        }
        tables_.cells = AlignedBuffer<Cell>(cellOf(stride - compact::width, size_));
        for (AlignedBuffer<Cell>* row : {&tables_.gains, &tables_.lowest[0], &tables_.lowest[1],
                                         &tables_.corrections[0], &tables_.corrections[1]}) {
            *row = zeros<Cell>(stride);
        }
        tables_.byValue = zeros<std::int16_t>(stride);
        tables_.byPosition = zeros<std::int16_t>(stride);
    }

    bool reset(const Permutation& p, const std::function<bool()>& proceed) override {
        solution_ = {p, instance_.cost(p)};
        state_ = State::Changed;
        if (!proceed()) {
            return false;
        }
        const bool large = size_ >= 128;
        for (; preparedRows_ <= tables_.stride; ++preparedRows_) {
            if (large && !proceed()) {
                return false;
            }
            prepareRow(preparedRows_);
        }
        for (int j = 0; j < size_; ++j) {
            if (large && !proceed()) {
                return false;
            }
            addHalfDeltas(j);
        }
        return true;
    }

    Cost delta(int i, int j) const override {
        if (state_ == State::Swapping) {
            sweep();
        }
        return deltaOf(tables_.cells[cellOf(std::min(i, j), std::max(i, j))]);
    }

    void apply(int i, int j) override {
        Permutation& p = solution_.permutation;
        solution_.cost += delta(i, j);
        kernel_.beginSwap(tables_, p.data(), std::min(i, j), std::max(i, j));
        std::swap(p[i], p[j]);
        state_ = State::Swapping;
    }

    std::optional<Move> bestImprovement() const override { return choose(0, 0); }

    void setTabu(int i, int j, bool tabu) override {
        // A cell in the middle of a swap has no flag to read, so the flags are also kept apart.
        const int low = std::min(i, j);
        const int high = i + j - low;
        if (markTabu(low, high, tabu)) {
            tables_.cells[cellOf(low, high)] += compact::tabuBit;
            state_ = state_ == State::Swept ? State::Changed : state_;
        }
    }

    std::optional<Move> bestAllowed(Cost aspiration) const override {
        return choose(std::numeric_limits<Cost>::max(), aspiration);
    }

    void stamp(int i, std::span<const int> stamps) override {
        if (stamps_.size() == 0) {
            stamps_ = SquareMatrix<int>(size_);
        }
        for (int j = 0; j < size_; ++j) {
            stamps_(std::min(i, j), std::max(i, j)) = stamps[j];
        }
    }

    Choice bestAdmissible(int before, Cost aspiration) const override {
        Choice choice{{}, std::numeric_limits<int>::max()};
        for (int i = 0; i < size_; ++i) {
            for (int j = i + 1; j < size_; ++j) {
                const int stamp = stamps_.size() > 0 ? stamps_(i, j) : 0;
                const Move move{i, j, delta(i, j)};
                choice.oldestStamp = std::min(choice.oldestStamp, stamp);
                if ((stamp < before || move.delta < aspiration) && (!choice.move || move < *choice.move)) {
                    choice.move = move;
                }
            }
        }
        return choice;
    }

private:
    enum class State {
        Swept,     ///< The minima are those of the cells.
        Swapping,  ///< The sweep is put off, so that it sees the flags that the solver sets next.
        Changed    ///< The cells are right, and the minima are not.
    };

    static Cost deltaOf(Cell cell) { return Cost{cell & ~compact::tabuBit} - compact::zero; }
    std::ptrdiff_t cellOf(int i, int j) const { return compact::cellOf(size_, i, j); }

    /// Fills row i of the tables, padding included. The first reset does this, so that it can be stopped.
    void prepareRow(int i) {
        const int stride = tables_.stride;
        for (std::size_t k = 0; k < products_.size(); ++k) {
            const compact::Term& term = tables_.terms[k];
            const int origin = i / compact::width * compact::width * stride + i % compact::width * 2;
            for (int j = 0; j < stride; ++j) {
                const bool inside = i < size_ && j < size_;
                const auto x = static_cast<std::int16_t>(inside ? products_[k].x(i, j) : 0);
                if (i < size_) {
                    term.x[i * stride + j] = x;
                }
                if (i <= size_) {
                    term.y[i * stride + j] = static_cast<std::int16_t>(inside ? products_[k].y(i, j) : 0);
                }
                if (i < stride) {
                    term.panels[origin + j / 2 * 2 * compact::width + j % 2] = x;
                }
            }
        }
        const std::optional<Matrix>& linear = instance_.linear();
        for (int j = 0; tables_.selfCosts.data() != nullptr && i <= size_ && j < stride; ++j) {
            tables_.selfCosts[i * stride + j] =
                i < size_ && j < size_ ? static_cast<Cell>(instance_.a()(j, j) * instance_.b()(i, i) +
                                                           (linear ? (*linear)(j, i) : 0))
                                       : 0;
        }
        for (int j = i / compact::width * compact::width + 1; i < stride && j <= std::min(i, size_ - 1);
             ++j) {
            tables_.cells[cellOf(i, j)] = compact::padding;
        }
    }

    /// Gives every pair {i, j} what moving the value of j to i costs. The lower index comes first, and
    /// starts the cell afresh.
    void addHalfDeltas(int j) {
        const Permutation& p = solution_.permutation;
        const int stride = tables_.stride;
        kernel_.compare(tables_, p.data(), p[j], size_);
        const Cell* gains = tables_.gains.data();
        const Cell held = gains[j];
        for (int first = 0; first < j; first += compact::width) {
            Cell* row = &tables_.cells[cellOf(first, j)];
            for (int i = first; i < std::min(j, first + compact::width); ++i) {
                row[i - first] += gains[i] - held;
            }
        }
        const compact::Term& one = tables_.terms[0];
        const compact::Term& other = tables_.terms[products_.size() - 1];
        const bool two = products_.size() == 2;
        for (int i = j + 1; i < size_; ++i) {
            const auto x = static_cast<Cell>(one.x[j * stride + i] + (two ? other.x[j * stride + i] : 0));
            tables_.cells[cellOf(j, i)] = compact::zero + (isTabu(j, i) ? compact::tabuBit : 0) + gains[i] -
                                          held + x * (one.z[i] + other.z[i]);
        }
    }

    void sweep() const {
        for (std::size_t k = 0; state_ == State::Changed && k < products_.size(); ++k) {
            std::fill_n(tables_.terms[k].u.data(), tables_.stride, 0);
        }
        minima_ = kernel_.sweep(tables_);
        state_ = State::Swept;
    }

    /// The best of the allowed moves below one limit and the tabu moves below another.
    std::optional<Move> choose(Cost allowedBelow, Cost tabuBelow) const {
        if (state_ != State::Swept) {
            sweep();
        }
        std::optional<Move> best;
        if (minima_.allowed < compact::padding && deltaOf(minima_.allowed) < allowedBelow) {
            best = locate(tables_.lowest[0].data(), minima_.allowed);
        }
        if (const Cost delta = deltaOf(minima_.tabu);
            minima_.tabu >= compact::tabuBit && delta < tabuBelow && (!best || delta <= best->delta)) {
            const Move move = locate(tables_.lowest[1].data(), minima_.tabu);
            best = best ? std::min(*best, move) : move;
        }
        return best;
    }

    Move locate(const Cell* lowest, Cell cell) const {
        const int i = kernel_.find(lowest, cell);
        int j = i + 1;
        for (const Cell* column = &tables_.cells[cellOf(i, j)]; *column != cell; column += compact::width) {
            ++j;
        }
        return {i, j, deltaOf(cell)};
    }

    const Instance& instance_;
    std::vector<Product> products_;
    compact::Kernel kernel_;
    int size_;
    int preparedRows_ = 0;
    SquareMatrix<int> stamps_;
    mutable compact::Tables tables_;
    mutable compact::Minima minima_;
    mutable State state_ = State::Changed;
};

}  // namespace

std::unique_ptr<SwapNeighbourhood> createCompactNeighbourhood(const Instance& instance) {
    std::vector<Product> products = productsOf(instance);
    const double self = largestSelfCost(instance);
    double largestDelta = 4 * self;
    for (const Product& product : products) {
        const Spread x = spreadOf(product.x);
        const Spread y = spreadOf(product.y);
        if (std::max(x.range, y.range) > std::numeric_limits<std::int16_t>::max()) {
            return nullptr;
        }
        largestDelta += 2 * std::min(x.range * y.row, y.range * x.row);
    }
    if (largestDelta >= compact::zero - 1) {
        return nullptr;
    }
    return std::make_unique<CompactNeighbourhood>(instance, std::move(products), self > 0);
}

}  // namespace qap
