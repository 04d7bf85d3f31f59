#include "core/generate/composite/component.hpp"

#include <deque>
#include <mutex>
#include <tuple>

#include "core/generate/composite/component_solver.hpp"

namespace qap {
namespace {

/// Forgets the oldest component once it is full.
class ComponentCache {
public:
    using Key = std::tuple<std::uint64_t, int, Cost, Cost, Cost, Cost, int>;

    std::shared_ptr<const Component> find(const Key& key) {
        const std::lock_guard lock(mutex_);
        const auto found = components_.find(key);
        return found == components_.end() ? nullptr : found->second;
    }

    void insert(const Key& key, const std::shared_ptr<const Component>& component) {
        const std::lock_guard lock(mutex_);
        if (components_.emplace(key, component).second) {
            arrivals_.push_back(key);
        }
        if (arrivals_.size() > capacity) {
            components_.erase(arrivals_.front());
            arrivals_.pop_front();
        }
    }

private:
    static constexpr std::size_t capacity = 8192;  // Two of the largest instances; about 20 MB at most.

    std::mutex mutex_;
    std::map<Key, std::shared_ptr<const Component>> components_;
    std::deque<Key> arrivals_;
};

Matrix randomSymmetric(int size, IntRange range, std::uint64_t seed) {
    Random random(seed);
    Matrix m(size);
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < i; ++j) {
            m(i, j) = m(j, i) = random.between(range.low, range.high);
        }
    }
    return m;
}

}  // namespace

std::shared_ptr<const Component> makeComponent(int size, IntRange distances, IntRange flows,
                                               std::uint64_t seed, const std::stop_token& stop,
                                               int objective) {
    static ComponentCache cache;
    const ComponentCache::Key key{seed,      size,       distances.low, distances.high,
                                  flows.low, flows.high, objective};
    if (auto known = cache.find(key)) {
        return known;
    }
    const Matrix a = randomSymmetric(size, distances, deriveSeed(seed, 0));
    const Matrix b = randomSymmetric(size, flows, deriveSeed(seed, 1 + objective));
    const std::optional<Solution> optimum = solveComponent(a, b, stop);
    if (!optimum) {
        return nullptr;
    }
    auto component =
        std::make_shared<const Component>(Component{a, permuted(b, optimum->permutation), optimum->cost});
    cache.insert(key, component);
    return component;
}

}  // namespace qap
