#include "ui/views/common/network_plot.hpp"

#include <cmath>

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

}  // namespace

NetworkPlot::NetworkPlot() : XyPlot(tr("Local optima network"), tr("Chains, by funnel"), tr("Cost")) {}

void NetworkPlot::present(const std::shared_ptr<const OptimaNetwork>& network) {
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

FileWriter NetworkPlot::csvWriter() const {
    return [network = network_] { return edgeList(network ? *network : OptimaNetwork()); };
}

}  // namespace qap::ui
