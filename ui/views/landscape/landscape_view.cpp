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
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int mostStarts = 1000000;
constexpr int briefSampleMs = 1000;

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
    connect(document, &Document::resultsRestored, this, &LandscapeView::restore);
    connect(document->checker(), &Checker::changed, this, [this] {
        if (open_->study().survey &&
            open_->study().lowerBound != this->document()->checker()->verdict().lowerBound) {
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
    method_->addItems({tr("Steepest descent"), tr("Breakout local search")});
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
    distance_->addItems({tr("Hamming"), tr("Swaps")});
    marks_->addItems({tr("Automatic"), tr("Points"), tr("Density")});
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
    tabs_->setAccessibleName(tr("Pages"));
    tabs_->setExpanding(false);
    for (const QString& title : {tr("Fitness-distance"), tr("Basins"), tr("Costs"), tr("Ruggedness"),
                                 tr("Network"), tr("Features"), tr("Exact")}) {
        tabs_->addTab(title);
    }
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
    QStringList names{tr("Best of the sample")};
    if (document()->reference()) {
        names.prepend(tr("%1 solution").arg(document()->referenceName()));
    }
    if (measureTo_->itemText(0) != names.first()) {
        measureTo_->clear();
        measureTo_->addItems(names);
    }
    enableControls();
    if (isVisible() && pinned_->study().survey) {
        start();
    }
}

void LandscapeView::showEvent(QShowEvent* event) {
    RunView::showEvent(event);
    if (pinned_->study().survey && !sampling_) {
        start();
    }
}

void LandscapeView::enableControls() {
    const bool pinned = pinned_->study().survey != nullptr;
    showControl(iterations_, method_->currentIndex() == 1);
    extend_->setEnabled(sampling_ && !job().running());
    measureTo_->setEnabled(!job().running());
    pin_->setEnabled(pinned || open_->study().survey);
    pin_->setText(pinned ? tr("Unpin") : tr("Pin this instance"));
}

void LandscapeView::startBriefly() {
    start();
    brief_->start(briefSampleMs);
}

Job::Work LandscapeView::prepare() {
    begin({static_cast<std::uint64_t>(seed_->value()),
           method_->currentIndex() == 1 ? iterations_->value() : 0});
    return sampleUpTo(starts_->value());
}

void LandscapeView::begin(const SampleMethod& method) {
    clearResults();
    Study study;
    study.snapshot = document()->snapshot();
    study.method = method;
    open_->setStudy(study);
    sampling_ = std::make_shared<Sampling>(document()->instance(), method);
}

void LandscapeView::restore() {
    if (const std::shared_ptr<const SurveyRecord>& record = document()->results().survey) {
        job().abandon();
        begin(record->method);  // Extending it draws its starts again, with the same results.
        open_->setSurvey(record->survey, QString::fromStdString(record->referenceName));
        reveal();
    }
}

void LandscapeView::extendBy(std::int64_t starts) {
    const std::int64_t drawn = open_->study().survey ? open_->study().survey->starts : 0;
    if (sampling_ && drawn + starts > 0) {
        showFailure({});
        job().start(sampleUpTo(drawn + starts));
    }
}

Job::Work LandscapeView::sampleUpTo(std::int64_t total) {
    const bool toBest = measureTo_->currentIndex() == measureTo_->count() - 1;
    return [this, total, sampling = sampling_, reference = toBest ? std::nullopt : document()->reference(),
            name = toBest ? tr("Best") : document()->referenceName()](const Job::Context& context) {
        const std::lock_guard lock(sampling->mutex);
        OptimaSample& sample = sampling->sample;
        const Symmetries symmetries(*sampling->instance);
        const auto delivery = [&]() -> Job::Delivery {
            if (sample.runs().empty()) {
                return {};
            }
            return [this, name,
                    survey = std::make_shared<const Survey>(surveyOf(sample, reference, symmetries))] {
                open_->setSurvey(survey, name);
                document()->offerSolution(survey->best);
                document()->keep(SurveyRecord{open_->study().method, name.toStdString(), survey});
                showResults();
            };
        };
        sample.extendTo(total, 0, context.stop(), [&] {
            context.report(static_cast<double>(sample.runs().size()) / static_cast<double>(total),
                           delivery());
        });
        return delivery();
    };
}

void LandscapeView::togglePin() {
    pinned_->setStudy(pinned_->study().survey ? Study() : open_->study());
    showResults();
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
    open_->setLowerBound(document()->checker()->verdict().lowerBound);
    pinned_->setVisible(pinned);
    pinned_->present(page, look, tr("Pinned: %1").arg(titleOf(pinned_->study(), open_->study())));
    open_->present(page, look,
                   pinned ? tr("Open: %1").arg(titleOf(open_->study(), pinned_->study())) : QString());
    enableControls();
}

}  // namespace qap::ui
