#pragma once

#include "ui/document/kept_designs.hpp"
#include "ui/widgets/figure_table.hpp"

/// What the table of kept designs says.
namespace qap::ui::kept {

enum Column {
    Name,
    Optimum,
    Length,
    TabuHits,
    TabuMoves,
    TabuGap,
    BlsHits,
    MmasHits,
    Shortcut,
    Radius,
    OptimaGap,
    Correlation,
    Ruggedness,
    Remove
};

QList<FigureTable::Column> columns();
/// One for each column. `missing` stands for what has not been measured.
QStringList cellsOf(const DesignResults& design, const QString& missing);

}  // namespace qap::ui::kept
