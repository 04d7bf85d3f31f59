// The flow generators of Christiansen and Smith-Miles, sections 4.2 and 4.4.

#include <algorithm>
#include <cmath>

#include "core/generate/families.hpp"
#include "core/generate/lattice.hpp"
#include "core/generate/parts.hpp"

namespace qap {
namespace {

/// That of the locations, if they fill one.
Lattice gridOf(const Draft& draft) {
    return draft.grid.empty() ? Lattice::squarest(draft.size()) : Lattice(draft.grid);
}

int anyOf(const std::vector<int>& items, Random& random) {
    return items[random.below(static_cast<int>(items.size()))];
}

void fillTriangles(Draft& draft) {
    const Lattice grid = gridOf(draft);
    const Cost base = draft.integer("base-flow");
    for (int left = draft.integer("triangles"); left > 0;) {
        const int corner = draft.random.below(draft.size());
        std::vector<int> near = grid.neighbours(corner);
        if (near.size() >= 2) {
            draft.random.shuffle(near);
            for (const auto& [from, to] :
                 {std::pair(corner, near[0]), {near[0], near[1]}, {near[1], corner}}) {
                draft.b()(from, to) = base + draft.random.between(1, base / 2);
            }
            --left;
        }
    }
}

void fillTrees(Draft& draft) {
    constexpr int heaviestGroup = 5;
    const Lattice grid = gridOf(draft);
    const Permutation roots = randomPermutation(draft.size(), draft.random);
    std::vector<std::vector<int>> groups(std::min(draft.integer("trees"), draft.size()));
    std::vector<int> groupOf(draft.size(), -1);
    std::vector<int> parent(draft.size(), -1);
    std::vector<int> lots;  // Each group as often as its weight.
    for (int group = 0; group < std::ssize(groups); ++group) {
        groups[group] = {roots[group]};
        groupOf[roots[group]] = group;
        lots.insert(lots.end(), draft.random.between(1, heaviestGroup), group);
    }
    for (auto left = draft.size() - std::ssize(groups); left > 0 && !draft.stop.stop_requested();) {
        const int group = anyOf(lots, draft.random);
        const int member = anyOf(groups[group], draft.random);
        std::vector<int> open = grid.neighbours(member);
        std::erase_if(open, [&groupOf](int cell) { return groupOf[cell] >= 0; });
        if (!open.empty()) {
            const int joining = groups[group].emplace_back(anyOf(open, draft.random));
            groupOf[joining] = group;
            parent[joining] = member;
            --left;
        }
    }
    const Cost base = draft.integer("base-flow");
    drawCells(draft.b(), false, [&](int i, int j) {
        const Cost link = parent[i] == j || parent[j] == i ? base : 0;
        return groupOf[i] == groupOf[j] ? link + draft.random.between(1, base / 2) : 0;
    });
}

void fillSquares(Draft& draft) {
    constexpr Cost side = 10'000;
    constexpr Cost heaviestDiagonal = 100;
    const int squares = std::min(draft.integer("squares"), draft.size() / 4);
    drawCells(draft.b(), false, [&](int i, int j) -> Cost {
        if (i / 4 != j / 4 || i / 4 >= squares) {
            return 0;
        }
        return (i + j) % 2 == 1 ? side : draft.random.between(1, heaviestDiagonal);
    });
}

/// Links a share of the pairs, and then further pairs until the cluster is connected.
void linkCluster(Draft& draft, const std::vector<int>& members) {
    constexpr double leastFlow = 100;
    const double spread = std::pow(10.0, 1 + 2 * draft.real("spread"));
    std::vector<std::pair<int, int>> pairs;
    for (int i = 0; i < std::ssize(members); ++i) {
        for (int j = 0; j < i; ++j) {
            pairs.emplace_back(i, j);
        }
    }
    draft.random.shuffle(pairs);
    auto wanted = std::llround(draft.real("density") * static_cast<double>(pairs.size()));
    std::vector<int> piece = identity(static_cast<int>(members.size()));
    // In a shuffled list, the next pair that joins two pieces is uniform among all such pairs.
    for (const auto& [i, j] : pairs) {
        const bool joins = piece[i] != piece[j];
        if (wanted-- > 0 || joins) {
            draft.b()(members[i], members[j]) = static_cast<Cost>(leastFlow + spread * draft.random.unit());
            draft.b()(members[j], members[i]) = static_cast<Cost>(leastFlow + spread * draft.random.unit());
        }
        if (joins) {
            const int gone = piece[i];
            const int kept = piece[j];
            std::replace(piece.begin(), piece.end(), gone, kept);
        }
    }
}

void fillClusters(Draft& draft) {
    const int size = draft.size();
    const auto count = static_cast<int>(std::lround(std::pow(size / 2.0, draft.real("clusters"))));
    std::vector<std::vector<int>> clusters(count);
    for (int facility = 0; facility < size; ++facility) {
        clusters[facility < 2 * count ? facility / 2 : draft.random.below(count)].push_back(facility);
    }
    for (const std::vector<int>& members : clusters) {
        linkCluster(draft, members);
    }
    const auto ceiling = static_cast<Cost>(1 + 99 * draft.real("noise-height"));
    auto cells = std::ssize(draft.b().cells());
    auto noisy = static_cast<std::int64_t>(static_cast<double>(cells) * draft.real("noise") / 10);
    for (Cost& cell : draft.b().cells()) {
        if (draft.random.between(1, cells--) <= noisy) {
            cell += draft.random.between(1, ceiling);
            --noisy;
        }
    }
}

}  // namespace

Generator flowClusterGenerator() {
    const Parameters clusters{
        {"clusters", "Clusters", "p₁", "There are N / 2 to this power.", 0.6, 0, 1},
        {"density", "Density", "p₂",
         "The share of a cluster's pairs that are linked; it is connected in any case.", 0.5, 0, 1},
        {"spread", "Spread", "p₃", "Links weigh from 100 to 110 at 0, and to 1,100 at 1.", 0.5, 0, 1},
        {"noise", "Noise", "p₄", "At 1, a tenth of all cells get a light flow.", 0.5, 0, 1},
        {"noise-height", "Noise height", "p₅", "Those flows reach 1 at 0, and 100 at 1.", 0.5, 0, 1}};
    const Parts parts{
        {hypercubeGenerator().parts->distances.front(), dreznerGenerator().parts->distances.front()},
        {{"triangle",
          {baseFlowParameter(),
           wholeParameter("triangles", "Triangles", "t",
                          "Cycles through a facility and two of its neighbours on the grid.", 500, 1,
                          100'000)},
          fillTriangles},
         {"tree",
          {baseFlowParameter(),
           wholeParameter("trees", "Trees", "s", "Groups that grow over the grid; N at most.", 30, 1, 1000)},
          fillTrees},
         {"square",
          {wholeParameter("squares", "Squares", "s", "Rings of four heavy flows; N / 4 at most.", 13, 1,
                          1000)},
          fillSquares},
         {"cluster", clusters, fillClusters}}};
    Generator family{.name = "flow-cluster",
                     .label = "Flow clusters",
                     .instancePrefix = "fc",
                     .help =
                         "Triangle, tree, square or five-parameter cluster flows on a grid (Christiansen and "
                         "Smith-Miles)."};
    for (const Part& distances : parts.distances) {
        for (const Part& flows : parts.flows) {
            Preset& preset =
                family.presets.emplace_back(Preset{distances.name + "-" + flows.name,
                                                   "The distances are " + distances.name + " and the flows " +
                                                       flows.name + ", in the middle of their ranges.",
                                                   {{"distances", distances.name}, {"flows", flows.name}}});
            if (distances.name == "drezner") {
                preset.values.insert({{"size", std::int64_t{80}}, {"symmetric", false}});
            }
        }
    }
    return assembled(family, 81, parts);
}

}  // namespace qap
