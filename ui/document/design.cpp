#include "ui/document/design.hpp"

#include <algorithm>

#include "core/generate/generator.hpp"

namespace qap::ui {
namespace {

SnapshotPtr withEdits(const Snapshot& base, const Design::Edit& last) {
    std::vector<CellEdit> cells;
    for (const Design::Edit* edit = &last; edit != nullptr; edit = edit->previous.get()) {
        cells.push_back(edit->cell);
    }
    std::reverse(cells.begin(), cells.end());
    const auto instance = std::make_shared<const Instance>(edited(*base.instance, cells));
    const std::optional<Solution>& earlier = base.reference ? base.reference : base.given;
    if (!earlier) {
        return makeSnapshot(instance, {}, {}, last.found);
    }
    const Permutation& kept = earlier->permutation;
    return makeSnapshot(instance, Solution{kept, instance->cost(kept)},
                        {"Edited: the earlier solution is kept to compare with, and checked anew."},
                        last.found);
}

}  // namespace

SnapshotPtr buildDesign(const Design& design, const std::stop_token& stop,
                        const std::function<void(double)>& progress) {
    SnapshotPtr base = design.base;
    if (!base) {
        const Generated made = generate(design.recipe.value(), stop, progress);
        if (!made.instance || stop.stop_requested()) {
            return nullptr;
        }
        base = makeSnapshot(made.instance, {}, made.warnings);
    }
    return design.lastEdit ? withEdits(*base, *design.lastEdit) : base;
}

}  // namespace qap::ui
