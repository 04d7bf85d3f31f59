#include "core/search/annealing.hpp"

#include <cmath>
#include <limits>

#include "core/search/kernel/pair_scan.hpp"
#include "core/search/run/search_run.hpp"

namespace qap {
namespace {

constexpr int trialsPerPoll = 1 << 14;
constexpr int notesPerCooling = 100;
constexpr double hopeless = 20;  ///< A rise of this many temperatures passes twice in a billion trials.

struct AnnealingSettings {
    std::int64_t sweeps;
    double heat;
    bool settle;
};

struct Temperatures {
    double first;
    double last;
};

/// From the smallest and largest rise on a walk of N random swaps.
Temperatures measureTemperatures(Walk& walk, double heat) {
    Cost smallest = std::numeric_limits<Cost>::max();
    Cost largest = 1;
    for (int step = 0; step < walk.size() && walk.running(); ++step) {
        for (int trial = 0; trial < walk.size(); ++trial) {
            if (const Cost rise = std::abs(randomMove(walk.neighbourhood(), walk.random()).delta); rise > 0) {
                smallest = std::min(smallest, rise);
                largest = std::max(largest, rise);
            }
        }
        walk.apply(randomMove(walk.neighbourhood(), walk.random()));
    }
    const auto last = static_cast<double>(std::min(smallest, largest));
    return {last + heat * (static_cast<double>(largest) - last), last};
}

bool accepts(Cost delta, double coldness, Random& random) {
    const double rise = static_cast<double>(delta) * coldness;
    return delta <= 0 || (rise < hopeless && random.unit() < std::exp(-rise));
}

void anneal(Walk& walk, const AnnealingSettings& settings) {
    if (!walk.startAtRandom()) {
        return;
    }
    const Permutation start = walk.current().permutation;
    const Temperatures limits = measureTemperatures(walk, settings.heat);
    if (!walk.running() || !walk.jumpTo(start)) {
        return;
    }
    PairScan scan(walk.size());
    const std::int64_t trials = settings.sweeps * scan.pairs();
    double coldness = 1 / limits.first;  // T / (1 + βT) is a step of β in 1 / T.
    double cooling = (1 / limits.last - coldness) / static_cast<double>(trials);
    double coldnessOfBest = coldness;
    int rejections = 0;
    std::int64_t nextNote = 1;
    for (std::int64_t trial = 1; trial <= trials && walk.running(); ++trial, coldness += cooling) {
        if (trial == nextNote) {
            walk.note({1 / coldness});
            nextNote += std::max<std::int64_t>(1, trials / notesPerCooling);
        }
        const Move move = scan.next(walk.neighbourhood());
        const bool frozen = settings.settle && rejections >= scan.pairs();
        if (frozen) {
            cooling = 0;
            coldness = coldnessOfBest;
        }
        if (frozen || accepts(move.delta, coldness, walk.random())) {
            coldnessOfBest = walk.current().cost + move.delta < walk.best().cost ? coldness : coldnessOfBest;

            walk.apply(move);
            rejections = 0;
        } else if (++rejections % trialsPerPoll == 0) {
            walk.spend(0);
        }
    }
}

void searchByAnnealing(SearchRun& run, const ParameterValues& values) {
    const AnnealingSettings settings{valueOf<std::int64_t>(values, "sweeps"), valueOf<double>(values, "heat"),
                                     valueOf<bool>(values, "settle")};
    run.repeatWalks([&](Walk& walk) { anneal(walk, settings); });
}

}  // namespace

Solver annealingSolver() {
    return {
        "annealing",
        "Simulated annealing",
        "Tries one swap after another, and accepts a rise in cost ever more rarely as it cools.",
        {{"sweeps", "Sweeps", "",
          "How often each swap is tried in one cooling. Slower cooling ends lower, but allows fewer starts.",
          std::int64_t{50}, 1, 100'000},
         {"heat", "First temperature", "",
          "Where cooling begins, between the smallest rise in cost (0) and the largest (1).", 0.1, 0, 1},
         {"settle", "Settle when frozen", "",
          "After a sweep without a move, returns to the temperature of the best solution and stays there.",
          true}},
        searchByAnnealing,
        "Annealing",
        {"Temperature", "Hundredths of a cooling"}};
}

}  // namespace qap
