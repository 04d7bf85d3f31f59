#pragma once

#include <QTableWidget>

#include "core/model/measure.hpp"

namespace qap::ui {

/// A read-only table for live figures: names at the left, numbers aligned at the right. Ctrl+C copies all of
/// it.
class FigureTable : public QTableWidget {
    Q_OBJECT
public:
    struct Column {
        QString title;
        QString help;
    };

    explicit FigureTable(const QList<Column>& columns, QWidget* parent = nullptr);

    /// The first cell of a row is its name; `help` is the row's tooltip, if it has its own.
    void setRow(int row, const QStringList& cells, const QString& help = {});
    /// Lessons find rows and columns by these, whatever their titles and order. The row must exist.
    void setRowId(int row, const QString& id);
    void setColumnIds(const QStringList& ids);
    /// Shows a measure in a cell that exists; an undefined one explains itself in its tooltip.
    void setMeasure(int row, int column, const Measure& measure, int decimals);
    /// Makes the table just tall enough for its rows.
    void fitHeight();
    /// Lets a column of sentences take the spare width, in place of the names.
    void makeProse(int column, int nameWidth);
    /// Where the names would be clipped, these columns are dropped, in this order. Copying still takes them.
    void setOptionalColumns(const QList<int>& columns) { optional_ = columns; }
    /// Call it after the rows have changed.
    void makeRoomForNames();
    /// Tab-separated, with the titles.
    QString text() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void setCell(int row, int column, const QString& text);

    int widthOfColumn(int column) const;

    int prose_ = -1;
    QList<int> optional_;
};

}  // namespace qap::ui
