#include "core/search/tabu.hpp"

#include <algorithm>

#include "core/search/search_run.hpp"

namespace qap {
namespace {

constexpr int iterationsPerStart = 1 << 30;

/// Until when each position may not take each value. A swap is tabu only while both its assignments are,
/// so a pair is stamped with the earlier of their two expiries.
class TabuList {
public:
    TabuList(SwapNeighbourhood& neighbourhood, int size)
        : neighbourhood_(neighbourhood), expiry_(size), stamps_(size) {
        for (int i = 0; i < size; ++i) {
            for (int value = 0; value < size; ++value) {
                expiry_(i, value) = -(size * i + value);  // All different, so they fall overdue one by one.
            }
        }
        for (int i = 0; i < size; ++i) {
            restamp(i);
        }
    }

    void forbid(int position, int value, int until) { expiry_(position, value) = until; }

    void restamp(int i) {
        const Permutation& p = neighbourhood_.solution().permutation;
        const int size = expiry_.size();
        const int* ofPosition = &expiry_(i, 0);
        const int* ofValue = &expiry_(0, p[i]);
        for (int j = 0; j < size; ++j) {
            stamps_[j] = std::min(ofPosition[p[j]], ofValue[j * size]);
        }
        neighbourhood_.stamp(i, stamps_);
    }

private:
    SwapNeighbourhood& neighbourhood_;
    SquareMatrix<int> expiry_;
    std::vector<int> stamps_;
};

/// A move that beats the best cost; else the best overdue move; else the best that is not tabu.
std::optional<Move> chooseMove(Walk& walk, int now, int horizon) {
    const Cost toBest = walk.best().cost - walk.current().cost;
    const SwapNeighbourhood::Choice choice = walk.neighbourhood().bestAdmissible(now, toBest);
    if (choice.oldestStamp < now - horizon) {
        return walk.neighbourhood().bestAdmissible(now - horizon, toBest).move;
    }
    return choice.move;
}

void tabuSearch(Walk& walk, int size, double longestTenure, int horizon) {
    const auto tenure = [&] {
        const double u = walk.random().unit();
        return static_cast<int>(longestTenure * u * u * u);
    };
    while (walk.running() && walk.startAtRandom()) {
        TabuList list(walk.neighbourhood(), size);
        for (int now = 1; now < iterationsPerStart && walk.running(); ++now) {
            if (const std::optional<Move> move = chooseMove(walk, now, horizon)) {
                for (const int position : {move->i, move->j}) {
                    list.forbid(position, walk.current().permutation[position], now + tenure());
                }
                walk.apply(*move);
                list.restamp(move->i);
                list.restamp(move->j);
            }
        }
    }
}

void search(SearchRun& run, const ParameterValues& values) {
    const int size = run.instance().size();
    const double longestTenure = valueOf<double>(values, "tenure") * size;
    const auto horizon = static_cast<int>(valueOf<double>(values, "aspiration") * size * size);
    run.walkOnEachThread([&](Walk& walk) { tabuSearch(walk, size, longestTenure, horizon); });
}

}  // namespace

Solver tabuSolver() {
    return {"tabu",
            "Robust tabu search",
            "Always applies the best swap that does not undo recent ones, even if it raises the cost.",
            {{"tenure", "Longest tenure", "",
              "The longest time, in multiples of N moves, for which an abandoned assignment is forbidden. "
              "The mean is a quarter of this; longer tenures push the search further afield.",
              8.0, 0, 100},
             {"aspiration", "Aspiration time", "",
              "An assignment that has been allowed but unused for this many times N² moves is forced. "
              "Shorter times diversify the search more.",
              5.0, 0.1, 100}},
            search};
}

}  // namespace qap
