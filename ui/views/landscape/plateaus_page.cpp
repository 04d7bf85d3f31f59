#include "ui/views/common/barrier_plot.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

class PlateausPage : public StudyPage {
public:
    PlateausPage()
        : StudyPage("plateaus"),
          tree_(new BarrierPlot),
          shares_(new XyPlot(tr("Neutral swaps, at random and at optima; optima on plateaus, and with exits"),
                             {}, tr("Share (%)"))) {
        tree_->setObjectName("barriers");
        shares_->setObjectName("neutrality");
        addPlot(lineUp(Qt::Vertical, {{tree_, 1}, {shares_, 1}}));
        setGuide(
            tr("A swap is neutral if it leaves the cost as it is, and such swaps join solutions into "
               "plateaus. Descent stops on a plateau even if its far edge leads down.\n\nUp to N = %1 the "
               "plot is the exact barrier tree: each branch is a valley, and joins a deeper one at the cost "
               "that a search must climb to.")
                .arg(largestBarrierTree));
    }

    void present(const Study& study, const Look& /*look*/) override {
        const bool small = study.snapshot->instance->size() <= largestBarrierTree;
        tree_->setVisible(small);
        shares_->setVisible(!small);
        tree_->present(study.relief ? study.relief->barriers : nullptr,
                       study.snapshot->instance->costDecimals());
        beginFigures();
        if (!study.relief) {
            shares_->setSeries({});
            endFigures(tr("Looking for plateaus…"));
            return;
        }
        const Neutrality& flat = study.relief->neutrality;
        addNeutrality(flat);
        if (const BarrierTree* tree = study.relief->barriers.get()) {
            addFigure(
                "valleys", tr("Valleys"), formatInteger(std::ssize(tree->valleys)),
                tr("All local optima, but a plateau counts once, and not at all if it has a way down."));
            addFigure(
                "depth", tr("Highest barrier"), formatDecimal(study.snapshot->cost(tree->depth())),
                tr("The most that a search must climb, from the floor of any valley that is not optimal."));
        }
        endFigures(
            flat.atRandom == 0 && flat.atOptima == 0
                ? tr("No neutral swap was met, at %1 random solutions and their local optima.")
                      .arg(flat.starts)
                : tr("The shares are of %1 random solutions and their local optima.").arg(flat.starts));
    }

private:
    void addNeutrality(const Neutrality& flat) {
        const Series bars{
            .style = Series::Style::Bars,
            .colour = theme().accent,
            .x = {0, 1, 2, 3},
            .y = {100 * flat.atRandom, 100 * flat.atOptima, 100 * flat.onPlateaus, 100 * flat.withExits},
            .width = 0.6};
        QStringList names{tr("At random"), tr("At optima"), tr("Plateaus"), tr("Exits")};
        for (int k = 0; k < names.size(); ++k) {
            names[k] += ' ' + formatReal(bars.y[k], k < 2 ? 2 : 0);
        }
        shares_->setTickNames(Qt::Horizontal, names);
        shares_->setSeries({bars}, {{.y = 100, .colour = theme().outside}});
        addFigure("neutral-swaps", tr("Neutral swaps %"), formatReal(bars.y[0], 2),
                  tr("The share of the swaps of a random solution that leave its cost as it is."));
        addFigure("neutral-at-optima", tr("Those at optima %"), formatReal(bars.y[1], 2),
                  tr("The same share at a local optimum."));
        addFigure("plateaus", tr("Optima on plateaus %"), formatReal(bars.y[2], 1),
                  tr("The share of the local optima that have a neutral swap."));
        addFigure("exits", tr("Optima with exits %"), formatReal(bars.y[3], 1),
                  tr("The share of the local optima whose plateau was seen to have a way down."));
        addFigure("median-plateau", tr("Median plateau"),
                  flat.onPlateaus == 0 ? tr("none")
                                       : (flat.medianIsCut ? "≥ " : "") + formatInteger(flat.medianPlateau),
                  tr("The solutions on the plateau of the median optimum; 1 if that has no neutral swap."));
    }

    BarrierPlot* tree_;
    XyPlot* shares_;
};

}  // namespace

StudyPage* makePlateausPage() {
    return new PlateausPage;
}

}  // namespace qap::ui
