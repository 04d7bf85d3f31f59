#include "core/landscape/enumeration.hpp"

#include <algorithm>
#include <bit>

#include "core/search/kernel/swap_neighbourhood.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr int solutionsPerPoll = 1 << 14;

int factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
}

/// Visits all permutations, one swap apart (Heap 1963), until `visit` returns false.
template <class Visit>
bool walkThroughAll(SwapNeighbourhood& neighbourhood, int size, const Visit& visit) {
    neighbourhood.reset(identity(size), [] { return true; });
    std::vector<int> counters(size);
    bool going = visit();
    for (int i = 1; i < size && going;) {
        if (counters[i] < i) {
            neighbourhood.apply(i % 2 == 0 ? 0 : counters[i], i);
            going = visit();
            ++counters[i];
            i = 1;
        } else {
            counters[i++] = 0;
        }
    }
    return going;
}

}  // namespace

int rankOf(const Permutation& p) {
    int rank = 0;
    unsigned used = 0;
    for (int i = 0; i < std::ssize(p); ++i) {
        rank = rank * (static_cast<int>(p.size()) - i) + p[i] - std::popcount(used & ((1U << p[i]) - 1));
        used |= 1U << p[i];
    }
    return rank;
}

Permutation permutationAt(int rank, int size) {
    Permutation p = identity(size);
    for (int i = 0; i < size; ++i) {
        const int rest = factorial(size - 1 - i);
        std::rotate(p.begin() + i, p.begin() + i + rank / rest, p.begin() + i + rank / rest + 1);
        rank %= rest;
    }
    return p;
}

std::optional<ExactLandscape> enumerateLandscape(const Instance& instance, const std::stop_token& stop,
                                                 const std::function<void(double)>& progress) {
    const int size = instance.size();
    if (size > largestEnumerated) {
        throw InputError("only instances up to N = " + std::to_string(largestEnumerated) +
                         " can be enumerated");
    }
    const int total = factorial(size);
    ExactLandscape landscape{size, std::vector<int>(total), {}};
    const auto neighbourhood = SwapNeighbourhood::fastest(instance);
    Permutation p;
    int done = 0;
    const auto visit = [&] {
        p = neighbourhood->solution().permutation;
        const int rank = rankOf(p);
        if (const std::optional<Move> move = neighbourhood->bestImprovement()) {
            std::swap(p[move->i], p[move->j]);
        } else {
            landscape.optima.push_back({rank, 0, neighbourhood->solution().cost});
        }
        landscape.next[rank] = rankOf(p);
        if (++done % solutionsPerPoll == 0 && progress) {
            progress(static_cast<double>(done) / total);
        }
        return !stop.stop_requested();
    };
    if (!walkThroughAll(*neighbourhood, size, visit)) {
        return {};
    }

    std::vector<int> basins(total);
    for (int rank = 0; rank < total && !stop.stop_requested(); ++rank) {
        int end = rank;
        while (landscape.next[end] != end) {
            end = landscape.next[end];
        }
        ++basins[end];
    }
    std::sort(landscape.optima.begin(), landscape.optima.end(), [](const auto& a, const auto& b) {
        return std::tie(a.cost, a.rank) < std::tie(b.cost, b.rank);
    });
    for (std::size_t k = 0; k < landscape.optima.size(); ++k) {
        landscape.optima[k].basin = basins[landscape.optima[k].rank];
        landscape.distinctCosts += k == 0 || landscape.optima[k].cost != landscape.optima[k - 1].cost ? 1 : 0;
    }
    return stop.stop_requested() ? std::nullopt : std::optional(std::move(landscape));
}

}  // namespace qap
