#include "core/space/forest.hpp"

#include <algorithm>
#include <span>

#include "core/model/permutation.hpp"

namespace qap::space {
namespace {

constexpr int trees = 50;

struct Item {
    std::array<float, 2> at;
    float weight;
    float positive;  ///< Its weight, or 0.
};

/// Grows a tree and lets it vote, without keeping it.
struct Grower {
    std::array<std::vector<Item>, 2> sorted;  ///< The sample, along each coordinate within each node.
    std::vector<Item> spare;
    std::vector<std::array<float, 2>> places;
    Random random;

    struct Split {
        int count = 0;  ///< Of the items to its left; 0 if there is none.
        float weight = 0;
        float positive = 0;
    };

    /// That of least Gini impurity.
    static Split bestSplit(std::span<const Item> items, int axis, float weight, float positive) {
        Split best;
        Split left;
        float highest = -1;
        for (left.count = 1; left.count < std::ssize(items); ++left.count) {
            left.weight += items[left.count - 1].weight;
            left.positive += items[left.count - 1].positive;
            const float excess = left.positive * weight - positive * left.weight;
            const float balance = left.weight * (weight - left.weight);
            if (excess * excess > highest * balance &&
                items[left.count - 1].at[axis] < items[left.count].at[axis]) {
                highest = excess * excess / balance;
                best = left;
            }
        }
        return best;
    }

    void grow(int begin, int count, float weight, float positive, std::span<int> unseen,
              std::vector<int>& votes) {
        while (!unseen.empty()) {
            int axis = static_cast<int>(random.next() >> 63);
            Split split;
            for (int tries = 0; tries < 2 && split.count == 0 && positive > 0 && positive < weight; ++tries) {
                axis = 1 - axis;
                split = bestSplit(std::span(sorted[axis]).subspan(begin, count), axis, weight, positive);
            }
            if (split.count == 0) {
                for (const int index : unseen) {
                    votes[index] += 2 * positive > weight ? 1 : -1;
                }
                return;
            }
            const float last = sorted[axis][begin + split.count - 1].at[axis];
            const float middle = (last + sorted[axis][begin + split.count].at[axis]) / 2;
            Item* other = &sorted[1 - axis][begin];
            for (int k = 0, left = 0; k < count; ++k) {
                const Item item = other[k];
                other[left] = spare[k - left] = item;
                left += item.at[axis] <= last ? 1 : 0;
            }
            std::copy_n(spare.begin(), count - split.count, other + split.count);
            const auto lefts = std::partition(unseen.begin(), unseen.end(),
                                              [&](int index) { return places[index][axis] < middle; }) -
                               unseen.begin();
            grow(begin, split.count, split.weight, split.positive, unseen.first(lefts), votes);
            begin += split.count;
            count -= split.count;
            weight -= split.weight;
            positive -= split.positive;
            unseen = unseen.subspan(lefts);
        }
    }
};

}  // namespace

Forests::Forests(std::size_t instances, std::uint64_t seed)
    : draws_(trees, std::vector<int>(instances)), seed_(seed) {
    Random random(deriveSeed(seed, 0));
    for (std::vector<int>& sample : draws_) {
        for (std::size_t k = 0; k < instances; ++k) {
            ++sample[random.below(static_cast<int>(instances))];
        }
    }
}

double Forests::errorOn(const std::vector<Point>& points, const std::vector<Flags>& labellings) const {
    const int count = static_cast<int>(points.size());
    Grower grower{{}, std::vector<Item>(count), {}, Random(seed_)};
    for (const Point point : points) {
        grower.places.push_back({static_cast<float>(point.x), static_cast<float>(point.y)});
    }
    std::array<std::vector<int>, 2> orders{identity(count), identity(count)};
    for (int axis = 0; axis < 2; ++axis) {
        std::stable_sort(orders[axis].begin(), orders[axis].end(),
                         [&](int a, int b) { return grower.places[a][axis] < grower.places[b][axis]; });
    }
    std::vector<std::vector<int>> votes(labellings.size(), std::vector<int>(count));
    for (const std::vector<int>& sample : draws_) {
        std::array<std::vector<int>, 2> drawn = orders;
        std::vector<int> unseen = orders[0];
        std::erase_if(unseen, [&](int index) { return sample[index] > 0; });
        for (std::vector<int>& order : drawn) {
            std::erase_if(order, [&](int index) { return sample[index] == 0; });
        }
        for (std::size_t k = 0; k < labellings.size(); ++k) {
            float positive = 0;
            for (int axis = 0; axis < 2; ++axis) {
                grower.sorted[axis].resize(drawn[axis].size());
                std::transform(drawn[axis].begin(), drawn[axis].end(), grower.sorted[axis].begin(),
                               [&](int index) {
                                   const auto weight = static_cast<float>(sample[index]);
                                   return Item{grower.places[index], weight,
                                               weight * static_cast<float>(labellings[k][index])};
                               });
            }
            for (const Item& item : grower.sorted[0]) {
                positive += item.positive;
            }
            grower.grow(0, static_cast<int>(drawn[0].size()), static_cast<float>(count), positive, unseen,
                        votes[k]);
        }
    }
    double wrong = 0;
    for (std::size_t k = 0; k < labellings.size(); ++k) {
        for (int i = 0; i < count; ++i) {
            wrong += (votes[k][i] > 0) != labellings[k][i] ? 1 : 0;
        }
    }
    return wrong / count;
}

}  // namespace qap::space
