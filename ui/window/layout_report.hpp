#pragma once

#include <QImage>

#include "core/project/project.hpp"
#include "ui/views/solve/layout_words.hpp"

class QFont;
class QPainter;
class QPdfWriter;

namespace qap::ui {

/// The pages of a report with the floor plans and the assignment, made in the same three steps. There are
/// none unless the instance has names, pins, or a true plan and no recipe.
class LayoutReport {
public:
    LayoutReport(const SnapshotPtr& snapshot, const std::optional<Solution>& today,
                 const std::optional<TrialLayout>& trial);

    void setObjective(int objective, int objectives) {
        layouts_.objective = objective;
        layouts_.objectives = objectives;
    }

    /// Throws Cancelled.
    void prepare(const Verdict& verdict, const std::stop_token& stop);
    bool drawNextFigure();
    bool isEmpty() const { return plans_.isEmpty(); }
    /// From the page at hand on.
    void typeset(QPdfWriter& writer, QPainter& painter, const QFont& font) const;

    /// All but the pictures, which it calls "plan0" and so on. Empty if there are no such pages.
    QString html() const;

private:
    LayoutPair layouts_;
    std::optional<TrialLayout> trial_;
    QString status_;
    QList<std::pair<QString, Solution>> plans_;
    QList<QImage> images_;
};

}  // namespace qap::ui
