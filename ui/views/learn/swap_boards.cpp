#include <QPainter>

#include "core/learn/playground.hpp"
#include "ui/views/learn/play_board.hpp"
#include "ui/views/learn/play_panels.hpp"
#include "ui/views/learn/swap_tables.hpp"

namespace qap::ui {
namespace {

/// The cells of a table in the middle of a board.
std::function<QRectF(int, int)> cellsOn(QSizeF size, int rows, int columns, QSizeF largest) {
    const QSizeF cell =
        QSizeF(size.width() / columns, size.height() / rows).boundedTo(largest * theme().scale);
    const QPointF corner((size.width() - columns * cell.width()) / 2,
                         (size.height() - rows * cell.height()) / 2);
    return [=](int row, int column) {
        return QRectF(corner + QPointF(column * cell.width(), row * cell.height()), cell);
    };
}

class SwapsBoard : public PlayBoard {
public:
    explicit SwapsBoard(Play* play)
        : PlayBoard(play, [](const Play&) { return tr("What each swap would add"); }) {}

private:
    void paintBoard(QPainter& painter, QSizeF size) const override {
        const int n = play().instance().size();
        const Permutation location = inverse(play().permutation());
        const auto cell = cellsOn(size, n, n, {48, 30});
        const QFont plain = fontFor(std::min(cell(0, 0).height(), cell(0, 0).width() / 1.5));
        for (int second = 1; second < n; ++second) {
            painter.setFont(plain);
            write(painter, cell(second, 0), letterOf(second), theme().accent);
            write(painter, cell(0, second), letterOf(second - 1), theme().accent);
            for (int first = 0; first < second; ++first) {
                const QRectF box = cell(second, first + 1);
                const Cost delta =
                    deltaOfSwap(play().instance(), play().permutation(), location[first], location[second]);
                const Play::Two& swap = play().state().swap;
                painter.fillRect(box.adjusted(1, 1, -1, -1), theme().window);
                if (swap && std::minmax(swap->first, swap->second) ==
                                std::minmax(location[first], location[second])) {
                    highlight(painter, box);
                }
                QFont font = plain;
                font.setBold(delta < 0);
                painter.setFont(font);
                write(painter, box, signedText(delta), delta < 0 ? theme().good : theme().text);
                if (play().search().isTabu(play().state().method, location[first], location[second])) {
                    painter.setPen(QPen(theme().error, 1.2));
                    painter.drawLine(box.bottomLeft() + QPointF(3, -3), box.topRight() + QPointF(-3, 3));
                }
            }
        }
    }
};

class TermsBoard : public PlayBoard {
public:
    explicit TermsBoard(Play* play) : PlayBoard(play, titleOfSwap) {}

private:
    void paintBoard(QPainter& painter, QSizeF size) const override {
        const QList<QStringList> rows =
            QList<QStringList>{{tr("Pair"), tr("Flow"), tr("Distance"), tr("Change")}} + rowsOfSwap(play());
        const auto cell = cellsOn(size, static_cast<int>(rows.size()), 4, {76, 28});
        QFont font = fontFor(std::min(cell(0, 0).height(), cell(0, 0).width() / 2.8));
        for (int row = 0; row < rows.size(); ++row) {
            const bool sum = row > 0 && row + 1 == rows.size();
            font.setWeight(sum ? QFont::DemiBold : QFont::Normal);
            painter.setFont(font);
            if (row == 1 || sum) {
                painter.setPen(QPen(theme().outside, 1));
                painter.drawLine(cell(row, 0).topLeft(), cell(row, 3).topRight());
            }
            for (int column = 0; column < 4; ++column) {
                write(painter, cell(row, column), rows[row][column],
                      row > 0 && !sum && column == 0 ? theme().accent : theme().text);
            }
        }
    }
};

}  // namespace

Plot* makeSwapsBoard(Play* play) {
    return new SwapsBoard(play);
}

Plot* makeTermsBoard(Play* play) {
    return new TermsBoard(play);
}

}  // namespace qap::ui
