#include "ui/document/document.hpp"

#include <QScopedValueRollback>

#include "ui/document/amender.hpp"
#include "ui/document/locator.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/prober.hpp"
#include "ui/document/storage.hpp"

namespace qap::ui {

Document::Document(QObject* parent)
    : QObject(parent),
      history_([this](const History::Place& place) { enter(place); }),
      builder_(&jobs_),
      checker_(&jobs_),
      storage_(std::make_unique<Storage>(this)) {
    amender_ = new Amender(this);
    locator_ = new Locator(this);
    prober_ = new Prober(this);
    connect(&builder_, &Builder::built, this, [this](const Design& design, const SnapshotPtr& snapshot) {
        work_->show(design, snapshot);
        showObjective(false);
    });
    connect(&builder_, &Builder::refused, this, &Document::refuse);
    connect(&checker_, &Checker::changed, this, &Document::verdictChanged);
    connect(&checker_, &Checker::advanced, this, [this](const Proof& proof, bool asked) {
        takeProof(objective_, proof.best, {proof.lowerBound, proof.method}, asked);
    });
}

Document::~Document() {
    delete prober_;
}  // It listens to jobs that would end before it.

std::optional<Recipe> Document::recipe() const {
    return work_->design.lastEdit ? std::nullopt : work_->design.recipe;
}

QString Document::referenceName() const {
    return snapshot_ && snapshot_->instance->planted() ? tr("Planted") : tr("Given");
}

const Findings& Document::findings() const {
    static const Findings none;
    return snapshot_ ? work().results().of(objective_) : none;
}

std::shared_ptr<const FrontRecord> Document::front() const {
    return snapshot_ ? work().results().front : nullptr;
}

InstanceResults& Document::resultsOfRun() {
    work_->unsavedRuns.try_emplace(work_->shown->fingerprint, whole()->recipe());
    return work_->results();
}

QStringList Document::runsUnderWay() {
    QStringList titles;
    for (const Job* job : jobs_.running()) {
        if (job == &checker_.job() ? checker_.proving() : job != &prober_->job() && job->findsResults()) {
            titles << job->title();
        }
    }
    return titles;
}

void Document::announce() {
    if (snapshot_) {
        verdict_ = work_->verdict(objective_);
        checker_.follow(verdict_);
        emit verdictChanged();
    }
    emit modifiedChanged();
}

void Document::offerSolution(const Solution& solution) {
    if (snapshot_ && work_->offer(objective_, solution)) {
        announce();
    }
}

void Document::preferSolution(const Solution& solution) {
    if (const std::optional<Solution>& found = findings().found;
        found && found->cost == solution.cost && *found != solution) {
        work_->results().objectives[objective_].found = solution;
        announce();
    }
}

void Document::offerCheck(int objective, const Verdict& checked) {
    if (checked.best) {
        takeProof(objective, *checked.best, {checked.lowerBound, checked.method}, false);
    }
}

void Document::offerCheck(const Snapshot& whole, int objective, const Solution& best,
                          const Work::Bound& bound) {
    if (whole.fingerprint == work_->shown->fingerprint) {
        takeProof(objective, best, bound, false);
        return;
    }
    const Verdict before = work_->verdictOf(whole, objective);
    Work::Knowledge& known = work_->known[whole.fingerprint];
    if (!before.best || best.cost < before.best->cost) {
        known.results.objectives[objective].found = best;
    }
    if (bound.value > before.lowerBound) {
        known.bounds[objective] = bound;
    }
    emit keptChanged();
    emit modifiedChanged();
}

void Document::keep(const Snapshot& whole, int objective, const AssessmentPtr& assessment) {
    work_->fileAssessment(whole.fingerprint, objective, assessment);
    if (assessment->best) {
        offerCheck(whole, objective, *assessment->best, {});
    }
}

void Document::takeProof(int objective, const Solution& best, const Work::Bound& bound, bool asked) {
    const Verdict before = work_->verdict(objective);
    const bool nothingToLose = !asked && work_->pristine && !modified();
    if (!before.best || best.cost < before.best->cost) {
        work_->offer(objective, best);
    }
    work_->raise(objective, bound);
    const Verdict after = work_->verdict(objective);
    if (asked && (before.best != after.best || before.bestIsProved() != after.bestIsProved())) {
        ++resultsOfRun().objectives[objective].proofGains;
    }
    if (nothingToLose && work_->saved && work_->saved->fingerprint == work_->shown->fingerprint) {
        work_->saved->results = work().results();
        work_->saved->keptResults = work_->keptResults();
    }
    announce();
}

void Document::keep(const RaceRecord& race) {
    resultsOfRun().objectives[objective_].race = std::make_shared<const RaceRecord>(race);
    if (race.state.best) {
        offerSolution(*race.state.best);
    }
    emit resultsChanged();
    emit modifiedChanged();
}

void Document::keep(const SurveyRecord& survey) {
    resultsOfRun().objectives[objective_].survey = std::make_shared<const SurveyRecord>(survey);
    offerSolution(survey.survey->best);
    emit resultsChanged();
    emit modifiedChanged();
}

void Document::keep(const FrontRecord& front) {
    resultsOfRun().front = std::make_shared<const FrontRecord>(front);
    for (int k = 0; k < whole()->objectives(); ++k) {
        if (const std::optional<Solution> best = bestOnFront(front, k)) {
            work_->offer(k, *best);
        }
    }
    announce();
    emit resultsChanged();
}

void Document::keep(const Attachments& attachments) {
    if (work_->attachments != attachments) {
        if (std::exchange(work_->attachments, attachments).kept != attachments.kept) {
            emit keptChanged();
        }
        emit resultsChanged();
        emit modifiedChanged();
    }
}

void Document::takeSolution(const std::vector<Solution>& solution, const SnapshotPtr& withSolution,
                            const QString& what) {
    for (int k = 0; k < std::ssize(solution); ++k) {
        work_->results().objectives[k].opened = solution[k];
        work_->offer(k, solution[k]);
    }
    if (withSolution) {
        const bool adopted =
            trial() && trial().value_or(TrialLayout()).permutation == solution.front().permutation;
        change({.recipe = whole()->recipe(), .base = withSolution, .trial = adopted ? std::nullopt : trial()},
               what);
    }
    announce();
}

void Document::keepSettings(const Settings& settings) {
    if (!changingOver_ && work_->settings != settings) {
        work_->settings = settings;
        emit settingsChanged();
        emit modifiedChanged();
    }
}

void Document::greetLateViews() {
    if (!snapshot_) {
        return;
    }
    emit instanceChanged();
    emit settingsWanted();
    if (work_->saved) {
        work_->saved->settings = work_->settings;
    }
    announce();
}

void Document::editRecipe(const Recipe& recipe, const QString& what, int gesture) {
    if (!this->recipe()) {
        unlessUnsaved([this, recipe, what] { storage_->continueWith(recipe, what); });
    } else if (work_->design.recipe != recipe) {
        change({.recipe = recipe}, what, gesture);
    }
}

void Document::editCell(const CellEdit& edit) {
    if (!snapshot_) {
        return;
    }
    Design design = designRefused() ? work_->shownDesign : work_->design;
    if (design == work_->shownDesign && !design.lastEdit) {
        design = {.base = work_->shown, .trial = design.trial};
    }
    std::vector<Permutation> found(whole()->objectives());
    for (const auto& [objective, findings] : work().results().objectives) {
        found.at(objective) = findings.found.value_or(Solution{}).permutation;
    }
    design.lastEdit = std::make_shared<const Design::Edit>(Design::Edit{edit, found, design.lastEdit});
    change(design, tr("edit of a cell"));
}

void Document::setTrial(const std::optional<TrialLayout>& trial, const QString& what) {
    Design design = work_->shownDesign;
    design.trial = trial;
    if (work_->design == work_->shownDesign || designRefused()) {
        change(design, what);
    }
}

void Document::showInstance(const SnapshotPtr& whole, const QString& what,
                            const std::optional<TrialLayout>& trial) {
    Design design{.recipe = whole->instance->recipe(), .base = whole};
    const std::optional<Work::Content>& saved = work_->saved;
    if (saved && saved->fingerprint == whole->fingerprint && saved->design.recipe == design.recipe &&
        (!saved->design.base || (saved->design.base->instance->roles() == whole->instance->roles() &&
                                 saved->design.base->given == whole->given))) {
        design = saved->design;  // So that coming back to it is no unsaved work.
    }
    design.trial = trial;
    change(design, what);
}

void Document::change(const Design& design, const QString& what, int gesture) {
    history_.push({work_, work_->design}, {work_, design}, what, gesture);
}

void Document::refuse(const QString& parameter, const QString& cause) {
    if (work_->design.lastEdit) {
        history_.withdraw();
        emit editRefused(cause);
    } else {
        work_->refusal = cause.toStdString();
        emit recipeRefused(parameter, cause);
        emit modifiedChanged();
    }
}

std::shared_ptr<Work> Document::enrolled(Work work) {
    work.id = ++lastId_;
    auto held = std::make_shared<Work>(std::move(work));
    std::erase_if(allWork_, [](const std::weak_ptr<Work>& each) { return each.expired(); });
    allWork_.emplace_back(held);
    return held;
}

void Document::begin(Work work, const QString& what, Start start) {
    emit settingsWanted();
    // Kept designs that come along are still unsaved, unless the project that they leave holds them.
    const bool keptUnsaved = !work.fileIsProject && work.attachments.kept == attachments().kept &&
                             (!work_->fileIsProject || modified());
    const std::shared_ptr<Work> next = enrolled(std::move(work));
    const QScopedValueRollback first(beginning_, true);
    if (snapshot_) {
        history_.push({work_, work_->design}, {next, next->design}, what);
    } else {
        enter({next, next->design});
    }
    if (start == Start::Unmodified) {
        next->saved = next->content();
        if (keptUnsaved) {
            next->saved->attachments.kept.clear();
        }
        next->pristine = next->file.isEmpty() || (!next->fileIsProject && !next->shown->reference);
    }
    emit modifiedChanged();
}

void Document::undo() {
    history_.undoLeavesWork() ? unlessUnsaved([this] { history_.undo(); }) : history_.undo();
}

void Document::redo() {
    history_.redoLeavesWork() ? unlessUnsaved([this] { history_.redo(); }) : history_.redo();
}

void Document::unlessUnsaved(const Action& action) {
    emit settingsWanted();
    guard_ ? guard_(action) : action();
}

void Document::enter(const History::Place& place) {
    place.work->design = place.design;
    if (place.work != work_) {
        changeOver(place.work, beginning_);
        return;
    }
    emit recipeChanged();
    buildIfNeeded();
    emit modifiedChanged();
}

void Document::changeOver(const std::shared_ptr<Work>& work, bool withWorkspace) {
    builder_.abandon();
    work_ = work;
    Settings settings = work_->settings;
    if (!withWorkspace) {
        settings.erase("workspace");
    }
    {
        const QScopedValueRollback quiet(changingOver_, true);
        showObjective(true);
        emit recipeChanged();
        emit workReplaced();
    }
    emit settingsRestored(settings);
    if (work_->design != work_->shownDesign) {
        buildIfNeeded();
    }
    emit modifiedChanged();
}

void Document::buildIfNeeded() {
    work_->refusal.reset();
    const Design design = work_->design;
    const bool onShow = design == work_->shownDesign;
    Design tried = work_->shownDesign;
    tried.trial = design.trial;
    if (!onShow && snapshot_ && tried == design) {
        builder_.abandon();
        work_->shownDesign = design;
        announce();
        return;
    }
    if (onShow || (design.base && !design.lastEdit)) {
        builder_.abandon();
        work_->show(design, onShow ? work_->shown : design.base);
        showObjective(false);
    } else {
        builder_.request(design);
    }
}

void Document::selectObjective(int objective) {
    if (snapshot_ && objective != objective_ && objective >= 0 && objective < whole()->objectives()) {
        objective_ = objective;
        showObjective(false);
    }
}

void Document::showObjective(bool otherWork) {
    objective_ = objective_ < whole()->objectives() ? objective_ : 0;
    const SnapshotPtr before =
        std::exchange(snapshot_, objective_ == 0 ? work_->shown : work_->shown->later[objective_ - 1]);
    verdict_ = work_->verdict(objective_);
    // A proof goes on while only the reference changes.
    if (otherWork || before->instance != snapshot_->instance || !checker_.proving()) {
        checker_.check(instance(), verdict_);
    }
    emit instanceChanged();
    announce();
}

Work Document::copyOfWork() {
    emit settingsWanted();
    return *work_;
}

std::vector<Work> Document::unsavedWork() {
    emit settingsWanted();
    std::vector<Work> all;
    for (const std::shared_ptr<Work>& work : {setAside_, work_}) {
        if (work && !work->forLesson && work->modified()) {
            all.push_back(*work);
        }
    }
    return all;
}

void Document::markWritten(const QString& path, const Work& written, bool whole) {
    const bool project = isProjectPath(path);
    for (const std::weak_ptr<Work>& each : allWork_) {
        const std::shared_ptr<Work> work = each.lock();
        if (!work) {
            continue;
        }
        if (work->id == written.id && (project || (whole && !work->fileIsProject))) {
            work->file = path;
            work->fileIsProject = project;
            work->saved = written.content();
            work->pristine = false;
            work->unsavedRuns.erase(written.shown->fingerprint);
            std::erase_if(work->unsavedRuns,
                          [&](const auto& entry) { return written.attachments.keeps(entry.first); });
            work->forLesson = work->forLesson && !project;
        } else if (sameFile(work->file, path)) {
            work->file.clear();
            work->fileIsProject = false;
            work->saved.reset();
        }
    }
    emit modifiedChanged();
}

void Document::beginLesson(const SnapshotPtr& whole) {
    if (!snapshot_) {
        return;
    }
    emit settingsWanted();
    Work bare{.design = whole ? workOn(whole).design : work_->shownDesign,
              .attachments = {.experiment = attachments().experiment},
              .forLesson = true};
    bare.show(bare.design, whole ? whole : work_->shown);
    setAside_ = inLesson() ? setAside_ : work_;
    history_.setInLesson(true);
    changeOver(enrolled(std::move(bare)), false);
}

void Document::endLesson(const Action& then) {
    const auto end = [this, then] {
        if (const std::shared_ptr<Work> own = std::exchange(setAside_, nullptr)) {
            storage_->abandonReading();
            history_.setInLesson(false);
            changeOver(own, true);
            emit notice(tr("Your own work is back, as you left it."));
        }
        emit lessonEnded();
        if (then) {
            then();
        }
    };
    inLesson() ? unlessUnsaved(end) : end();
}

}  // namespace qap::ui
