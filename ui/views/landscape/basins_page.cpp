
#include <cmath>

#include "ui/plots/xy_plot.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

QColor colourOf(int kind) {
    return theme().series[kind];
}

/// Pooled classes are shown per value of j, so that the curve runs on smoothly.
QList<Series> countsOf(const BasinEstimate& estimate, const QColor& colour) {
    Series observed{.name = StudyPage::tr("Observed"), .style = Series::Style::Points, .colour = colour};
    Series fitted{StudyPage::tr("Fit"), Series::Style::Line, theme().text};
    for (const BasinEstimate::Class& entry : estimate.classes) {
        const auto width = static_cast<double>(entry.lastVisits - entry.firstVisits + 1);
        const double j = static_cast<double>(entry.firstVisits + entry.lastVisits) / 2;
        if (entry.observed > 0) {
            observed.x << j;
            observed.y << static_cast<double>(entry.observed) / width;
            observed.sizes << 3.5;
        }
        if (entry.expected > 0.05) {
            fitted.x << j;
            fitted.y << entry.expected / width;
        }
    }
    return {observed, fitted};
}

Series seenBasinsOf(const SampledDesign& design) {
    Series seen{.name = design.name, .colour = design.colour, .width = 2};
    for (const BasinEstimate& estimate : design.survey->basins[0]) {
        seen.x << static_cast<double>(estimate.starts);
        seen.y << static_cast<double>(estimate.seen);
    }
    return seen;
}

class BasinsPage : public StudyPage {
public:
    BasinsPage()
        : StudyPage("basins", {tr("Standard"), tr("Indecisive")}),
          growth_(new XyPlot(tr("Basins of attraction against starts"), tr("Starts M"), tr("Basins"))),
          counts_{new XyPlot(tr("Counts β, standard"), tr("Visits j"), tr("Basins")),
                  new XyPlot(tr("Counts β, indecisive"), tr("Visits j"), tr("Basins"))} {
        growth_->setObjectName("basin-growth");
        growth_->setToolTip(
            tr("Where the seen basins level off and meet the estimate, the sample has found most of them."));
        auto* pair = new Panels(Qt::Horizontal);
        for (XyPlot* plot : counts_) {
            plot->setToolTip(
                tr("How many basins were reached exactly j times, and how many the fitted distribution "
                   "expects."));
            pair->add({plot, 1});
        }
        for (XyPlot* plot : {growth_, counts_[0], counts_[1]}) {
            plot->setLogX(true);
            plot->setLogY(true);
        }
        addPlot(growth_, 5);
        addPlot(pair, 4);
        setGuide(
            tr("A basin is all the solutions from which a search reaches one local optimum. An indecisive "
               "basin joins all local optima of one cost.\n\nWhile the seen basins still rise in step with "
               "the starts, nearly every start finds a new optimum, and restarts alone are unlikely to find "
               "the best."));
    }

    void present(const Study& study, const Look& /*look*/) override {
        QList<Series> curves;
        for (int kind = 0; kind < 2; ++kind) {
            Series seen{.name = kind == 0 ? tr("Seen") : tr("Indecisive seen"),
                        .colour = colourOf(kind),
                        .width = 4.0 - 2 * kind};
            Series estimated{kind == 0 ? tr("Estimated") : tr("Indecisive estimated"), Series::Style::Points,
                             colourOf(kind)};
            for (const BasinEstimate& estimate : study.survey->basins[kind]) {
                seen.x << static_cast<double>(estimate.starts);
                seen.y << static_cast<double>(estimate.seen);
                if (estimate.basins.value) {
                    estimated.x << seen.x.last();
                    estimated.y << *estimate.basins.value;
                    estimated.sizes << 5 - 2 * kind;
                }
            }
            curves << seen << estimated;
            counts_[kind]->setSeries(countsOf(study.survey->basins[kind].back(), colourOf(kind)));
        }
        if (!study.others.empty()) {
            curves = {seenBasinsOf(study.own())};
            std::ranges::transform(study.others, std::back_inserter(curves), seenBasinsOf);
        }
        growth_->setTitle(study.others.empty() ? tr("Basins of attraction against starts")
                                               : tr("Basins seen against starts"));
        growth_->setSeries(curves);

        const BasinEstimate& a = study.survey->basinsOf(BasinKind::Standard);
        const BasinEstimate& b = study.survey->basinsOf(BasinKind::Indecisive);
        beginFigures();
        addFigure("seen-l", tr("Seen L"), {{a.seen}, {b.seen}}, 0,
                  tr("The distinct local optima, and their distinct costs."));
        addFigure("estimated-b", tr("Estimated B"), {a.basins, b.basins}, 0,
                  tr("How many there would be if their sizes followed a gamma distribution. It tends to be "
                     "too low while "
                     "the sample is small."));
        addFigure("shape", tr("Shape γ"), {a.shape, b.shape}, 2,
                  tr("Of that distribution. Below 1, basins are very unequal in size."));
        addFigure("chi-square", tr("χ²"), {a.chiSquare, b.chiSquare}, 1,
                  tr("How far the counts β lie from the fit; lower is better."));
        addFigure("coverage", tr("Coverage"), {a.coverage, b.coverage}, 3,
                  tr("The probability that every basin has been reached."));
        addFigure("space-seen", tr("Space seen %"), {{100 * a.spaceSeen}, {100 * b.spaceSeen}}, 1,
                  tr("The estimated share of all solutions that lie in the basins seen."));
        endFigures();
    }

private:
    XyPlot* growth_;
    std::array<XyPlot*, 2> counts_;
};

}  // namespace

StudyPage* makeBasinsPage() {
    return new BasinsPage;
}

}  // namespace qap::ui
