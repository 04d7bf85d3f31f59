
#include "ui/views/common/network_plot.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

class NetworkPage : public StudyPage {
public:
    NetworkPage() : StudyPage("network"), plot_(new NetworkPlot) {
        plot_->setObjectName("network");
        plot_->setToolTip(
            tr("Each node is a local optimum, the larger the more often it was reached. Edges lead "
               "downhill. The CSV export is the edge list."));
        addPlot(plot_);
        setGuide(
            tr("Each node is a local optimum, the larger the more often it was reached, and edges lead "
               "downhill. Chains that run together share a funnel.\n\nOne funnel favours searches that kick "
               "and descend; many call for restarts or a population. The CSV export is the edge list."));
    }

    void present(const Study& study, const Look& /*look*/) override {
        plot_->present(study.network);
        beginFigures();
        if (!study.network) {
            endFigures(tr("Following chains of kicks and descents…"));
            return;
        }
        const OptimaNetwork& network = *study.network;
        const auto inBest = std::count_if(network.chainStarts.begin(), network.chainStarts.end(),
                                          [&](int node) { return network.nodes[node].funnel == 0; });
        addFigure("nodes", tr("Nodes"), formatInteger(std::ssize(network.nodes)),
                  tr("The distinct local optima on the chains."));
        addFigure("edges", tr("Edges"), formatInteger(std::ssize(network.edges)),
                  tr("The steps from one optimum to another that costs no more."));
        addFigure("funnels", tr("Funnels"), formatInteger(network.funnels),
                  tr("The separate floors that the chains end on. With many, a search must restart to find "
                     "the best."));
        addFigure("chains-in-funnel-1", tr("Chains in funnel 1"),
                  tr("%1 of %2").arg(inBest).arg(network.chainStarts.size()),
                  tr("Those that start in the funnel with the lowest floor."));
        endFigures(tr("From each of the first starts, a chain kicks its optimum by %1 random swaps and "
                      "descends, until "
                      "%2 kicks in a row have gained nothing.")
                       .arg(network.kick)
                       .arg(NetworkOptions().patience));
    }

private:
    NetworkPlot* plot_;
};

}  // namespace

StudyPage* makeNetworkPage() {
    return new NetworkPage;
}

}  // namespace qap::ui
