#pragma once

#include <QTableWidget>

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
    /// Makes the table just tall enough for its rows.
    void fitHeight();
    /// Tab-separated, with the titles.
    QString text() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;
};

}  // namespace qap::ui
