#include "core/project/project.hpp"

#include "core/model/fixed.hpp"

namespace qap {

std::optional<Solution> bestOnFront(const FrontRecord& record, int objective) {
    const FrontPoint* best = nullptr;
    for (const Front* front : {&record.found.front, &record.reference}) {
        for (const FrontPoint& point : *front) {
            best = best == nullptr || point.costs[objective] < best->costs[objective] ? &point : best;
        }
    }
    return best != nullptr ? std::optional(Solution{best->permutation, best->costs[objective]})
                           : std::nullopt;
}

std::optional<Solution> bestSolutionOf(const Project& project, int objective) {
    const Instance& instance = *project.instance;
    std::optional<Solution> best;
    const auto keepCheaper = [&](const std::optional<Solution>& other) {
        if (other && (!best || other->cost < best->cost) &&
            keepsFixed(instance.fixed(), other->permutation)) {
            best = other;
        }
    };
    if (const std::optional<Permutation>& planted = instance.planted()) {
        best = {*planted, instance.cost(*planted, objective)};
    }
    if (const std::optional<Solution>& given = project.given) {
        keepCheaper(Solution{given->permutation, instance.cost(given->permutation, objective)});
    }
    if (objective <= std::ssize(project.later)) {
        const Project& own = objective == 0 ? project : project.later[objective - 1];
        for (const std::optional<Solution>* solution : {&own.given, &own.found, &own.opened}) {
            keepCheaper(*solution);
        }
        if (own.race && own.race->state.best) {
            keepCheaper(*own.race->state.best);
        }
        if (own.survey) {
            keepCheaper(own.survey->survey->best);
        }
    }
    if (project.front) {
        keepCheaper(bestOnFront(*project.front, objective));
    }
    return best;
}

std::filesystem::path experimentFolder(const Project& project, const std::filesystem::path& path) {
    if (project.experiment.empty() || project.file.empty()) {
        return project.experiment;
    }
    const std::filesystem::path way = project.experiment.lexically_relative(project.file.parent_path());
    const std::filesystem::path moved = (absolute(path).parent_path() / way).lexically_normal();
    std::error_code absent;
    return !way.empty() && exists(moved / "experiment.json", absent) ? moved : project.experiment;
}

}  // namespace qap
