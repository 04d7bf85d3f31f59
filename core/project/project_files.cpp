#include "core/project/project_files.hpp"

#include "core/io/instance_saving.hpp"
#include "core/project/project_format.hpp"
#include "core/util/text_file.hpp"

namespace qap {

OpenedInstance openInstance(const std::filesystem::path& path) {
    return openInstance(path, {});
}

OpenedInstance openInstance(const std::filesystem::path& path, const ParameterValues& answers) {
    return readInstance(path, answers, [&](std::string_view text) {
        Project project = parseProject(text, path);
        OpenedInstance opened = restoreInstance({.instance = project.instance,
                                                 .given = project.given,
                                                 .found = project.found,
                                                 .status = project.status},
                                                path);
        project.instance = opened.instance;
        opened.project = std::make_shared<const Project>(std::move(project));
        return opened;
    });
}

std::vector<std::filesystem::path> saveAs(const std::filesystem::path& path, const Project& project,
                                          std::vector<std::string>& losses) {
    if (lowerCaseExtension(path) == projectExtension) {
        writeTextFile(path, formatProject(project));
        return {path};
    }
    const InstanceData& data = project.instance->data();
    if (!isSheet(path) && (data.namesA != Names() || data.namesB != Names())) {
        losses.push_back(path.filename().string() +
                         " has no place for labels, or for which locations are unused; .csv and " +
                         projectExtension + " have");
    }
    if (project.race || project.survey || project.sweep ||
        (project.front && !project.front->found.front.empty()) || !project.later.empty()) {
        losses.push_back(path.filename().string() + " has no place for results; " + projectExtension +
                         " has");
    }
    const bool improved = project.found && (!project.given || project.found->cost < project.given->cost);
    return saveInstance(path, *project.instance, improved ? project.found : project.given, project.status);
}

}  // namespace qap
