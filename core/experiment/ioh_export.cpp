#include <algorithm>
#include <cmath>
#include <set>

#include "core/experiment/exports.hpp"
#include "core/io/json_reading.hpp"
#include "core/model/decimal.hpp"
#include "core/search/external.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;
using written::Json;
using RunsOfCell = std::map<std::int64_t, RunRecord>;

/// A budget counts a step of FAQ as N moves. Those take from 1 to 8 times as long as tabu search's, from N =
/// 12 to 256.
constexpr std::int64_t effortOfFaq = 4;

/// Evaluations with their costs, rising and falling, and last the end of the run. The start is evaluation 1.
std::vector<std::pair<std::int64_t, Cost>> evaluationsOf(const RunRecord& run, bool byTime,
                                                         std::int64_t weight) {
    std::vector<std::pair<std::int64_t, Cost>> points;
    const auto add = [&](std::int64_t effort, float seconds, Cost cost) {
        const std::int64_t evaluation = 1 + (byTime ? std::llround(seconds * 1e6) : weight * effort);
        if (!points.empty() && points.back().first >= evaluation) {
            points.back().second = cost;
        } else {
            points.emplace_back(evaluation, cost);
        }
    };
    for (std::size_t k = 0; k < run.improvements.size(); ++k) {
        const auto [moves, cost] = run.improvements[k];
        if (!run.moments.empty()) {
            add(run.moments[k].effort, run.moments[k].seconds, cost);
        } else if (!byTime ||
                   k + 1 == run.improvements.size()) {  // Version 0.1 stored the time of the last alone.
            add(moves, run.result.secondsToBest, cost);
        }
    }
    add(run.moments.empty() ? run.result.moves : run.moments.back().effort, run.result.seconds,
        run.result.cost);
    return points;
}

std::string stemOfFunction(const Experiment& experiment, int instance) {
    return "f" + std::to_string(instance + 1) + "_" + fileNameFor(experiment.instances[instance].name);
}

/// IOHanalyzer would take what is left of another export for a part of this one.
void requireNoOtherExport(const Experiment& experiment, const fs::path& target) {
    std::set<std::string> own;
    for (const Contender& solver : experiment.plan.solvers) {
        own.insert(fileNameFor(solver.name));
    }
    for (int instance = 0; instance < std::ssize(experiment.instances); ++instance) {
        own.insert("IOHprofiler_" + stemOfFunction(experiment, instance) + ".json");
    }
    std::error_code ignored;
    for (const fs::path& home : std::vector<fs::path>(fs::directory_iterator(target, ignored), {})) {
        for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(home, ignored), {})) {
            const std::string name = file.filename();
            if (name.starts_with("IOHprofiler_") && !(own.contains(name) && own.contains(home.filename()))) {
                throw InputError("holds the export of another experiment; choose another folder", target);
            }
        }
    }
}

/// The runs of one solver on one instance.
void writeIohFunction(const Experiment& experiment, const Experiment::Place& place, const RunsOfCell& runs,
                      bool byTime, const fs::path& target) {
    const Subject& subject = experiment.instances[place.instance];
    const Contender& solver = experiment.plan.solvers[place.solver];
    const std::string id = "f" + std::to_string(place.instance + 1);
    const std::string stem = stemOfFunction(experiment, place.instance);
    const std::string data =
        "data_" + stem + "/IOHprofiler_" + id + "_DIM" + std::to_string(subject.size) + ".dat";
    std::string lines;
    Json described = Json::array();
    for (const auto& entry : runs) {
        const RunRecord& run = entry.second;
        const auto points = evaluationsOf(run, byTime, solver.solver == "faq" ? effortOfFaq : 1);
        lines += "evaluations raw_y\n";
        for (const auto& [evaluation, cost] : points) {
            lines += std::to_string(evaluation) + " " + Decimal{cost, subject.decimals}.text() + "\n";
        }
        const Json best{
            {"evals",
             std::ranges::find(points, run.result.cost, &std::pair<std::int64_t, Cost>::second)->first},
            {"y", Decimal{run.result.cost, subject.decimals}.real()},
            {"x", run.permutation}};
        described.push_back({{"instance", 1}, {"evals", points.back().first}, {"best", best}});
    }
    const Json scenario{{"dimension", subject.size}, {"path", data}, {"runs", described}};
    const std::string unit =
        byTime ? "; an evaluation is a microsecond" : "; an evaluation is the effort of a move";
    const Json json{{"version", "0.3.23"},
                    {"suite", "QAP"},
                    {"function_id", place.instance + 1},
                    {"function_name", subject.name},
                    {"maximization", false},
                    {"algorithm", {{"name", solver.name}, {"info", solver.solver + unit}}},
                    {"attributes", {"evaluations", "raw_y"}},
                    {"scenarios", Json::array({scenario})}};
    const fs::path home = target / fileNameFor(solver.name);
    makeFolder((home / data).parent_path());
    writeTextFiles(
        {{home / data, lines}, {home / ("IOHprofiler_" + stem + ".json"), written::format(json, -1)}});
}

void writeIohFolder(const Experiment& experiment, const ResultsFolder& folder, bool byTime,
                    const fs::path& target, const std::stop_token& stop) {
    requireNoOtherExport(experiment, target);
    std::map<std::int64_t, RunsOfCell> cells;
    folder.forEachRecord(experiment, [&](std::int64_t index, const RunRecord& record) {
        cells[index / experiment.plan.runs][index] = record;
        const std::string& solver = experiment.plan.solvers[experiment.placeOf(index).solver].solver;
        byTime = byTime || solver == externalName || (record.moments.empty() && record.result.moves == 0);
    });
    for (const auto& [cell, runs] : cells) {
        if (!stop.stop_requested()) {
            writeIohFunction(experiment, experiment.placeOf(cell * experiment.plan.runs), runs, byTime,
                             target);
        }
    }
}

}  // namespace

void writeIohProfiler(const Experiment& experiment, const ResultsFolder& folder, const fs::path& target,
                      const std::stop_token& stop) {
    writeIohFolder(experiment, folder, false, target, stop);
}

void writeIohProfilerByTime(const Experiment& experiment, const ResultsFolder& folder, const fs::path& target,
                            const std::stop_token& stop) {
    writeIohFolder(experiment, folder, true, target, stop);
}

}  // namespace qap
