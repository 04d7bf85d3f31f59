#include "core/experiment/manifest.hpp"

#include <algorithm>
#include <array>

#include "core/experiment/facets.hpp"
#include "core/io/json_reading.hpp"

namespace qap {
namespace {

using namespace written;

constexpr const char* manifestFormatName = "qap-experiment";
constexpr int manifestFormatVersion = 2;
constexpr std::int64_t mostStoredRuns = 10'000'000;

constexpr std::array<std::string_view, 5> basisNames{"found", "planted", "published",
                                                     "proved in the literature", "proved by its key"};

template <class Visit>
void forOptionalFields(auto& subject, const Visit& visit) {
    visit("reference", subject.reference);
    visit("target", subject.target);
    visit("gilmore_lawler", subject.gilmoreLawler);
    visit("projection", subject.projection);
    visit("lower_bound", subject.lowerBound);
}

Subject subjectOf(const Json& json) {
    Subject subject{.name = json.at("name").get<std::string>(),
                    .path = textOf(json, "path"),
                    .fingerprint = json.at("fingerprint").get<std::uint64_t>(),
                    .size = static_cast<int>(wholeOf(json, "n", 1, maxInstanceSize, 1)),
                    .decimals = static_cast<int>(wholeOf(json, "decimals", 0, 80, 0)),
                    .meanCost = json.at("mean_cost").get<double>()};
    if (json.contains("recipe")) {
        subject.recipe = recipeOf(json.at("recipe"));
    }
    if (json.contains("origin")) {
        subject.origin = recipeOf(json.at("origin"));
    }
    // Version 0.1 stored no basis. Its generated instances had a reference only if one was planted.
    const std::string basis =
        textOf(json, "basis", subject.recipe && json.contains("reference") ? "planted" : "found");
    subject.basis = static_cast<Subject::Basis>((std::ranges::find(basisNames, basis) - basisNames.begin()) %
                                                basisNames.size());
    forOptionalFields(subject, [&]<class T>(const char* key, std::optional<T>& field) {
        if (json.contains(key)) {
            field = json.at(key).get<T>();
        }
    });
    return subject;
}

}  // namespace

std::string formatManifest(const Experiment& experiment) {
    Json json{{"format", manifestFormatName},
              {"version", 1},
              {"folder", experiment.plan.folder.string()},
              {"plan", Json::parse(formatPlan(experiment.plan))}};
    for (int solver = 0; solver < experiment.solverCount(); ++solver) {
        if (const int revision = experiment.revisionOf(solver);
            revision > 1) {  // Version 1 would overlook these runs.
            json["version"] = manifestFormatVersion;
            json["revisions"][experiment.plan.solvers[solver].name] = revision;
        }
    }
    for (const Subject& subject : experiment.instances) {
        Json entry{{"name", subject.filedName()},
                   {"fingerprint", subject.fingerprint},
                   {"n", subject.size},
                   {"decimals", subject.decimals},
                   {"mean_cost", subject.meanCost},
                   {"basis", basisNames.at(static_cast<std::size_t>(subject.basis))}};
        if (subject.origin) {
            entry["origin"] = toJson(*subject.origin);
        }
        entry[subject.recipe ? "recipe" : "path"] =
            subject.recipe ? toJson(*subject.recipe) : Json(subject.path.string());
        forOptionalFields(subject, [&](const char* key, const auto& field) {
            if (field) {
                entry[key] = *field;
            }
        });
        json["instances"].push_back(std::move(entry));
    }
    return format(json, 1);
}

Experiment parseManifest(std::string_view text, const std::filesystem::path& file) {
    const Json json = parse(text, file);
    try {
        requireFormat(json, manifestFormatName, manifestFormatVersion);
        Experiment experiment{parsePlan(json.at("plan").dump(), "its plan"), {}};
        experiment.plan.folder = textOf(json, "folder");
        experiment.plan.file.clear();
        const Json revisions = json.value("revisions", Json::object());
        for (const Contender& contender : experiment.plan.solvers) {
            experiment.revisions[contender.name] =
                static_cast<int>(wholeOf(revisions, contender.name, 1, INT32_MAX, 1));
        }
        forEntries(json, "instances",
                   [&](const Json& entry) { experiment.instances.push_back(subjectOf(entry)); });
        if (experiment.total() < 1 || experiment.total() > mostStoredRuns) {
            throw InputError("is damaged: it has no runs, or too many");
        }
        nameApart(experiment);
        return experiment;
    } catch (const Json::exception&) {
        throw InputError("is damaged: a value is missing or of the wrong kind", file);
    } catch (const InputError& error) {
        throw InputError(error.what(), file);
    }
}

}  // namespace qap
