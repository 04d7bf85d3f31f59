#include "core/landscape/cautions.hpp"
#include "ui/views/common/fitness_distance_plot.hpp"
#include "ui/views/common/solution_maps.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

class DistancePage : public StudyPage {
public:
    explicit DistancePage(const std::function<void(std::int64_t, bool)>& pick)
        : StudyPage("distance"), plot_(new FitnessDistancePlot), maps_(new SolutionMaps) {
        plot_->setObjectName("fitness-distance");
        plot_->setToolTip(tr("Click an optimum of a random start to see that solution."));
        maps_->hideA();
        addPlot(plot_);
        addBesideFigures(maps_);

        connect(plot_, &FitnessDistancePlot::picked, this, pick);
    }

    void present(const Study& study, const Look& look) override {
        plot_->present({.own = study.own(),
                        .referenceName = study.referenceName,
                        .others = study.others,
                        .chosenRun = study.chosenRun,
                        .chosenStart = study.chosenStart},
                       look);
        maps_->present(
            study.snapshot,
            study.chosen ? study.chosen : std::shared_ptr<const Solution>(study.survey, &study.survey->best),
            study.chosen ? tr("the point clicked") : tr("the best sampled"));
        const Survey& survey = *study.survey;
        setGuide(
            !survey.funnel || !look.funnel || !look.reference
                ? QString()
                : tr("Starts ever farther from the reference descend back to it, or end elsewhere. The "
                     "dashed line is the share that come back. Only random starts make the correlation."));
        const FitnessDistance& data = survey.fitnessDistance;
        const LineFit& fit = data.optima.fits[static_cast<int>(look.distance)];
        beginFigures();
        addFigure("correlation", tr("Correlation"), {fit.correlation}, 3,
                  tr("Near 1, cheaper local optima lie nearer the reference, so cost guides a search to it. "
                     "Near 0, cost gives no hint."));
        addFigure(
            "95-interval", tr("95 % interval"),
            fit.interval
                ? tr("%1 to %2").arg(formatReal((*fit.interval)[0], 2), formatReal((*fit.interval)[1], 2))
                : "–",
            tr("By Fisher's transformation. It is too narrow where a few far-off points make the "
               "correlation."));
        addFigure("starts", tr("Starts"), formatInteger(survey.starts),
                  tr("The random starts that have reached a local optimum."));
        addFigure("hit-rate", tr("Hit rate"), formatSignificant(100.0 * data.hits / survey.starts, 2) + " %",
                  tr("The share of starts that ended at the reference's cost, or below."));
        addFigure("distinct-optima", tr("Distinct optima"),
                  formatInteger(survey.basinsOf(BasinKind::Standard).seen),
                  tr("As many as starts means that most local optima are still unseen. The next four figures "
                     "count each "
                     "once and use the Hamming distance, as in Table 4 of Benlic and Hao."));
        addFigure("their-correlation", tr("Correlation, each once"), {data.distinctFit.correlation}, 3,
                  tr("The correlation with every optimum counted once."));
        addFigure("distance-between", tr("Distance between them"), {data.meanDistanceBetween}, 1,
                  tr("The mean over all pairs of optima. Near N, they share almost nothing."));
        addFigure("within-best-tenth", tr("Between the best 10 %"), {data.meanDistanceAmongBest}, 1,
                  tr("The same among the cheapest tenth. If it is smaller, good optima lie together."));
        addFigure("to-the-reference", tr("Distance to the reference"), {{data.distinctFit.meanDistance}}, 1,
                  tr("The mean distance from an optimum to the nearest reference solution."));
        if (survey.funnel && survey.funnel->radius) {
            addFigure("funnel-radius", tr("Funnel radius"), formatInteger(*survey.funnel->radius),
                      tr("So many facilities of the reference can be moved, and half of the descents still "
                         "come back."));
        }
        QStringList remarks;
        for (const std::string& caution : cautionsOn(survey, look.distance)) {
            remarks << "⚠ " + QString::fromStdString(caution);
        }
        if (data.twins > 0) {
            remarks << tr("%1 indices are interchangeable. Distances to the reference leave their exchanges "
                          "out; those between optima do not.")
                           .arg(data.twins);
        }
        if (study.chosen) {
            remarks << tr("The point clicked costs %1.")
                           .arg(formatDecimal(study.snapshot->cost(study.chosen->cost)));
        }
        if (survey.best.cost < data.referenceCost) {
            remarks << tr("This sample has beaten the %1 solution, so a hit need not be the best cost known.")
                           .arg(study.referenceName.toLower());
        }
        if (data.referencesUsed < data.references) {
            remarks << tr("%1 solutions have the reference's cost.").arg(formatInteger(data.references));
        }
        endFigures(remarks.join(' '));
    }

private:
    FitnessDistancePlot* plot_;
    SolutionMaps* maps_;
};

}  // namespace

StudyPage* makeDistancePage(const std::function<void(std::int64_t, bool)>& pick) {
    return new DistancePage(pick);
}

}  // namespace qap::ui
