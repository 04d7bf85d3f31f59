#pragma once

#include "core/search/shortcuts/ranks.hpp"

/// Three ways to rate all pairs of indices. Each gives nothing if the allowance runs out.
namespace qap {

/// Compares the rows, and the columns, by their sorted values, their sums and their neighbours' sums.
std::optional<Affinity> profileAffinity(const Ranks& ranks, Allowance& allowance);

/// GRAMPA (Fan, Mao, Wu and Xu 2020): the sum of u uᵀ J v vᵀ / ((λ - μ)² + η²) over the eigenpairs of both
/// matrices. That sum sees an eigenvector only through the all-ones vector, so we take Lanczos steps from
/// that vector in place of a full decomposition. They can be stopped, and 100 suffice at any size.
std::optional<Affinity> spectralAffinity(const Ranks& ranks, Allowance& allowance);

/// Graduated assignment (Gold and Rangarajan 1996): each pair has a probability, which grows with its support
/// from all others while the temperature falls. We subtract half the support that a pair gets back from
/// itself, which measured best.
std::optional<Affinity> graduatedAffinity(const Ranks& ranks, Allowance& allowance);

}  // namespace qap
