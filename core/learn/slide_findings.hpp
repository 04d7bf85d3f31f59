#pragma once

#include "core/landscape/barrier_tree.hpp"
#include "core/landscape/neutrality.hpp"
#include "core/landscape/optima_network.hpp"
#include "core/landscape/survey.hpp"
#include "core/landscape/trajectory_network.hpp"
#include "core/learn/assembly.hpp"
#include "core/learn/atlas.hpp"
#include "core/learn/slide.hpp"
#include "core/learn/stepper.hpp"
#include "core/prove/verdict.hpp"
#include "core/structure/exact_measures.hpp"

namespace qap {

/// All that is worked out for a slide; what it does not ask for is null or empty. Every search has a seed and
/// a budget in moves, so it is the same on any machine. Only a proof has a limit in seconds.
struct SlideFindings {
    InstancePtr instance;  ///< With one objective.
    Verdict verdict;       ///< With all that the parts have found.
    ExactMeasures measures;
    std::shared_ptr<const ExactLandscape> exact = {};
    std::shared_ptr<const Atlas> atlas = {};
    std::shared_ptr<const BarrierTree> barriers = {};
    std::vector<Cost> spread = {};  ///< The costs of all solutions up to N = 8, else of random ones; rising.
    std::vector<AssemblyFrame> frames = {};
    std::shared_ptr<const Survey> survey = {};
    std::optional<Funnel> funnel = {};
    std::optional<Neutrality> neutrality = {};
    std::shared_ptr<const OptimaNetwork> network = {};
    std::vector<Entrant> entrants = {};
    RaceState race = {};
    std::shared_ptr<const TrajectoryNetwork> trajectories = {};
    std::optional<Cost> bound = {};   ///< Gilmore and Lawler's,
    std::vector<Cost> branches = {};  ///< and the same with each facility in turn at the first location.
    std::int64_t nodes = 0;           ///< Of the proof.

    /// The lowest cost known.
    std::optional<Cost> goal() const {
        return verdict.best ? std::optional(verdict.best->cost) : std::nullopt;
    }
};

/// Throws InputError, with the slide's line, if its instance is refused or does not suit a part; and
/// Cancelled.
SlideFindings findingsOf(const Slide& slide, const std::stop_token& stop = {},
                         const std::function<void(double)>& progress = {});

/// Why panels of the slide stay empty for this instance, if any do.
std::vector<std::string> unsuitedPanelsOf(const Slide& slide, const Instance& instance);

/// Whether the findings of one slide serve the other.
bool sameFindings(const Slide& one, const Slide& other);

/// The playground's search, after the slide's moves or as many as its method has.
Stepper searchOf(const Slide& slide, const InstancePtr& instance);
Stepper::Method methodOf(const Slide& slide);

}  // namespace qap
