#include "ui/views/landscape/landscape_view.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTabBar>
#include <mutex>

#include "core/structure/symmetries.hpp"
#include "ui/document/document.hpp"
#include "ui/views/landscape/study_panel.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int mostStarts = 1000000;
constexpr int briefSampleMs = 1000;

Terms termsOf(const SampleMethod& method) {
    Terms terms{{"sample-method", LandscapeView::tr("Search"), method.blsIterations > 0 ? "bls" : "descent"}};
    if (method.blsIterations > 0) {
        terms.push_back(
            {"sample-iterations", LandscapeView::tr("Iterations"), std::to_string(method.blsIterations)});
    }
    terms.push_back({"sample-seed", LandscapeView::tr("Seed"), std::to_string(method.seed)});
    return terms;
}

/// Where none was stored, the sample itself tells most of it.
Provenance provenanceOf(const SurveyRecord& record, const Instance& instance) {
    Settings settings = settingsOf(termsOf(record.method));
    settings["sample-starts"] = std::to_string(record.survey->starts);
    settings["sample-reference"] = record.referenceName == "Best" ? "best" : "reference";
    return record.provenance.value_or(Provenance{.instance = instance.name(), .settings = settings});
}

/// The instance's name, with what its recipe has that the other's has not.
QString titleOf(const Study& study, const Study& other) {
    if (!study.snapshot) {
        return {};
    }
    const std::optional<Recipe>& recipe = study.snapshot->instance->recipe();
    QStringList parts{QString::fromStdString(study.snapshot->instance->name())};
    const std::optional<Recipe> rival = other.snapshot ? other.snapshot->instance->recipe() : std::nullopt;
    if (recipe && rival && recipe->family == rival->family) {
        for (const auto& [name, value] : recipe->values) {
            if (const auto found = rival->values.find(name);
                found == rival->values.end() || found->second != value) {
                parts << QString::fromStdString(name + " " + formatValue(value)).left(24);
            }
        }
        if (recipe->seed != rival->seed) {
            parts << LandscapeView::tr("seed %1").arg(recipe->seed);
        }
    }
    return parts.mid(0, 4).join(", ");
}

}  // namespace

/// The sample, which one worker at a time extends.
struct LandscapeView::Sampling {
    Sampling(InstancePtr of, const SampleMethod& method)
        : instance(std::move(of)), sample(*instance, method) {}

    InstancePtr instance;
    std::mutex mutex;
    OptimaSample sample;
};

LandscapeView::LandscapeView(Document* document, QWidget* parent)
    : RunView(document,
              {"sample", tr("Sample"), tr("Sampling"), tr("See the landscape"),
               tr("Descents from random starts end in local optima. Their costs, distances and basins show "
                  "why an "
                  "instance is hard.")},
              parent),
      starts_(new QSpinBox),
      method_(new QComboBox),
      iterations_(new QSpinBox),
      measureTo_(new QComboBox),
      distance_(new QComboBox),
      marks_(new QComboBox),
      showStarts_(new QCheckBox(tr("Show the random starts"))),
      showReference_(new QCheckBox(tr("Keep the reference in view"))),
      extend_(new QPushButton(tr("Extend"))),
      pin_(new QPushButton),
      tabs_(new QTabBar),
      pinned_(new StudyPanel(document->jobs())),
      open_(new StudyPanel(document->jobs())),
      brief_(new QTimer(this)) {
    addSampleControls();
    addLookControls();
    setPlot(buildPanels());
    brief_->setSingleShot(true);
    connect(brief_, &QTimer::timeout, &job(), &Job::cancel);
    connect(&job(), &Job::changed, this, &LandscapeView::enableControls);
    connect(document, &Document::instanceChanged, this, &LandscapeView::followInstance);
    connect(document, &Document::resultsChanged, this, &LandscapeView::followPin);
    connect(document, &Document::workReplaced, this, &LandscapeView::followPin);
    connect(open_, &StudyPanel::solutionMet, document, &Document::offerSolution);
    connect(document, &Document::verdictChanged, this, [this] {
        if (open_->study().survey && open_->study().lowerBound != this->document()->verdict().lowerBound) {
            showResults();
        }
    });
    followInstance();
}

void LandscapeView::addSampleControls() {
    extend_->setObjectName("sample-extend");
    extend_->setToolTip(tr("Adds this many more starts to the sample."));
    addButton(extend_);
    starts_->setRange(1, mostStarts);
    starts_->setSingleStep(1000);
    starts_->setValue(2000);
    addChoices(method_, {{"descent", tr("Steepest descent")}, {"bls", tr("Breakout local search")}});
    iterations_->setRange(1, 1'000'000);
    iterations_->setValue(100);
    addControl("sample-starts", tr("Starts"), starts_, tr("The number of random solutions to search from."));
    addControl("sample-method", tr("Search"), method_,
               tr("Descent finds the nearest local optimum, as in Drugan's analysis. BLS finds good ones, as "
                  "in Benlic and Hao's."));
    addControl("sample-iterations", tr("Iterations"), iterations_,
               tr("The descents and jumps of BLS from each start."));
    seed_ = addSeed("sample-seed");
    addControl("sample-reference", tr("Distance to"), measureTo_,
               tr("The solution from which distances are counted, with any others of its cost. It takes no "
                  "part in the search."));
    connect(extend_, &QPushButton::clicked, this, [this] { extendBy(starts_->value()); });
    connect(method_, &QComboBox::currentIndexChanged, this, &LandscapeView::enableControls);
    connect(measureTo_, &QComboBox::activated, this, [this] { extendBy(0); });
}

void LandscapeView::addLookControls() {
    addChoices(distance_, {{"hamming", tr("Hamming")}, {"swaps", tr("Swaps")}});
    addChoices(marks_,
               {{"automatic", tr("Automatic")}, {"points", tr("Points")}, {"density", tr("Density")}});
    showReference_->setChecked(true);
    addControl("look-heading", {}, makeLabel(tr("Fitness-distance plot"), "heading"), {});
    addControl("look-distance", tr("Distance"), distance_,
               tr("The facilities placed differently, or the fewest swaps from one solution to the other."));
    addControl("look-marks", tr("Draw as"), marks_,
               tr("Automatic turns from points to their density at 5,000."));
    addControl("look-starts", {}, showStarts_, tr("Also draws where the searches began."));
    addControl("look-reference", {}, showReference_,
               tr("Without it, the plot closes in on the local optima."));
    addControl("pin-heading", {}, makeLabel(tr("Compare"), "heading"), {});
    addControl("sample-pin", {}, pin_,
               tr("Keeps these results on the left. Change a parameter or open another file, and its "
                  "landscape appears beside them."));
    for (QComboBox* menu : {distance_, marks_}) {
        connect(menu, &QComboBox::currentIndexChanged, this, &LandscapeView::showResults);
    }
    for (QCheckBox* box : {showStarts_, showReference_}) {
        connect(box, &QCheckBox::toggled, this, &LandscapeView::showResults);
    }
    connect(pin_, &QPushButton::clicked, this, &LandscapeView::togglePin);
}

QWidget* LandscapeView::buildPanels() {
    tabs_->setObjectName("landscape-pages");
    tabs_->setAccessibleName(tr("Pages"));
    tabs_->setExpanding(false);
    addChoices(tabs_, {{"fitness-distance", tr("Fitness-distance")},
                       {"basins", tr("Basins")},
                       {"costs", tr("Costs")},
                       {"ruggedness", tr("Ruggedness")},
                       {"network", tr("Network")},
                       {"features", tr("Features")},
                       {"exact", tr("Exact")}});
    tabs_->setTabToolTip(StudyPanel::Exact,
                         tr("Every local optimum, by enumeration, for N up to %1.").arg(largestEnumerated));
    pinned_->setObjectName("pinned-study");
    open_->setObjectName("open-study");
    auto* row = new QHBoxLayout;
    row->setSpacing(theme().gap);
    row->addWidget(pinned_, 1);
    row->addWidget(open_, 1);
    auto* panels = new QWidget;
    auto* column = new QVBoxLayout(panels);
    column->setContentsMargins({});
    column->addWidget(tabs_);
    column->addLayout(row, 1);
    connect(tabs_, &QTabBar::currentChanged, this, &LandscapeView::showResults);
    return panels;
}

void LandscapeView::followInstance() {
    QList<Choice> choices{{"best", tr("Best of the sample")}};
    if (document()->reference()) {
        choices.prepend({"reference", tr("%1 solution").arg(document()->referenceName())});
    }
    if (measureTo_->count() != choices.size()) {
        measureTo_->clear();
        addChoices(measureTo_, choices);
    }
    measureTo_->setItemText(0, choices.first().text);
    enableControls();
    if (document()
            ->attachments()
            .pin) {  // Later, since the controls may be about to take a project's values.
        QTimer::singleShot(0, this, &LandscapeView::sampleBesidePin);
    }
}

void LandscapeView::sampleBesidePin() {
    if (isVisible() && document()->attachments().pin && !sampling_) {
        start();
    }
}

void LandscapeView::followPin() {
    const std::shared_ptr<const Pin>& pin = document()->attachments().pin;
    if (std::exchange(shownPin_, pin) == pin) {
        return;
    }
    Study study;
    if (pin && pin->survey->survey == open_->study().survey) {
        study = open_->study();  // With the pages that are already worked out.
    } else if (pin) {
        study.snapshot = pin->snapshot;
        study.method = pin->survey->method;
        study.referenceName = shownReferenceName(pin->survey->referenceName);
        study.lowerBound = pin->lowerBound;
        study.survey = pin->survey->survey;
    }
    pinned_->setStudy(study);
    showResults();
}

void LandscapeView::showEvent(QShowEvent* event) {
    RunView::showEvent(event);
    sampleBesidePin();
}

void LandscapeView::enableControls() {
    const bool pinned = pinned_->study().survey != nullptr;
    showControl(iterations_, chosenId(method_) == "bls");
    extend_->setEnabled(open_->study().survey && !job().running());
    measureTo_->setEnabled(!job().running());
    pin_->setEnabled(pinned || open_->study().survey);
    pin_->setText(pinned ? tr("Unpin") : tr("Pin this instance"));
}

void LandscapeView::startBriefly() {
    start();
    brief_->start(briefSampleMs);
}

SampleMethod LandscapeView::method() const {
    return {static_cast<std::uint64_t>(seed_->value()),
            chosenId(method_) == "bls" ? iterations_->value() : 0};
}

Terms LandscapeView::terms() const {
    Terms all = termsOf(method());
    all.insert(all.begin(), {"sample-starts", tr("Starts"), std::to_string(starts_->value())});
    all.push_back({"sample-reference", tr("Distance to"), chosenId(measureTo_)});
    if (chosenId(measureTo_) == "reference") {
        all.push_back(opaqueTerm("sample-reference/solution",
                                 tr("The solution that distances are counted from"),
                                 document()->reference()));
    }
    return all;
}

Job::Work LandscapeView::prepare() {
    begin(method());
    return sampleUpTo(starts_->value(), 1, newProvenance());
}

void LandscapeView::begin(const SampleMethod& method) {
    clearResults();
    Study study;
    study.snapshot = document()->snapshot();
    study.method = method;
    open_->setStudy(study);
    sampling_ = std::make_shared<Sampling>(document()->instance(), method);
}

std::shared_ptr<const void> LandscapeView::record() const {
    return document()->findings().survey;
}

std::optional<Provenance> LandscapeView::restore() {
    const SurveyRecord& record = *document()->findings().survey;
    if (!sampling_ || open_->study().method != record.method) {
        begin(record.method);  // Extending it draws its starts again, with the same results.
    }
    open_->setSurvey(record.survey, shownReferenceName(record.referenceName));
    return provenanceOf(record, *document()->instance());
}

void LandscapeView::extendBy(std::int64_t starts) {
    const std::shared_ptr<const SurveyRecord> kept = document()->findings().survey;
    if (!kept || !sampling_) {
        return;
    }
    // The search stays the sample's own, whatever the controls now say.
    const Provenance before = provenanceOf(*kept, *document()->instance());
    Provenance provenance = newProvenance();
    provenance.settings.erase("sample-iterations");
    for (const Term& term : termsOf(kept->method)) {
        provenance.settings[term.key] = term.value;
    }
    if (starts == 0) {
        provenance.settings["sample-starts"] =
            before.settings.contains("sample-starts") ? before.settings.at("sample-starts") : "";
        provenance.share = before.share;
        provenance.complete = before.complete;
    }
    showFailure({});
    job().start(sampleUpTo(kept->survey->starts + starts, kept->survey->starts, provenance));
}

Job::Work LandscapeView::sampleUpTo(std::int64_t total, std::int64_t least, const Provenance& provenance) {
    const bool toBest = chosenId(measureTo_) == "best";
    const bool grows = !open_->study().survey || total > least;
    return [=, this, sampling = sampling_, method = open_->study().method,
            reference = toBest ? std::nullopt : document()->reference(),
            name = toBest ? "Best" : document()->referenceName().toStdString()](const Job::Context& context) {
        const std::lock_guard lock(sampling->mutex);
        OptimaSample& sample = sampling->sample;
        const Symmetries symmetries(*sampling->instance);
        const auto share = [&] {
            return static_cast<double>(sample.runs().size()) / static_cast<double>(total);
        };
        const auto delivery = [&](const std::optional<std::stop_token>& ended) -> Job::Delivery {
            if (std::ssize(sample.runs()) < least) {
                return {};
            }
            const SurveyRecord record{
                .method = method,
                .referenceName = name,
                .survey = std::make_shared<const Survey>(surveyOf(sample, reference, symmetries)),
                .provenance = grows ? progressed(provenance, share(), ended) : provenance};
            return [this, record] { document()->keep(record); };
        };
        sample.extendTo(total, 0, context.stop(), [&] { context.report(share(), delivery({})); });
        return delivery(context.stop());
    };
}

void LandscapeView::togglePin() {
    Attachments attachments = document()->attachments();
    const std::shared_ptr<const SurveyRecord>& kept = document()->findings().survey;
    attachments.pin = attachments.pin || !kept
                          ? nullptr
                          : std::make_shared<const Pin>(
                                Pin{document()->snapshot(), kept, document()->verdict().lowerBound});
    document()->keep(attachments);
}

QString LandscapeView::pinnedHeading() const {
    QStringList marks;
    if (shownPin_ && shownPin_->survey->provenance && !shownPin_->survey->provenance->complete) {
        marks << tr("⚠ Incomplete.");
    }
    if (shownPin_ && open_->study().survey &&
        shownPin_->survey->method.blsIterations != open_->study().method.blsIterations) {
        const std::int64_t iterations = shownPin_->survey->method.blsIterations;
        marks << (iterations > 0 ? tr("⚠ Sampled by BLS, %1 iterations.").arg(iterations)
                                 : tr("⚠ Sampled by descent."));
    }
    QString title = titleOf(pinned_->study(), open_->study());
    if (shownPin_ && shownPin_->survey->provenance && title == titleOf(open_->study(), pinned_->study())) {
        title = QString::fromStdString(shownPin_->survey->provenance->instance);  // It names the objective.
    }
    return (marks << tr("Pinned: %1").arg(title)).join(' ');
}

void LandscapeView::clearResults() {
    brief_->stop();
    sampling_.reset();
    open_->setStudy({});
}

void LandscapeView::showResults() {
    const Look look{static_cast<Distance>(distance_->currentIndex()),
                    static_cast<Look::Marks>(marks_->currentIndex()), showStarts_->isChecked(),
                    showReference_->isChecked()};
    const auto small = [](const Study& study) {
        return study.snapshot && study.snapshot->instance->size() <= largestEnumerated;
    };
    const bool pinned = pinned_->study().survey != nullptr;
    tabs_->setTabEnabled(StudyPanel::Exact,
                         !open_->study().snapshot || small(open_->study()) || small(pinned_->study()));
    const auto page = static_cast<StudyPanel::Page>(tabs_->currentIndex());
    open_->setLowerBound(document()->verdict().lowerBound);
    pinned_->setVisible(pinned);
    pinned_->present(page, look, pinnedHeading());
    open_->present(page, look,
                   pinned ? tr("Open: %1").arg(titleOf(open_->study(), pinned_->study())) : QString());
    enableControls();
}

}  // namespace qap::ui
