#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <tuple>

#include "core/model/instance.hpp"

namespace qap {

/// The swap of positions i < j, and what it adds to the cost.
struct Move {
    int i = 0;
    int j = 0;
    Cost delta = 0;
    bool operator==(const Move&) const = default;
    /// The better move comes first, and of equal ones that with the lower positions.
    bool operator<(const Move& other) const {
        return std::tie(delta, i, j) < std::tie(other.delta, other.i, other.j);
    }
};

/// The number type of the vector lanes, narrowest first.
enum class Lane { Float, Double, Integer };

/// The narrowest lane in which every intermediate value of a swap is provably exact.
Lane narrowestLane(const Instance& instance);

/// A permutation with the exact deltas of all its swaps (Taillard 1991), for the first objective.
/// Of equal moves the one with the lowest (i, j) wins, so every lane and instruction set chooses alike.
class SwapNeighbourhood {
public:
    struct Choice {
        std::optional<Move> move;
        int oldestStamp = 0;  ///< Over all pairs, admissible or not.
    };

    /// The compact neighbourhood where that is exact, else the general one. The instance must outlive the
    /// result, which needs a reset() before anything else.
    static std::unique_ptr<SwapNeighbourhood> fastest(const Instance& instance);
    /// The general neighbourhood, which takes any instance.
    static std::unique_ptr<SwapNeighbourhood> create(const Instance& instance, Lane atLeast = Lane::Float);
    virtual ~SwapNeighbourhood() = default;

    /// Moves to p in O(N³), asking `proceed` at the start and then every O(N²) steps on large instances.
    /// Once that says no, returns false: solution() is right, but the deltas need another reset().
    virtual bool reset(const Permutation& p, const std::function<bool()>& proceed) = 0;
    const Solution& solution() const { return solution_; }

    /// O(1), for i != j.
    virtual Cost delta(int i, int j) const = 0;
    /// Swaps positions i != j in O(N²).
    virtual void apply(int i, int j) = 0;
    /// The move with the smallest delta, if that is negative.
    virtual std::optional<Move> bestImprovement() const = 0;

    /// Forbids the swap of i and j, or allows it again. The flags outlast a reset.
    virtual void setTabu(int i, int j, bool tabu);
    /// The best move among those that are not tabu or have a delta below `aspiration`.
    virtual std::optional<Move> bestAllowed(Cost aspiration) const;

    // Stamps are an alternative to the flags, and slower; a search uses one or the other.

    /// Gives each pair {i, j} the stamp stamps[j], a time whose meaning is the solver's. Stamps start at 0,
    /// and only this function changes them.
    virtual void stamp(int i, std::span<const int> stamps) = 0;
    /// The best move among those stamped earlier than `before` or with a delta below `aspiration`.
    virtual Choice bestAdmissible(int before, Cost aspiration) const = 0;

protected:
    /// Records the flag of the ordered pair (i, j), and returns whether it changed.
    bool markTabu(int i, int j, bool tabu) {
        if (tabu_.size() == 0) {
            tabu_ = SquareMatrix<std::uint8_t>(static_cast<int>(solution_.permutation.size()));
        }
        return (std::exchange(tabu_(i, j), tabu) != 0) != tabu;
    }
    bool isTabu(int i, int j) const { return tabu_.size() > 0 && tabu_(i, j) != 0; }

    Solution solution_;

private:
    SquareMatrix<std::uint8_t> tabu_;
    std::vector<int> stampRow_;
};

}  // namespace qap
