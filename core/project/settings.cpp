#include "core/project/settings.hpp"

#include <algorithm>

#include "core/search/external.hpp"

namespace qap {
namespace {

std::vector<SettingKey> declareKeys() {
    std::vector<SettingKey> keys;
    const auto declare = [&keys](SettingKey::Role role, std::initializer_list<const char*> names) {
        for (const char* name : names) {
            keys.push_back({name, role});
        }
    };
    using enum SettingKey::Role;
    declare(Look, {"workspace", "objective"});
    declare(Look, {"renaming", "outlines", "colour-scale", "logarithmic", "graph-step", "summary-tabs"});
    declare(Look, {"panel-1", "panel-2", "panel-3", "panel-4", "panel-5", "panel-6", "design-height"});

    declare(Run, {"solvers", "solve-seconds", "solve-repeats", "solve-threads", "solve-seed", "solve-start",
                  "solve-stop"});
    for (const Solver& solver : solvers()) {
        keys.push_back({solver.name + "-parameters", Run});
    }
    keys.push_back({externalName + "-parameters", Run});
    declare(Look, {"solve-height", "solve-log-height", "solve-along", "solve-log-time", "solve-bound",
                   "solve-pages", "solve-radius"});

    declare(Run, {"sample-starts", "sample-method", "sample-iterations", "sample-seed", "sample-reference"});
    declare(Look, {"look-distance", "look-height", "look-funnel", "look-marks", "look-starts",
                   "look-reference", "landscape-pages"});

    declare(Run, {"sweep-source", "sweep-first", "sweep-first-values", "sweep-second", "sweep-second-values",
                  "sweep-instances", "sweep-measures", "sweep-starts", "sweep-solver", "sweep-moves",
                  "sweep-seconds"});
    declare(Look, {"sweep-heatmap", "sweep-compare-first", "sweep-compare-second"});

    declare(Run, {"pareto-seconds", "pareto-seed", "plan"});
    declare(Look, {"results-measure", "results-group", "scaling-measure", "scaling-along"});

    declare(Run, {"evolve-goal", "evolve-z1", "evolve-z2", "evolve-solvers", "evolve-proved",
                  "evolve-favoured", "evolve-rival", "evolve-moves", "evolve-individuals",
                  "evolve-generations", "evolve-samples", "evolve-seed"});
    declare(Look, {"space-colouring", "space-regions", "space-boundary", "space-directions"});

    declare(Look, {"learn-pages", "playground-size", "playground-seed", "playground-method",
                   "playground-beat", "playground-view", "assembly-frame"});
    return keys;
}

bool isLook(const std::string& key) {
    return std::any_of(settingKeys().begin(), settingKeys().end(), [&](const SettingKey& declared) {
        return declared.role == SettingKey::Role::Look && declared.name == key;
    });
}

}  // namespace

const std::vector<SettingKey>& settingKeys() {
    static const std::vector<SettingKey> keys = declareKeys();
    return keys;
}

bool sameRunSettings(const std::map<std::string, std::string>& one,
                     const std::map<std::string, std::string>& other) {
    std::vector<std::pair<std::string, std::string>> differing;
    std::set_symmetric_difference(one.begin(), one.end(), other.begin(), other.end(),
                                  std::back_inserter(differing));
    return std::all_of(differing.begin(), differing.end(),
                       [](const auto& setting) { return isLook(setting.first); });
}

}  // namespace qap
