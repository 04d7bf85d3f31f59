#pragma once

#include <functional>
#include <stop_token>

#include "core/model/editing.hpp"
#include "core/project/project.hpp"
#include "ui/document/snapshot.hpp"

namespace qap::ui {

/// How to arrive at an instance: from a recipe or from given matrices, then through edits of cells. It is
/// small enough for every undo step to hold one.
struct Design {
    struct Edit {
        CellEdit cell;
        std::vector<Permutation> found;  ///< The best found of each objective at that time; may be empty.
        std::shared_ptr<const Edit> previous;
    };

    std::optional<Recipe> recipe = {};
    SnapshotPtr base = {};  ///< The instance before the edits. If it is null, the recipe makes it.
    std::shared_ptr<const Edit> lastEdit = {};
    std::optional<TrialLayout> trial = {};  ///< It leaves the instance as it is.

    bool operator==(const Design&) const = default;
};

/// For a worker. Null if it was stopped while generating. Throws InputError for a recipe that its generator
/// refuses, and for an edit that would let costs overflow.
SnapshotPtr buildDesign(const Design& design, const std::stop_token& stop = {},
                        const std::function<void(double)>& progress = {});

}  // namespace qap::ui
