#pragma once

#include "core/model/instance.hpp"
#include "core/search/kernel/swap_neighbourhood.hpp"

namespace qap {

/// A search on a tiny instance that goes one move at a time, says why, and can take its moves back.
/// The methods are the textbook forms, without the refinements of core/search: a swap is tabu for N moves,
/// BLS jumps by two swaps or more, and annealing cools by the same factor with every swap that it tries.
class Stepper {
public:
    enum class Method { Descent, Tabu, Bls, Annealing };

    struct State {
        Solution solution;
        Cost best = 0;
        std::optional<Move> move = {};  ///< That led here.
        std::string reason = {};
        SquareMatrix<int> tabuUntil =
            {};        ///< For each pair of facilities: the last move at which it is tabu.
        int jump = 0;  ///< The length of the latest.
        int jumpLeft = 0;
        bool directed = false;
        Permutation lastOptimum = {};
        double temperature = 0;  ///< 0 until annealing has made a move.
    };

    Stepper(InstancePtr instance, const Permutation& start, std::uint64_t seed);

    const std::vector<State>& history() const { return history_; }  ///< From the start to now.
    const State& now() const { return history_.back(); }
    int moves() const { return static_cast<int>(history_.size()) - 1; }
    bool atLocalOptimum() const;
    std::uint64_t seed() const { return seed_; }
    std::vector<Move> movesByDelta() const;  ///< All swaps from here, the best first.
    /// Whether the method would avoid swapping these locations next.
    bool isTabu(Method method, int i, int j) const;

    /// The student's own move.
    void swap(int i, int j);
    /// False if descent has no move left, or annealing is frozen. After back(), the same method takes the
    /// same move again.
    bool step(Method method);
    bool back();

private:
    std::string pairOf(const Move& move) const;
    void apply(State next, const Move& move, const std::string& reason);
    void stepTabu();
    void stepBls();
    bool stepAnnealing();

    InstancePtr instance_;
    std::uint64_t seed_;
    std::vector<State> history_;
};

/// The names of the methods, in their order.
inline const std::vector<std::string> stepperMethods{"descent", "tabu", "bls", "annealing"};

}  // namespace qap
