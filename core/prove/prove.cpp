#include "core/prove/prove.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/model/fixed.hpp"
#include "core/prove/branch_and_bound.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/semidefinite_bound.hpp"
#include "core/search/solver.hpp"
#include "core/util/deadline.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

/// The eigenvalue solver cannot be interrupted, and takes longer than a cancel may beyond this size.
constexpr int largestProjection = 400;
/// A tree this small is finished before a long search for a better incumbent would be.
constexpr std::int64_t cheapNodes = 5000;

// These choose between the two bounds, and only the time depends on them.
constexpr int dives = 300;
constexpr double secondsPerCell = 2.5e-8;  ///< Of a Gilmore-Lawler node.
constexpr double shareOfTree = 0.1;
constexpr double fewestSteps = 15;
constexpr double mostSteps = 2000;
constexpr double stepsOfTree = 5000;  ///< Few semidefinite trees take less.

class Prover {
public:
    Prover(const Instance& instance, const ProofOptions& options, std::stop_token stop,
           const ProofObserver& observer)
        : instance_(instance), options_(options), stop_(std::move(stop)), observer_(observer) {
        Random random(options.seed);
        proof_.best.permutation =
            options.candidate ? options.candidate->permutation : randomPermutation(instance.size(), random);
        proof_.best.cost = instance.cost(proof_.best.permutation);
        if (options.candidate && options.stopWhenBeaten) {
            target_ = proof_.best.cost - 1;
        }
    }

    Proof run() {
        if (const std::optional<Rounding>& rounding = instance_.data().rounding;
            !rounding || !rounding->coarse()) {
            tryToProve();
        } else if (enter("tabu search")) {
            search(0.5, 100);
        }
        proof_.stage.clear();
        proof_.seconds = elapsed();
        return proof_;
    }

private:
    void tryToProve() {
        if (const Construction* construction = instance_.construction()) {
            raise(construction->lowerBound,
                  instance_.planted() ? "construction" : "the family's lower bound");
        }
        if (options_.candidate && enter("separation certificate")) {
            certify();
        }
        if (enter("tabu search")) {
            search(0.1, 2);
        }
        if (!options_.candidate && enter("separation certificate")) {
            certify();
        }
        if (enter("lower bounds")) {
            bound();
        }
        if (enter("branch and bound")) {
            branch(gilmoreLawlerRoot(instance_), cheapNodes);
        }
        if (enter("tabu search")) {
            search(0.1, 100);
        }
        const bool relaxed = enter("branch and bound") && relax();
        if (enter("branch and bound")) {
            branch(relaxed ? semidefiniteRoot(instance_) : gilmoreLawlerRoot(instance_), {});
        }
    }

    /// Gives the semidefinite bound a share of the time that the Gilmore-Lawler tree would take, if it can
    /// get anywhere in that. Returns whether to branch on it too.
    bool relax() {
        const int threads = threadCount(options_.threads);
        const double step = semidefiniteStepSeconds(instance_.size(), threads);
        if (fewestSteps * step > options_.seconds - elapsed()) {
            return false;
        }
        const auto treeSeconds = [&] {
            return secondsPerCell *
                   estimateTree(gilmoreLawlerRoot(instance_), proof_.best.cost, dives, stop_) / threads;
        };
        const double steps = std::min(mostSteps, shareOfTree * treeSeconds() / step);
        if (steps < 2 * fewestSteps || !semidefiniteObstacle(instance_.size()).empty() ||
            !enter("semidefinite bound")) {
            return false;
        }
        const std::optional<Cost> before = proof_.lowerBound;
        semidefiniteBound(instance_, proof_.best.permutation,
                          {.threads = threads, .steps = static_cast<int>(steps), .target = target_}, stop_,
                          [this](const SemidefiniteState& state) {
                              improve(state.best);
                              raise(state.lowerBound, "semidefinite bound");
                              report();
                          });
        return !proof_.proved() && proof_.lowerBound > before &&
               treeSeconds() > stepsOfTree * semidefiniteStepSeconds(instance_.size(), 1) / threads &&
               semidefiniteObstacle(instance_.size(), threads).empty();
    }

    double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }

    /// Announces a stage, unless there is nothing left to do.
    bool enter(const char* stage) {
        if (proof_.proved() || stop_.stop_requested() || (target_ && proof_.best.cost <= *target_)) {
            return false;
        }
        proof_.stage = stage;
        report();
        return true;
    }

    void report() {
        proof_.seconds = elapsed();
        if (observer_) {
            observer_(proof_);
        }
    }

    void raise(std::optional<Cost> bound, const char* method) {
        if (bound > proof_.lowerBound) {
            proof_.lowerBound = bound;
            proof_.method = method;
        }
    }

    /// A proof must not rest on a running cost, so only the permutation is believed.
    void improve(const Solution& solution) {
        if (const Cost cost = instance_.cost(solution.permutation); cost < proof_.best.cost) {
            proof_.best = {solution.permutation, cost};
        }
    }

    void certify() {
        const Certificate& certificate =
            proof_.certificate.emplace(separationCertificate(instance_, proof_.best, stop_));
        raise(certificate.sortedProduct, "rearrangement inequality");
        if (certificate.optimum) {
            improve(*certificate.optimum);
            raise(certificate.optimum->cost, "separation certificate");
        }
    }

    /// For at most `share` of the time, and `effort` × N² moves.
    void search(double share, std::int64_t effort) {
        if (options_.heuristic) {
            improve(options_.heuristic());
            return;
        }
        const Budget budget{.seconds = share * options_.seconds,
                            .moves = effort * instance_.size() * instance_.size(),
                            .target = std::max(target_, proof_.lowerBound)};
        const std::uint64_t seed = deriveSeed(options_.seed, effort);
        improve(solve(instance_,
                      {.solver = "tabu", .budget = budget, .seed = seed, .threads = options_.threads}, stop_)
                    .best);
    }

    void bound() {
        proof_.gilmoreLawler = gilmoreLawlerBound(instance_, stop_);
        raise(proof_.gilmoreLawler, "Gilmore-Lawler bound");
        if (instance_.size() <= largestProjection && !stop_.stop_requested()) {
            if (const auto value = proof_.projection.emplace(projectionBound(instance_)).value;
                value && std::abs(*value) < 0x1p62) {
                raise(static_cast<Cost>(std::ceil(*value)), "projection bound");
            }
        }
    }

    void branch(std::unique_ptr<Subproblem> root, std::optional<std::int64_t> nodes) {
        const std::int64_t earlier = proof_.nodes;
        const auto take = [&](const TreeState& state) {
            improve(state.best);
            raise(state.lowerBound, "branch and bound");
            proof_.nodes = earlier + state.nodes;
            report();
        };
        const TreeOptions limits{.threads = options_.threads, .nodes = nodes, .target = target_};
        take(branchAndBound(instance_, std::move(root), proof_.best, limits, stop_, take));
    }

    const Instance& instance_;
    const ProofOptions& options_;
    std::stop_token stop_;
    const ProofObserver& observer_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::optional<Cost> target_;
    Proof proof_;
};

Proof proveFreePart(const Instance& instance, ProofOptions options, const std::stop_token& stop,
                    const ProofObserver& observer) {
    const FreePart part(instance);
    if (options.candidate) {
        const Permutation p = part.restricted(options.candidate->permutation);
        for (const FixedAssignment& each : instance.fixed()) {
            if (!keepsFixed({each}, options.candidate->permutation)) {
                throw InputError("the solution to judge does not keep the fixed assignment " +
                                 describeFixed(instance.data(), each));
            }
        }
        options.candidate->permutation = p;
    }
    if (options.heuristic) {
        options.heuristic = [&part, whole = options.heuristic] {
            return Solution{part.restricted(whole().permutation)};
        };
    }
    const auto completed = [&](Proof proof) {
        proof.best = part.completed(proof.best);
        if (proof.certificate && proof.certificate->optimum) {
            proof.certificate->optimum = part.completed(*proof.certificate->optimum);
        }
        return proof;
    };
    return completed(prove(part.instance(), options, stop, [&](const Proof& proof) {
        if (observer) {
            observer(completed(proof));
        }
    }));
}

}  // namespace

Proof prove(const Instance& instance, const ProofOptions& options, const std::stop_token& stop,
            const ProofObserver& observer) {
    if (!(options.seconds > 0)) {
        throw InputError("the time limit must be more than 0 seconds");
    }
    if (!instance.fixed().empty()) {
        return proveFreePart(instance, options, stop, observer);
    }
    const Deadline deadline(options.seconds, stop);
    return Prover(instance, options, deadline.token(), observer).run();
}

}  // namespace qap
