#include <cmath>

#include "ui/plots/xy_plot.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int colouredFunnels = 5;

/// Each chain has a column, those of a funnel side by side; a node lies at the mean of the chains through it.
std::vector<double> nodeColumnsOf(const OptimaNetwork& network) {
    const int chains = static_cast<int>(network.chainStarts.size());
    std::vector<int> order = identity(chains);
    const auto funnelOf = [&](int chain) { return network.nodes[network.chainStarts[chain]].funnel; };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return funnelOf(a) < funnelOf(b); });
    const Permutation column = inverse(order);
    std::vector<double> sums(network.nodes.size());
    std::vector<int> counts(network.nodes.size());
    const auto pass = [&](int node, int chain) {
        sums[node] += column[chain] + 1;
        ++counts[node];
    };
    for (int chain = 0; chain < chains; ++chain) {
        pass(network.chainStarts[chain], chain);
    }
    for (const OptimaNetwork::Edge& edge : network.edges) {
        pass(edge.to, edge.chain);
    }
    std::transform(sums.begin(), sums.end(), counts.begin(), sums.begin(), std::divides<>());
    return sums;
}

class NetworkPlot : public XyPlot {
public:
    NetworkPlot() : XyPlot(tr("Local optima network"), tr("Chains, by funnel"), tr("Cost")) {}

    void present(const std::shared_ptr<const OptimaNetwork>& network) {
        network_ = network;
        if (!network || network->nodes.empty()) {
            setSeries({});
            return;
        }
        setDecimals(0, network->decimals);
        const std::vector<double> columns = nodeColumnsOf(*network);
        const auto add = [&](Series& series, int node) {
            series.x << columns[node];
            series.y << static_cast<double>(network->nodes[node].solution.cost);
        };
        QList<Series> series{{{}, Series::Style::Segments, theme().outside}};
        for (const OptimaNetwork::Edge& edge : network->edges) {
            add(series[0], edge.from);
            add(series[0], edge.to);
        }
        for (int funnel = 0; funnel < std::min(network->funnels, colouredFunnels + 1); ++funnel) {
            const bool own = funnel < colouredFunnels;
            series << Series{own ? tr("Funnel %1").arg(funnel + 1) : tr("Others"), Series::Style::Points,
                             own ? theme().series[funnel] : theme().outside};
        }
        const int most =
            std::max_element(network->nodes.begin(), network->nodes.end(), [](const auto& a, const auto& b) {
                return a.visits < b.visits;
            })->visits;
        for (int node = 0; node < std::ssize(network->nodes); ++node) {
            Series& funnel = series[1 + std::min(network->nodes[node].funnel, colouredFunnels)];
            add(funnel, node);
            funnel.sizes << 2.5 + 9 * std::sqrt((network->nodes[node].visits - 1.0) / std::max(most, 50));
        }
        setSeries(series);
    }

    FileWriter csvWriter() const override {
        return [network = network_] { return edgeList(network ? *network : OptimaNetwork()); };
    }

private:
    std::shared_ptr<const OptimaNetwork> network_;
};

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
