#include "ui/views/experiments/experiments_view.hpp"

#include <QElapsedTimer>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QStandardPaths>

#include "core/experiment/exports.hpp"
#include "core/experiment/revisions.hpp"
#include "core/experiment/runner.hpp"
#include "core/experiment/sets/set_folder.hpp"
#include "core/experiment/subjects.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "core/util/threads.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/common/command_consent.hpp"
#include "ui/views/experiments/plan_form.hpp"
#include "ui/views/experiments/results_panel.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

namespace fs = std::filesystem;

constexpr int estimateDelayMs = 400;
constexpr int refreshMs = 250;
constexpr int watchMs = 2000;
constexpr int briefExperimentMs = 3000;
constexpr const char* briefPrefix = "qap-brief-";  ///< Of a folder that is gone when the program ends.

Plan firstPlan() {
    return {.solvers = {{"tabu", "tabu"}, {"bls", "bls"}, {"mmas", "mmas"}},
            .budget = {.moves = "200 * N"},
            .folder = fs::current_path()};
}

fs::path automaticHome() {
    return nativePath(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)) / "experiments";
}

Terms termsOf(const Plan& plan) {
    const auto tr = [](const char* text) { return ExperimentsView::tr(text); };
    return {{"plan-runs", tr("Runs"), std::to_string(plan.runs)},
            {"plan-seed", tr("Seed"), std::to_string(plan.seed)},
            {"plan-seconds", tr("Seconds"), plan.budget.seconds},
            {"plan-moves", tr("Moves"), plan.budget.moves},
            {"plan-target", tr("Target"), plan.target},
            opaqueTerm("plan-instances", tr("The instances"),
                       formatPlan({.instances = movedTo(plan, "/").instances})),
            opaqueTerm("plan-solvers", tr("The solvers"), formatPlan({.solvers = plan.solvers}))};
}

bool holdsPlan(const fs::path& folder, const Plan& plan) {
    return settingsOf(termsOf(authoredPlan(*ResultsFolder(folder).experiment()))) ==
           settingsOf(termsOf(plan));
}

/// Whether the folder is one of the automatic ones, and all its runs are of this experiment.
bool fitsInto(const Experiment& experiment, const fs::path& folder, const fs::path& home) {
    try {
        ResultsFolder(folder).requireFits(experiment);
        return folder.parent_path() == home && exists(folder / "experiment.json");
    } catch (const InputError&) {
        return false;
    }
}

/// Without a folder of the user's. An automatic folder keeps its plan, since saved projects may lead to it,
/// so a plan that has grown goes on in a copy of the latest.
fs::path folderFor(const Experiment& experiment, const fs::path& latest, const fs::path& home) {
    const bool continues = fitsInto(experiment, latest, home);
    if (continues && holdsPlan(latest, experiment.plan)) {
        return latest;
    }
    for (std::uint64_t number = hashOf(formatPlan(experiment.plan)) % 1'000'000;; ++number) {
        fs::path folder = home / std::to_string(number);
        if (!exists(folder)) {
            if (continues) {
                fs::copy(latest, folder, fs::copy_options::recursive);
            }
            return folder;
        }
        if (fitsInto(experiment, folder, home) && holdsPlan(folder, experiment.plan)) {
            return folder;
        }
    }
}

}  // namespace

ExperimentsView::ExperimentsView(Document* document, QWidget* parent)
    : RunView(document,
              {"experiment", tr("Run"), tr("Running the experiment"), tr("Make the table for the paper"),
               tr("Every solver runs on every instance, on all cores. Each run is stored as it ends, so you "
                  "can stop and resume."),
               Scope::None},
              parent),
      form_(new PlanForm(document)),
      folder_(new QLineEdit),
      estimate_(makeLabel({}, "muted")),
      panel_(new ResultsPanel(document->jobs())),
      estimating_(tr("Estimating"), document->jobs()),
      reading_(tr("Reading an experiment"), document->jobs()),
      exporting_(tr("Exporting"), document->jobs()),
      watching_({}, &unseen_) {
    estimate_->setWordWrap(true);
    estimate_->setAlignment(Qt::AlignTop);
    estimate_->setMinimumHeight(2 * fontMetrics().height());
    folder_->setPlaceholderText(tr("automatic"));
    folder_->setProperty("transient", true);  // A project from elsewhere must not choose where to write.
    QPushButton* browse =
        makeButton("experiment-browse", "…", tr("Chooses the folder for the results."), [this] {
            chooseFolder(this, tr("The folder for the results"),
                         [this](const QString& path) { folder_->setText(path); });
        });
    browse->setAccessibleName(tr("Choose the folder"));
    addControl("experiment-estimate", {}, estimate_,
               tr("On all cores, if no run ends early at a target, and none is stored yet."));
    addControl("experiment-files", {}, buildPlanButtons(), {});
    addControl("plan", {}, form_, {});
    const QString help = tr("Where the runs are stored. A folder of a different plan is refused.");
    QLabel* label = makeLabel(tr("Folder"));
    label->setFixedWidth(PlanForm::labelWidth + theme().margin - theme().gap);
    addControl(
        "experiment-where", {},
        lineUp(Qt::Horizontal,
               {{label, 0}, {named(folder_, "experiment-folder", tr("Folder"), help), 1}, {browse, 0}}),
        help);
    setPlot(panel_);

    pendingEstimate_.setSingleShot(true);
    pendingEstimate_.setInterval(estimateDelayMs);
    connect(&pendingEstimate_, &QTimer::timeout, this, &ExperimentsView::estimate);
    connect(form_, &PlanForm::changed, this, [this] {
        estimated_ = false;
        estimating_.abandon();
        pendingEstimate_.start();
    });
    connect(&estimating_, &Job::failed, estimate_,
            [this](const QString& message) { estimate_->setText("⚠ " + message); });
    connect(&reading_, &Job::failed, this, [this](const QString& message) {
        showFailure(message);
        if (!isVisible()) {
            emit this->document()->notice(
                tr("⚠ The experiment's results could not be read: %1").arg(message));
        }
    });
    connect(&exporting_, &Job::failed, document, &Document::fileFailed);
    connect(document, &Document::instanceChanged, &pendingEstimate_, [this] {
        if (!estimated_ && isVisible()) {
            pendingEstimate_.start();
        }
    });
    connect(document, &Document::workReplaced, this, &ExperimentsView::followWork);
    connect(&job(), &Job::failed, this, [this] {
        state_ = tr("Stopped by an error.");
        if (!summary_) {
            setProvenance({});
            readShownFolder(false);
        }
        showResults();
    });
    connect(panel_, &ResultsPanel::exportRequested, this, [this](int index) {
        const ExportFormat& format = exportFormats()[index];
        const QString title = QString::fromStdString(format.label);
        const auto write = [this, index](const QString& path) { exportResults(index, path); };
        if (const QString suffix = QString::fromStdString(format.suffix); suffix.isEmpty()) {
            chooseFolder(this, title, write);
        } else {
            chooseOutput(this, title, QString("%1 (*.%2)").arg(title, suffix),
                         (format.name == "matilda" ? "metadata." : "results.") + suffix, write);
        }
    });
    connect(panel_, &ResultsPanel::instanceWanted, this, &ExperimentsView::openInstance);
    connect(form_, &PlanForm::setWanted, this, &ExperimentsView::setWanted);
    connect(&watch_, &QTimer::timeout, this, &ExperimentsView::lookForNewRuns);
    form_->setPlan(firstPlan());
}

QWidget* ExperimentsView::buildPlanButtons() {
    auto* menu = new QMenu(this);
    const QString filter = tr("Plans (*.json)");
    menu->addAction(tr("A plan…"), this, [this, filter] {
        chooseFile(this, tr("Open a plan"), filter, [this](const QString& path) { openPlan(path); });
    });
    menu->addAction(tr("A folder of results…"), this, [this] {
        chooseFolder(this, tr("Open results"), [this](const QString& path) { openResults(path); });
    });
    menu->addSeparator();
    for (const ReadyPlan& ready : readyPlans()) {
        menu->addAction(QString::fromStdString(ready.label) + "…", this, [this, &ready] {
            chooseFolder(this, tr("The folder of QAPLIB's files"), [this, &ready](const QString& path) {
                form_->setPlan(readyPlan(ready.name, nativePath(path)));
            });
        });
    }
    QPushButton* open = makeButton("experiment-open", tr("Open"),
                                   tr("Opens a plan, results from here or a cluster, or a paper's plan."));
    open->setMenu(menu);
    QPushButton* save = makeButton("experiment-save", tr("Save plan…"),
                                   tr("Writes the plan, for later or for qap experiment."), [this, filter] {
                                       chooseOutput(this, tr("Save the plan"), filter, "plan.json",
                                                    [this](const QString& path) { savePlan(path); });
                                   });
    return lineUp(Qt::Horizontal, {{open, 1}, {save, 1}});
}

void ExperimentsView::showEvent(QShowEvent* event) {
    RunView::showEvent(event);
    estimate();
}

void ExperimentsView::estimate() {
    if (!isVisible() || !document()->instance() || job().running() || std::exchange(estimated_, true)) {
        return;
    }
    estimate_->setText(tr("Estimating the time…"));
    estimating_.start([this, plan = form_->plan()](const Job::Context& context) -> Job::Delivery {
        const std::optional<PlanEstimate> found = estimatePlan(plan, context.stop());
        const QString text =
            !found ? QString()
                   : (found->instances == 1 ? tr("%1 runs on %2 instance: about %3.")
                                            : tr("%1 runs on %2 instances: about %3."))
                         .arg(formatInteger(found->runs), formatInteger(found->instances),
                              QString::fromStdString(roughDuration(found->seconds / threadCount(0))));
        return [this, text] { estimate_->setText(text); };
    });
}

void ExperimentsView::startBriefly() {
    if (shownFolder_.empty() && !reading_.running()) {
        briefFolder_ = std::make_unique<QTemporaryDir>(QDir::temp().filePath(briefPrefix));
        folder_->setText(briefFolder_->path());
        start();
        folder_->clear();
        QTimer::singleShot(briefExperimentMs, &job(), &Job::cancel);
    }
}

bool ExperimentsView::mayStart() {
    return commandsTrusted(this, commandsOf(form_->plan()), form_->plan().folder, [this] { start(); });
}

Job::Delivery ExperimentsView::showing(ExperimentResults results, const fs::path& folder,
                                       std::optional<double> secondsLeft) {
    const std::int64_t total = results.experiment->total() - results.count(RunStatus::Superseded);
    QString state = tr("%1 of %2 runs")
                        .arg(formatInteger(total - results.count(RunStatus::Missing)), formatInteger(total));
    if (secondsLeft) {
        state += tr(", about %1 left").arg(QString::fromStdString(roughDuration(*secondsLeft)));
    }
    if (const std::int64_t failed = results.count(RunStatus::Failed); failed > 0) {
        state += tr("; %1 failed, with their output in %2")
                     .arg(formatInteger(failed), QString::fromStdString(folder / "failed"));
    } else if (!folder.filename().string().starts_with(briefPrefix)) {
        state += tr(", in %1").arg(QString::fromStdString(folder));
    }

    const std::int64_t missing = results.count(RunStatus::Missing);
    const Provenance provenance{
        .instance = (results.experiment->instances.size() == 1 ? tr("%1 instance") : tr("%1 instances"))
                        .arg(results.experiment->instances.size())
                        .toStdString(),
        .settings = settingsOf(termsOf(authoredPlan(*results.experiment))),
        .share = 1 - static_cast<double>(missing) / static_cast<double>(std::max<std::int64_t>(1, total)),
        .complete = missing == 0};
    return [this, folder, state, provenance, summary = std::make_shared<const Summary>(std::move(results))] {
        summary_ = summary;
        shownFolder_ = folder;
        state_ = state;
        if (!briefFolder_ || folder != nativePath(briefFolder_->path())) {
            Attachments attachments = document()->attachments();
            attachments.experiment = folder;
            document()->keep(attachments);
        }
        setProvenance(provenance);
        reveal();
    };
}

Terms ExperimentsView::terms() const {
    return termsOf(form_->plan());
}

void ExperimentsView::followWork() {
    const fs::path folder = document()->attachments().experiment;
    if (folder == shownFolder_) {
        return;
    }
    if (job().running()) {
        emit document()->fileFailed(
            tr("The experiment was stopped, since it belongs to other work. Its finished runs are in %1.")
                .arg(QString::fromStdString(shownFolder_)));
    }
    reading_.abandon();
    reset();
    showFailure({});
    shownFolder_ = folder;
    folder_->clear();
    readShownFolder(true);
}

void ExperimentsView::readShownFolder(bool offerIt) {
    if (shownFolder_.empty()) {
        return;
    }
    reading_.start([this, offerIt, folder = shownFolder_](const Job::Context&) -> Job::Delivery {
        return [this, offerIt, folder, show = showing(ResultsFolder(folder).read(), folder, {})] {
            // Only a folder that holds an experiment is taken from a project as the place to write.
            if (offerIt && folder.parent_path() != automaticHome()) {
                folder_->setText(QString::fromStdString(folder));
            }
            show();
        };
    });
}

Job::Work ExperimentsView::prepare() {
    form_->settle();
    watching_.abandon();
    clearResults();
    state_ = tr("Reading the instances…");
    if (!estimated_ || estimating_.running()) {  // It would take time from the runs.
        estimating_.abandon();
        estimate_->clear();
    }
    reading_.abandon();
    const fs::path home = automaticHome();
    return [this, plan = form_->plan(), chosen = nativePath(folder_->text().trimmed()), latest = shownFolder_,
            home](const Job::Context& context) -> Job::Delivery {
        const ExperimentPtr experiment =
            prepareExperiment(plan, context.stop(), [&](double) { context.report(-1); });
        if (!experiment) {
            return [this] {
                reset();
                readShownFolder(false);
            };
        }
        const ResultsFolder folder(chosen.empty() ? folderFor(*experiment, latest, home) : absolute(chosen));
        QElapsedTimer shown;
        const auto observe = [&](const RunnerProgress& now) {
            if (!shown.isValid() || shown.hasExpired(refreshMs)) {
                shown.start();
                context.report(static_cast<double>(now.done) / static_cast<double>(now.total),
                               showing(now.results(), folder.path(), now.secondsLeft));
            }
        };
        return showing(runExperiment(experiment, folder, {.commandsAllowed = true}, context.stop(), observe),
                       folder.path(), {});
    };
}

void ExperimentsView::lookForNewRuns() {
    if (!isVisible() || !summary_ || job().running() || reading_.running() || watching_.running()) {
        return;
    }
    // A cluster's file system sends no notice of what other machines write.
    watching_.start([this, folder = ResultsFolder(shownFolder_), before = journalBytes_,
                     summary = summary_](const Job::Context&) -> Job::Delivery {
        std::uintmax_t bytes = 0;
        std::error_code ignored;
        for (const fs::directory_entry& journal : fs::directory_iterator(folder.journals(), ignored)) {
            bytes += journal.file_size(ignored);
        }
        ExperimentResults results = bytes != before ? folder.read() : ExperimentResults();
        const bool news =
            results.experiment && (results.runs.size() != summary->results().runs.size() ||
                                   !std::ranges::equal(results.runs, summary->results().runs, {},
                                                       &RunResult::status, &RunResult::status));
        return [this, bytes, summary,
                show = news ? showing(std::move(results), folder.path(), {}) : Job::Delivery()] {
            if (summary == summary_ && !job().running()) {
                journalBytes_ = bytes;
                show ? show() : void();
            }
        };
    });
}

void ExperimentsView::openInstance(int instance) {
    if (!summary_ || instance >= std::ssize(summary_->experiment().instances)) {
        return;
    }
    reading_.start(
        [this, subject = summary_->experiment().instances[instance]](const Job::Context&) -> Job::Delivery {
            return [this, subject, recipe = recipeOfSubject(subject)] {
                if (recipe) {
                    document()->editRecipe(*recipe, tr("instance of an experiment"));
                    emit document()->notice(
                        tr("This is %1 of the experiment.").arg(QString::fromStdString(subject.name)));
                    emit instanceOpened();
                    return;
                }
                document()->unlessUnsaved([this, path = QString::fromStdString(subject.path)] {
                    document()->storage()->open(path);
                    emit instanceOpened();
                });
            };
        });
}

void ExperimentsView::useSet(const QString& folder) {
    Plan plan = form_->plan();
    plan.instances = {{.path = nativePath(folder)}};
    form_->setPlan(plan);
    folder_->clear();
}

void ExperimentsView::openPlan(const QString& path) {
    showFailure({});
    reading_.start([this, file = nativePath(path)](const Job::Context&) -> Job::Delivery {
        return [this, plan = readPlan(file)] { form_->setPlan(plan); };
    });
}

void ExperimentsView::savePlan(const QString& path) {
    showFailure({});
    document()->storage()->write(path, [file = nativePath(path), plan = form_->plan()] {
        std::string text = formatPlan(movedTo(plan, file.parent_path()));
        parsePlan(text, "the plan");  // So that no file is written that would not open again.
        return text;
    });
}

void ExperimentsView::openResults(const QString& folder) {
    showFailure({});
    reading_.start([this, folder](const Job::Context&) -> Job::Delivery {
        ExperimentResults results = ResultsFolder(nativePath(folder)).read();
        const Plan plan = authoredPlan(*results.experiment);
        return [this, folder, plan, show = showing(std::move(results), absolute(nativePath(folder)), {})] {
            job().abandon();
            form_->setPlan(plan);
            folder_->setText(absolute(nativePath(folder)).parent_path() == automaticHome() ? QString()
                                                                                           : folder);
            show();
        };
    });
}

void ExperimentsView::exportResults(int format, const QString& target) {
    if (!summary_) {
        return;
    }
    showFailure({});
    exporting_.enqueue([this, format, target, summary = summary_, choice = panel_->choice(),
                        folder = shownFolder_](const Job::Context& context) -> Job::Delivery {
        exportFormats(choice)[format].write(*summary, ResultsFolder(folder), nativePath(target),
                                            context.stop(), [&](double share) { context.report(share); });
        const bool ofSet = std::ranges::any_of(summary->experiment().instances, [](const qap::Subject& each) {
            return setOfInstance(each.path).has_value();
        });
        const QString caution = ofSet ? tr(".  ⚠ Results hold best costs, and those of every run solutions, "
                                           "which the set's key keeps secret.")
                                      : QString();
        return [this, target, caution, whole = !context.stop().stop_requested()] {
            emit document()->notice(whole ? tr("Saved %1").arg(target) + caution
                                          : tr("The export was cancelled."));
        };
    });
}

void ExperimentsView::clearResults() {
    summary_.reset();
    state_.clear();
}

void ExperimentsView::showResults() {
    panel_->present(summary_, state_);
    summary_ && summary_->results().count(RunStatus::Missing) > 0 ? watch_.start(watchMs) : watch_.stop();
}

}  // namespace qap::ui
