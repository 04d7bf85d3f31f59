#pragma once

#include <bit>

#include "core/search/kernel/swap_neighbourhood.hpp"

namespace qap {

/// A clock of moves, which keeps swaps flagged as tabu for some ticks after they were made.
/// Its destructor takes all its flags off again.
class RecentSwaps {
public:
    RecentSwaps(SwapNeighbourhood& neighbourhood, int size, int longestTenure)
        : neighbourhood_(neighbourhood),
          until_(size),
          due_(std::bit_ceil(static_cast<unsigned>(longestTenure) + 2)) {}
    RecentSwaps(const RecentSwaps&) = delete;
    RecentSwaps& operator=(const RecentSwaps&) = delete;
    ~RecentSwaps() { clear(); }

    std::int64_t now() const { return now_; }
    bool isTabu(const Move& move) const { return until_(move.i, move.j) > now_; }

    /// The swap is tabu until `ticks` more have passed, from 1 to the longest tenure plus 1.
    void forbid(const Move& move, int ticks) {
        until_(move.i, move.j) = now_ + ticks;
        due_[(now_ + ticks) & (due_.size() - 1)].emplace_back(move.i, move.j);
        neighbourhood_.setTabu(move.i, move.j, true);
    }

    void tick() {
        auto& due = due_[++now_ & (due_.size() - 1)];
        for (const auto& [i, j] : due) {
            if (until_(i, j) == now_) {
                neighbourhood_.setTabu(i, j, false);
            }
        }
        due.clear();
    }

    void clear() {
        for (std::size_t k = 0; k < due_.size(); ++k) {
            tick();
        }
    }

private:
    SwapNeighbourhood& neighbourhood_;
    SquareMatrix<std::int64_t> until_;
    std::vector<std::vector<std::pair<int, int>>> due_;  ///< A ring, indexed by time.
    std::int64_t now_ = 0;
};

}  // namespace qap
