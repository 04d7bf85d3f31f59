#include "core/search/bma.hpp"

#include <cmath>

#include "core/search/bls.hpp"
#include "core/search/crossover.hpp"
#include "core/search/population.hpp"

namespace qap {
namespace {

class Memetic {
public:
    Memetic(Walk& walk, const ParameterValues& values)
        : walk_(walk), values_(values), bls_(walk, localSettings(values)) {}

    void run() {
        const double leastMutation = valueOf<double>(values_, "mutation");
        while (std::ssize(population_) < count("population") && walk_.running()) {
            population_.push_back(improved(walk_.nextStart(), count("short-run")));
            notePopulation(walk_, population_);
        }
        double mutation = leastMutation;
        for (std::int64_t idle = 0; walk_.running();) {
            const Cost before = walk_.best().cost;
            const Solution child = improved(offspring(), count("long-run"));
            replaceWorst(child);
            idle = child.cost < before ? 0 : idle + 1;
            if (idle >= count("patience") * count("population")) {
                mutateAll(mutation);
                mutation += valueOf<double>(values_, "mutation-step");
                idle = 0;
            }
            if (child.cost < before || mutation > 1 + 1e-9) {
                mutation = leastMutation;
            }
            notePopulation(walk_, population_);
        }
    }

private:
    static BlsSettings localSettings(const ParameterValues& values) {
        BlsSettings settings = blsSettings(memeticBls, values);
        settings.countsEachSwap = valueOf<std::string>(values, "iteration") == "program";
        return settings;
    }

    std::int64_t count(const char* name) const { return valueOf<std::int64_t>(values_, name); }

    Solution improved(const Permutation& start, std::int64_t iterations) {
        return walk_.jumpTo(start) ? bls_.run(iterations) : walk_.current();
    }

    /// The best of a few members, drawn from all but `excluded`.
    int tournament(int excluded) {
        const int members = static_cast<int>(population_.size());
        int winner = -1;
        for (std::int64_t round = 0; round < count("tournament"); ++round) {
            const int rival =
                (excluded + 1 + walk_.random().below(members - (excluded < 0 ? 0 : 1))) % members;
            winner = winner < 0 || costsLess(population_[rival], population_[winner]) ? rival : winner;
        }
        return winner;
    }

    Permutation offspring() {
        const auto& name = valueOf<std::string>(values_, "crossover");
        const auto cross = name == "ux"   ? uniformCrossover
                           : name == "bx" ? blockCrossover
                                          : distancePreservingCrossover;
        const int first = tournament(-1);
        const int second = tournament(first);
        return cross(population_[first].permutation, population_[second].permutation, walk_.random());
    }

    void replaceWorst(const Solution& child) {
        Solution& worst = *std::max_element(population_.begin(), population_.end(), costsLess);
        if (child.cost < worst.cost &&
            std::find(population_.begin(), population_.end(), child) == population_.end()) {
            worst = child;
        }
    }

    void mutateAll(double share) {
        const auto distance = static_cast<int>(std::lround(share * walk_.size()));
        for (std::size_t k = 0; k < population_.size() && walk_.running(); ++k) {
            population_[k] =
                improved(mutated(population_[k].permutation, distance, walk_.random()), count("short-run"));
            notePopulation(walk_, population_);
        }
    }

    Walk& walk_;
    const ParameterValues& values_;
    BreakoutSearch bls_;
    Population population_;
};

Parameters parameters() {
    Parameters all{
        {.name = "crossover",
         .label = "Crossover",
         .symbol = "",
         .help =
             "How a child inherits: position by position (ux), in stretches (bx), or only what both parents "
             "share (dpx).",
         .initial = std::string("ux"),
         .choices = {"ux", "bx", "dpx"}},
        {"population", "Population", "|P|", "The number of solutions kept.", std::int64_t{15}, 2, 200},
        {"tournament", "Tournament", "λ", "Each parent is the best of this many members.", std::int64_t{4}, 1,
         50},
        {"short-run", "Short run", "", "The BLS iterations for each first or mutated member.",
         std::int64_t{5000}, 1, 1'000'000},
        {"long-run", "Long run", "", "The BLS iterations for each child.", std::int64_t{10'000}, 1,
         1'000'000},
        {.name = "iteration",
         .label = "Iteration",
         .symbol = "",
         .help = "The paper counts a descent and a perturbation as one BLS iteration. The authors' program "
                 "counts "
                 "each swap of a descent too, so its runs are shorter.",
         .initial = std::string("paper"),
         .choices = {"paper", "program"}},
        {"patience", "Patience", "ν",
         "All members mutate after this many times |P| children without a new best.", std::int64_t{1}, 1,
         100},
        {"mutation", "Least mutation", "μ", "The share of positions that the first mutation changes.", 0.5, 0,
         1},
        {"mutation-step", "Mutation step", "m", "What each further mutation adds to that share.", 0.1, 0, 1}};
    const Parameters local = blsParameters(memeticBls);
    all.insert(all.end(), local.begin(), local.end());
    return all;
}

}  // namespace

Solver bmaSolver() {
    return {"bma",
            "Memetic search (BMA)",
            "Breeds a population of solutions, and improves each child by breakout local search.",
            parameters(),
            [](SearchRun& run, const ParameterValues& values) {
                run.walkOnEachThread([&](Walk& walk) { Memetic(walk, values).run(); });
            },
            "BMA",
            {"Diversity (%)", "Step"}};
}

}  // namespace qap
