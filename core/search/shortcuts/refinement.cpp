#include "core/search/shortcuts/refinement.hpp"

#include <algorithm>

#include "core/search/shortcuts/polish.hpp"

namespace qap {
namespace {

constexpr std::size_t mostCutsTried = 24;
constexpr std::size_t mostCutsAtOnce = 7;  ///< With both directions of a pair, the classes then fit a byte.
constexpr int mostPairings = 64;
constexpr int roundsBeyondSize = 1000;  ///< A pattern gets N rounds of refinement, and so many more.

/// A place where both lists step.
struct Cut {
    std::array<int, 2> firstAbove;  ///< The level of each side.
    double width;                   ///< The product of the two steps.
};

/// The widest first, and of equal ones the most central, whose pattern says most.
std::vector<Cut> widestCuts(const ValueOrder& order) {
    const auto& a = order.sides[0].levels;
    const auto& b = order.sides[1].levels;
    const auto rank = [&](const Cut& cut) {
        return std::pair(-cut.width, std::abs(2 * a[cut.firstAbove[0] - 1].end - a.back().end));
    };
    std::vector<Cut> cuts;
    for (int x = 0, y = 0; x + 1 < std::ssize(a) && y + 1 < std::ssize(b);) {
        const std::int64_t lead = a[x].end - b[y].end;
        if (lead == 0) {
            const Cut cut{{x + 1, y + 1},
                          static_cast<double>(a[x + 1].value - a[x].value) *
                              static_cast<double>(b[y + 1].value - b[y].value)};
            cuts.insert(std::ranges::upper_bound(cuts, rank(cut), {}, rank), cut);
            cuts.resize(std::min(cuts.size(), mostCutsTried));
        }
        x += lead <= 0 ? 1 : 0;
        y += lead >= 0 ? 1 : 0;
    }
    return cuts;
}

/// Colours are hashes. A collision can only leave a tie or offer a poor pairing.
using Colour = std::uint64_t;

struct Colouring {
    std::array<std::vector<Colour>, 2> colours;  ///< Of the indices of A and of B.
    int classes = 1;
};

/// The pairings of the two patterns under one set of cuts.
class PatternMatcher {
public:
    PatternMatcher(const ValueOrder& order, const std::vector<Cut>& cuts, Allowance& allowance)
        : allowance_(allowance), n_(order.size()), roundsLeft_(n_ + roundsBeyondSize) {
        for (std::size_t kind = 0; kind < weights_.size(); ++kind) {
            weights_[kind] = deriveSeed(0, kind) | 1;
        }
        for (int side = 0; side < 2 && allowance_.spend(1); ++side) {
            drawPattern(order, cuts, side);
            root_.colours[side].resize(n_);
        }
    }

    /// Refines until nothing changes. False if the patterns differ.
    bool alike() { return allowance_.left() && refine(root_); }
    int classes() const { return root_.classes; }

    /// Pairing number k takes the digits of k as its choices, the lowest first. So a few symmetries are all
    /// met, and of many the early choices vary, which move the most indices.
    void tryPairings() {
        for (int number = 0; number < mostPairings; ++number) {
            const std::optional<Permutation> p = pairing(root_, number);
            if (!p || !descendFrom(*p, allowance_)) {
                return;
            }
        }
    }

private:
    static constexpr int kindsOfCell = mostCutsAtOnce + 1;
    static constexpr int diagonal = kindsOfCell * kindsOfCell;

    void drawPattern(const ValueOrder& order, const std::vector<Cut>& cuts, int side) {
        const SquareMatrix<int>& levelOf = order.sides[side].levelOf;
        std::vector<std::uint8_t> classOf(order.sides[side].levels.size());
        for (const Cut& cut : cuts) {
            std::for_each(classOf.begin() + cut.firstAbove[side], classOf.end(), [](auto& kind) { ++kind; });
        }
        SquareMatrix<std::uint8_t>& pattern = patterns_[side] = SquareMatrix<std::uint8_t>(n_);
        for (int i = 0; i < n_ && allowance_.leftAtRow(i); ++i) {
            for (int j = 0; j < n_; ++j) {
                pattern(i, j) = static_cast<std::uint8_t>(
                    classOf[levelOf(i, j)] + (order.symmetric ? 0 : kindsOfCell * classOf[levelOf(j, i)]));
            }
            pattern(i, i) = diagonal;
        }
    }

    /// Counts the classes anew. False unless both sides have the same colours, equally often.
    static bool balanced(Colouring& colouring) {
        auto [a, b] = colouring.colours;
        std::sort(a.begin(), a.end());
        std::sort(b.begin(), b.end());
        const bool same = a == b;
        colouring.classes = static_cast<int>(std::unique(a.begin(), a.end()) - a.begin());
        return same;
    }

    /// Each round colours an index by the colours that it sees through each class of cell. It goes on for a
    /// round after the last tie has gone, which shows whether the pairing keeps the pattern.
    bool refine(Colouring& colouring) {
        for (int before = 0; colouring.classes > before;) {
            before = colouring.classes;
            if (--roundsLeft_ < 0 || !allowance_.spend(2)) {
                return false;
            }
            for (int side = 0; side < 2; ++side) {
                std::vector<Colour> seen = colouring.colours[side];
                std::ranges::transform(seen, seen.begin(),
                                       [](Colour colour) { return deriveSeed(colour, 1); });
                for (int i = 0; i < n_; ++i) {
                    const std::uint8_t* row = &patterns_[side](i, 0);
                    Colour sum = 0;
                    for (int j = 0; j < n_; ++j) {
                        sum += seen[j] * weights_[row[j]];
                    }
                    colouring.colours[side][i] = sum;
                }
            }
            if (!balanced(colouring)) {
                return false;
            }
        }
        return true;
    }

    /// Pairs index i of A with index k of B. Where that splits no other class, as among twins, no round is
    /// needed.
    bool fix(Colouring& colouring, int i, int k) {
        const int before = colouring.classes;
        for (int side = 0; side < 2; ++side) {
            for (int j = 0; j < n_; ++j) {
                Colour& colour = colouring.colours[side][j];
                colour = deriveSeed(colour, patterns_[side](side == 0 ? i : k, j));
            }
        }
        if (!balanced(colouring)) {
            --roundsLeft_;
            return false;
        }
        return allowance_.spend(0) && (colouring.classes == before + 1 || refine(colouring));
    }

    /// An index of A in the largest class, which tends to split the most others.
    int tiedIndex(const Colouring& colouring) const {
        const std::vector<Colour>& colours = colouring.colours[0];
        const Permutation order = byColour(colours);
        std::pair largest{0, 0};
        for (int first = 0, end = 1; end <= n_; ++end) {
            if (end == n_ || colours[order[end]] != colours[order[first]]) {
                largest = std::max(largest, {end - first, order[first]});
                first = end;
            }
        }
        return largest.second;
    }

    Permutation byColour(const std::vector<Colour>& colours) const {
        Permutation order = identity(n_);
        std::ranges::stable_sort(order, {}, [&](int index) { return colours[index]; });
        return order;
    }

    /// A depth-first search. Nothing if there are no more than `number` pairings, or the rounds are used up.
    std::optional<Permutation> pairing(const Colouring& start, int number) {
        struct Choice {
            Colouring before;
            int index;
            std::vector<int> partners;  ///< Those yet to try, the next one last.
            int number;                 ///< What is left of it for the later choices.
        };
        std::vector<Choice> path;
        Colouring colouring = start;
        while (colouring.classes < n_) {
            Choice& choice = path.emplace_back(Choice{colouring, tiedIndex(colouring), {}, 0});
            for (int k = 0; k < n_; ++k) {
                if (colouring.colours[1][k] == colouring.colours[0][choice.index]) {
                    choice.partners.push_back(k);
                }
            }
            const auto count = static_cast<int>(choice.partners.size());
            std::rotate(choice.partners.begin(), choice.partners.begin() + number % count,
                        choice.partners.end());
            choice.number = number / count;
            for (bool fixed = false; !fixed;) {
                while (!path.empty() && path.back().partners.empty()) {
                    path.pop_back();
                }
                if (path.empty() || roundsLeft_ < 0 || !allowance_.left()) {
                    return std::nullopt;
                }
                Choice& last = path.back();
                colouring = last.before;
                number = last.number;
                fixed = fix(colouring, last.index, last.partners.back());
                last.partners.pop_back();
            }
        }
        const Permutation ofA = byColour(colouring.colours[0]);
        const Permutation ofB = byColour(colouring.colours[1]);
        Permutation p(n_);
        for (int k = 0; k < n_; ++k) {
            p[ofA[k]] = ofB[k];
        }
        return number == 0 ? std::optional(p) : std::nullopt;
    }

    Allowance& allowance_;
    int n_;
    int roundsLeft_;
    std::array<Colour, diagonal + 1> weights_{};
    std::array<SquareMatrix<std::uint8_t>, 2> patterns_;
    Colouring root_;
};

}  // namespace

void matchByRefinement(const ValueOrder& order, Allowance& allowance) {
    // A cut that the lists share by chance gives patterns that differ, and is dropped.
    std::vector<Cut> kept;
    for (const Cut& cut : widestCuts(order)) {
        kept.push_back(cut);
        PatternMatcher matcher(order, kept, allowance);
        if (!matcher.alike()) {
            kept.pop_back();
            continue;
        }
        const bool rigid = matcher.classes() == order.size();
        // The widest cuts cost the most to break, so they are also tried without the narrow ones.
        if (rigid || kept.size() <= 2) {
            matcher.tryPairings();
        }
        if (rigid) {
            return;
        }
        if (kept.size() == mostCutsAtOnce) {
            break;
        }
    }
    if (kept.size() > 2) {
        if (PatternMatcher matcher(order, kept, allowance); matcher.alike()) {
            matcher.tryPairings();
        }
    }
}

}  // namespace qap
