#pragma once

#include "core/experiment/sweep_measures.hpp"

namespace qap {

struct SweepAxis {
    std::string parameter;
    std::vector<ParameterValue> values;
    bool operator==(const SweepAxis&) const = default;
};

/// The parameters of a family that a sweep can vary, and "family" itself. Other families take their defaults.
Parameters sweepParameters(const std::string& family);

/// Reads values apart by commas, where "16..152/8" stands for 16, 24, ..., 152. Throws
/// InputError::inParameter.
SweepAxis parseAxis(const std::string& family, const std::string& parameter, const std::string& text);
/// The text that parseAxis reads back.
std::string formatAxis(const SweepAxis& axis);

struct SweepPlan {
    Recipe base;                  ///< Every instance has a seed of its own, counted from this one's.
    std::vector<SweepAxis> axes;  ///< One or two.
    int instances = 10;           ///< For each setting.
    std::vector<std::string> measures;
    ProbeEffort effort = {};
};

/// One combination of the axes' values; the first axis changes fastest.
struct SweepSetting {
    /// Of its first instance. A size or overlap that the other values rule out is moved to the nearest valid
    /// one.
    Recipe recipe;
    std::vector<int> place;  ///< The index of its value on each axis.
    std::string error = {};  ///< Why the generator refused it.
    int size = 0;            ///< N, once an instance is done.

    struct Row {
        std::uint64_t seed = 0;
        std::vector<std::optional<double>> values;  ///< One for each measure.
        bool operator==(const Row&) const = default;
    };
    std::vector<Row> rows = {};  ///< The instances that are done, by seed.

    /// The value that it really has on an axis.
    ParameterValue valueOn(const SweepAxis& axis) const;
    /// The defined values of one measure.
    std::vector<double> valuesOf(std::size_t measure) const;
};

struct SweepResult {
    std::vector<SweepSetting> settings;
    double share = 0;  ///< The part that is done.
};

/// The settings of a plan, without rows. Throws InputError for a plan that cannot run.
std::vector<SweepSetting> settingsOf(const SweepPlan& plan);

/// Goes through all settings before any gets its next instance. `observer` is called on this thread, up to 25
/// times a second. When stopped, returns the instances that were done.
SweepResult runSweep(const SweepPlan& plan, int threads, const std::stop_token& stop = {},
                     const std::function<void(const SweepResult&)>& observer = {});

struct SweepEstimate {
    std::int64_t instances = 0;
    double seconds = 0;    ///< On one core.
    bool atLeast = false;  ///< The timing was cut short, so it takes longer.
};

/// Times one instance at up to five of the settings, for at most two seconds. Throws as settingsOf does.
SweepEstimate estimateSweep(const SweepPlan& plan, const std::stop_token& stop = {});

/// One line for each instance: the axes' values as they were used, n, seed and the measures.
std::string sweepCsv(const SweepPlan& plan, const SweepResult& result);

struct ReadySweep {
    std::string name;
    std::string label;
    SweepPlan plan;
};

/// The figures and tables of the papers, and the map of where an optimum stays hidden.
const std::vector<ReadySweep>& readySweeps();

}  // namespace qap
