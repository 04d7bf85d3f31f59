#pragma once

#include <QStringList>

#include "core/structure/floor_plan.hpp"
#include "ui/document/snapshot.hpp"

/// What the window and the report say of a layout.
namespace qap::ui {

/// The layouts of an instance, any of which may be missing.
struct LayoutPair {
    InstancePtr instance;
    std::shared_ptr<const FloorPlan> plan;
    std::optional<Solution> today = {};
    std::optional<Solution> best = {};
    std::optional<Solution> trial = {};
    int objective = 0;
    int objectives = 1;
    bool proved = false;  ///< Of the best.  ///< With the user's swaps.

    /// After coarse rounding, the costs say nothing about the file's numbers.
    bool trustworthy() const { return !instance->data().rounding.value_or(Rounding()).coarse(); }
    QString costText(Cost cost) const;
    /// "Today", or for an instance without names "Given" or "Planted".
    QString nameOfToday() const;
    /// Such as "The best layout saves 52.1 %".
    QString headline() const;
    /// Both costs, and how many facilities move.
    QString comparison() const;
    /// What could be mistaken about the plan or the costs; mostly empty.
    QString caveat() const;

    int facilities() const;  ///< Without the padding.
    QString facilityName(int facility) const;
    QString placeName(int place) const;
    FixedAssignment assignment(int facility, int place) const;
    std::optional<int> pinOf(int facility) const;
    /// For each facility: its name, its place today and in the best layout, the one that it is pinned at, and
    /// its place in the trial.
    QList<QStringList> rows() const;
};

/// "52.1 % less than" or "the same as". Without per cents if `than` is not positive.
QString differenceInWords(Cost cost, Cost than, int decimals);

}  // namespace qap::ui
