#pragma once

#include "ui/plots/board.hpp"

namespace qap::ui {

/// A row for each solver of a race, with a mark for each run: full if it hit.
class HitsBoard : public Board {
public:
    struct Row {
        QString name;
        QColor colour;
        int hits = 0;
    };

    HitsBoard(QList<Row> rows, int runs);

    FileWriter csvWriter() const override;

private:
    void paintBoard(QPainter& painter, QSizeF size) const override;

    QList<Row> rows_;
    int runs_;
};

}  // namespace qap::ui
