#include "core/landscape/optima_network.hpp"

#include "core/landscape/optima_sample.hpp"
#include "core/model/decimal.hpp"
#include "core/search/kernel/swap_neighbourhood.hpp"
#include "core/util/csv.hpp"

namespace qap {
namespace {

void findFunnels(OptimaNetwork& network) {
    // Each node starts as its own floor, and takes a better one from its successors until nothing changes.
    const auto lower = [&](int a, int b) {
        return std::pair(network.nodes[a].solution.cost, a) < std::pair(network.nodes[b].solution.cost, b);
    };
    std::vector<int> floor = identity(static_cast<int>(network.nodes.size()));
    for (bool changed = true; changed;) {
        changed = false;
        for (auto edge = network.edges.rbegin(); edge != network.edges.rend(); ++edge) {
            const bool level =
                network.nodes[edge->from].solution.cost == network.nodes[edge->to].solution.cost;
            if (floor[edge->from] != floor[edge->to] &&
                (level || lower(floor[edge->to], floor[edge->from]))) {
                floor[edge->from] = floor[edge->to] = std::min(floor[edge->from], floor[edge->to], lower);
                changed = true;
            }
        }
    }
    std::vector<int> floors = floor;
    std::sort(floors.begin(), floors.end(), lower);
    floors.erase(std::unique(floors.begin(), floors.end()), floors.end());
    network.funnels = static_cast<int>(floors.size());
    for (std::size_t k = 0; k < floor.size(); ++k) {
        network.nodes[k].funnel = static_cast<int>(
            std::lower_bound(floors.begin(), floors.end(), floor[k], lower) - floors.begin());
    }
}

class ChainSampler {
public:
    ChainSampler(const Instance& instance, const NetworkOptions& options, const std::stop_token& stop)
        : options_(options),
          size_(instance.size()),
          neighbourhood_(SwapNeighbourhood::fastest(instance)),
          proceed_([&stop] { return !stop.stop_requested(); }) {
        network_.kick = options.kick > 0 ? options.kick : std::max(2, size_ / 5);
        network_.decimals = instance.costDecimals();
    }

    void runChain(int chain) {
        Random random(deriveSeed(options_.seed, chain));
        if (!descendFrom(randomPermutation(size_, random))) {
            return;
        }
        int here = visit();
        network_.chainStarts.push_back(here);
        for (int failures = 0; failures < options_.patience && size_ > 1; ++failures) {
            Solution kicked = network_.nodes[here].solution;
            for (int swap = 0; swap < network_.kick; ++swap) {
                const int i = random.below(size_);
                std::swap(kicked.permutation[i],
                          kicked.permutation[(i + 1 + random.below(size_ - 1)) % size_]);
            }
            if (!descendFrom(kicked.permutation)) {
                return;
            }
            if (const Cost cost = neighbourhood_->solution().cost; cost <= kicked.cost) {
                failures = cost < kicked.cost ? -1 : failures;
                if (const int next = visit(); next != here) {
                    network_.edges.push_back({chain, here, next});
                    here = next;
                }
            }
        }
    }

    OptimaNetwork finish() {
        findFunnels(network_);
        return std::move(network_);
    }

private:
    bool descendFrom(const Permutation& p) {
        return neighbourhood_->reset(p, proceed_) && descendWhile(*neighbourhood_, proceed_);
    }

    int visit() {
        const Solution& optimum = neighbourhood_->solution();
        const auto [entry, fresh] =
            indices_.try_emplace(PackedPermutation(optimum.permutation), network_.nodes.size());
        if (fresh) {
            network_.nodes.push_back({optimum});
        }
        ++network_.nodes[entry->second].visits;
        return entry->second;
    }

    const NetworkOptions& options_;
    int size_;
    std::unique_ptr<SwapNeighbourhood> neighbourhood_;
    std::function<bool()> proceed_;
    std::unordered_map<PackedPermutation, int, PackedPermutation::Hash> indices_;
    OptimaNetwork network_;
};

}  // namespace

OptimaNetwork sampleNetwork(const Instance& instance, const NetworkOptions& options,
                            const std::stop_token& stop, const std::function<void(double)>& progress) {
    ChainSampler sampler(instance, options, stop);
    for (int chain = 0; chain < options.chains && !stop.stop_requested(); ++chain) {
        sampler.runChain(chain);
        if (progress) {
            progress((chain + 1.0) / options.chains);
        }
    }
    return sampler.finish();
}

std::string edgeList(const OptimaNetwork& network) {
    const auto cost = [&](int node) {
        return Decimal{network.nodes[node].solution.cost, network.decimals}.text();
    };
    std::string text = "run,fit1,node1,fit2,node2\n";
    for (const OptimaNetwork::Edge& edge : network.edges) {
        text += csvLine({std::to_string(edge.chain + 1), cost(edge.from), std::to_string(edge.from + 1),
                         cost(edge.to), std::to_string(edge.to + 1)});
    }
    return text;
}

}  // namespace qap
