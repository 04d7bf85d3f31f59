#pragma once

#include <QDialog>
#include <tuple>

class QCheckBox;
class QLabel;
class QTabBar;

namespace qap::ui {

class Document;
class MatrixTable;

/// The open instance's cells, to type over. It stays open beside the pictures, which follow.
class CellEditor : public QDialog {
    Q_OBJECT
public:
    explicit CellEditor(Document* document, QWidget* parent = nullptr);

private:
    void showInstance();
    void edit(int row, int column, const QString& text);

    Document* document_;
    QTabBar* matrices_;
    MatrixTable* table_;
    QCheckBox* symmetric_;
    QLabel* error_;
    /// The work, the matrix and its symmetry when the box was last set from them.
    std::tuple<int, int, bool> symmetryOf_;
};

}  // namespace qap::ui
