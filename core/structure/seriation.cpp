#include "core/structure/seriation.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "core/structure/value_levels.hpp"

namespace qap {
namespace {

using Affinities = SquareMatrix<float>;

constexpr int mostValueBins = 128;
constexpr std::size_t pairsPerBin = 150;   ///< That are looked at.
constexpr double leastSignificance = 4.5;  ///< In standard deviations.

/// Each pair of indices with the bin of its value, both directions added up.
struct BinnedPairs {
    SquareMatrix<std::uint8_t> bin;
    std::vector<double> counts;
    std::vector<std::vector<std::pair<int, int>>> samples;
};

BinnedPairs binnedPairsOf(const Matrix& m) {
    const int size = m.size();
    const auto both = [&m](int i, int j) { return m(i, j) + m(j, i); };
    const auto extremes = std::minmax_element(m.cells().begin(), m.cells().end());
    const ValueLevels levels = valueLevels(size, both, {2 * *extremes.first, 2 * *extremes.second});
    const int bins =
        std::min(static_cast<int>(levels.values.size()), std::clamp(size * size / 24, 6, mostValueBins));
    BinnedPairs pairs{SquareMatrix<std::uint8_t>(size), std::vector<double>(bins), {}};
    pairs.samples.resize(bins);
    Random random(1);
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < i; ++j) {
            // The commonest value of a sparse matrix is its lowest, and gets a bin of its own.
            const auto bin = static_cast<int>(std::ceil(levels.rankOf(both(i, j)) * (bins - 1) - 1e-9));
            pairs.bin(i, j) = pairs.bin(j, i) = static_cast<std::uint8_t>(bin);
            const int seen = static_cast<int>(++pairs.counts[bin]);
            if (auto& sample = pairs.samples[bin]; sample.size() < pairsPerBin) {
                sample.emplace_back(i, j);
            } else if (const auto place = static_cast<std::size_t>(random.below(seen)); place < pairsPerBin) {
                sample[place] = {i, j};
            }
        }
    }
    return pairs;
}

/// How strongly a value of this bin says that two indices belong together. Any interval of values round the
/// bin makes a graph; this is the most that the ends of such a pair share neighbours in one, beyond chance. A
/// sparse graph says more than a dense one.
double affinityOfBin(const BinnedPairs& pairs, int bin) {
    const int bins = static_cast<int>(pairs.counts.size());
    const int size = pairs.bin.size();
    SquareMatrix<double> shared(bins);  // Third indices, by the lower and the higher bin of their two links.
    std::array<std::vector<double>, 2> links{std::vector<double>(bins), std::vector<double>(bins)};
    for (const auto& [i, j] : pairs.samples[bin]) {
        for (int k = 0; k < size; ++k) {
            if (k != i && k != j) {
                const int one = pairs.bin(i, k);
                const int other = pairs.bin(j, k);
                ++shared(std::min(one, other), std::max(one, other));
                ++links[0][one];
                ++links[1][other];
            }
        }
    }
    const double thirds = static_cast<double>(pairs.samples[bin].size()) * (size - 2);
    std::vector<double> endingAt(bins);
    double best = 0;
    for (int low = bins - 1; low >= 0 && thirds > 0; --low) {
        double common = 0;
        double degree = 0;
        for (int high = low; high < bins; ++high) {
            common += endingAt[high] += shared(low, high);
            degree += (links[0][high] + links[1][high]) / 2;
            const double density = degree / thirds;
            const double expected = degree * density;
            // A triangle is counted from each of its sides that was sampled, which widens what chance gives.
            const double sampled = static_cast<double>(pairs.samples[bin].size()) /
                                   std::max(1.0, density * size * (size - 1) / 2);
            const double spread = std::sqrt((expected + 1) * (1 + 2 * sampled));
            if (low <= bin && bin <= high && density > 0 && density <= 0.5 &&
                common - expected > leastSignificance * spread) {
                const double excess = (common - expected) / (degree - expected);
                best = std::max(best, -excess * excess * std::log(density));
            }
        }
    }
    return best;
}

/// How alike the rows of two indices are: the correlation of their bins, less what chance would give.
Affinities likenessOfRows(const BinnedPairs& pairs, const std::stop_token& stop) {
    constexpr int mostColumns = 256;
    const int size = pairs.bin.size();
    const int columns = std::min(size, mostColumns);
    Eigen::MatrixXf rows(columns, size);
    for (int i = 0; i < size; ++i) {
        for (int k = 0; k < columns; ++k) {
            rows(k, i) = pairs.bin(i, k * size / columns);
        }
        rows.col(i).array() -= rows.col(i).mean();
        rows.col(i).normalize();
    }
    const auto chance = static_cast<float>(std::min(0.6, leastSignificance / std::sqrt(columns)));
    Affinities likeness(size);
    for (int i = 0; i < size && !stop.stop_requested(); ++i) {
        for (int j = 0; j < i; ++j) {
            const float r = rows.col(i).dot(rows.col(j));
            likeness(i, j) = likeness(j, i) =
                std::copysign(std::max(0.0F, std::abs(r) - chance) / (1 - chance), r);
        }
    }
    return likeness;
}

/// Joins two runs of indices, each turned so that strong links between them come out short.
void joinRuns(std::vector<int>& left, std::vector<int>& right, const std::function<double(int, int)>& link) {
    std::array<double, 4> merits{};
    for (int a = 0; a < std::ssize(left); ++a) {
        for (int b = 0; b < std::ssize(right); ++b) {
            const double strength = link(left[a], right[b]);
            for (int turn = 0; turn < 4 && strength > 0; ++turn) {
                merits[turn] +=
                    strength / static_cast<double>((turn % 2 == 0 ? std::ssize(left) - a : a + 1) +
                                                   (turn < 2 ? b : std::ssize(right) - 1 - b));
            }
        }
    }
    const auto turn = std::max_element(merits.begin(), merits.end()) - merits.begin();
    if (turn % 2 == 1) {
        std::reverse(left.begin(), left.end());
    }
    if (turn >= 2) {
        std::reverse(right.begin(), right.end());
    }
    left.insert(left.end(), right.begin(), right.end());
    right = {};
}

/// Average linkage by chains of nearest neighbours (Murtagh 1983).
std::optional<Permutation> clusteredOrder(int size, const std::function<double(int, int)>& link,
                                          const std::stop_token& stop) {
    Affinities between(size);
    std::vector<std::vector<int>> runs(size);
    for (int i = 0; i < size; ++i) {
        runs[i] = {i};
        for (int j = 0; j < size; ++j) {
            between(i, j) = static_cast<float>(link(i, j));
        }
    }
    std::vector<int> live = identity(size);
    std::vector<int> chain;
    while (live.size() > 1) {
        if (stop.stop_requested()) {
            return {};
        }
        if (chain.empty()) {
            chain.push_back(live.front());
        }
        const int last = chain.back();
        const int before = chain.size() > 1 ? chain[chain.size() - 2] : -1;
        int nearest = before;
        for (const int other : live) {
            if (other != last && (nearest < 0 || between(last, other) > between(last, nearest))) {
                nearest = other;
            }
        }
        if (nearest != before) {
            chain.push_back(nearest);
            continue;
        }
        chain.resize(chain.size() - 2);
        std::erase(live, last);
        const float share = static_cast<float>(runs[last].size()) /
                            static_cast<float>(runs[last].size() + runs[before].size());
        for (const int other : live) {
            const float one = between(before, other);
            const float two = between(last, other);
            // Rounding must not lift a mean above both, or the chain could run in a circle.
            between(other, before) = between(before, other) =
                std::min(one + share * (two - one), std::max(one, two));
        }
        joinRuns(runs[before], runs[last], link);
    }
    return runs[live.front()];
}

}  // namespace

std::optional<Seriation> seriate(const Matrix& m, const std::stop_token& stop) {
    const BinnedPairs pairs = binnedPairsOf(m);
    std::vector<double> affinities;
    for (int bin = 0; bin < std::ssize(pairs.counts) && !stop.stop_requested(); ++bin) {
        affinities.push_back(affinityOfBin(pairs, bin));
    }
    if (stop.stop_requested()) {
        return {};
    }
    if (*std::max_element(affinities.begin(), affinities.end()) == 0) {
        return Seriation{identity(m.size()), false};
    }
    const Affinities likeness = likenessOfRows(pairs, stop);
    const auto link = [&](int i, int j) {
        const double alike = likeness(i, j);
        return alike < 0 ? 0 : affinities[pairs.bin(i, j)] + alike;
    };
    const std::optional<Permutation> order = clusteredOrder(m.size(), link, stop);
    return order ? std::optional(Seriation{*order, true}) : std::nullopt;
}

}  // namespace qap
