#include "core/experiment/subjects.hpp"

#include <algorithm>

#include "core/experiment/sets/set_folder.hpp"
#include "core/experiment/sweep.hpp"
#include "core/generate/generator.hpp"
#include "core/io/library.hpp"
#include "core/prove/certificate.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/projection_bound.hpp"
#include "core/prove/verdict.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostInstances = 100'000;
constexpr int largestBounded = 256;

std::vector<Subject> gridOf(const InstanceSource& source) {
    const std::string& prefix = findGenerator(source.recipe->family).instancePrefix;
    std::vector<Subject> grid{{.name = {}, .recipe = source.recipe}};
    const auto extend = [&](std::size_t count, const std::function<void(Subject&, std::size_t)>& change) {
        if (grid.size() * count > mostInstances) {
            throw InputError("makes more than " + std::to_string(mostInstances) + " instances");
        }
        std::vector<Subject> wider;
        for (const Subject& subject : grid) {
            for (std::size_t k = 0; k < count; ++k) {
                change(wider.emplace_back(subject), k);
            }
        }
        grid = std::move(wider);
    };
    for (const auto& [parameter, text] : source.vary) {
        const SweepAxis axis = parseAxis(source.recipe->family, parameter, text);
        extend(axis.values.size(), [&](Subject& subject, std::size_t k) {
            subject.recipe->values[axis.parameter] = axis.values[k];
            subject.name +=
                axis.parameter == "size" ? "" : "-" + axis.parameter + formatValue(axis.values[k]);
        });
    }
    // The size goes in front once it is known.
    extend(source.count, [&](Subject& subject, std::size_t k) {
        subject.recipe->seed += k;
        subject.name = prefix + "\n" + subject.name + "-s" + std::to_string(subject.recipe->seed);
    });
    return grid;
}

/// Leaves out tables in a folder, since results and manifests are tables too.
std::vector<Subject> filesOf(const InstanceSource& source, const fs::path& folder) {
    const fs::path path = (folder / source.path).lexically_normal();
    std::error_code ignored;
    std::vector<fs::path> files{path};
    if (is_directory(path, ignored) || !source.names.empty()) {
        files = instanceFilesIn(isSet(path) ? SetFolder(path).instances() : path);
        std::erase_if(files, isSheet);
    }
    if (const SetFolder set(path); isSet(path) && source.names.empty()) {
        for (const SetMember& member : set.members()) {
            if (!exists(set.instanceFile(member.name), ignored)) {
                throw InputError("is missing from its set", set.instanceFile(member.name));
            }
        }
    }
    const auto nameOf = [](const fs::path& file) { return companionPath(file, "").filename().string(); };
    std::vector<Subject> subjects;
    for (const std::string& name : source.names) {
        const auto named = std::find_if(files.begin(), files.end(),
                                        [&](const fs::path& file) { return nameOf(file) == name; });
        if (named == files.end()) {
            throw InputError("holds no instance named " + name, path);
        }
        subjects.push_back({name, *named});
    }
    for (std::size_t k = 0; source.names.empty() && k < files.size(); ++k) {
        subjects.push_back({nameOf(files[k]), files[k]});
    }
    if (subjects.empty()) {
        throw InputError("holds no instances", path);
    }
    return subjects;
}

/// The bounds that need no search, and so are the same on every machine.
void addBounds(Subject& subject, const Instance& instance, Verdict& verdict, const std::stop_token& stop) {
    if (instance.size() <= largestBounded) {
        const std::optional<Cost> gilmoreLawler = gilmoreLawlerBound(instance, stop);
        subject.gilmoreLawler = gilmoreLawler;
        subject.projection = projectionBound(instance).value;
        verdict.raise(gilmoreLawler, {});
        if (verdict.best && instance.fixed().empty()) {
            const Certificate certificate = separationCertificate(instance, *verdict.best, stop);
            verdict.raise(certificate.optimum ? certificate.optimum->cost : certificate.sortedProduct, {});
        }
    }
    subject.lowerBound = verdict.lowerBound;
}

}  // namespace

std::vector<Subject> subjectsOf(const InstanceSource& source, const fs::path& folder) {
    return source.recipe ? gridOf(source) : filesOf(source, folder);
}

OpenedInstance openSubject(const Subject& subject, const std::stop_token& stop) {
    return subject.recipe ? OpenedInstance{generate(*subject.recipe, stop).instance, {}, {}}
                          : readInstance(subject.path);
}

std::uint64_t subjectFingerprint(const Instance& instance) {
    std::uint64_t state = instance.costDecimals();
    for (const Matrix* m :
         {&instance.a(), &instance.b(), instance.linear() ? &*instance.linear() : nullptr}) {
        for (const Cost cell : m != nullptr ? m->cells() : std::span<const Cost>()) {
            state = (state + 1 + static_cast<std::uint64_t>(cell)) * 0x100000001b3;
            state ^= state >> 32;
        }
    }
    return state;
}

/// By a set's folder, then by the name of the file.
struct SubjectMeasurer::Keys : std::map<fs::path, std::map<std::string, SetMember>> {
    const SetMember* memberOf(const fs::path& file) {
        const std::optional<SetFolder> set = setOfInstance(file);
        if (!set) {
            return nullptr;
        }
        const auto [members, fresh] = try_emplace(set->path());
        for (const SetMember& member : fresh ? set->members() : std::vector<SetMember>()) {
            members->second[member.name] = member;
        }
        const auto found = members->second.find(file.stem());
        return found != members->second.end() ? &found->second : nullptr;
    }
};

SubjectMeasurer::SubjectMeasurer() : keys_(std::make_unique<Keys>()) {}
SubjectMeasurer::~SubjectMeasurer() = default;

void SubjectMeasurer::measure(Subject& subject, const OpenedInstance& opened, const std::stop_token& stop) {
    const Instance& instance = *opened.instance;
    if (instance.objectives() > 1) {
        throw InputError("has several objectives, and experiments take one", subject.path);
    }
    if (const std::optional<Rounding>& rounding = instance.data().rounding; rounding && rounding->coarse()) {
        throw InputError("its costs would not be those of its numbers, since " + rounding->cause,
                         subject.path);
    }
    if (subject.recipe) {
        subject.name.replace(subject.name.find('\n'), 1, std::to_string(instance.size()));
    }
    subject.fingerprint = subjectFingerprint(instance);
    subject.size = instance.size();
    subject.decimals = instance.costDecimals();
    subject.meanCost = exactMeasures(instance).meanCost;
    Verdict verdict = Verdict::initial(instance, opened.solution);
    subject.origin = subject.recipe ? std::nullopt : instance.recipe();
    using Basis = Subject::Basis;
    subject.basis = verdict.planted && verdict.best == verdict.reference ? Basis::Planted : Basis::Found;
    if (const SetMember* member = keys_->memberOf(subject.path)) {
        const SetFolder set(subject.path.parent_path().parent_path());
        set.requireIntact(*member);
        verdict.offer(set.solutionOf(*member, instance));
        subject.origin = set.recipeOf(member->name);
        subject.basis = member->status == statusName(Status::Proved)    ? Basis::ProvedByKey
                        : member->status == statusName(Status::Planted) ? Basis::Planted
                                                                        : Basis::Found;
    }
    if (subject.origin) {
        subject.origin->seed = 0;
    }
    subject.reference = verdict.best ? std::optional(verdict.best->cost) : std::nullopt;
    if (verdict.published && verdict.published <= subject.reference.value_or(*verdict.published)) {
        subject.reference = verdict.published;
        subject.basis = verdict.publishedAsOptimal ? Basis::ProvedInLiterature : Basis::Published;
    }
    addBounds(subject, instance, verdict, stop);
}

std::optional<Recipe> recipeOfSubject(const Subject& subject) {
    const std::optional<SetFolder> set = setOfInstance(subject.path);
    return set ? set->recipeOf(subject.path.stem()) : subject.recipe;
}

}  // namespace qap
