#include "ui/views/design/arrangement.hpp"

#include <QObject>
#include <algorithm>

#include "ui/views/common/labels.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

Arrangement::Arrangement(SnapshotPtr snapshot, const Matrix& matrix, Permutation stored, Permutation planted)
    : snapshot_(std::move(snapshot)),
      matrix_(&matrix),

      stored_(std::move(stored)),
      planted_(std::move(planted)) {}

Arrangement Arrangement::ofA(const SnapshotPtr& snapshot) {
    const Permutation order = identity(snapshot->instance->size());
    return {snapshot, snapshot->instance->a(), order, order};
}

Arrangement Arrangement::ofB(const SnapshotPtr& snapshot, int steps) {
    const Permutation reference =
        snapshot->reference ? snapshot->reference->permutation : identity(snapshot->instance->size());
    const Permutation stored = towardsIdentity(reference, steps);
    const Permutation place = inverse(reference);
    Permutation planted = stored;
    for (int& index : planted) {
        index = place[index];
    }
    return {snapshot, snapshot->instance->b(), stored, planted};
}

Arrangement Arrangement::inOrder(const Permutation& order) const {
    const Permutation shown = inverse(stored_);
    Arrangement other = *this;
    other.stored_ = order;
    other.clustered_ = true;
    std::ranges::transform(order, other.planted_.begin(), [&](int index) { return planted_[shown[index]]; });
    return other;
}

HeatmapContent Arrangement::values() const {
    const InstanceData& data = snapshot_->instance->data();
    HeatmapContent content{.size = matrix_->size(),
                           .value = [*this](int i, int j) { return (*matrix_)(stored_[i], stored_[j]); },

                           .decimals = decimals(),
                           .labels = labelsOf(isA() ? data.namesA : data.namesB, stored_)};
    content.scaleTo(isA() ? snapshot_->profile.a : snapshot_->profile.b);
    return content;
}

HeatmapContent Arrangement::compositeMask() const {
    return {
        .size = matrix_->size(),
        .value = [*this](int i,
                         int j) { return std::min<Cost>(blocks()->coverage(planted_[i], planted_[j]), 2); },
        .categories = {{{}, theme().window},
                       {QObject::tr("Component"), theme().component},
                       {QObject::tr("Overlap"), theme().overlap}}};
}

HeatmapContent Arrangement::outsideMask() const {
    return {.size = matrix_->size(),
            .value = [outside = highlight({Selection::Kind::Outside})](int i,
                                                                       int j) { return Cost{outside(i, j)}; },
            .categories = {{{}, theme().window}, {QObject::tr("Outside"), theme().outside}},
            .ground = 1};
}

std::function<bool(int, int)> Arrangement::highlight(const Selection& selection) const {
    if (selection.kind == Selection::Kind::Moved) {
        std::vector<bool> moved(planted_.size());
        const Permutation shown = inverse(planted_);
        for (const int index : selection.moved) {
            moved[shown[index]] = true;
        }
        return [moved](int i, int j) { return moved[i] || moved[j]; };
    }
    if (blocks() == nullptr || selection.kind == Selection::Kind::Nothing) {
        return {};
    }
    if (selection.kind == Selection::Kind::Component) {
        std::vector<bool> member(planted_.size());
        const Permutation shown = inverse(planted_);
        for (const int index : blocks()->components.at(selection.component)) {
            member[shown[index]] = true;
        }
        return [member](int i, int j) { return member[i] && member[j]; };
    }
    return [*this, composite = selection.kind == Selection::Kind::Composite](int i, int j) {
        return i != j && (blocks()->coverage(planted_[i], planted_[j]) > 0) == composite;
    };
}

std::vector<std::vector<int>> Arrangement::outlines() const {
    if (blocks() == nullptr) {
        return {};
    }
    const Permutation shown = inverse(planted_);
    std::vector<std::vector<int>> result = blocks()->components;
    for (std::vector<int>& indices : result) {
        for (int& index : indices) {
            index = shown[index];
        }
    }
    return result;
}

std::vector<int> Arrangement::componentsAt(Cell cell) const {
    std::vector<int> result;
    for (int k = 0; blocks() != nullptr && k < std::ssize(blocks()->components); ++k) {
        const std::vector<int>& indices = blocks()->components[k];
        const auto holds = [&](int shown) {
            return std::count(indices.begin(), indices.end(), planted_[shown]) > 0;
        };
        if (holds(cell.row) && holds(cell.column)) {
            result.push_back(k);
        }
    }
    return result;
}

QString Arrangement::describe(Cell cell) const {
    QString value = formatDecimal({(*matrix_)(stored_[cell.row], stored_[cell.column]), decimals()});
    const Names& names = isA() ? snapshot_->instance->data().namesA : snapshot_->instance->data().namesB;
    if (!names.labels.empty()) {
        const QStringList ends = labelsOf(names, stored_);
        value += QObject::tr(" (%1 to %2)").arg(ends[cell.row], ends[cell.column]);
    } else if (clustered_) {
        value += QObject::tr(" (%1 to %2)").arg(stored_[cell.row] + 1).arg(stored_[cell.column] + 1);
    }
    if (blocks() == nullptr) {
        return value;
    }
    if (cell.row == cell.column) {
        return QObject::tr("%1, diagonal").arg(value);
    }
    QStringList numbers;
    for (const int component : componentsAt(cell)) {
        numbers << QString::number(component + 1);
    }
    if (numbers.isEmpty()) {
        return QObject::tr("%1, outside").arg(value);
    }
    return (numbers.size() == 1 ? QObject::tr("%1, component %2")
                                : QObject::tr("%1, overlap of components %2"))
        .arg(value, numbers.join(QObject::tr(" and ")));
}

}  // namespace qap::ui
