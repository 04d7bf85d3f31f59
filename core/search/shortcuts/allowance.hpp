#pragma once

#include "core/search/run/search_run.hpp"

namespace qap {

/// The part of a walk's budget that shortcuts may use. A pass over the matrices counts as one move, and a
/// product or a linear assignment as N.
class Allowance {
public:
    /// Lasts until the walk has spent this share of its moves or of its time.
    Allowance(Walk& walk, double share) : walk_(walk), share_(share) {}

    Walk& walk() { return walk_; }
    bool left() const { return walk_.running() && (share_ >= 1 || walk_.canSpend(0, share_)); }

    /// Takes the moves for work that is about to begin. Once that fails, nothing is left.
    bool spend(std::int64_t moves) {
        share_ = share_ >= 1 || walk_.canSpend(moves, share_) ? share_ : 0;
        return share_ > 0 && walk_.spend(moves);
    }

    /// For loops over rows: looks at the clock on every so many, the more often the longer they are.
    bool leftAtRow(int row) {
        constexpr int cellsPerLook = 20'000;
        return row % (1 + cellsPerLook / walk_.size()) != 0 || spend(0);
    }

private:
    Walk& walk_;
    double share_;
};

}  // namespace qap
