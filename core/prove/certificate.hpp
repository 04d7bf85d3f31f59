#pragma once

#include <stop_token>

#include "core/model/instance.hpp"

namespace qap {

/// The separation certificate; docs/proofs.md gives the argument. O(N² log N).
struct Certificate {
    /// Set if the certificate holds: the given solution, or a cheaper one with the same class pattern.
    std::optional<Solution> optimum = {};
    /// A's cells rising against B's falling: a lower bound. Empty where the certificate does not apply.
    std::optional<Cost> sortedProduct = {};
    Cost slack = 0;           ///< S: the solution's cost above the sorted product.
    double margin = 0;        ///< G: the least that breaking the class pattern costs, or the widest gap's.
    std::string reason = {};  ///< Why it does not hold.
};

Certificate separationCertificate(const Instance& instance, const Solution& solution,
                                  const std::stop_token& stop = {});

}  // namespace qap
