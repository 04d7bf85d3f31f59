// The cost, as a function on permutations, is a constant plus three orthogonal parts, each an eigenfunction
// of the random swap (Chicano, Luque and Alba 2012): a linear assignment problem, and what remains of the
// symmetric and of the antisymmetric halves of the matrices once their row sums are taken out.
// The parts are scaled to stay integers until they are squared, so one that vanishes is exactly zero.

#include "core/structure/exact_measures.hpp"

#include <algorithm>
#include <cmath>

namespace qap {
namespace {

using Wide = __int128;

double square(Wide value) {
    const auto narrow = static_cast<std::int64_t>(value);  // Converts several times faster.
    const double real = narrow == value ? static_cast<double>(narrow) : static_cast<double>(value);
    return real * real;
}

struct Margins {
    std::vector<Wide> rows;
    std::vector<Wide> columns;
    Wide total = 0;
};

Margins marginsOf(const Matrix& m) {
    Margins margins{std::vector<Wide>(m.size()), std::vector<Wide>(m.size())};
    for (int i = 0; i < m.size(); ++i) {
        Wide row = 0;
        for (int j = 0; j < m.size(); ++j) {
            row += m(i, j);
            margins.columns[j] += m(i, j);
        }
        margins.rows[i] = row;
        margins.total += row;
    }
    return margins;
}

/// One matrix, taken apart.
struct Parts {
    Wide trace = 0;
    Wide offDiagonal = 0;
    std::vector<Wide> strength;    ///< N times the centred sum of row and column, off the diagonal.
    std::vector<Wide> surplus;     ///< Row sum less column sum.
    std::vector<Wide> diagonal;    ///< N times the centred diagonal.
    double symmetricRest = 0;      ///< Squared norm of what the strengths leave unexplained.
    double antisymmetricRest = 0;  ///< The same for the surpluses.
    bool symmetric = true;
};

void measureRests(const Matrix& m, Parts& parts) {
    const Cost n = m.size();
    const Cost scale = n * (n - 1) * (n - 2);
    double even = 0;
    double odd = 0;
    for (int i = 0; i < n; ++i) {
        const Wide centre = 2 * (n - 2) * parts.offDiagonal + (n - 1) * parts.strength[i];
        for (int j = 0; j < i; ++j) {
            parts.symmetric = parts.symmetric && m(i, j) == m(j, i);
            even += square(scale * (Wide{m(i, j)} + m(j, i)) - (n - 1) * parts.strength[j] - centre);
            odd += square(n * (Wide{m(i, j)} - m(j, i)) - parts.surplus[i] + parts.surplus[j]);
        }
    }
    parts.symmetricRest = n > 2 ? even / (2 * square(scale)) : 0;
    parts.antisymmetricRest = odd / (2 * square(n));
}

Parts decompose(const Matrix& m) {
    const int n = m.size();
    const Margins margins = marginsOf(m);
    Parts parts;
    for (int i = 0; i < n; ++i) {
        parts.trace += m(i, i);
    }
    parts.offDiagonal = margins.total - parts.trace;
    for (int i = 0; i < n; ++i) {
        const Wide self = m(i, i);
        parts.strength.push_back(n * (margins.rows[i] + margins.columns[i] - 2 * self) -
                                 2 * parts.offDiagonal);
        parts.surplus.push_back(margins.rows[i] - margins.columns[i]);
        parts.diagonal.push_back(n * self - parts.trace);
    }
    measureRests(m, parts);
    return parts;
}

/// The variance of the linear assignment problem that margins, diagonals and the linear term make together.
double linearVariance(const Parts& a, const Parts& b, const std::optional<Matrix>& c, const Margins& sums) {
    const auto n = static_cast<Cost>(a.strength.size());
    const Cost others = std::max<Cost>(n - 2, 1);  // At N = 2 the strengths are zero.
    double norm = 0;
    for (int i = 0; i < n; ++i) {
        const Wide surplus = n * others * a.surplus[i];
        const Wide diagonal = 2 * others * a.diagonal[i];
        for (int v = 0; v < n; ++v) {
            Wide cell = a.strength[i] * b.strength[v] + surplus * b.surplus[v] + diagonal * b.diagonal[v];
            if (c) {
                cell +=
                    2 * others * (n * (n * Wide{(*c)(i, v)} - sums.rows[i] - sums.columns[v]) + sums.total);
            }
            norm += square(cell);
        }
    }
    return norm / square(2 * n * n * others) / static_cast<double>(n - 1);
}

std::optional<double> dominance(const Matrix& m, Wide total) {
    if (total == 0) {
        return {};
    }
    const auto count = static_cast<Cost>(m.cells().size());
    double norm = 0;
    for (const Cost cell : m.cells()) {
        norm += square(Wide{cell} * count - total);
    }
    return 100 * std::sqrt(norm / static_cast<double>(count)) / static_cast<double>(total);
}

}  // namespace

ExactMeasures exactMeasures(const Instance& instance) {
    const double n = instance.size();
    const Parts a = decompose(instance.a());
    const Parts b = decompose(instance.b());
    const Margins linear = instance.linear() ? marginsOf(*instance.linear()) : Margins{};

    ExactMeasures measures;
    measures.symmetric = a.symmetric && b.symmetric;
    measures.dominanceA = dominance(instance.a(), a.trace + a.offDiagonal);
    measures.dominanceB = dominance(instance.b(), b.trace + b.offDiagonal);
    const int others = std::max(instance.size() - 1, 1);
    const Wide scaledMean = (a.trace * b.trace + linear.total) * others + a.offDiagonal * b.offDiagonal;
    measures.meanCost = static_cast<double>(scaledMean) / (n * others);
    if (n < 2) {
        return measures;
    }

    const double first = linearVariance(a, b, instance.linear(), linear);
    const double even = n > 3 ? a.symmetricRest * b.symmetricRest / (n * (n - 3) / 2) : 0;
    const double odd = n > 2 ? a.antisymmetricRest * b.antisymmetricRest / ((n - 1) * (n - 2) / 2) : 0;
    const double variance = first + even + odd;
    measures.costStddev = std::sqrt(variance);
    if (variance > 0) {
        const double halfMeanSquareDelta = 2 * first / (n - 1) + 4 * even / n + 4 * odd / (n - 1);
        const double epsilon = variance / halfMeanSquareDelta;
        measures.autocorrelation = epsilon;
        measures.parts = {
            {{first / variance, 2 / (n - 1)}, {even / variance, 4 / n}, {odd / variance, 4 / (n - 1)}}};
        if (n > 2) {
            measures.ruggedness = 100 - 400 / (n - 2) * (epsilon - n / 4);
        }
    }
    return measures;
}

}  // namespace qap
