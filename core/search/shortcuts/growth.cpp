#include "core/search/shortcuts/growth.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/search/shortcuts/polish.hpp"

namespace qap {
namespace {

constexpr int anchorsTried = 4;
constexpr int partnersTried = 4;
constexpr float weightOfSums = 0.1F;
constexpr float tieBreak = 0.01F;

std::vector<float> rowSums(const SquareMatrix<float>& m) {
    std::vector<float> sums(m.size());
    for (int i = 0; i < m.size(); ++i) {
        sums[i] = std::accumulate(&m(i, 0), &m(i, 0) + m.size(), 0.0F);
    }
    return sums;
}

/// A partial pairing. Row r and column c of its table are the r-th free index of A and the c-th of B.
class Growth {
public:
    Growth(const Ranks& ranks, const std::array<std::vector<float>, 2>& sums, Random& random)
        : ranks_(ranks),
          support_(ranks.size()),
          free_{identity(ranks.size()), identity(ranks.size())},
          p_(ranks.size()) {
        for (int i = 0; i < ranks.size(); ++i) {
            for (int k = 0; k < ranks.size(); ++k) {
                const float difference = sums[0][i] - sums[1][k];
                support_(i, k) =
                    tieBreak * static_cast<float>(random.unit()) - weightOfSums * difference * difference;
            }
        }
    }

    std::optional<Permutation> from(int anchor, int partner, Allowance& allowance) {
        for (std::pair next{anchor, partner}; allowance.spend(1); next = surestPair()) {
            add(next.first, next.second);
            if (free_[0].empty()) {
                return p_;
            }
        }
        return std::nullopt;
    }

private:
    /// The last row and column take the places of the pair's.
    void add(int row, int column) {
        const int i = std::exchange(free_[0][row], free_[0].back());
        const int k = p_[i] = std::exchange(free_[1][column], free_[1].back());
        free_[0].pop_back();
        free_[1].pop_back();
        const auto left = static_cast<int>(free_[0].size());
        for (int c = 0; c <= left; ++c) {
            support_(row, c) = support_(left, c);
        }
        for (int r = 0; r < left; ++r) {
            support_(r, column) = support_(r, left);
        }
        const SquareMatrix<float>& a = ranks_.sides[0];
        const SquareMatrix<float>& b = ranks_.sides[1];
        std::vector<float> cells(left);
        for (int turn = 0; turn < (ranks_.symmetric ? 1 : 2); ++turn) {
            std::ranges::transform(free_[1], cells.begin(),
                                   [&](int l) { return turn == 0 ? b(k, l) : b(l, k); });
            for (int r = 0; r < left; ++r) {
                const float own = turn == 0 ? a(i, free_[0][r]) : a(free_[0][r], i);
                std::transform(cells.begin(), cells.end(), &support_(r, 0), &support_(r, 0),
                               [own](float cell, float sum) { return sum + own * cell; });
            }
        }
    }

    /// The row whose best column is farthest ahead of its second.
    std::pair<int, int> surestPair() const {
        const auto left = static_cast<int>(free_[0].size());
        int surest = 0;
        float widest = -1;
        for (int r = 0; r < left; ++r) {
            float best = support_(r, 0);
            float second = std::numeric_limits<float>::lowest();
            for (int c = 1; c < left; ++c) {
                if (const float cell = support_(r, c); cell > second) {
                    second = std::min(best, cell);
                    best = std::max(best, cell);
                }
            }
            if (left > 1 && best - second > widest) {
                widest = best - second;
                surest = r;
            }
        }
        const float* row = &support_(surest, 0);
        return {surest, static_cast<int>(std::max_element(row, row + left) - row)};
    }

    const Ranks& ranks_;
    Affinity support_;
    std::array<std::vector<int>, 2> free_;
    Permutation p_;
};

}  // namespace

void matchByGrowth(const Ranks& ranks, Allowance& allowance) {
    const int n = ranks.size();
    const std::array sums{rowSums(ranks.sides[0]), rowSums(ranks.sides[1])};
    Random random(0);  // A shortcut does the same under every seed.
    Permutation anchors = identity(n);
    std::ranges::stable_sort(anchors, {}, [&](int i) { return -std::abs(sums[0][i]); });
    for (int rank = 0; rank < std::min(n, partnersTried); ++rank) {
        for (const int anchor : std::span(anchors).first(std::min(n, anchorsTried))) {
            Permutation partners = randomPermutation(n, random);
            std::ranges::stable_sort(partners, {},
                                     [&](int k) { return std::abs(sums[0][anchor] - sums[1][k]); });
            const std::optional<Permutation> p =
                allowance.spend(1) ? Growth(ranks, sums, random).from(anchor, partners[rank], allowance)
                                   : std::nullopt;
            if (!p || !descendFrom(*p, allowance)) {
                return;
            }
        }
    }
}

}  // namespace qap
