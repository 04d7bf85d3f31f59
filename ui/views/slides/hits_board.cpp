#include "ui/views/slides/hits_board.hpp"

#include <QPainter>

#include "ui/widgets/theme.hpp"

namespace qap::ui {

HitsBoard::HitsBoard(QList<Row> rows, int runs)
    : Board(tr("The runs that hit")), rows_(std::move(rows)), runs_(runs) {}

FileWriter HitsBoard::csvWriter() const {
    QString text = "solver,hits,runs\n";
    for (const Row& row : rows_) {
        text += QString("%1,%2,%3\n").arg(row.name).arg(row.hits).arg(runs_);
    }
    return [text] { return text.toStdString(); };
}

void HitsBoard::paintBoard(QPainter& painter, QSizeF size) const {
    const auto count = static_cast<double>(rows_.size());
    const double width = std::min(size.width() - 8, 340.0);
    const double height = std::min(size.height() / count, 38.0);
    painter.setFont(fontFor(std::min(height, width / 10)));
    const double names = painter.fontMetrics().horizontalAdvance("Annealing  ");
    const double figures = painter.fontMetrics().horizontalAdvance(tr("  %1 of %1").arg(runs_));
    const double step = std::min((width - names - figures) / runs_, height);
    QRectF line((size.width() - names - runs_ * step - figures) / 2, (size.height() - count * height) / 2,
                names + runs_ * step + figures, height);
    for (const Row& row : rows_) {
        write(painter, line, row.name, theme().text, Qt::AlignLeft);
        write(painter, line, tr("%1 of %2").arg(row.hits).arg(runs_), theme().text, Qt::AlignRight);
        for (int run = 0; run < runs_; ++run) {
            painter.setPen(QPen(run < row.hits ? row.colour : theme().outside, std::min(1.5, step / 6)));
            painter.setBrush(run < row.hits ? row.colour : theme().surface);
            painter.drawEllipse(QPointF(line.left() + names + (run + 0.5) * step, line.center().y()),
                                0.36 * step, 0.36 * step);
        }
        line.translate(0, height);
    }
}

}  // namespace qap::ui
