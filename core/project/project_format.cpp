#include "core/project/project_format.hpp"

#include <algorithm>

#include "core/project/project_json.hpp"
#include "core/project/settings.hpp"

namespace qap {
namespace {

using stored::Json;

bool needsVersion2(const Project& project) {
    return project.opened || project.evolution || !project.pinned.empty() || !project.experiment.empty() ||
           (project.race && project.race->provenance) || (project.survey && project.survey->provenance) ||
           (project.sweep && project.sweep->provenance) || (project.front && project.front->provenance) ||
           std::any_of(project.later.begin(), project.later.end(), needsVersion2) ||
           hasChoiceIds(project.settings);
}

Project pinnedProjectOf(const Json& json) {
    Project pinned{.instance = stored::storedInstanceOf(json.at("instance"))};
    stored::readResults(json, pinned);
    stored::require(pinned.survey != nullptr, "a pinned instance has no sample");
    return pinned;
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
        if (json.contains("pinned")) {
            for (const Json& pinned : json.at("pinned")) {
                project.pinned.push_back(pinnedProjectOf(pinned));
            }
        }
    });
    return project;
}

std::string formatProject(const Project& project) {
    Json json = stored::projectJsonOf(*project.instance);
    // The lowest version that holds all of it, so that earlier releases can read what they would not spoil.
    json["version"] = needsVersion2(project) ? 2 : 1;
    json["status"] = project.status;
    json["settings"] = project.settings;
    stored::writeResults(project, json);
    for (const Project& pinned : project.pinned) {
        stored::writeResults(
            pinned,
            json["pinned"].emplace_back(Json{{"instance", stored::instanceToJson(pinned.instance->data())}}));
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
