#include "ui/document/work.hpp"

#include <QObject>
#include <algorithm>
#include <utility>

#include "core/model/fixed.hpp"
#include "core/project/settings.hpp"

namespace qap::ui {
namespace {

/// "size 12, seed 3".
QString differenceOf(const std::optional<Recipe>& recipe, const std::optional<Recipe>& shown) {
    constexpr int longest = 24;
    if (!recipe) {
        return QObject::tr("this instance before its cells or pins were changed");
    }
    const bool akin = shown && shown->family == recipe->family;
    QStringList parts(akin ? 0 : 1, QString::fromStdString(recipe->family));
    for (const auto& [name, value] : recipe->values) {
        if (akin ? !shown->values.contains(name) || shown->values.at(name) != value : name == "size") {
            parts << QString::fromStdString(name + ' ' + formatValue(value)).left(longest);
        }
    }
    if (!akin || shown->seed != recipe->seed || parts.isEmpty()) {
        parts << QObject::tr("seed %1").arg(recipe->seed);
    }
    return parts.join(", ");
}

}  // namespace

const Findings& InstanceResults::of(int objective) const {
    static const Findings none;
    const auto found = objectives.find(objective);
    return found == objectives.end() ? none : found->second;
}

bool InstanceResults::hasRuns() const {
    return front || std::any_of(objectives.begin(), objectives.end(), [](const auto& entry) {
               return entry.second.race || entry.second.survey || entry.second.proofGains > 0;
           });
}

void Work::show(const Design& built, const SnapshotPtr& snapshot) {
    // A solution that was opened as the given one goes when that step is undone.
    for (int k = 0; shown && shown->fingerprint == snapshot->fingerprint && k < shown->instance->objectives();
         ++k) {
        const std::optional<Solution>& opened = std::as_const(*this).results().of(k).opened;
        if (opened && opened == shown->objective(k).given && opened != snapshot->objective(k).given) {
            results().objectives[k].opened.reset();
        }
    }
    shownDesign = built;
    shown = snapshot;
    for (int k = 0; k < shown->instance->objectives(); ++k) {
        const Snapshot& single = shown->objective(k);
        if (const auto before = known.find(shown->fingerprint);
            before != known.end() && before->second.given.contains(k)) {
            const Solution earlier = before->second.given.at(k);
            if (!single.reference || earlier.cost < single.reference->cost) {
                offer(k, earlier);
            }
        }
        if (single.inherited && single.inherited != single.reference) {
            offer(k, *single.inherited);
        }
        if (single.reference && !single.instance->planted()) {
            known[shown->fingerprint].given[k] = *single.reference;
        }
    }
}

bool Attachments::keeps(Fingerprint fingerprint) const {
    return std::ranges::any_of(
        kept, [&](const KeptDesign& each) { return each.snapshot->fingerprint == fingerprint; });
}

void Attachments::add(KeptDesign design) {
    for (int colour = 0; std::ranges::count(kept, design.colour, &KeptDesign::colour) > 0; ++colour) {
        design.colour = colour;
    }
    kept.push_back(std::move(design));
}

void Work::adoptKept(const Work& other) {
    attachments.kept = other.attachments.kept;
    for (const KeptDesign& kept : attachments.kept) {
        const auto theirs = other.known.find(kept.snapshot->fingerprint);
        if (theirs == other.known.end()) {
            continue;
        }
        const InstanceResults own = std::exchange(known[theirs->first], theirs->second).results;
        for (const auto& [objective, findings] : own.objectives) {  // The new work is on that very instance.
            if (findings.found) {
                offer(objective, *findings.found);
            }
        }
    }
}

const InstanceResults& Work::resultsOf(Fingerprint fingerprint) const {
    static const InstanceResults none;
    const auto found = known.find(fingerprint);
    return found == known.end() ? none : found->second.results;
}

AssessmentPtr Work::assessmentOf(const Snapshot& whole, int objective) const {
    const auto found = known.find(whole.fingerprint);
    const std::pair key(objective, whole.objective(objective).reference.value_or(Solution{}).permutation);
    return found != known.end() && found->second.assessments.contains(key) ? found->second.assessments.at(key)
                                                                           : nullptr;
}

void Work::fileAssessment(Fingerprint fingerprint, int objective, const AssessmentPtr& assessment) {
    known[fingerprint].assessments[{objective, assessment->reference.value_or(Solution{}).permutation}] =
        assessment;
}

std::vector<InstanceResults> Work::keptResults() const {
    std::vector<InstanceResults> all;
    all.reserve(attachments.kept.size());
    for (const KeptDesign& kept : attachments.kept) {
        all.push_back(resultsOf(kept.snapshot->fingerprint));
    }
    return all;
}

const InstanceResults& Work::results() const {
    return resultsOf(shown->fingerprint);
}

InstanceResults& Work::results() {
    return known[shown->fingerprint].results;
}

Verdict Work::verdict(int objective) const {
    return verdictOf(*shown, objective);
}

std::optional<Solution> Work::today(int objective) const {
    const std::optional<Solution>& opened = results().of(objective).opened;
    const Snapshot& single = shown->objective(objective);
    return opened && !(single.given && hasNames(*single.instance)) ? opened
           : single.given                                          ? single.given
                                                                   : single.reference;
}

Verdict Work::verdictOf(const Snapshot& whole, int objective) const {
    Verdict verdict = whole.objective(objective).verdict;
    if (const std::optional<Solution>& found = resultsOf(whole.fingerprint).of(objective).found) {
        verdict.offer(*found);
    }
    if (const auto entry = known.find(whole.fingerprint);
        entry != known.end() && entry->second.bounds.contains(objective)) {
        const Bound& bound = entry->second.bounds.at(objective);
        verdict.raise(bound.value, bound.method);
    }
    return verdict;
}

bool Work::offer(int objective, const Solution& solution) {
    const std::optional<Solution>& found = std::as_const(*this).results().of(objective).found;
    if (std::ssize(solution.permutation) != shown->instance->size() ||
        (found && found->cost <= solution.cost) ||
        !keepsFixed(shown->instance->fixed(), solution.permutation)) {
        return false;
    }
    results().objectives[objective].found = solution;
    return true;
}

bool Work::raise(int objective, const Bound& bound) {
    Bound& kept = known[shown->fingerprint].bounds[objective];
    if (bound.value <= kept.value) {
        return false;
    }
    kept = bound;
    return true;
}

Work::Content Work::content() const {
    return {.design = shownDesign,
            .fingerprint = shown->fingerprint,
            .results = results(),
            .attachments = attachments,
            .keptResults = keptResults(),
            .settings = settings};
}

bool Work::modified() const {
    if (!shown || !saved || refusal) {
        return shown != nullptr;
    }
    // The design that was saved may be asked for again, and not yet be on show.
    return design != saved->design || resultsOf(saved->fingerprint) != saved->results ||
           attachments != saved->attachments || keptResults() != saved->keptResults ||
           !sameRunSettings(settings, saved->settings);
}

bool Work::keptHoldAll() const {
    if (attachments.kept.empty() || !saved || design != shownDesign ||
        attachments.sweep != saved->attachments.sweep ||
        attachments.evolution != saved->attachments.evolution || !othersWithRuns().isEmpty()) {
        return false;
    }
    return attachments.keeps(shown->fingerprint) ||
           (design == saved->design && (results() == saved->results || (pristine && !results().hasRuns())));
}

bool Work::displacesSavedRuns() const {
    if (!fileIsProject || !saved || !saved->results.hasRuns() || design == saved->design) {
        return false;
    }
    const bool building = design != shownDesign && !refusal;

    return (building || saved->fingerprint != shown->fingerprint) && !attachments.keeps(saved->fingerprint);
}

bool Work::goesIntoProject(Fingerprint fingerprint) const {
    return fingerprint == shown->fingerprint || attachments.keeps(fingerprint);
}

QStringList Work::othersWithRuns() const {
    QStringList names;
    for (const auto& [fingerprint, recipe] : unsavedRuns) {
        if (!goesIntoProject(fingerprint)) {
            names << differenceOf(recipe, shown->instance->recipe());
        }
    }
    names.removeDuplicates();
    return names;
}

Work workOn(const SnapshotPtr& snapshot) {
    Work work{.design = {.recipe = snapshot->instance->recipe(), .base = snapshot}};
    work.show(work.design, snapshot);
    return work;
}

}  // namespace qap::ui
