#include "ui/views/landscape/landscape_view.hpp"

#include <QComboBox>
#include <QLabel>
#include <QSpinBox>

#include "ui/document/document.hpp"
#include "ui/views/landscape/fitness_distance_plot.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

constexpr int mostStarts = 1000000;
constexpr int briefMs = 1000;

}  // namespace

LandscapeView::LandscapeView(Document* document, QWidget* parent)
    : RunView(document,
              {"sample", tr("Sample"), tr("Sampling"), tr("See the landscape"),
               tr("Descents from random starts end in local optima. Each is drawn by its cost and by its "
                  "distance to the planted, given or best solution.")},
              parent),
      plot_(new FitnessDistancePlot),
      starts_(new QSpinBox),
      measureTo_(new QComboBox),
      brief_(new QTimer(this)) {
    plot_->setObjectName("fitness-distance");
    setPlot(plot_);
    starts_->setRange(1, mostStarts);
    starts_->setSingleStep(500);
    starts_->setValue(static_cast<int>(SampleOptions().starts));
    addControl("sample-starts", tr("Starts"), starts_,
               tr("The number of descents, each from a random solution."));
    seed_ = addSeed("sample-seed");
    addControl("sample-reference", tr("Distance to"), measureTo_,
               tr("The solution from which distances are counted. It takes no part in the descents."));
    addFigures();
    offerReferences();

    brief_->setSingleShot(true);
    connect(brief_, &QTimer::timeout, &job(), &Job::cancel);
    connect(document, &Document::instanceChanged, this, &LandscapeView::offerReferences);
}

void LandscapeView::addFigures() {
    correlation_ = addHeadline("correlation", tr("Fitness-distance correlation"),
                               tr("Near 1, cheaper local optima lie nearer the reference, so cost guides a "
                                  "search to it. Near 0, cost gives no hint."));
    descents_ = addFigure("descents", tr("Descents"), tr("The descents that have finished."));
    distinctOptima_ = addFigure("distinct-optima", tr("Distinct optima"),
                                tr("Different solutions among them. As many as descents means that most "
                                   "local optima are still unseen."));
    distinctCosts_ = addFigure("distinct-costs", tr("Distinct costs"),
                               tr("Different costs among them. Far fewer than optima points to plateaus "
                                  "or symmetries."));
    best_ = addFigure("sample-best", tr("Best cost"), tr("The cost of the cheapest local optimum."));
    basis_ = addSentence("sample-basis", tr("The correlation depends on the solution chosen as reference."));
}

void LandscapeView::offerReferences() {
    QStringList names{tr("Best of the sample")};
    if (document()->reference()) {
        names.prepend(tr("%1 solution").arg(document()->referenceName()));
    }
    if (measureTo_->itemText(0) != names.first()) {
        measureTo_->clear();
        measureTo_->addItems(names);
    }
}

void LandscapeView::startBriefly() {
    start();
    brief_->start(briefMs);
}

Job::Work LandscapeView::prepare() {
    const bool toBestOfSample = measureTo_->currentIndex() == measureTo_->count() - 1;
    reference_ = toBestOfSample ? std::nullopt : document()->reference();
    referenceName_ = measureTo_->currentText();
    SampleOptions options;
    options.starts = starts_->value();
    options.seed = seed_->value();
    if (reference_) {
        options.reference = reference_->permutation;
    }

    return [this, options, instance = document()->instance()](const Job::Context& context) {
        const auto delivery = [this](const LandscapeSample& sample) -> Job::Delivery {
            if (sample.points.empty()) {
                return {};
            }
            return [this, drawable = std::make_shared<const DrawableSample>(sample)] {
                sample_ = drawable;
                document()->offerSolution(sample_->sample.best);
                showResults();
            };
        };
        return delivery(
            sampleLandscape(*instance, options, context.stop(), [&](const LandscapeSample& sample) {
                context.report(static_cast<double>(sample.points.size()) / options.starts, delivery(sample));
            }));
    };
}

void LandscapeView::clearResults() {
    brief_->stop();
    sample_.reset();
}

void LandscapeView::showResults() {
    if (!sample_) {
        plot_->setSample(nullptr, {}, 0);
        return;
    }
    const LandscapeSample& sample = sample_->sample;
    const Cost referenceCost = reference_ ? reference_->cost : sample.best.cost;
    plot_->setSample(sample_, referenceName_, referenceCost);
    correlation_->setText(formatReal(sample.correlation, 3));
    descents_->setText(formatInteger(std::ssize(sample.points)));
    distinctOptima_->setText(formatInteger(sample.distinctOptima));
    distinctCosts_->setText(formatInteger(sample.distinctCosts));
    best_->setText(formatInteger(sample.best.cost));
    const QString basis = sample.best.cost < referenceCost
                              ? tr("Distances are to the %1, which this sample has beaten.")
                              : tr("Distances are to the %1.");
    basis_->setText(basis.arg(referenceName_.toLower()));
}

}  // namespace qap::ui
