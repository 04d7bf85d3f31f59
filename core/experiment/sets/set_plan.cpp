#include "core/experiment/sets/set_plan.hpp"

#include "core/io/json_reading.hpp"
#include "core/search/external.hpp"

namespace qap {
namespace {

using namespace written;

constexpr const char* setFormatName = "qap-set";

bool truthOf(const Json& json, const std::string& key) {
    if (json.contains(key) && !json.at(key).is_boolean()) {
        throw InputError("\"" + key + "\" must be true or false");
    }
    return json.value(key, false);
}

SetDemands demandsOf(const Json& json) {
    allowKeys(json, {"proved", "no_shortcut", "missed_by", "budget", "runs", "seconds", "tries"});
    SetDemands demands{.proved = truthOf(json, "proved"),
                       .noShortcut = truthOf(json, "no_shortcut"),
                       .missedBy = textOf(json, "missed_by")};
    if (!demands.missedBy.empty() && findSolver(demands.missedBy).name == externalName) {
        throw InputError("\"missed_by\" must be one of our solvers");
    }
    if (demands.missedBy.empty() && (json.contains("budget") || json.contains("runs"))) {
        throw InputError("\"budget\" and \"runs\" are those of a solver; name it under \"missed_by\"");
    }
    if (json.contains("budget")) {
        demands.budget = parsePlan(Json{{"budget", json.at("budget")}}.dump(), "its").budget;
    }
    if (demands.budget.empty()) {
        throw InputError("the \"budget\" needs \"seconds\" or \"moves\"");
    }
    demands.runs = static_cast<int>(wholeOf(json, "runs", 1, 1000, demands.runs));
    demands.tries = static_cast<int>(wholeOf(json, "tries", 1, 100'000, demands.tries));
    const Json seconds = json.value("seconds", Json(demands.seconds));
    if (!seconds.is_number() || !(seconds.get<double>() >= 1e-3 && seconds.get<double>() <= 1e6)) {
        throw InputError("\"seconds\" must be a number from 0.001 to 1000000");
    }
    demands.seconds = seconds.get<double>();
    return demands;
}

}  // namespace

SetPlan parseSetPlan(std::string_view text, const std::filesystem::path& file) {
    Json json = parse(text, file);
    SetPlan set{.file = file};
    try {
        allowKeys(json, {"format", "version", "instances", "demand", "title", "exercise", "seed", "solvers",
                         "runs", "budget", "target"});
        if (textOf(json, "format") == setFormatName) {
            requireFormat(json, setFormatName, 1);
            json.erase("format");
        }
        set.title = textOf(json, "title");
        set.exercise = truthOf(json, "exercise");
        set.demands = within("\"demand\"", [&] { return demandsOf(json.value("demand", Json::object())); });
    } catch (const InputError& error) {
        throw InputError(error.what(), file);
    }
    for (const char* key : {"title", "exercise", "demand"}) {
        json.erase(key);
    }
    const Plan plan = parsePlan(format(json), file);
    set.folder = plan.folder;
    // In a plan with solvers, the seed at the top is that of their runs.
    const bool seedForAll = json.contains("seed") && plan.solvers.empty();
    for (std::size_t k = 0; k < plan.instances.size(); ++k) {
        SetEntry& entry = set.entries.emplace_back(
            SetEntry{plan.instances[k], !json.at("instances").at(k).contains("seed")});
        if (entry.source.recipe && entry.secret && seedForAll) {
            entry.source.recipe->seed = plan.seed;
            entry.secret = false;
        }
    }
    return set;
}

std::string formatSetPlan(const SetPlan& plan) {
    Plan plain{.budget = plan.demands.budget};
    for (const SetEntry& entry : plan.entries) {
        plain.instances.push_back(entry.source);
        if (!entry.source.recipe) {
            plain.instances.back().path = (plan.folder / entry.source.path).lexically_normal();
        }
    }
    const Json parts = Json::parse(formatPlan(plain));
    const SetDemands& demands = plan.demands;
    Json json{{"format", setFormatName},
              {"version", 1},
              {"title", plan.title},
              {"exercise", plan.exercise},
              {"instances", parts.at("instances")},
              {"demand",
               {{"proved", demands.proved},
                {"no_shortcut", demands.noShortcut},
                {"seconds", demands.seconds},
                {"tries", demands.tries}}}};
    if (!demands.missedBy.empty()) {
        json["demand"].update(
            {{"missed_by", demands.missedBy}, {"budget", parts.at("budget")}, {"runs", demands.runs}});
    }
    for (std::size_t k = 0; k < plan.entries.size(); ++k) {
        if (plan.entries[k].secret && plan.entries[k].source.recipe) {
            json["instances"][k].erase("seed");
        }
    }
    return format(json);
}

std::string budgetInWords(const PlanBudget& budget) {
    const std::string seconds = budget.seconds.empty() ? "" : budget.seconds + " s";
    const std::string moves = budget.moves.empty() ? "" : budget.moves + " moves";
    return moves + (seconds.empty() || moves.empty() ? "" : " or ") + seconds;
}

}  // namespace qap
