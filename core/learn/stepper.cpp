#include "core/learn/stepper.hpp"

#include <algorithm>
#include <cmath>

#include "core/learn/playground.hpp"
#include "core/model/editing.hpp"

namespace qap {
namespace {

using std::to_string;

constexpr int shortestJump = 2;
constexpr double directedShare = 0.75;
constexpr double cooling = 0.985;
constexpr int refusalsUntilFrozen = 300;

std::string effectOf(const Move& move) {
    return move.delta == 0 ? "left the cost as it was"
                           : (move.delta < 0 ? "lowered the cost by " : "raised the cost by ") +
                                 to_string(std::abs(move.delta));
}

}  // namespace

Stepper::Stepper(InstancePtr instance, const Permutation& start, std::uint64_t seed)
    : instance_(std::move(instance)), seed_(seed) {
    const Cost cost = instance_->cost(start);
    history_.push_back(
        {.solution = {start, cost}, .best = cost, .tabuUntil = SquareMatrix<int>(instance_->size())});
}

std::vector<Move> Stepper::movesByDelta() const {
    std::vector<Move> all;
    for (int i = 0; i < instance_->size(); ++i) {
        for (int j = i + 1; j < instance_->size(); ++j) {
            all.push_back({i, j, deltaOfSwap(*instance_, now().solution.permutation, i, j)});
        }
    }
    std::sort(all.begin(), all.end());
    return all;
}

bool Stepper::atLocalOptimum() const {
    return movesByDelta().front().delta >= 0;
}

bool Stepper::isTabu(Method method, int i, int j) const {
    const Permutation& p = now().solution.permutation;
    return (method == Method::Tabu || (method == Method::Bls && (now().jumpLeft > 0 || atLocalOptimum()))) &&
           now().tabuUntil(p[i], p[j]) > moves();
}

std::string Stepper::pairOf(const Move& move) const {
    const auto [first, second] =
        std::minmax(now().solution.permutation[move.i], now().solution.permutation[move.j]);
    return nameOf(instance_->data().namesB, first, instance_->size()) + " and " +
           nameOf(instance_->data().namesB, second, instance_->size());
}

void Stepper::apply(State next, const Move& move, const std::string& reason) {
    Permutation& p = next.solution.permutation;
    std::swap(p[move.i], p[move.j]);
    next.solution.cost += move.delta;
    next.best = std::min(next.best, next.solution.cost);
    next.tabuUntil(p[move.i], p[move.j]) = next.tabuUntil(p[move.j], p[move.i]) =
        moves() + 1 + instance_->size();
    next.move = move;
    next.reason = reason;
    history_.push_back(std::move(next));
}

void Stepper::swap(int i, int j) {
    const Move move{std::min(i, j), std::max(i, j),
                    deltaOfSwap(*instance_, now().solution.permutation, i, j)};
    State next = now();
    next.jumpLeft = 0;
    apply(next, move, "You swapped " + pairOf(move) + ", which " + effectOf(move) + ".");
}

bool Stepper::step(Method method) {
    if (method == Method::Annealing) {
        return stepAnnealing();
    }
    const Move best = movesByDelta().front();
    if (method == Method::Tabu) {
        stepTabu();
    } else if (method == Method::Bls && (now().jumpLeft > 0 || best.delta >= 0)) {
        stepBls();
    } else if (best.delta < 0) {
        apply(now(), best,
              "Of all swaps, that of " + pairOf(best) + " lowered the cost most: by " +
                  to_string(-best.delta) + ".");
    } else {
        return false;
    }
    return true;
}

void Stepper::stepTabu() {
    const std::vector<Move> all = movesByDelta();
    const auto tabu = [&](const Move& move) { return isTabu(Method::Tabu, move.i, move.j); };
    const Move& best = all.front();
    if (tabu(best) && now().solution.cost + best.delta < now().best) {
        apply(now(), best,
              "Swapping " + pairOf(best) +
                  " was tabu, but gave the best cost so far, so it was allowed: aspiration.");
        return;
    }
    const Move& allowed = *std::min_element(all.begin(), all.end(),
                                            [&](const Move& a, const Move& b) { return tabu(a) < tabu(b); });
    apply(now(), allowed,
          (tabu(best) ? "The best swap, of " + pairOf(best) +
                            ", was tabu: they had been swapped lately. The best allowed one, of "
           : best.delta >= 0 ? "No swap lowered the cost, but tabu search never stops. The least bad one, of "
                             : "The best swap, of ") +
              pairOf(allowed) + ", " + effectOf(allowed) + ".");
}

void Stepper::stepBls() {
    Random random(deriveSeed(seed_, moves()));
    State next = now();
    std::string reason;
    if (next.jumpLeft == 0) {
        const bool again = next.lastOptimum == next.solution.permutation;
        next.jumpLeft = next.jump = again ? next.jump + 1 : shortestJump;
        next.directed = random.unit() < directedShare;
        next.lastOptimum = next.solution.permutation;
        reason = (again ? "It was the same local optimum again, so the jump grew to "
                        : "It was a local optimum, so BLS began a jump of ") +
                 to_string(next.jump) + " swaps. ";
    }
    std::vector<Move> all = movesByDelta();
    if (!next.directed) {
        random.shuffle(all);
    }
    const auto tabu = [&](const Move& move) { return isTabu(Method::Bls, move.i, move.j); };
    const Move move = *std::min_element(all.begin(), all.end(),
                                        [&](const Move& a, const Move& b) { return tabu(a) < tabu(b); });
    --next.jumpLeft;
    apply(next, move,
          reason + "Swap " + to_string(next.jump - next.jumpLeft) + " of " + to_string(next.jump) + " was " +
              (next.directed ? "the cheapest" : "a random one") + " that was not tabu: " + pairOf(move) +
              ". It " + effectOf(move) + ".");
}

bool Stepper::stepAnnealing() {
    Random random(deriveSeed(seed_, moves()));
    const std::vector<Move> all = movesByDelta();
    State next = now();
    next.jumpLeft = 0;
    if (next.temperature == 0) {  // A swap of the usual size then has about one chance in three.
        for (const Move& move : all) {
            next.temperature +=
                static_cast<double>(std::abs(move.delta) + 1) / static_cast<double>(all.size());
        }
    }
    for (int refused = 0; refused < refusalsUntilFrozen; ++refused) {
        const Move& move = all[random.below(static_cast<int>(all.size()))];
        const double temperature = std::exchange(next.temperature, next.temperature * cooling);
        const double chance = std::exp(-static_cast<double>(move.delta) / temperature);
        if (random.unit() >= chance) {
            continue;
        }
        const std::string tried = refused == 0 ? "Annealing tried "
                                  : refused == 1
                                      ? "After one refusal, annealing tried "
                                      : "After " + to_string(refused) + " refusals, annealing tried ";
        const long percent = std::lround(100 * chance);
        const std::string odds = percent == 0 ? "under 1" : to_string(percent);
        apply(next, move,
              tried + pairOf(move) + ", which " + effectOf(move) +
                  (move.delta <= 0 ? ". Such a swap is always made."
                                   : ". At the temperature " + to_string(std::lround(temperature)) +
                                         " it had a chance of " + odds + " %."));
        return true;
    }
    return false;
}

bool Stepper::back() {
    if (moves() == 0) {
        return false;
    }
    history_.pop_back();
    return true;
}

}  // namespace qap
