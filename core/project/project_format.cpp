#include "core/project/project_format.hpp"

#include <algorithm>

#include "core/project/project_json.hpp"
#include "core/project/settings.hpp"

namespace qap {
namespace {

using stored::Json;

bool needsVersion2(const Project& project) {
    return project.trial || project.opened || project.evolution || !project.kept.empty() ||
           project.assessment || !project.experiment.empty() || (project.race && project.race->provenance) ||
           (project.survey && (project.survey->provenance || project.survey->survey->funnel)) ||
           (project.sweep && project.sweep->provenance) || (project.front && project.front->provenance) ||
           std::any_of(project.later.begin(), project.later.end(), needsVersion2) ||
           hasChoiceIds(project.settings);
}

std::optional<TrialLayout> trialOf(const Json& json, const Instance& instance) {
    const auto trial = json.find("trial");
    return trial == json.end()
               ? std::nullopt
               : std::optional(TrialLayout{stored::permutationOf(trial->at("permutation"), instance.size()),
                                           trial->at("from") == "today"});
}

void writeTrial(const Project& project, Json& json) {
    if (project.trial) {
        json["trial"] = {{"permutation", stored::toJson(project.trial->permutation)},
                         {"from", project.trial->fromToday ? "today" : "best"}};
    }
}

Project keptProjectOf(const Json& json) {
    stored::require(json.is_object() && json.contains("instance"), "a kept design has no instance");
    Project kept{
        .instance = stored::storedInstanceOf(json.at("instance")),
        .ticked = json.value("ticked", true),
        .colour = static_cast<int>(stored::integerOf(json.value("colour", Json(0)), 0, mostKeptDesigns - 1))};
    stored::readResults(json, kept);
    kept.trial = trialOf(json, *kept.instance);
    return kept;
}

}  // namespace

Project parseProject(std::string_view text, const std::string& file) {
    Project project;
    stored::readProjectJson(text, file, [&](const Json& json, const InstancePtr& instance) {
        project.instance = instance;
        project.status = json.at("status").get<std::string>();
        project.settings = json.at("settings").get<Settings>();
        project.experiment = json.value("experiment", "");
        project.file = json.value("file", "");
        stored::readResults(json, project);
        project.trial = trialOf(json, *instance);
        for (const char* key : {"pinned", "kept"}) {
            if (const auto list = json.find(key); list != json.end()) {
                stored::require(list->is_array() && project.kept.size() + list->size() <= mostKeptDesigns,
                                "its kept designs are no list of at most eight");
                for (const Json& kept : *list) {
                    project.kept.push_back(keptProjectOf(kept));
                }
            }
        }
    });
    return project;
}

std::string formatProject(const Project& project) {
    Json json = stored::projectJsonOf(*project.instance);
    // The lowest version that holds all of it, so that earlier releases can read what they would not spoil.
    const InstanceData& data = project.instance->data();
    json["version"] =
        needsVersion2(project) || data.roles.stated() || data.rounding || data.site || !data.fixed.empty()
            ? 2
            : 1;
    json["status"] = project.status;
    json["settings"] = project.settings;
    stored::writeResults(project, json);
    writeTrial(project, json);
    for (const Project& kept : project.kept) {
        stored::writeResults(
            kept, json["kept"].emplace_back(Json{{"instance", stored::instanceToJson(kept.instance->data())},
                                                 {"ticked", kept.ticked},
                                                 {"colour", kept.colour}}));
        writeTrial(kept, json["kept"].back());
    }
    for (const auto& [key, path] : {std::pair("experiment", &project.experiment), {"file", &project.file}}) {
        if (!path->empty()) {
            json[key] = path->string();
        }
    }
    // File names need not be UTF-8.
    return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace qap
