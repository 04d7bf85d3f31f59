#pragma once

#include "core/experiment/facets.hpp"
#include "core/experiment/summary.hpp"

/// The table of instances by solvers, as the window shows it and a paper prints it.
namespace qap {

struct GridMeasure {
    std::string name;
    std::string label;
    std::string definition;  ///< For a caption or a tooltip.
};

/// "mean-gap", "best-gap", "hits", "time", "time-to-best" and "k".
const std::vector<GridMeasure>& gridMeasures();

struct GridChoice {
    std::string measure = "mean-gap";
    std::string group = {};  ///< The key of a facet; empty for a row for each instance.
    bool operator==(const GridChoice&) const = default;
};

/// What is known of an instance's lowest cost.
enum class OptimumStatus { Proved, ProvedByKey, ProvedInLiterature, Planted, Beaten, BestKnown, BestFound };

OptimumStatus optimumStatus(const Summary& summary, int instance);
std::string optimumStatusName(OptimumStatus status);
constexpr bool countsAsProved(OptimumStatus status) {
    return status <= OptimumStatus::ProvedInLiterature;
}

struct GridCell {
    std::optional<double> value = {};  ///< Times are in seconds. Empty without runs.
    bool atLeast = false;              ///< No run hit, and the value is all the time that was spent.
    std::string text = "–";
    bool best = false;  ///< Of its row, as far as the texts show.
};

/// The cell's text has this measure in the grid's `unit`.
GridCell gridCellOf(const SolverTally& tally, const std::string& measure, const std::string& unit = "s");

struct GridRow {
    InstanceGroup group;
    std::string design = {};  ///< These two are of one instance only.
    std::string lowest = {};
    std::string status = {};
    std::vector<GridCell> cells = {};  ///< One for each solver.
};

struct ResultsGrid {
    GridMeasure measure;
    std::string unit = {};       ///< "%", "ms" or "s"; empty for hits and K.
    std::string groupedBy = {};  ///< The label of the facet, if there is one.
    std::vector<std::string> solvers = {};
    std::vector<GridRow> rows = {};
    GridRow total = {};     ///< Over all instances.
    bool cutShort = false;  ///< Runs end at a target above the lowest cost, which the measure then reflects.

    /// "Mean gap (%)".
    std::string title() const { return unit.empty() ? measure.label : measure.label + " (" + unit + ")"; }
};

/// Throws InputError for an unknown measure or group, and lists the known ones.
ResultsGrid resultsGrid(const Summary& summary, const GridChoice& choice);

/// What a hit reaches here: "the optimum", "the target" or "the lowest cost known".
std::string nameOfGoal(const Summary& summary);

}  // namespace qap
