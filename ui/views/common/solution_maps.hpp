#pragma once

#include <QWidget>

#include "ui/document/snapshot.hpp"

namespace qap::ui {

class Heatmap;
class Panels;

/// A beside B in the order of a solution, so that the cells which it multiplies lie at the same place.
class SolutionMaps : public QWidget {
    Q_OBJECT
public:
    explicit SolutionMaps(QWidget* parent = nullptr);

    void hideA();

    /// `name` says whose order B is in, such as "the best solution". Without a solution, B stays empty.
    void present(const SnapshotPtr& snapshot, const std::shared_ptr<const Solution>& solution,
                 const QString& name);

private:
    Heatmap* a_;
    Heatmap* b_;
    Panels* panels_;
    SnapshotPtr snapshot_;
    std::shared_ptr<const Solution> solution_;
};

}  // namespace qap::ui
