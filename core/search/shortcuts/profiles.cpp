#include <algorithm>
#include <cmath>

#include "core/search/shortcuts/affinities.hpp"

namespace qap {
namespace {

constexpr int mostQuantiles = 64;

/// Appends what is known of each index without its name. `cell` reads rows or columns.
template <class Cell>
void addProfiles(std::vector<std::vector<float>>& profiles, const Cell& cell, Allowance& allowance) {
    const auto n = static_cast<int>(profiles.size());
    const auto root = static_cast<float>(std::sqrt(n));
    const int quantiles = std::min(n, mostQuantiles);
    std::vector<float> sums(n);
    std::vector<float> row(n);
    for (int i = 0; i < n && allowance.leftAtRow(i); ++i) {
        for (int j = 0; j < n; ++j) {
            sums[i] += (row[j] = cell(i, j)) / root;
        }
        std::sort(row.begin(), row.end());
        std::vector<float> means(quantiles);
        for (int j = 0; j < n; ++j) {
            means[j * quantiles / n] += row[j] * static_cast<float>(std::sqrt(quantiles)) / root;
        }
        profiles[i].insert(profiles[i].end(), means.begin(), means.end());
    }
    // Sorted rows differ little, so their distances weigh as much as one of these sums.
    for (int i = 0; i < n && allowance.leftAtRow(i); ++i) {
        float neighbours = 0;
        for (int j = 0; j < n; ++j) {
            neighbours += cell(i, j) * sums[j] / root;
        }
        profiles[i].insert(profiles[i].end(), {sums[i], neighbours});
    }
}

}  // namespace

std::optional<Affinity> profileAffinity(const Ranks& ranks, Allowance& allowance) {
    constexpr int passes = 4;
    const int n = ranks.size();
    std::array<std::vector<float>, 2> tables;
    for (int side = 0; side < 2; ++side) {
        const SquareMatrix<float>& m = ranks.sides[side];
        std::vector<std::vector<float>> profiles(n);
        addProfiles(
            profiles, [&](int i, int j) { return m(i, j); }, allowance);
        if (!ranks.symmetric) {
            addProfiles(
                profiles, [&](int i, int j) { return m(j, i); }, allowance);
        }
        if (!allowance.spend(passes)) {
            return std::nullopt;
        }
        // Centring changes no assignment, and keeps the digits of a float for the differences.
        for (std::size_t k = 0; k < profiles[0].size(); ++k) {
            float mean = 0;
            for (const std::vector<float>& profile : profiles) {
                mean += profile[k] / static_cast<float>(n);
            }
            std::ranges::for_each(profiles, [&](std::vector<float>& profile) { profile[k] -= mean; });
        }
        for (const std::vector<float>& profile : profiles) {
            tables[side].insert(tables[side].end(), profile.begin(), profile.end());
        }
    }
    // The least sum of squared distances is the greatest sum of products.
    Affinity affinity(n);
    return addRowProducts(affinity, tables[0], tables[1], static_cast<int>(tables[0].size()) / n, allowance)
               ? std::optional(std::move(affinity))
               : std::nullopt;
}

}  // namespace qap
