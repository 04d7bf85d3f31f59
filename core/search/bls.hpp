#pragma once

#include "core/search/recent_swaps.hpp"
#include "core/search/run/search_run.hpp"

namespace qap {

/// Breakout Local Search (Benlic and Hao 2013), with the constants of the authors' program.
/// Where no directed move is admissible we only let the clock run on, and where every swap would restore the
/// cost of the local optimum, as on a flat landscape, we take one all the same.
Solver blsSolver();

/// Lengths are in multiples of N. The defaults are those of the stand-alone search.
struct BlsSettings {
    double jump = 0.15;  ///< L₀.
    int shortestJump = 5;
    double strongJump = 0.4;      ///< Up to 0.19 more is drawn each time.
    int stagnation = 2500;        ///< T: the local optima without a new best after which the jump is strong.
    double directed = 0.75;       ///< Q: the least probability of a directed perturbation.
    double tenure = 0.7;          ///< Up to 0.2 more is drawn for each test.
    double oldestShare = 0.3;     ///< Of the undirected moves, those that swap the pair unused for longest.
    bool needsDescent = true;     ///< A jump that lands in a local optimum leaves L and ω as they are.
    bool countsEachSwap = false;  ///< A swap of a descent is an iteration, not only a perturbation.
};

/// As the authors' memetic program sets them.
constexpr BlsSettings memeticBls{.shortestJump = 2,
                                 .strongJump = 0.2,
                                 .stagnation = 250,
                                 .tenure = 0.9,
                                 .oldestShare = 0,
                                 .needsDescent = false};

/// The parameters that `bls` and `bma` share, with these defaults, and the settings that their values give.
Parameters blsParameters(const BlsSettings& defaults);
BlsSettings blsSettings(BlsSettings defaults, const ParameterValues& values);

class BreakoutSearch {
public:
    BreakoutSearch(Walk& walk, const BlsSettings& settings);

    /// Searches on from the walk's current solution, and returns the best that this call met.
    /// `onJump` hears the length of each perturbation.
    Solution run(std::int64_t iterations, const std::function<void(int)>& onJump = {});

private:
    int descend();
    void chooseJump(bool descended);
    void perturb();
    std::optional<Move> directedMove(Cost origin);
    Move undirectedMove(Cost origin);
    bool admissible(const Move& move, Cost origin);
    void apply(const Move& move);

    Walk& walk_;
    BlsSettings settings_;
    int shortestTenure_;
    int tenureSpan_;
    RecentSwaps recent_;  ///< Flags the swaps younger than the shortest tenure.
    SquareMatrix<std::int64_t> lastSwapped_;
    Solution best_;
    Cost previousOptimum_ = 0;
    int jump_ = 0;
    int stagnation_ = 0;  ///< ω.
};

}  // namespace qap
