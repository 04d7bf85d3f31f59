#pragma once

#include "core/experiment/sets/examination.hpp"

namespace qap {

/// The tries of one instance that were passed over.
class Refusals {
public:
    void add(const Examination& examination);
    /// "3 not proved within 1 s".
    std::string inWords(const SetDemands& demands) const;
    /// What may help against the commonest shortfall. There must be one.
    std::string advice(const SetDemands& demands) const;

private:
    std::map<Shortfall, int> counts_;
    std::string shortcut_;
};

}  // namespace qap
