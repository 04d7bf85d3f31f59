#include "core/project/project_files.hpp"

#include <algorithm>

#include "core/io/instance_saving.hpp"
#include "core/multi/front_format.hpp"
#include "core/project/project_format.hpp"
#include "core/structure/metric.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

bool inAnyObjective(const Project& project, const std::function<bool(const Project&)>& holds) {
    return holds(project) || std::any_of(project.later.begin(), project.later.end(), holds);
}

/// What only a project has a place for, when `best` is the one solution that is written.
std::vector<std::string> resultsBeyond(const Project& project, const std::optional<Solution>& best) {
    const Instance& instance = *project.instance;
    const auto differs = [&](const Permutation& p) { return !best || p != best->permutation; };
    bool laterBest = false;
    for (int k = 1; k < instance.objectives(); ++k) {
        const std::optional<Solution> own = bestSolutionOf(project, k);
        laterBest = laterBest || (own && differs(own->permutation) && own->permutation != instance.planted());
    }
    const std::vector<std::pair<bool, const char*>> parts{
        {inAnyObjective(project, [](const Project& each) { return each.race != nullptr; }), "the race"},
        {inAnyObjective(project, [](const Project& each) { return each.survey != nullptr; }), "the sample"},
        {project.sweep != nullptr, "the sweep"},
        {project.front && !project.front->found.front.empty(), "the front"},
        {project.front && !project.front->reference.empty(), "the reference front"},
        {project.evolution != nullptr, "the evolution"},
        {project.trial && differs(project.trial->permutation), "the layout with your swaps"},
        {!project.kept.empty(), "the kept designs"},
        {!project.experiment.empty(), "the link to the experiment"},
        {laterBest, "the best solutions of the other objectives"},
        {instance.planted() && !instance.recipe() && differs(*instance.planted()),
         "the beaten planted solution"},
        {project.given && differs(project.given->permutation) &&
             project.given->permutation != instance.planted(),
         instance.data().namesA.labels.empty() && instance.data().namesB.labels.empty()
             ? "the beaten given solution"
             : "today's layout"},
        {project.opened && project.opened != project.given && differs(project.opened->permutation),
         "the solution that was opened"}};
    std::vector<std::string> names;
    for (const auto& [present, name] : parts) {
        if (present) {
            names.emplace_back(name);
        }
    }
    return names;
}

/// What the instance has that a file of this form has no place for.
std::vector<std::string> particularsBeyond(const InstanceData& data, InstanceForm form, bool dropsRecipe) {
    const bool bare = form == InstanceForm::Qaplib || form == InstanceForm::MiniZinc;
    const std::string orSheet = std::string("; .csv and ") + projectExtension + " have";
    const std::string project = std::string("; ") + projectExtension + " has";
    const std::vector<std::pair<bool, std::string>> parts{
        {bare && (data.namesA != Names() || data.namesB != Names()),
         "labels, or for which locations are unused" + orSheet},
        {bare && data.roles.stated() && testRoles(data).distances != data.roles.distances,
         "which matrix is the distances" + orSheet},
        {data.site.has_value(), "the coordinates, only for their distances" + project},
        {!data.fixed.empty(), "the fixed assignments" + project},
        {data.rounding.has_value(),
         "the fact that its values are rounded, so a proof about it is none about yours" + project},
        {dropsRecipe, "the recipe" + project}};
    std::vector<std::string> names;
    for (const auto& [present, name] : parts) {
        if (present) {
            names.push_back(name);
        }
    }
    return names;
}

}  // namespace

OpenedInstance openInstance(const std::filesystem::path& path) {
    return openInstance(path, {});
}

OpenedInstance openInstance(const std::filesystem::path& path, const ParameterValues& answers) {
    return readInstance(path, answers, [&](std::string_view text) {
        Project project = parseProject(text, path);
        const bool any = project.given || project.found || project.race || project.survey || project.front;
        OpenedInstance opened = restoreInstance({.instance = project.instance,
                                                 .given = project.given,
                                                 .found = project.found,
                                                 .status = project.status},
                                                path);
        project.instance = opened.instance;
        opened.solution = any ? bestSolutionOf(project) : std::nullopt;
        if (project.given && opened.solution && opened.solution->permutation == opened.instance->planted()) {
            opened.solution = project.given;  // As for X.sln, since the instance itself has the planted one.
        }
        opened.beaten = opened.solution != project.given ? project.given : std::nullopt;
        opened.project = std::make_shared<const Project>(std::move(project));
        return opened;
    });
}

Project asProject(OpenedInstance& opened, const std::filesystem::path& path) {
    if (opened.project) {
        Project project = *opened.project;
        project.instance = opened.instance;
        project.experiment = experimentFolder(project, path);
        return project;
    }
    Project project{.instance = opened.instance, .given = opened.solution};
    const std::filesystem::path file = companionPath(path, ".PO");
    try {
        if (std::error_code absent; opened.instance->objectives() > 1 && is_regular_file(file, absent)) {
            project.front = std::make_shared<const FrontRecord>(
                FrontRecord{.reference = parseFront(readTextFile(file), file, *opened.instance)});
        }
    } catch (const InputError& error) {
        opened.remarks.push_back(std::string("ignored ") + error.what());
    }
    return project;
}

std::vector<std::filesystem::path> saveAs(const std::filesystem::path& path, const Project& project,
                                          std::vector<std::string>& losses) {
    if (lowerCaseExtension(path) == projectExtension) {
        writeTextFile(path, formatProject(project));
        return {path};
    }
    const InstanceData& data = project.instance->data();
    const InstanceForm form = formOfPath(path);
    // JSON data has the name that its recipe would have.
    const bool dropsRecipe = form == InstanceForm::Json && data.recipe;
    for (const std::string& lost : particularsBeyond(data, form, dropsRecipe)) {
        losses.push_back(path.filename().string() + " has no place for " + lost);
    }
    const std::optional<Solution> best = bestSolutionOf(project);
    std::string list;
    for (const std::string& name : resultsBeyond(project, best)) {
        list.append(list.empty() ? "" : ", ").append(name);
    }
    if (!list.empty()) {
        losses.push_back(path.filename().string() + " has no place for results (" + list + "); " +
                         projectExtension + " has");
    }
    InstancePtr written = project.instance;
    if (dropsRecipe) {
        InstanceData plain = data;
        plain.recipe.reset();
        written = std::make_shared<const Instance>(std::move(plain));
    }
    return saveInstanceWith(path, *written, best ? std::optional(best->permutation) : std::nullopt,
                            project.status);
}

}  // namespace qap
