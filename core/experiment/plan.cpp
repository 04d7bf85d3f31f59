#include "core/experiment/plan.hpp"

#include "core/experiment/formula.hpp"
#include "core/experiment/sweep.hpp"
#include "core/io/json_reading.hpp"
#include "core/search/external.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

using namespace written;
namespace fs = std::filesystem;

constexpr const char* planFormatName = "qap-plan";
constexpr int planFormatVersion = 1;
constexpr int mostPlannedRuns = 10'000'000;
constexpr int mostCopies = 10'000;

std::string wordUnder(const Json& json, const std::string& key) {
    return json.contains(key) ? within("\"" + key + "\"", [&] { return wordOf(json.at(key)); }) : "";
}

std::string formulaUnder(const Json& json, const std::string& key) {
    std::string formula = wordUnder(json, key);
    if (json.contains(key)) {
        within("\"" + key + "\"", [&] { evaluateFormula(formula, 1); });
    }
    return formula;
}

/// The plan's target may stand in its budget too.
PlanBudget budgetOf(const Json& owner, std::string* target) {
    if (!owner.contains("budget")) {
        return {};
    }
    return within("\"budget\"", [&] {
        const Json& json = owner.at("budget");
        using Keys = std::vector<std::string>;
        allowKeys(json, target != nullptr ? Keys{"seconds", "time", "moves", "target"}
                                          : Keys{"seconds", "time", "moves"});
        if (json.contains("seconds") && json.contains("time")) {
            throw InputError("\"seconds\" and \"time\" mean the same; give one of them");
        }
        if (target != nullptr && json.contains("target")) {
            *target = wordUnder(json, "target");
        }
        return PlanBudget{formulaUnder(json, json.contains("time") ? "time" : "seconds"),
                          formulaUnder(json, "moves")};
    });
}

void readGrid(const Json& json, InstanceSource& source) {
    allowKeys(json, {"family", "preset", "parameters", "vary", "count", "seed", "rename", "target"});
    source.recipe = recipeOf(json);
    source.count = static_cast<int>(wholeOf(json, "count", 1, mostCopies, 1));
    const Json vary = json.value("vary", Json::object());
    if (!vary.is_object() || vary.contains("family")) {
        throw InputError(
            "\"vary\" must be an object of the family's parameters, such as {\"size\": [20, 40]}");
    }
    for (const auto& item : vary.items()) {
        within("\"vary\", \"" + item.key() + "\"", [&] {
            std::string values;
            for (const Json& value : item.value().is_array() ? item.value() : Json::array({item.value()})) {
                values.append(values.empty() ? "" : ", ").append(wordOf(value));
            }
            parseAxis(source.recipe->family, item.key(), values);
            source.vary.emplace_back(item.key(), values);
        });
    }
}

InstanceSource sourceOf(const Json& json) {
    InstanceSource source;
    if (json.is_string()) {
        source.path = json.get<std::string>();
    } else if (json.contains("family")) {
        readGrid(json, source);
    } else {
        allowKeys(json, {"file", "folder", "names", "family", "target"});
        if (json.contains("file") == json.contains("folder")) {
            throw InputError("must have one of \"file\", \"folder\" and \"family\"");
        }
        source.path = textOf(json, json.contains("file") ? "file" : "folder");
        forEntries(json, "names", [&](const Json& name) { source.names.push_back(wordOf(name)); });
    }
    if (!source.recipe && source.path.empty()) {
        throw InputError("the path is empty");
    }
    source.target = wordUnder(json, "target");
    return source;
}

Contender contenderOf(const Json& json) {
    if (json.is_string()) {
        return contenderOf({{"solver", json}});
    }
    allowKeys(json, {"solver", "name", "parameters", "command", "budget"});
    const bool own = json.contains("command");
    const Solver& solver = findSolver(textOf(json, "solver", own ? externalName : textOf(json, "name")));
    Contender contender{textOf(json, "name", solver.name), solver.name, valuesOf(json, solver.parameters),
                        budgetOf(json, nullptr)};
    if (own && solver.name != externalName) {
        throw InputError("has both a \"command\" and the solver " + solver.name);
    }
    if (solver.name == externalName) {
        checkCommand(textOf(json, "command"));
        contender.values["command"] = textOf(json, "command");
    }
    return contender;
}

Json numberOrText(const std::string& word) {
    const Json number = Json::parse(word, nullptr, false);
    return number.is_number() && number.dump() == word ? number : Json(word);
}

Json budgetJson(const PlanBudget& budget) {
    Json json = Json::object();
    if (!budget.seconds.empty()) {
        json["seconds"] = numberOrText(budget.seconds);
    }
    if (!budget.moves.empty()) {
        json["moves"] = numberOrText(budget.moves);
    }
    return json;
}

Json sourceJson(const InstanceSource& source) {
    Json json = source.recipe            ? toJson(*source.recipe)
                : !source.names.empty()  ? Json{{"folder", source.path}, {"names", source.names}}
                : !source.target.empty() ? Json{{"file", source.path}}
                                         : Json(source.path);
    for (const auto& [parameter, values] : source.vary) {
        json["vary"][parameter] = values;
    }
    if (source.recipe) {
        json["count"] = source.count;
    }
    if (!source.target.empty()) {
        json["target"] = numberOrText(source.target);
    }
    return json;
}

Json contenderJson(const Contender& contender) {
    if (contender == Contender{contender.solver, contender.solver}) {
        return contender.solver;
    }
    Json json{{"name", contender.name}};
    if (contender.solver == externalName) {
        json["command"] = valueOf<std::string>(contender.values, "command");
    } else {
        json["solver"] = contender.solver;
        json["parameters"] = toJson(contender.values);
    }
    if (!contender.budget.empty()) {
        json["budget"] = budgetJson(contender.budget);
    }
    return json;
}

}  // namespace

Plan parsePlan(std::string_view text, const fs::path& file) {
    const Json json = parse(text, file);
    Plan plan{.folder = absolute(file).lexically_normal().parent_path(), .file = file};
    try {
        if (json.contains("format")) {
            requireFormat(json, planFormatName, planFormatVersion);
        }
        allowKeys(json, {"format", "version", "instances", "solvers", "runs", "seed", "budget", "target"});
        forEntries(json, "instances", [&](const Json& entry) { plan.instances.push_back(sourceOf(entry)); });
        forEntries(json, "solvers", [&](const Json& entry) { plan.solvers.push_back(contenderOf(entry)); });
        plan.runs = static_cast<int>(wholeOf(json, "runs", 1, mostPlannedRuns, plan.runs));
        plan.seed = wholeOf(json, "seed", 0, UINT64_MAX - mostPlannedRuns, plan.seed);
        plan.target = wordUnder(json, "target");
        plan.budget = budgetOf(json, &plan.target);
    } catch (const InputError& error) {
        throw InputError(error.what(), file);
    }
    return plan;
}

Plan readPlan(const fs::path& file) {
    return parsePlan(readTextFile(file), file);
}

std::string formatPlan(const Plan& plan) {
    Json json{{"format", planFormatName},
              {"version", planFormatVersion},
              {"instances", Json::array()},
              {"solvers", Json::array()},
              {"runs", plan.runs},
              {"seed", plan.seed},
              {"budget", budgetJson(plan.budget)}};
    for (const InstanceSource& source : plan.instances) {
        json["instances"].push_back(sourceJson(source));
    }
    for (const Contender& contender : plan.solvers) {
        json["solvers"].push_back(contenderJson(contender));
    }
    if (!plan.target.empty()) {
        json["target"] = numberOrText(plan.target);
    }
    return format(json);
}

Plan movedTo(Plan plan, const fs::path& folder) {
    const fs::path home = absolute(folder.empty() ? "." : folder).lexically_normal();
    for (InstanceSource& source : plan.instances) {
        if (!source.recipe) {
            const fs::path whole = (plan.folder / source.path).lexically_normal();
            const std::string near = whole.lexically_relative(home);
            source.path = near.empty() || near.starts_with("../../") ? whole.string() : near;
        }
    }
    plan.folder = home;
    return plan;
}

std::vector<std::string> commandsOf(const Plan& plan) {
    std::vector<std::string> commands;
    for (const Contender& contender : plan.solvers) {
        if (contender.solver == externalName) {
            commands.push_back(valueOf<std::string>(contender.values, "command"));
        }
    }
    return commands;
}

}  // namespace qap
