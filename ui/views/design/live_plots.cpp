#include "ui/views/design/live_plots.hpp"

#include <QComboBox>

#include "ui/document/document.hpp"
#include "ui/document/prober.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/views/common/race_series.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"

namespace qap::ui {
namespace {

SampledDesign assessedSampleOf(const DesignResults& design) {
    return {design.name, design.colour, design.snapshot,
            design.assessment ? design.assessment->survey : nullptr};
}

const Standing* assessedRuns(const DesignResults& design, const std::string& solver) {
    return design.assessment && design.goal() ? design.assessment->standingOf(solver) : nullptr;
}

HeightScale scaleToGoal(const DesignResults& design) {
    return {design.goal().value_or(1), design.snapshot.get()};
}

/// Named, with its hits once the race is over.
Series assessedCurveOf(const DesignResults& design, const Standing& standing, const QString& name,
                       Height height, bool band) {
    const HeightScale scale = scaleToGoal(design);
    Series curve = curveOf(
        standing.overMoves, [&](double cost) { return scale(height, cost); }, band);
    curve.name = !design.assessment->complete ? name
                                              : LivePlots::tr("%1: %2/%3")
                                                    .arg(name)
                                                    .arg(scoreOf(standing.runs, scale.reference, 0).hits)
                                                    .arg(standing.runs.size());
    return curve;
}

}  // namespace

LivePlots::LivePlots(Document* document, QObject* parent)
    : QObject(parent),
      document_(document),
      landscape_(new FitnessDistancePlot),
      curves_(new XyPlot({}, tr("Moves"), {})),
      height_(makeHeightMenu()),
      solver_(named(new QComboBox, "design-solver", tr("Solver"),
                    tr("The solver whose curves are compared between the designs."))) {
    landscape_->setObjectName("design-landscape");
    landscape_->setTitle(tr("Fitness-distance"));
    landscape_->setToolTip(
        tr("<p>The reference, which is the planted or best solution, lies at the bottom left. Starts with "
           "more and more facilities moved descend "
           "back to it, or end among the "
           "local optima of random starts. The dashed line is the share that come back. A click opens this "
           "in Landscape.</p>"));
    curves_->setObjectName("design-curves");
    curves_->setLogX(true);
    curves_->setToolTip(
        tr("<p>The best cost so far: the median of the runs, and their range. The legend counts the runs "
           "that reached the lowest "
           "cost known. A click opens this in Solve.</p>"));
    height_->setObjectName("design-height");
    solver_->setProperty("transient", true);
    for (const char* name : {"tabu", "bls", "mmas"}) {
        solver_->addItem(QString::fromStdString(findSolver(name).shortLabel), name);
    }
    solver_->hide();
    landscape_->addTool(height_);
    curves_->addTool(solver_);
    const auto leadTo = [this](XyPlot* plot, const QString& workspace, const QString& entry) {
        const auto go = [this, workspace] { emit workspaceWanted(workspace); };
        plot->gestures()->setClickWaits(true);
        plot->surface()->setCursor(Qt::PointingHandCursor);
        plot->addMenuEntry(entry, go);
        connect(plot, &XyPlot::clicked, this, [plot, go] {
            if (!plot->enlarged() && plot->isVisible()) {
                go();
            }
        });
    };
    leadTo(landscape_, "landscape", tr("Open in Landscape"));
    leadTo(curves_, "solve", tr("Open in Solve"));
    for (QComboBox* menu : {height_, solver_}) {
        connect(menu, &QComboBox::currentIndexChanged, this, &LivePlots::draw);
    }
}

void LivePlots::present(const std::vector<DesignResults>& designs,
                        const std::optional<DesignResults>& previous) {
    designs_ = designs;
    previous_ = designs.size() == 1 ? previous : std::nullopt;
    if (previous_) {
        previous_->name = tr("Before");
        previous_->colour = theme().faded;
    }
    draw();
}

void LivePlots::draw() {
    if (!designs_.empty()) {
        drawLandscape();
        drawCurves();
    }
}

QString LivePlots::whyEmpty() const {
    const Prober::State state = document_->prober()->state();
    return state == Prober::State::Measuring ? tr("Measuring…")
           : state == Prober::State::Waiting ? tr("Waiting for the run under way.")
           : state == Prober::State::Fixed   ? tr("Not measured while there are pins.")
                                             : tr("Not measured. Press Measure.");
}

void LivePlots::drawLandscape() {
    FitnessPicture picture{
        .own = assessedSampleOf(designs_.front()),
        .referenceName = document_->reference() ? document_->referenceName() : tr("Best found")};
    for (std::size_t k = 1; k < designs_.size(); ++k) {
        if (const SampledDesign other = assessedSampleOf(designs_[k]); other.survey) {
            picture.others.push_back(other);
        }
    }
    if (previous_ && assessedSampleOf(*previous_).survey) {
        picture.previous = assessedSampleOf(*previous_);
    }
    if (!picture.own.survey) {
        picture.own = {};  // So that a drag does not draw the same again at each step.
    }
    landscape_->setMessage(picture.own.survey || picture.previous || !picture.others.empty() ? QString()
                                                                                             : whyEmpty());
    landscape_->present(picture, {.height = static_cast<Height>(height_->currentIndex()), .brief = true});
}

void LivePlots::drawCurves() {
    const bool comparing = designs_.size() > 1;
    solver_->setVisible(comparing);
    std::vector<HeightScale> scales;
    std::ranges::transform(designs_, std::back_inserter(scales), scaleToGoal);
    if (previous_) {
        scales.push_back(scaleToGoal(*previous_));
    }
    const Height height = commonHeight(static_cast<Height>(height_->currentIndex()), scales);
    QList<Series> all;
    const auto add = [&](const DesignResults& design, const std::string& solver, const QString& name,
                         const QColor& colour, bool band) {
        if (const Standing* standing = assessedRuns(design, solver)) {
            all.append(assessedCurveOf(design, *standing, name, height, band));
            all.last().colour = colour;
        }
    };
    if (previous_) {
        add(*previous_, "tabu", tr("Tabu before"), previous_->colour, false);
    }
    for (int k = 0; k < solver_->count() && !comparing; ++k) {
        const std::string solver = solver_->itemData(k).toString().toStdString();
        add(designs_.front(), solver, solver_->itemText(k), solverColour(solver), true);
    }
    for (std::size_t k = 1; comparing && k <= designs_.size(); ++k) {
        const DesignResults& design = designs_[k % designs_.size()];  // The open one lies on top.
        add(design, chosenId(solver_), design.name, design.colour, false);
    }
    curves_->setTitle(comparing
                          ? tr("Short race of %1: hits, and the best cost so far").arg(solver_->currentText())
                          : tr("Short race: hits, and the best cost so far"));
    curves_->setAxisTitles(tr("Moves"), axisTitleOf(height));
    curves_->setMessage(all.isEmpty() ? whyEmpty() : QString());
    if (all != curves_->series()) {
        curves_->setSeries(all, height == Height::Cost || all.isEmpty()
                                    ? QList<Level>()
                                    : QList<Level>{{{}, 0, theme().reference}});
    }
}

}  // namespace qap::ui
