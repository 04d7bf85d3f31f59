#pragma once

#include <QTableView>

#include "core/experiment/results_grid.hpp"

namespace qap::ui {

/// Instances, or their groups, by solvers. A click on a title sorts it; the row of all instances stays last.
class GridTable : public QTableView {
    Q_OBJECT
public:
    explicit GridTable(QWidget* parent = nullptr);

    /// Keeps the order and the selected row while the grid has the same shape. It may be null.
    void present(const std::shared_ptr<const ResultsGrid>& grid);
    /// Tab-separated, with the titles.
    QString text() const;

signals:
    void chosen(const qap::InstanceGroup& group);
    void opened(int instance);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Where the solvers would be out of sight, it drops the lesser columns.
    void fitColumns();

    class Model;
    Model* model_;
};

}  // namespace qap::ui
