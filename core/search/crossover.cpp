#include "core/search/crossover.hpp"

#include <algorithm>

namespace qap {
namespace {

class Child {
public:
    explicit Child(std::size_t size) : p_(size, -1), used_(size) {}

    /// Returns false if the value is taken.
    bool inherit(int position, const Permutation& parent) {
        if (used_[parent[position]] != 0) {
            return false;
        }
        p_[position] = parent[position];
        used_[p_[position]] = 1;
        return true;
    }

    Permutation completed(Random& random) {
        std::vector<int> left;
        for (int value = 0; value < std::ssize(p_); ++value) {
            if (used_[value] == 0) {
                left.push_back(value);
            }
        }
        random.shuffle(left);
        for (int& value : p_) {
            if (value < 0) {
                value = left.back();
                left.pop_back();
            }
        }
        return std::move(p_);
    }

private:
    Permutation p_;
    std::vector<std::uint8_t> used_;
};

}  // namespace

Permutation uniformCrossover(const Permutation& first, const Permutation& second, Random& random) {
    Child child(first.size());
    for (int i = 0; i < std::ssize(first); ++i) {
        if (random.below(2) == 0 || !child.inherit(i, first)) {
            child.inherit(i, second);
        }
    }
    return child.completed(random);
}

Permutation blockCrossover(const Permutation& first, const Permutation& second, Random& random) {
    const int size = static_cast<int>(first.size());
    std::vector<std::uint8_t> cutAfter(size - 1);
    std::fill_n(cutAfter.begin(), std::min(size - 1, 1 + random.below(std::max(1, size / 4))), 1);
    random.shuffle(cutAfter);
    Child child(size);
    bool fromFirst = true;
    for (int i = 0; i < size; ++i) {
        child.inherit(i, fromFirst ? first : second);
        fromFirst = fromFirst != (i + 1 < size && cutAfter[i] != 0);
    }
    return child.completed(random);
}

Permutation distancePreservingCrossover(const Permutation& first, const Permutation& second, Random& random) {
    Child child(first.size());
    std::vector<int> open;
    for (int i = 0; i < std::ssize(first); ++i) {
        if (first[i] == second[i]) {
            child.inherit(i, first);
        } else {
            open.push_back(i);
        }
    }
    Permutation p = child.completed(random);
    random.shuffle(open);
    const auto inherited = [&](int i, int value) { return value == first[i] || value == second[i]; };
    for (const int i : open) {
        for (std::size_t k = 0; k < open.size() && inherited(i, p[i]); ++k) {
            if (const int j = open[k]; !inherited(i, p[j]) && !inherited(j, p[i])) {
                std::swap(p[i], p[j]);
            }
        }
    }
    return p;
}

Permutation mutated(Permutation p, int distance, Random& random) {
    const Permutation order = randomPermutation(static_cast<int>(p.size()), random);
    for (int k = 1; k < std::min<std::ptrdiff_t>(distance, std::ssize(p)); ++k) {
        std::swap(p[order[k - 1]], p[order[k]]);
    }
    return p;
}

}  // namespace qap
