#include "core/structure/automorphisms.hpp"

#include <map>

namespace qap {
namespace {

using Colour = std::uint64_t;

/// Groups of indices that no automorphism leaves. Colours are hashes: a collision can only merge groups,
/// which costs time and loses no automorphism.
std::map<Colour, std::vector<int>> refine(const SquareMatrix<int>& pattern, const std::stop_token& stop) {
    const int n = pattern.size();
    std::vector<Colour> colours(n);
    std::map<Colour, std::vector<int>> groups;
    std::size_t before = 0;
    do {
        before = groups.size();
        groups.clear();
        std::vector<Colour> next = colours;
        for (int i = 0; i < n && !stop.stop_requested(); ++i) {
            for (int j = 0; j < n; ++j) {
                next[i] += deriveSeed(colours[j], pattern(i, j));
            }
            groups[next[i]].push_back(i);
        }
        colours = next;
    } while (groups.size() > before && std::ssize(groups) < n);
    return groups;
}

struct Backtracking {
    const SquareMatrix<int>& pattern;
    const std::function<void(const Permutation&)>& visit;
    const std::stop_token& stop;
    std::vector<const std::vector<int>*> candidates;
    Permutation image;
    std::vector<bool> taken;
    std::int64_t stepsLeft;

    bool extend(int i) {
        const int n = pattern.size();
        if (i == n) {
            visit(image);
            stepsLeft -= n * n;
            return true;
        }
        for (const int target : *candidates[i]) {
            int agreed = 0;
            while (!taken[target] && agreed < i && pattern(i, agreed) == pattern(target, image[agreed])) {
                ++agreed;
            }
            stepsLeft -= agreed + 1;
            if (stepsLeft < 0 || stop.stop_requested()) {
                return false;
            }
            if (!taken[target] && agreed == i) {
                image[i] = target;
                taken[target] = true;
                if (!extend(i + 1)) {
                    return false;
                }
                taken[target] = false;
            }
        }
        return true;
    }
};

}  // namespace

bool forEachAutomorphism(const SquareMatrix<int>& pattern,
                         const std::function<void(const Permutation&)>& visit, const std::stop_token& stop) {
    const int n = pattern.size();
    const auto groups = refine(pattern, stop);
    if (stop.stop_requested()) {
        return false;
    }
    std::vector<const std::vector<int>*> candidates(n);
    for (const auto& group : groups) {
        for (const int index : group.second) {
            candidates[index] = &group.second;
        }
    }
    const std::int64_t steps = 20'000'000 + 2 * n * n;
    return Backtracking{pattern, visit, stop, candidates, Permutation(n), std::vector<bool>(n), steps}.extend(
        0);
}

}  // namespace qap
