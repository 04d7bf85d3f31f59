#include "ui/plots/xy_plot.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

Series barsOf(const Tally& tally, std::int64_t total, const QString& name, const QColor& colour) {
    const auto width = static_cast<double>(tally.width);
    Series bars{.name = name, .style = Series::Style::Bars, .colour = colour, .width = width};
    for (std::size_t bin = 0; bin < tally.counts.size(); ++bin) {
        bars.x << static_cast<double>(tally.first) + static_cast<double>(bin) * width + (width - 1) / 2;
        bars.y << 100 * static_cast<double>(tally.counts[bin]) / static_cast<double>(total);
    }
    return bars;
}

/// The local optima of several designs, on the axis that they share.
void compareOptima(XyPlot& plot, const std::vector<SampledDesign>& designs, Height wanted) {
    std::vector<HeightScale> scales;
    std::ranges::transform(designs, std::back_inserter(scales), &SampledDesign::scale);
    const Height height = commonHeight(wanted, scales);
    QList<Series> all;
    for (const SampledDesign& design : designs) {
        Series& bars = all.emplace_back(
            barsOf(design.survey->optimumCosts, design.survey->starts, design.name, design.colour));
        bars.width = design.scale()(height, bars.width) - design.scale()(height, 0);
        for (double& x : bars.x) {
            x = design.scale()(height, x);
        }
    }
    plot.setTitle(StudyPage::tr("Costs of the local optima"));
    plot.setAxisTitles(axisTitleOf(height), StudyPage::tr("Share of starts (%)"));
    plot.setDecimals(0, 0);
    plot.setSeries(all, height == Height::Cost ? QList<Level>()
                                               : QList<Level>{{StudyPage::tr("Reference"), 0,
                                                               theme().reference, Level::Kind::Upright}});
}

class CostsPage : public StudyPage {
public:
    CostsPage()
        : StudyPage("costs"),
          costs_(new XyPlot(tr("Costs of random solutions and of local optima"), tr("Cost"),
                            tr("Share of starts (%)"))),
          moves_(new XyPlot(tr("The way down"), tr("Moves from a start to its optimum"),
                            tr("Share of starts (%)"))) {
        costs_->setObjectName("cost-histogram");
        moves_->setObjectName("move-histogram");
        costs_->setToolTip(
            tr("The room between the local optima and the reference is what a solver has to gain."));
        addPlot(costs_, 3);
        addPlot(moves_, 2);
        setGuide(
            tr("A search takes the costs of random solutions down to those of local optima. The room between "
               "those and the reference is "
               "what a better solver has to gain.\n\nIf the reference lies far to the left of all local "
               "optima, it is a needle that cost gives little hint of."));
    }

    void present(const Study& study, const Look& look) override {
        const Survey& survey = *study.survey;
        const double mean = study.snapshot->measures.meanCost;
        const auto reference = static_cast<double>(survey.fitnessDistance.referenceCost);
        QList<Level> marks{{study.referenceName, reference, theme().reference, Level::Kind::Upright},
                           {tr("Exact mean"), mean, theme().text, Level::Kind::Upright}};
        if (study.lowerBound) {
            marks.prepend({tr("Lower bound"), static_cast<double>(*study.lowerBound), theme().mutedText,
                           Level::Kind::Upright});
        }
        const int decimals = study.snapshot->instance->costDecimals();
        if (!study.others.empty()) {
            std::vector<SampledDesign> designs = study.others;
            designs.push_back(study.own());
            compareOptima(*costs_, designs, look.height);
        } else {
            costs_->setTitle(tr("Costs of random solutions and of local optima"));
            costs_->setAxisTitles(tr("Cost"), tr("Share of starts (%)"));
            costs_->setDecimals(decimals, 0);
            costs_->setSeries(
                {barsOf(survey.startCosts, survey.starts, tr("Random solutions"), theme().outside),
                 barsOf(survey.optimumCosts, survey.starts, tr("Local optima"), theme().accent)},
                marks);
        }
        moves_->setSeries({barsOf(survey.moves, survey.starts, {}, theme().accent)});

        beginFigures();
        addFigure("exact-mean", tr("Exact mean"), {{study.snapshot->real(mean)}}, decimals,
                  tr("Of all solutions, by formula."));
        addFigure("mean-start", tr("Mean start"), {{study.snapshot->real(survey.startCosts.mean)}}, decimals,
                  tr("Of the sample's random solutions; it approaches the exact mean."));
        addFigure("mean-optimum", tr("Mean optimum"), {{study.snapshot->real(survey.optimumCosts.mean)}},
                  decimals, tr("Where a start ends on average."));
        addFigure("best-optimum", tr("Best optimum"), formatDecimal(study.snapshot->cost(survey.best.cost)),
                  tr("The cheapest of the sample."));
        addFigure(
            "k-of-the-optima", tr("K of the optima"),
            {mean > reference ? Measure{100 * (survey.optimumCosts.mean - reference) / (mean - reference)}
                              : Measure::undefined("the reference costs no less than the mean")},
            1,
            tr("The share of the way from the mean to the reference, in per cent, that a start leaves "
               "undone."));
        addFigure("mean-moves", tr("Mean moves"), {{survey.moves.mean}}, 1,
                  tr("From a start to its optimum. Long descents mean large basins."));
        endFigures();
    }

private:
    XyPlot* costs_;
    XyPlot* moves_;
};

}  // namespace

StudyPage* makeCostsPage() {
    return new CostsPage;
}

}  // namespace qap::ui
