#pragma once

#include <functional>
#include <stop_token>

#include "core/hardness/attempts.hpp"
#include "core/landscape/survey.hpp"
#include "core/prove/verdict.hpp"
#include "core/structure/exact_measures.hpp"

namespace qap {

/// How much work the costly measures put into each instance.
struct ProbeEffort {
    std::int64_t starts = 200;  ///< Descents, for the landscape's measures.
    std::string solver = "tabu";
    std::int64_t moves = 10'000;  ///< Of each solver's one run.
    double proofSeconds = 0.2;
    bool operator==(const ProbeEffort&) const = default;
};

/// The work on one instance that several measures share. Each part is done when first asked for, on one
/// thread.
class Probe {
public:
    Probe(const Instance& instance, const ProbeEffort& effort, std::uint64_t seed,
          const std::stop_token& stop);

    const Instance& instance() const { return instance_; }
    const std::stop_token& stop() const { return stop_; }
    /// The planted solution; without one, the best of a short search.
    const Solution& reference();
    const ExactMeasures& exact();
    /// Null if stopped before any start.
    const Survey* survey();
    Cost solved();
    Status status();
    struct MultiStart {
        std::int64_t starts = 0;
        Cost best = 0;
    };
    /// First-improvement descents, each scan from the first pair, until the reference is reached or the
    /// starts are spent.
    const MultiStart& multiStart();
    /// The shortcuts, each to its end, and one run of each of the hardness report's solvers, against the
    /// reference.
    const std::vector<AttemptScore>& shortcutScores();
    const std::vector<AttemptScore>& solverScores();
    std::optional<int> funnelRadius();

private:
    const Instance& instance_;
    const ProbeEffort& effort_;
    std::uint64_t seed_;
    const std::stop_token& stop_;
    std::optional<Solution> reference_;
    std::optional<ExactMeasures> exact_;
    std::optional<Survey> survey_;
    std::optional<Cost> solved_;
    std::optional<Status> status_;
    std::optional<MultiStart> multiStart_;
    std::optional<std::vector<AttemptScore>> shortcutScores_;
    std::optional<std::vector<AttemptScore>> solverScores_;
};

struct SweepMeasure {
    /// The parts of the effort that it depends on. Solver includes Moves.
    enum class Needs { Nothing, Starts, Solver, Proof, Moves };

    std::string name;
    std::string label;
    std::string help;
    std::function<std::optional<double>(Probe&)> measure;
    Needs needs = Needs::Nothing;
    bool share = false;  ///< It is shown by its mean, as a share in per cent must be, not by its median.
};

const std::vector<SweepMeasure>& sweepMeasures();
/// Throws InputError, listing the measures, for an unknown name.
const SweepMeasure& findSweepMeasure(const std::string& name);

}  // namespace qap
