#pragma once

#include "ui/document/snapshot.hpp"
#include "ui/plots/heatmap_picture.hpp"

namespace qap::ui {

/// Cells picked out by a click.
struct Selection {
    enum class Kind { Nothing, Composite, Outside, Component, Moved };
    Kind kind = Kind::Nothing;
    int component = 0;
    std::vector<int> moved = {};
    bool operator==(const Selection&) const = default;
};

/// One matrix of an instance in the order in which it is shown, with the region of every cell.
class Arrangement {
public:
    static Arrangement ofA(const SnapshotPtr& snapshot);
    /// B, `steps` swaps on the way from the reference solution's order to the stored one.
    static Arrangement ofB(const SnapshotPtr& snapshot, int steps);

    /// The same matrix, with these stored indices in turn.
    Arrangement inOrder(const Permutation& order) const;
    const Permutation& order() const { return stored_; }

    HeatmapContent values() const;
    HeatmapContent compositeMask() const;
    HeatmapContent outsideMask() const;
    std::function<bool(int, int)> highlight(const Selection& selection) const;
    std::vector<std::vector<int>> outlines() const;

    std::vector<int> componentsAt(Cell cell) const;
    /// Such as "44, overlap of components 1 and 2".
    QString describe(Cell cell) const;

private:
    Arrangement(SnapshotPtr snapshot, const Matrix& matrix, Permutation stored, Permutation planted);
    const BlockStructure* blocks() const { return snapshot_->instance->blocks(); }

    bool isA() const { return matrix_ == &snapshot_->instance->a(); }
    int decimals() const {
        return isA() ? snapshot_->instance->data().decimalsA : snapshot_->instance->data().decimalsB;
    }

    SnapshotPtr snapshot_;  ///< Keeps the matrix alive.
    const Matrix* matrix_;

    Permutation stored_;   ///< Shown index to stored index.
    Permutation planted_;  ///< Shown index to index in the planted order.
    bool clustered_ = false;
};

}  // namespace qap::ui
