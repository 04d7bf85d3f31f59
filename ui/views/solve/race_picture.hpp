#pragma once

#include <QString>

#include "core/search/run/race.hpp"
#include "ui/document/snapshot.hpp"

namespace qap::ui {

/// A race as far as it has come, with what its costs are measured against.
struct RacePicture {
    std::vector<Entrant> entrants;
    RaceState state;
    int decimals = 0;  ///< Of all costs.
    double meanCost = 0;
    std::optional<Cost> reference;  ///< The planted, given or published cost.
    QString referenceName;          ///< "Planted cost".
    std::optional<Cost> lowerBound;
    Cost goal = 0;  ///< The lowest cost known, from this race or from elsewhere.

    /// Fills in all but the entrants and the state.
    void measureAgainst(const Snapshot& snapshot, const Verdict& verdict);
};

}  // namespace qap::ui
