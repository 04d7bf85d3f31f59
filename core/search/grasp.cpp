#include "core/search/grasp.hpp"

#include <algorithm>
#include <array>

#include "core/search/descent.hpp"
#include "core/search/run/search_run.hpp"

namespace qap {
namespace {

constexpr std::int64_t mostSeedCells = 1 << 18;

/// A cost with the two indices that it belongs to, which also break ties.
using Entry = std::tuple<Cost, int, int>;
/// Positions i and j take the values v and w.
using Seed = std::array<int, 4>;

std::size_t shareOf(double share, std::size_t count) {
    return std::clamp<std::size_t>(static_cast<std::size_t>(share * static_cast<double>(count)), 1, count);
}

/// The given share of the cells off the diagonal, in ascending order of sign × value.
std::vector<Entry> extremeCells(const Matrix& m, int sign, double share) {
    const std::int64_t size = m.size();
    std::vector<Entry> cells;
    for (std::int64_t k = 0, step = 1 + (size * (size - 1) - 1) / mostSeedCells; k < size * (size - 1);
         k += step) {
        const auto i = static_cast<int>(k / (size - 1));
        const auto j = static_cast<int>((i + 1 + k % (size - 1)) % size);
        cells.emplace_back(sign * m(i, j), i, j);
    }
    const auto end = cells.begin() + static_cast<std::ptrdiff_t>(shareOf(share, cells.size()));
    std::nth_element(cells.begin(), end - 1, cells.end());
    std::sort(cells.begin(), end);
    cells.erase(end, cells.end());
    return cells;
}

/// Stage 1: the smallest cells of A meet the largest of B, and the cheapest of these products are kept.
std::vector<Seed> seedsOf(const Instance& instance, double alpha, double beta) {
    const std::vector<Entry> small = extremeCells(instance.a(), 1, beta);
    const std::vector<Entry> large = extremeCells(instance.b(), -1, beta);
    std::vector<std::pair<Cost, Seed>> products;
    for (std::size_t k = 0; k < small.size(); ++k) {
        const auto [a, i, j] = small[k];
        const auto [minusB, v, w] = large[k];
        products.emplace_back(-a * minusB, Seed{i, j, v, w});
    }
    std::sort(products.begin(), products.end());
    std::vector<Seed> seeds(shareOf(alpha, products.size()));
    for (std::size_t k = 0; k < seeds.size(); ++k) {
        seeds[k] = products[k].second;
    }
    return seeds;
}

/// A partial permutation, with what each free assignment would add to its cost.
class GreedyConstruction {
public:
    explicit GreedyConstruction(const Instance& instance) : instance_(instance), p_(instance.size()) {
        for (int i = 0; i < instance.size(); ++i) {
            for (int v = 0; v < instance.size(); ++v) {
                const std::optional<Matrix>& linear = instance.linear();
                free_.emplace_back(instance.a()(i, i) * instance.b()(v, v) + (linear ? (*linear)(i, v) : 0),
                                   i, v);
            }
        }
    }

    bool complete() const { return free_.empty(); }
    const Permutation& permutation() const { return p_; }

    void assign(int position, int value) {
        const Matrix& a = instance_.a();
        const Matrix& b = instance_.b();
        p_[position] = value;
        std::size_t kept = 0;
        for (const Entry& entry : free_) {
            const auto [cost, i, v] = entry;
            if (i != position && v != value) {
                free_[kept++] = {cost + a(i, position) * b(v, value) + a(position, i) * b(value, v), i, v};
            }
        }
        free_.resize(kept);
    }

    /// Stage 2: makes one of the cheapest assignments.
    void assignGreedily(double alpha, Random& random) {
        const auto chosen = free_.begin() + random.below(static_cast<int>(shareOf(alpha, free_.size())));
        std::nth_element(free_.begin(), chosen, free_.end());
        assign(std::get<1>(*chosen), std::get<2>(*chosen));
    }

private:
    const Instance& instance_;
    Permutation p_;
    std::vector<Entry> free_;
};

Permutation construct(Walk& walk, const Instance& instance, const std::vector<Seed>& seeds, double alpha) {
    GreedyConstruction construction(instance);
    const auto [i, j, v, w] = seeds[walk.random().below(static_cast<int>(seeds.size()))];
    construction.assign(i, v);
    construction.assign(j, w);
    while (!construction.complete() && walk.spend(0)) {
        construction.assignGreedily(alpha, walk.random());
    }
    return construction.permutation();
}

void searchByGrasp(SearchRun& run, const ParameterValues& values) {
    const Instance& instance = run.instance();
    const double alpha = valueOf<double>(values, "candidates");
    const std::vector<Seed> seeds = instance.size() > 1
                                        ? seedsOf(instance, alpha, valueOf<double>(values, "seeds"))
                                        : std::vector<Seed>();
    run.repeatWalks([&](Walk& walk) {
        const bool given = walk.hasGivenStart();
        if (!walk.visit(walk.nextStart())) {  // The answer if the construction is stopped.
            return;
        }
        const Permutation start =
            given ? walk.current().permutation : construct(walk, instance, seeds, alpha);
        if (walk.running() && walk.jumpTo(start)) {
            walk.note({static_cast<double>(descendFirst(walk))});
        }
    });
}

}  // namespace

Solver graspSolver() {
    return {
        "grasp",
        "GRASP",
        "Builds a solution from cheap assignments, chosen partly by chance, improves it, and starts again.",
        {{"candidates", "Candidate share", "α",
          "Each assignment is drawn from this share of the cheapest: 0 is greedy, and 1 is random.", 0.5, 0,
          1},
         {"seeds", "Seed share", "β",
          "The first two assignments join one of this share of A's smallest cells to one of B's largest.",
          0.1, 0, 1}},
        searchByGrasp,
        "GRASP",
        {"Moves", "Construction"}};
}

}  // namespace qap
