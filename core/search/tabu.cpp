#include "core/search/tabu.hpp"

#include <algorithm>
#include <limits>

#include "core/search/run/search_run.hpp"

namespace qap {
namespace {

constexpr int iterationsPerStart = 1 << 30;
constexpr double defaultTenure = 8;
constexpr double defaultAspiration = 5;

/// Until when each position may not take each value. A swap is tabu only while both its assignments are.
class TabuList {
public:
    TabuList(Walk& walk, int horizon)
        : neighbourhood_(walk.neighbourhood()),
          p_(walk.current().permutation),
          horizon_(horizon),
          expiry_(walk.size()),
          positionOf_(inverse(p_)),
          forbidden_(walk.size()) {
        for (int i = 0; i < walk.size(); ++i) {
            for (int value = 0; value < walk.size(); ++value) {
                expiry_(i, value) =
                    -(walk.size() * i + value);  // All different: they fall overdue one by one.
            }
        }
    }

    /// After `move`, forbids its two positions their former values.
    void forbid(const Move& move, int now, int untilI, int untilJ) {
        const int r = move.i;
        const int s = move.j;
        positionOf_[p_[r]] = r;
        positionOf_[p_[s]] = s;
        expiry_(r, p_[s]) = untilI;
        expiry_(s, p_[r]) = untilJ;
        release([=](const Swap& swap) {
            return any(swap.until <= now, swap.i == r, swap.i == s, swap.j == r, swap.j == s);
        });
        const int old = count_;
        listSwapsOf(r, s, now);
        listSwapsOf(s, r, now);
        swaps_[count_] = {std::min(untilI, untilJ), static_cast<std::int16_t>(r),
                          static_cast<std::int16_t>(s)};
        count_ += swaps_[count_].until > now ? 1 : 0;
        for (int k = old; k < count_; ++k) {
            neighbourhood_.setTabu(swaps_[k].i, swaps_[k].j, true);
        }
    }

    void releaseUpTo(int now) {
        release([=](const Swap& swap) { return swap.until <= now; });
    }

    int tabuSwaps() const { return count_; }

    /// The best swap that makes an assignment which has been allowed for longer than the horizon.
    std::optional<Move> bestOverdue(int now) {
        if (now >= nextSurvey_) {
            survey(now);
        }
        for (; !falling_.empty() && falling_.back().until < now - horizon_; falling_.pop_back()) {
            overdue_.push_back(falling_.back());
        }
        std::erase_if(overdue_, [&](const Ban& ban) { return !holds(ban) || p_[ban.i] == ban.value; });
        std::optional<Move> best;
        for (const Ban& ban : overdue_) {
            const auto [i, j] = std::minmax(ban.i, positionOf_[ban.value]);
            const Move move{i, j, neighbourhood_.delta(i, j)};
            best = best ? std::min(*best, move) : move;
        }
        return best;
    }

private:
    struct Ban {
        int until, i, value;
    };
    struct Swap {
        int until;
        std::int16_t i, j;
    };

    bool holds(const Ban& ban) const { return expiry_(ban.i, ban.value) == ban.until; }

    // The loops below store first and count afterwards: their tests are too random to branch on.

    template <class... Flags>
    static int any(Flags... flags) {
        return (static_cast<int>(flags) | ...);
    }

    template <class Predicate>
    void release(const Predicate& ends) {
        ended_.resize(swaps_.size());
        int kept = 0;
        int ended = 0;
        for (int k = 0, count = count_; k < count; ++k) {
            const Swap swap = swaps_[k];
            const int over = ends(swap);
            swaps_[kept] = ended_[ended] = swap;
            kept += 1 - over;
            ended += over;
        }
        count_ = kept;
        for (int k = 0; k < ended; ++k) {
            neighbourhood_.setTabu(ended_[k].i, ended_[k].j, false);
        }
    }

    /// Appends the tabu swaps of position i but that with its partner, whose value it has just given up.
    void listSwapsOf(int i, int partner, int now) {
        std::vector<int>& values = forbidden_[i];
        if (const std::size_t room = count_ + values.size() + 1; swaps_.size() < room) {
            swaps_.resize(2 * room);
        }
        const int held = p_[i];
        int count = count_;
        int kept = 0;
        for (const int value : values) {
            const int j = positionOf_[value];
            const int own = expiry_(i, value);
            const int until = std::min(own, expiry_(j, held));
            values[kept] = value;
            kept += 1 - any(own <= now, j == i, j == partner);
            swaps_[count] = {until, static_cast<std::int16_t>(i), static_cast<std::int16_t>(j)};
            count += 1 - any(until <= now, j == i, j == partner);
        }
        count_ = count;
        values.resize(kept);
        values.push_back(p_[partner]);
    }

    /// Lists the assignments that can fall overdue before the next survey; no later ban can.
    void survey(int now) {
        const int size = expiry_.size();
        nextSurvey_ = now + std::clamp(horizon_, 1, size * size);
        overdue_.clear();
        falling_.clear();
        for (int i = 0; i < size; ++i) {
            for (int value = 0; value < size; ++value) {
                if (expiry_(i, value) < nextSurvey_ - horizon_) {
                    falling_.push_back({expiry_(i, value), i, value});
                }
            }
        }
        std::sort(falling_.begin(), falling_.end(),
                  [](const Ban& a, const Ban& b) { return a.until > b.until; });
    }

    SwapNeighbourhood& neighbourhood_;
    const Permutation& p_;
    int horizon_;
    SquareMatrix<int> expiry_;
    Permutation positionOf_;
    std::vector<std::vector<int>> forbidden_;  ///< The values of each position; some bans may have ended.
    std::vector<Swap> swaps_;                  ///< The first `count_` are flagged as tabu.
    int count_ = 0;
    std::vector<Swap> ended_;   ///< Scratch.
    std::vector<Ban> falling_;  ///< The earliest last.
    std::vector<Ban> overdue_;
    int nextSurvey_ = 0;
};

/// A move that beats the best cost; else the best overdue move; else the best that is not tabu.
std::optional<Move> chooseMove(Walk& walk, TabuList& list, int now) {
    const Cost toBest = walk.best().cost - walk.current().cost;
    const std::optional<Move> allowed = walk.neighbourhood().bestAllowed(toBest);
    const std::optional<Move> overdue = list.bestOverdue(now);
    return overdue && !(allowed && allowed->delta < toBest) ? overdue : allowed;
}

/// From the walk's current solution. Returns the least cost that it met.
Cost tabuSearch(Walk& walk, double longestTenure, int horizon, int iterations, bool noted) {
    const auto tenure = [&] {
        const double u = walk.random().unit();
        return static_cast<int>(longestTenure * u * u * u);
    };
    TabuList list(walk, horizon);
    Cost least = walk.current().cost;
    for (int now = 1; now < iterations && walk.running(); ++now) {
        if (const std::optional<Move> move = chooseMove(walk, list, now)) {
            const int untilI = now + tenure();
            const int untilJ = now + tenure();
            walk.apply(*move);
            list.forbid(*move, now, untilI, untilJ);
            least = std::min(least, walk.current().cost);
        } else {
            list.releaseUpTo(now);
        }
        if (walk.watched() && noted) {
            walk.note({static_cast<double>(list.tabuSwaps())});
        }
    }
    list.releaseUpTo(std::numeric_limits<int>::max());
    return least;
}

void searchWithTabu(SearchRun& run, const ParameterValues& values) {
    const int size = run.instance().size();
    const double longestTenure = valueOf<double>(values, "tenure") * size;
    const auto horizon = static_cast<int>(valueOf<double>(values, "aspiration") * size * size);
    run.walkOnEachThread([&](Walk& walk) {
        while (walk.running() && walk.startAtRandom()) {
            tabuSearch(walk, longestTenure, horizon, iterationsPerStart, true);
        }
    });
}

}  // namespace

Cost searchByTabu(Walk& walk, const Permutation& start, double moves) {
    const int size = walk.size();
    return walk.jumpTo(start)
               ? tabuSearch(walk, defaultTenure * size, static_cast<int>(defaultAspiration * size * size),
                            static_cast<int>(std::min<double>(moves, iterationsPerStart)), false)
               : walk.current().cost;
}

Solver tabuSolver() {
    return {"tabu",
            "Robust tabu search",
            "Always applies the best swap that does not undo recent ones, even if it raises the cost.",
            {{"tenure", "Longest tenure", "",
              "The longest time, in multiples of N moves, for which an abandoned assignment is forbidden. "
              "The mean is a quarter of this; longer tenures push the search further afield.",
              defaultTenure, 0, 100},
             {"aspiration", "Aspiration time", "",
              "An assignment that has been allowed but unused for this many times N² moves is forced. "
              "Shorter times diversify the search more.",
              defaultAspiration, 0.1, 100}},
            searchWithTabu,
            "Tabu",
            {"Tabu swaps", "Iteration"}};
}

}  // namespace qap
