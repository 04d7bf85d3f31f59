#include "core/search/diverse_pool.hpp"

#include "core/model/packed_permutation.hpp"

namespace qap {

Population diverseSurvivors(Population candidates, int count, int spacing, const Symmetries& symmetries) {
    std::stable_sort(candidates.begin(), candidates.end(), costsLess);
    std::vector<PackedPermutation> packs;
    packs.reserve(candidates.size());
    for (const Solution& candidate : candidates) {
        packs.emplace_back(candidate.permutation);
    }
    std::vector<int> nearest(candidates.size(), maxInstanceSize);  // To a survivor.
    Population survivors;
    while (std::ssize(survivors) < count) {
        auto next = std::find_if(nearest.begin(), nearest.end(), [&](int d) { return d >= spacing; });
        next = next != nearest.end() ? next : std::max_element(nearest.begin(), nearest.end());
        survivors.push_back(candidates[next - nearest.begin()]);
        for (const Permutation& image : symmetries.imagesOf(survivors.back().permutation)) {
            const PackedPermutation pack(image);
            for (std::size_t k = 0; k < packs.size(); ++k) {
                nearest[k] = nearest[k] > 0 ? std::min(nearest[k], hammingDistance(packs[k], pack)) : 0;
            }
        }
    }
    return survivors;
}

}  // namespace qap
