#pragma once

#include <limits>

#include "core/model/instance.hpp"

namespace qap::test {

/// Robust tabu search in plain scalar code, straight from the formulas of Taillard (1991). It is the
/// yardstick of the benchmarks, and takes the same moves as the solver `tabu` with its defaults.
class BaselineTabu {
public:
    BaselineTabu(const Instance& instance, std::uint64_t seed)
        : a_(instance.a()),
          b_(instance.b()),
          n_(instance.size()),
          random_(deriveSeed(seed, 0)),
          p_(randomPermutation(n_, random_)),
          cost_(instance.cost(p_)),
          best_{p_, cost_},
          deltas_(n_),
          expiry_(n_) {
        for (int i = 0; i < n_; ++i) {
            for (int j = 0; j < n_; ++j) {
                expiry_(i, j) = -(n_ * i + j);
                deltas_(i, j) = i < j ? fullDelta(i, j) : 0;
            }
        }
    }

    const Solution& best() const { return best_; }
    Cost cost() const { return cost_; }

    void run(std::int64_t moves) {
        while (moves > 0) {
            ++now_;
            const auto [r, s] = choose();
            if (r >= 0) {
                apply(r, s);
                --moves;
            }
        }
    }

private:
    std::pair<int, int> choose() const {
        std::pair chosen{-1, -1};
        Cost lowest = std::numeric_limits<Cost>::max();
        bool anyAspired = false;
        for (int i = 0; i < n_; ++i) {
            for (int j = i + 1; j < n_; ++j) {
                const Cost delta = deltas_(i, j);
                const Cost expiry = std::min(expiry_(i, p_[j]), expiry_(j, p_[i]));
                const bool aspired = expiry < now_ - 5 * n_ * n_ || cost_ + delta < best_.cost;
                if (aspired ? !anyAspired || delta < lowest
                            : !anyAspired && expiry < now_ && delta < lowest) {
                    chosen = {i, j};
                    lowest = delta;
                    anyAspired = aspired;
                }
            }
        }
        return chosen;
    }

    void apply(int r, int s) {
        for (const int i : {r, s}) {
            const double u = random_.unit();
            expiry_(i, p_[i]) = now_ + static_cast<int>(8.0 * n_ * u * u * u);
        }
        std::swap(p_[r], p_[s]);
        cost_ += deltas_(r, s);
        if (cost_ < best_.cost) {
            best_ = {p_, cost_};
        }
        for (int i = 0; i < n_; ++i) {
            for (int j = i + 1; j < n_; ++j) {
                const bool touched = i == r || i == s || j == r || j == s;
                deltas_(i, j) = touched ? fullDelta(i, j) : deltas_(i, j) + increment(i, j, r, s);
            }
        }
    }

    Cost b(int i, int j) const { return b_(p_[i], p_[j]); }

    Cost fullDelta(int r, int s) const {
        Cost delta =
            (a_(r, r) - a_(s, s)) * (b(s, s) - b(r, r)) + (a_(r, s) - a_(s, r)) * (b(s, r) - b(r, s));
        for (int k = 0; k < n_; ++k) {
            if (k != r && k != s) {
                delta +=
                    (a_(k, r) - a_(k, s)) * (b(k, s) - b(k, r)) + (a_(r, k) - a_(s, k)) * (b(s, k) - b(r, k));
            }
        }
        return delta;
    }

    Cost increment(int i, int j, int r, int s) const {
        return (a_(r, i) - a_(r, j) + a_(s, j) - a_(s, i)) * (b(s, i) - b(s, j) + b(r, j) - b(r, i)) +
               (a_(i, r) - a_(j, r) + a_(j, s) - a_(i, s)) * (b(i, s) - b(j, s) + b(j, r) - b(i, r));
    }

    const Matrix& a_;
    const Matrix& b_;
    int n_;
    Random random_;
    Permutation p_;
    Cost cost_;
    Solution best_;
    Matrix deltas_;
    Matrix expiry_;
    Cost now_ = 0;
};

}  // namespace qap::test
