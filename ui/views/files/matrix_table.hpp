#pragma once

#include <QTableView>

#include "core/model/instance.hpp"

namespace qap::ui {

/// One matrix of an instance as a table, under its labels.
class MatrixTable : public QTableView {
    Q_OBJECT
public:
    explicit MatrixTable(bool editable, QWidget* parent = nullptr);

    /// `matrix` is 0 for A, then the flows. A null instance empties the table.
    void present(const InstancePtr& instance, int matrix);

signals:
    void cellTyped(int row, int column, const QString& text);

private:
    class Model;
    Model* model_;
};

}  // namespace qap::ui
