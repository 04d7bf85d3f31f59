#pragma once

#include "core/model/instance.hpp"

namespace qap {

bool keepsFixed(const FixedAssignments& fixed, const Permutation& p);

/// p after one swap for each assignment that it does not keep.
Permutation movedToFixed(const FixedAssignments& fixed, Permutation p);

/// The instance under these assignments, in place of its own. With any, it has no recipe, blocks or planted
/// solution, since they void what those promise. Throws InputError, naming both, if two contradict each
/// other.
Instance withFixed(const Instance& instance, FixedAssignments fixed);

/// Reads "Lathe=Hall", with names in either order. Where both orders fit, names are facility=location, and
/// numbers from 1 are an index of A, then one of B. Throws InputError.
FixedAssignment parseFixed(const std::string& text, const Instance& instance);

/// "Lathe at Hall", or "2 of A with 5 of B" without names or roles.
std::string describeFixed(const InstanceData& data, const FixedAssignment& assignment);

/// What is left to decide under an instance's fixed assignments: a smaller instance, in which every solution
/// costs what its completion costs. The flows to fixed facilities become its linear term.
class FreePart {
public:
    /// Of the first objective.
    explicit FreePart(const Instance& whole);

    const Instance& instance() const { return instance_; }
    const std::vector<int>& indicesOfA() const { return ofA_; }  ///< Of the whole, for each of the part.
    const std::vector<int>& indicesOfB() const { return ofB_; }

    Solution completed(const Solution& part) const;
    /// Of a solution of the whole, once it is moved to the fixed assignments.
    Permutation restricted(const Permutation& whole) const;

private:
    Instance reduced(const Instance& whole) const;

    FixedAssignments fixed_;  ///< At least one index stays free, since no instance is empty.
    std::vector<int> ofA_;
    std::vector<int> ofB_;
    Instance instance_;
};

}  // namespace qap
