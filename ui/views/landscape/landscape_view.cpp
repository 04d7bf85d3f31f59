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
#include "ui/document/kept_designs.hpp"
#include "ui/views/landscape/study_panel.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int mostStarts = 1000000;
constexpr int briefSampleMs = 1000;
constexpr double funnelSeconds = 2;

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

/// The design's own sample, or else that of its assessment.
SampledDesign sampleOf(const DesignResults& design) {
    SampledDesign sampled{design.name, design.colour, design.snapshot};
    if (const SurveyRecord* record = design.findings.survey.get()) {
        sampled.survey = record->survey;
        sampled.name += record->method.blsIterations > 0 ? LandscapeView::tr(" (by BLS)") : QString();
    } else if (design.assessment) {
        sampled.survey = design.assessment->survey;
    }
    return sampled;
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
      height_(makeHeightMenu()),
      marks_(new QComboBox),
      showFunnel_(new QCheckBox(tr("Show the funnel"))),
      showStarts_(new QCheckBox(tr("Show the random starts"))),
      showReference_(new QCheckBox(tr("Keep the reference in view"))),
      extend_(new QPushButton(tr("Extend"))),

      tabs_(new QTabBar),

      open_(new StudyPanel(document->jobs())),
      brief_(new QTimer(this)) {
    addSampleControls();
    addLookControls();
    setPlot(buildPanels());
    compareKeptDesigns();
    warnOfPins();
    brief_->setSingleShot(true);
    connect(brief_, &QTimer::timeout, &job(), &Job::cancel);
    connect(&job(), &Job::changed, this, &LandscapeView::enableControls);
    connect(document, &Document::instanceChanged, this, &LandscapeView::followInstance);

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
    showFunnel_->setChecked(true);
    addControl("look-heading", {}, makeLabel(tr("Fitness-distance plot"), "heading"), {});
    addControl("look-distance", tr("Distance"), distance_,
               tr("The facilities placed differently, or the fewest swaps from one solution to the other."));
    addControl("look-height", tr("Height"), height_, height_->toolTip());
    addControl("look-marks", tr("Draw as"), marks_,
               tr("Automatic turns from points to their density at 5,000."));
    addControl("look-funnel", {}, showFunnel_,
               tr("Starts near the reference, where they descend to, and the share that come back. They have "
                  "no part in the correlation."));
    addControl("look-starts", {}, showStarts_, tr("Also draws where the searches began."));
    addControl("look-reference", {}, showReference_,
               tr("Without it, the plot closes in on the local optima."));
    auto* keep = new QPushButton(tr("Keep this design"));
    // Lessons of version 1 press it by this name.
    addControl(
        "sample-pin", {}, keep,
        tr("Keeps the open design with its results (F8). The next one is drawn over it, on the same axes."));
    for (QComboBox* menu : {distance_, height_, marks_}) {
        connect(menu, &QComboBox::currentIndexChanged, this, &LandscapeView::showResults);
    }
    for (QCheckBox* box : {showFunnel_, showStarts_, showReference_}) {
        connect(box, &QCheckBox::toggled, this, &LandscapeView::showResults);
    }
    connect(keep, &QPushButton::clicked, this, [this] { keepOpenDesign(*document()); });
}

QWidget* LandscapeView::buildPanels() {
    tabs_->setObjectName("landscape-pages");
    tabs_->setAccessibleName(tr("Pages"));
    tabs_->setExpanding(false);
    tabs_->setProperty("role", "inner");
    addChoices(tabs_, {{"fitness-distance", tr("Fitness-distance")},
                       {"basins", tr("Basins")},
                       {"costs", tr("Costs")},
                       {"ruggedness", tr("Ruggedness")},
                       {"network", tr("Network")},
                       {"features", tr("Features")},
                       {"exact", tr("Exact")},
                       {"plateaus", tr("Plateaus")}});
    tabs_->setTabToolTip(StudyPanel::Exact,
                         tr("Every local optimum, by enumeration, for N up to %1.").arg(largestEnumerated));

    open_->setObjectName("open-study");

    auto* panels = new QWidget;
    auto* column = new QVBoxLayout(panels);
    column->setContentsMargins({});
    column->addWidget(tabs_);
    column->addWidget(open_, 1);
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
    if (document()->snapshot()) {
        open_->followRoles(document()->snapshot());
    }
    enableControls();
}

void LandscapeView::showFirstPage() {
    tabs_->setCurrentIndex(StudyPanel::Distances);
}

void LandscapeView::enableControls() {
    showControl(iterations_, chosenId(method_) == "bls");
    extend_->setEnabled(document()->findings().survey && !job().running());
    measureTo_->setEnabled(!job().running());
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
    if (document()->findings().survey || !borrowed() || !borrowed()->survey) {
        return document()->findings().survey;
    }
    return borrowed();
}

QString LandscapeView::describeBorrowed() const {
    return tr("Design's short sample of %1: %2 descents")
        .arg(fullNameOf(*document()->whole()), formatInteger(borrowed()->survey->starts));
}

std::optional<Provenance> LandscapeView::restore() {
    const SurveyRecord record =
        document()->findings().survey
            ? *document()->findings().survey
            : SurveyRecord{{},
                           borrowed()->reference ? document()->referenceName().toStdString() : "Best found",
                           borrowed()->survey};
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
        const auto funnelRound = [&](const Solution& centre) {
            return sampleFunnel(*sampling->instance, centre.permutation,
                                {.seed = method.seed, .seconds = funnelSeconds, .symmetries = &symmetries},
                                context.stop());
        };
        std::optional<Funnel> funnel = reference ? std::optional(funnelRound(*reference)) : std::nullopt;
        const auto share = [&] {
            return static_cast<double>(sample.runs().size()) / static_cast<double>(total);
        };
        const auto delivery = [&](const std::optional<std::stop_token>& ended) -> Job::Delivery {
            if (std::ssize(sample.runs()) < least) {
                return {};
            }
            Survey survey = surveyOf(sample, reference, symmetries);
            survey.funnel = funnel;
            const SurveyRecord record{
                .method = method,
                .referenceName = name,
                .survey = std::make_shared<const Survey>(std::move(survey)),
                .provenance = grows ? progressed(provenance, share(), ended) : provenance};
            return [this, record] { document()->keep(record); };
        };
        sample.extendTo(total, 0, context.stop(), [&] { context.report(share(), delivery({})); });
        if (!reference && !sample.runs().empty() && !context.stop().stop_requested()) {
            funnel = funnelRound(sample.solution(sample.best()));
        }
        return delivery(context.stop());
    };
}

void LandscapeView::clearResults() {
    brief_->stop();
    sampling_.reset();
    open_->setStudy({});
}

void LandscapeView::showResults() {
    const Look look{.distance = static_cast<Distance>(distance_->currentIndex()),
                    .height = static_cast<Height>(height_->currentIndex()),
                    .marks = static_cast<Look::Marks>(marks_->currentIndex()),
                    .starts = showStarts_->isChecked(),
                    .reference = showReference_->isChecked(),
                    .funnel = showFunnel_->isChecked()};
    const SnapshotPtr& snapshot = open_->study().snapshot;
    tabs_->setTabEnabled(StudyPanel::Exact, !snapshot || snapshot->instance->size() <= largestEnumerated);
    if (const std::vector<DesignResults> designs = comparedDesigns(*document()); !designs.empty()) {
        std::vector<SampledDesign> others;
        std::transform(designs.begin() + 1, designs.end(), std::back_inserter(others), sampleOf);
        std::erase_if(others, [](const SampledDesign& other) { return !other.survey; });
        open_->setDesigns(sampleOf(designs.front()), others);
    }
    open_->setLowerBound(document()->verdict().lowerBound);
    open_->present(static_cast<StudyPanel::Page>(tabs_->currentIndex()), look);
    enableControls();
}

}  // namespace qap::ui
