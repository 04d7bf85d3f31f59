#include "core/search/bls.hpp"

#include <cmath>
#include <limits>

#include "core/search/kernel/pair_scan.hpp"

namespace qap {
namespace {

constexpr int quickTries = 4;  ///< Then one plain scan is faster than asking the neighbourhood again.
constexpr int randomTries = 100;

int timesSize(double share, int size) {
    return static_cast<int>(std::ceil(share * size - 1e-9));
}

void searchByBreakout(SearchRun& run, const ParameterValues& values) {
    const BlsSettings settings = blsSettings({}, values);
    run.walkOnEachThread([&](Walk& walk) {
        if (walk.startAtRandom()) {
            BreakoutSearch(walk, settings).run(std::numeric_limits<std::int64_t>::max(), [&](int jump) {
                walk.note({static_cast<double>(jump)});
            });
        }
    });
}

}  // namespace

BreakoutSearch::BreakoutSearch(Walk& walk, const BlsSettings& settings)
    : walk_(walk),
      settings_(settings),
      shortestTenure_(static_cast<int>(settings.tenure * walk.size())),
      tenureSpan_(std::max(1, walk.size() / 5)),
      recent_(walk.neighbourhood(), walk.size(), shortestTenure_),
      lastSwapped_(walk.size(), -shortestTenure_ - tenureSpan_) {}

Solution BreakoutSearch::run(std::int64_t iterations, const std::function<void(int)>& onJump) {
    for (int k = 0; k < shortestTenure_ + tenureSpan_; ++k) {
        recent_.tick();  // Nothing stays tabu from an earlier call.
    }
    const std::int64_t spent = walk_.spent();
    best_ = walk_.current();
    previousOptimum_ = std::numeric_limits<Cost>::max();
    jump_ = std::max(settings_.shortestJump, timesSize(settings_.jump, walk_.size()));
    stagnation_ = 0;
    while (walk_.running()) {
        const int moves = descend();
        iterations -= 1 + (settings_.countsEachSwap ? moves : 0);
        if (iterations <= 0) {
            break;
        }
        chooseJump(moves > 0);
        if (onJump) {
            onJump(jump_);
        }
        perturb();
    }
    if (walk_.spent() == spent) {
        walk_.spend(1);  // Or a caller that starts again and again might never use up its moves.
    }
    return best_;
}

int BreakoutSearch::descend() {
    int moves = 0;
    for (; walk_.running(); ++moves) {
        const std::optional<Move> move = walk_.neighbourhood().bestImprovement();
        if (!move) {
            break;
        }
        apply(*move);
    }
    return moves;
}

void BreakoutSearch::chooseJump(bool descended) {
    const Cost cost = walk_.current().cost;
    if (stagnation_ > settings_.stagnation) {
        stagnation_ = 0;
        jump_ = timesSize(settings_.strongJump + walk_.random().below(20) / 100.0, walk_.size());
    } else if (cost == previousOptimum_) {
        ++jump_;
    } else if (descended || !settings_.needsDescent) {
        ++stagnation_;
        jump_ = std::max(settings_.shortestJump, timesSize(settings_.jump, walk_.size()));
    }
    previousOptimum_ = cost;
}

void BreakoutSearch::perturb() {
    const Cost origin = walk_.current().cost;
    const double chance = std::exp(-static_cast<double>(stagnation_) / settings_.stagnation);
    const bool directed = walk_.random().unit() < std::max(chance, settings_.directed);
    for (int step = 0; step < jump_ && walk_.running(); ++step) {
        if (const std::optional<Move> move = directed ? directedMove(origin) : undirectedMove(origin)) {
            apply(*move);
        } else {
            recent_.tick();
            walk_.spend(1);
        }
    }
}

bool BreakoutSearch::admissible(const Move& move, Cost origin) {
    const Cost cost = walk_.current().cost + move.delta;
    const std::int64_t spare = recent_.now() - lastSwapped_(move.i, move.j) - shortestTenure_;
    return cost != origin && (cost < best_.cost || spare >= tenureSpan_ ||
                              (spare > 0 && spare > walk_.random().below(tenureSpan_)));
}

std::optional<Move> BreakoutSearch::directedMove(Cost origin) {
    for (int tries = 0; tries < quickTries; ++tries) {
        const std::optional<Move> move = walk_.neighbourhood().bestAllowed(best_.cost - walk_.current().cost);
        if (!move || admissible(*move, origin)) {
            return move;
        }
        recent_.forbid(*move, 1);
    }
    std::optional<Move> best;
    PairScan scan(walk_.size());
    for (int k = 0; k < scan.pairs(); ++k) {
        const Move move = scan.next(walk_.neighbourhood());
        if ((!best || move.delta < best->delta) && !recent_.isTabu(move) && admissible(move, origin)) {
            best = move;
        }
    }
    return best;
}

Move BreakoutSearch::undirectedMove(Cost origin) {
    if (walk_.random().unit() < settings_.oldestShare) {
        Move oldest{0, 1};
        std::int64_t earliest = lastSwapped_(0, 1);
        for (int i = 0; i + 1 < walk_.size(); ++i) {
            const std::int64_t* row = &lastSwapped_(i, 0);
            if (const auto* at = std::min_element(row + i + 1, row + walk_.size()); *at < earliest) {
                earliest = *at;
                oldest = {i, static_cast<int>(at - row)};
            }
        }
        return {oldest.i, oldest.j, walk_.neighbourhood().delta(oldest.i, oldest.j)};
    }
    Move move = randomMove(walk_.neighbourhood(), walk_.random());
    for (int tries = 1; tries < randomTries && walk_.current().cost + move.delta == origin; ++tries) {
        move = randomMove(walk_.neighbourhood(), walk_.random());
    }
    return move;
}

void BreakoutSearch::apply(const Move& move) {
    walk_.apply(move);
    lastSwapped_(move.i, move.j) = recent_.now();
    recent_.forbid(move, shortestTenure_ + 1);
    recent_.tick();
    if (walk_.current().cost < best_.cost) {
        best_ = walk_.current();
        stagnation_ = 0;
    }
}

Parameters blsParameters(const BlsSettings& defaults) {
    return {
        {"jump", "Base jump", "L₀",
         "The swaps of a perturbation, in multiples of N. Benlic and Hao take 0.05 for random and real-life "
         "instances, and 0.15 for grids and real-life-like ones.",
         defaults.jump, 0, 1},
        {"directed", "Least directed share", "Q",
         "The least probability that a perturbation takes the cheapest swaps that are not tabu, and not "
         "random ones.",
         defaults.directed, 0, 1},
        {"stagnation", "Stagnation limit", "T",
         "After this many local optima without a new best, one jump is strong.",
         std::int64_t{defaults.stagnation}, 1, 100'000},
        {"tenure", "Shortest tenure", "γ",
         "A swap is tabu for this many times N moves, and for up to 0.2 N more by chance.", defaults.tenure,
         0, 10}};
}

BlsSettings blsSettings(BlsSettings defaults, const ParameterValues& values) {
    defaults.jump = valueOf<double>(values, "jump");
    defaults.directed = valueOf<double>(values, "directed");
    defaults.stagnation = static_cast<int>(valueOf<std::int64_t>(values, "stagnation"));
    defaults.tenure = valueOf<double>(values, "tenure");
    return defaults;
}

Solver blsSolver() {
    return {"bls",
            "Breakout local search",
            "Descends, then jumps by a few swaps; the jump grows while it falls back into the same optimum.",
            blsParameters({}),
            searchByBreakout,
            "BLS",
            {"Jump size", "Jump"}};
}

}  // namespace qap
