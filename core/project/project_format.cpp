#include "core/project/project_format.hpp"

#include "core/project/project_json.hpp"

namespace qap {

Project parseProject(std::string_view text, const std::string& file) {
    Project project;
    stored::readProjectJson(text, file, [&](const stored::Json& json, const InstancePtr& instance) {
        project.instance = instance;
        project.status = json.at("status").get<std::string>();
        project.settings = json.at("settings").get<std::map<std::string, std::string>>();
        stored::readResults(json, project);
    });
    return project;
}

std::string formatProject(const Project& project) {
    stored::Json json = stored::projectJsonOf(*project.instance);
    json["status"] = project.status;
    json["settings"] = project.settings;
    stored::writeResults(project, json);
    // File names need not be UTF-8.
    return json.dump(-1, ' ', false, stored::Json::error_handler_t::replace) + "\n";
}

}  // namespace qap
