#pragma once

#include "core/search/kernel/swap_neighbourhood.hpp"

namespace qap {

/// Goes round and round the pairs (1, 2), (1, 3), ..., (N - 1, N).
class PairScan {
public:
    explicit PairScan(int size) : size_(size) {}

    int pairs() const { return size_ * (size_ - 1) / 2; }

    /// Needs two positions or more.
    Move next(const SwapNeighbourhood& neighbourhood) {
        if (++j_ == size_) {
            i_ = i_ + 2 < size_ ? i_ + 1 : 0;
            j_ = i_ + 1;
        }
        return {i_, j_, neighbourhood.delta(i_, j_)};
    }

private:
    int size_;
    int i_ = 0;
    int j_ = 0;
};

/// Any swap, each as likely as the others. Needs two positions or more.
inline Move randomMove(const SwapNeighbourhood& neighbourhood, Random& random) {
    const int size = static_cast<int>(neighbourhood.solution().permutation.size());
    const int i = random.below(size);
    const int j = (i + 1 + random.below(size - 1)) % size;
    return {std::min(i, j), std::max(i, j), neighbourhood.delta(i, j)};
}

}  // namespace qap
