#include <QHeaderView>
#include <QVBoxLayout>

#include "ui/plots/xy_plot.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr std::size_t mostDrawn = 5000;

double trueShare(const Study& study, const ExactLandscape::Optimum& optimum) {
    return 100.0 * optimum.basin / static_cast<double>(study.exact->next.size());
}

double sampledShare(const Study& study, const ExactLandscape::Optimum& optimum) {
    const auto found = study.survey->visitsByRank.find(optimum.rank);
    return found == study.survey->visitsByRank.end() ? 0 : 100.0 * found->second / study.survey->starts;
}

QString cellOf(const Study& study, int row, int column) {
    const ExactLandscape::Optimum& optimum = study.exact->optima[row];
    QStringList values;
    for (const int value : permutationAt(optimum.rank, study.exact->size)) {
        values << QString::number(value + 1);
    }
    return QStringList{values.join(' '), formatDecimal(study.snapshot->cost(optimum.cost)),
                       formatInteger(optimum.basin), formatReal(trueShare(study, optimum), 3),
                       formatReal(sampledShare(study, optimum), 3)}[column];
}

class ExactPage : public StudyPage {
public:
    ExactPage()
        : StudyPage("exact", {tr("True"), tr("Sample")}),
          plot_(new XyPlot(tr("Every local optimum and its basin"), tr("Cost"),
                           tr("Share of all solutions (%)"))),
          list_(new LazyTable({tr("Local optimum"), tr("Cost"), tr("Basin"), tr("True %"), tr("Hits %")})) {
        plot_->setObjectName("exact-basins");
        plot_->setToolTip(tr(
            "Cheap optima tend to have the large basins. Optima that the sample missed lie on the floor."));
        plot_->setLogY(true);
        list_->horizontalHeader()->setDefaultSectionSize(66);
        list_->setObjectName("exact-optima");
        list_->setAccessibleName(tr("Local optima"));
        QFrame* card = makeCard();
        auto* layout = new QVBoxLayout(card);
        layout->setContentsMargins(theme().gap, 4, 4, 4);
        layout->addWidget(list_);
        addPlot(plot_, 3);
        addPlot(card, 2);
    }

    void present(const Study& study, const Look& /*look*/) override {
        beginFigures();
        if (!study.exact) {
            plot_->setSeries({});
            list_->setRows(0, {});
            endFigures(study.snapshot->instance->size() > largestEnumerated
                           ? tr("Only instances up to N = %1 can be enumerated.").arg(largestEnumerated)
                           : tr("Going through all solutions…"));
            return;
        }
        const std::vector<ExactLandscape::Optimum>& optima = study.exact->optima;
        Series truth{tr("True"), Series::Style::Points, theme().accent};
        Series sampled{tr("Sampled"), Series::Style::Points, theme().overlap};
        for (std::size_t k = 0; k < optima.size(); k += 1 + optima.size() / mostDrawn) {
            truth.x << static_cast<double>(optima[k].cost);
            truth.y << trueShare(study, optima[k]);
            truth.sizes << 4;
            sampled.y << sampledShare(study, optima[k]);
            sampled.sizes << 2.5;
        }
        sampled.x = truth.x;
        plot_->setDecimals(study.snapshot->instance->costDecimals(), 0);
        plot_->setSeries({truth, sampled});
        list_->setRows(static_cast<int>(optima.size()),
                       [study](int row, int column) { return cellOf(study, row, column); });

        double trueHits = 0;
        double sampledHits = 0;
        double seen = 0;
        for (std::size_t k = 0; k < optima.size() && optima[k].cost == optima[0].cost; ++k) {
            trueHits += trueShare(study, optima[k]);
            sampledHits += sampledShare(study, optima[k]);
        }
        for (const ExactLandscape::Optimum& optimum : optima) {
            seen += sampledShare(study, optimum) > 0 ? trueShare(study, optimum) : 0;
        }
        const BasinEstimate& standard = study.survey->basinsOf(BasinKind::Standard);
        addFigure("basins-seen", tr("Basins"), {{optima.size()}, {standard.seen}}, 0,
                  tr("The local optima, and how many of them the sample has met."));
        addFigure("basins", tr("Basins, estimated"), {{optima.size()}, standard.basins}, 0,
                  tr("The sample's estimate of their number, which can be too high as well as too low."));
        addFigure("indecisive-basins", tr("Indecisive, estimated"),
                  {{study.exact->distinctCosts}, study.survey->basinsOf(BasinKind::Indecisive).basins}, 0,
                  tr("The same for their distinct costs."));
        addFigure("space-seen", tr("Space seen %"), {{seen}, {100 * standard.spaceSeen}}, 1,
                  tr("The share of all solutions in the basins that the sample reached."));
        addFigure("lowest-cost", tr("Lowest cost"),
                  {{study.snapshot->cost(optima[0].cost).real()},
                   {study.snapshot->cost(study.survey->best.cost).real()}},
                  study.snapshot->instance->costDecimals(),
                  study.snapshot->verdict.proviso().empty()
                      ? tr("The optimum, proved by enumeration, and the sample's best.")
                      : tr("The lowest cost of all solutions, pinned or not, with the values as they were "
                           "rounded; and the sample's best."));
        addFigure("its-basins", tr("Starts that hit %"), {{trueHits}, {sampledHits}}, 1,
                  tr("The chance that a start ends at the optimum."));
        endFigures(study.method.blsIterations > 0
                       ? tr("The true basins are those of steepest descent, but this sample is BLS's.")
                       : QString());
    }

private:
    XyPlot* plot_;
    LazyTable* list_;
};

}  // namespace

StudyPage* makeExactPage() {
    return new ExactPage;
}

}  // namespace qap::ui
