#pragma once

#include <QStringList>

#include "core/structure/floor_plan.hpp"
#include "ui/document/snapshot.hpp"

/// What the window and the report say of a layout.
namespace qap::ui {

/// Two layouts of an instance, either of which may be missing.
struct LayoutPair {
    InstancePtr instance;
    std::shared_ptr<const FloorPlan> plan;
    std::optional<Solution> today = {};
    std::optional<Solution> best = {};

    /// After coarse rounding, the costs say nothing about the file's numbers.
    bool trustworthy() const { return !instance->data().rounding.value_or(Rounding()).coarse(); }
    QString costText(Cost cost) const;
    /// "Today", or for an instance without names "Given" or "Planted".
    QString nameOfToday() const;
    /// Such as "The best layout saves 52.1 %".
    QString headline() const;
    /// Both costs, and how many facilities move.
    QString comparison() const;
    /// Empty if the plan is true to the distances.
    QString caveat() const;

    int facilities() const;  ///< Without the padding.
    QString facilityName(int facility) const;
    QString placeName(int place) const;
    FixedAssignment assignment(int facility, int place) const;
    std::optional<int> pinOf(int facility) const;
    /// For each facility: its name, its place in each layout, and the one that it is pinned at.
    QList<QStringList> rows() const;
};

/// "52.1 % less than" or "the same as". Without per cents if `than` is not positive.
QString differenceInWords(Cost cost, Cost than, int decimals);

}  // namespace qap::ui
