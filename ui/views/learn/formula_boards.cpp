#include <QPainter>

#include "core/learn/playground.hpp"
#include "ui/views/learn/play_board.hpp"
#include "ui/views/learn/play_panels.hpp"

namespace qap::ui {
namespace {

/// A table of equal cells. Its row and column -1 are for the names.
struct NumberGrid {
    QPointF corner;
    QSizeF cell;
    int size = 0;

    QRectF at(int row, int column) const {
        return {corner + QPointF((column + 1) * cell.width(), (row + 1) * cell.height()), cell};
    }
    Play::Two cellAt(QPointF point) const {
        const int row = qFloor((point.y() - corner.y()) / cell.height()) - 1;
        const int column = qFloor((point.x() - corner.x()) / cell.width()) - 1;
        return row != column && std::min(row, column) >= 0 && std::max(row, column) < size
                   ? Play::Two({row, column})
                   : std::nullopt;
    }
};

class MatricesBoard : public PlayBoard {
public:
    explicit MatricesBoard(Play* play)
        : PlayBoard(play, [](const Play&) { return tr("The permutation and the matrices"); }) {}

    Qt::CursorShape point(QEvent::Type what, QPointF at, QSizeF size) override {
        const auto [order, distances, flows] = gridsAt(size);
        const Play::Two locations = distances.cellAt(at);
        const Permutation& p = play().permutation();
        play().pick(what == QEvent::Leave ? std::nullopt
                    : locations           ? Play::Two({p[locations->first], p[locations->second]})
                                          : flows.cellAt(at));
        return Qt::ArrowCursor;
    }

private:
    /// The matrices stand side by side or one over the other, whichever gives larger cells.
    std::array<NumberGrid, 3> gridsAt(QSizeF size) const {
        const int n = play().instance().size();
        const QSizeF beside(size.width() / (2 * n + 2.5), size.height() / (n + 4.5));
        const QSizeF above(size.width() / (n + 2), size.height() / (2 * n + 7));
        const auto side = [](QSizeF cell) { return std::min(cell.width() / 1.15, cell.height()); };
        const bool across = side(beside) >= side(above);
        const QSizeF room = across ? beside : above;
        const QSizeF cell = room.boundedTo(1.5 * room.transposed()).boundedTo(QSizeF(44, 34) * theme().scale);
        const QPointF corner((size.width() - (across ? 2 * n + 2.5 : n + 1) * cell.width()) / 2,
                             (size.height() - (across ? n + 4.5 : 2 * n + 7) * cell.height()) / 2);
        const auto grid = [&](double column, double row) {
            return NumberGrid{corner + QPointF(column * cell.width(), row * cell.height()), cell, n};
        };
        return {grid(across ? n / 2.0 + 1.5 : 0.5, 0), grid(0, 3.4),
                across ? grid(n + 1.5, 3.4) : grid(0, n + 5.8)};
    }

    void paintOrder(QPainter& painter, const NumberGrid& grid) const {
        write(painter, grid.at(-1, -1).translated(-4, 0), tr("Location"), theme().mutedText, Qt::AlignRight);
        write(painter, grid.at(0, -1).translated(-4, 0), tr("Facility"), theme().mutedText, Qt::AlignRight);
        const Play::Two& pair = play().state().pair;
        for (int location = 0; location < grid.size; ++location) {
            const int facility = play().permutation()[location];
            if (pair && (pair->first == facility || pair->second == facility)) {
                highlight(painter, grid.at(-1, location) | grid.at(0, location));
            }
            write(painter, grid.at(-1, location), QString::number(location + 1), theme().mutedText);
            write(painter, grid.at(0, location), letterOf(facility), theme().accent);
        }
    }

    void paintMatrix(QPainter& painter, const NumberGrid& grid, bool flows) const {
        const Matrix& matrix = flows ? play().instance().b() : play().instance().a();
        const Permutation facility = flows ? identity(grid.size) : play().permutation();
        write(painter, grid.at(-2, 0) | grid.at(-2, grid.size - 1), flows ? tr("Flows") : tr("Distances"),
              theme().text);
        painter.fillRect(grid.at(0, 0) | grid.at(grid.size - 1, grid.size - 1), theme().window);
        for (int i = 0; i < grid.size; ++i) {
            for (const QRectF& name : {grid.at(-1, i), grid.at(i, -1)}) {
                write(painter, name, flows ? letterOf(i) : QString::number(i + 1),
                      flows ? theme().accent : theme().mutedText);
            }
            for (int j = 0; j < grid.size; ++j) {
                if (facility[i] < facility[j] && play().picks(facility[i], facility[j])) {
                    highlight(painter, grid.at(i, j));
                }
                write(painter, grid.at(i, j), QString::number(matrix(i, j)),
                      matrix(i, j) == 0 ? theme().outside : theme().text);
            }
        }
    }

    void paintBoard(QPainter& painter, QSizeF size) const override {
        const auto [order, distances, flows] = gridsAt(size);
        painter.setFont(fontFor(std::min(order.cell.height(), order.cell.width())));
        paintOrder(painter, order);
        paintMatrix(painter, distances, false);
        paintMatrix(painter, flows, true);
    }
};

class SumBoard : public PlayBoard {
public:
    explicit SumBoard(Play* play)
        : PlayBoard(play, [](const Play&) { return tr("The sum of flow × distance"); }) {}

    Qt::CursorShape point(QEvent::Type what, QPointF at, QSizeF size) override {
        const std::vector<CostTerm> terms = termsOfCost(play().instance(), play().permutation());
        const QList<QRectF> lines = linesAt(size, static_cast<int>(terms.size()));
        Play::Two pair;
        for (int k = 0; k < std::ssize(terms) && what != QEvent::Leave; ++k) {
            pair = lines[k].contains(at) ? Play::Two({terms[k].first, terms[k].second}) : pair;
        }
        play().pick(pair);
        return Qt::ArrowCursor;
    }

private:
    /// One for each term, in as few columns as they fit, and the last for their sum.
    static QList<QRectF> linesAt(QSizeF size, int terms) {
        const int fitting = std::max(2, qFloor(size.height() / (14.5 * theme().scale))) - 1;
        const int columns = (terms + fitting - 1) / fitting;
        const int rows = (terms + columns - 1) / columns;
        const double width = std::min(size.width() / columns, 190 * theme().scale);
        const double height = std::min({size.height() / (rows + 1), width / 6, 30 * theme().scale});
        const QPointF corner((size.width() - columns * width) / 2, (size.height() - (rows + 1) * height) / 2);
        QList<QRectF> lines;
        for (int k = 0; k < terms; ++k) {
            const auto [column, row] = std::div(k, rows);
            lines << QRectF(corner + QPointF(column * width, row * height), QSizeF(width, height));
        }
        return lines << QRectF(corner + QPointF((columns - 1) * width, rows * height), QSizeF(width, height));
    }

    void paintBoard(QPainter& painter, QSizeF size) const override {
        const std::vector<CostTerm> terms = termsOfCost(play().instance(), play().permutation());
        const QList<QRectF> lines = linesAt(size, static_cast<int>(terms.size()));
        QFont font = fontFor(lines.first().height());
        painter.setFont(font);
        const auto upTo = [](const QRectF& line, double share) {
            return QRectF(line.topLeft() + QPointF(5, 0),
                          QSizeF(share * (0.93 * line.width() - 7), line.height()));
        };
        for (int k = 0; k < std::ssize(terms); ++k) {
            const CostTerm& term = terms[k];
            if (play().picks(term.first, term.second)) {
                highlight(painter, lines[k]);
            }
            write(painter, upTo(lines[k], 1), letterOf(term.first) + "–" + letterOf(term.second),
                  theme().accent, Qt::AlignLeft);
            write(painter, upTo(lines[k], 0.78), QString("%1 × %2 =").arg(term.flow).arg(term.distance),
                  theme().text, Qt::AlignRight);
            write(painter, upTo(lines[k], 1), QString::number(term.flow * term.distance), theme().text,
                  Qt::AlignRight);
        }
        font.setWeight(QFont::DemiBold);
        painter.setFont(font);
        painter.setPen(QPen(theme().text, 1));
        painter.drawLine(lines.last().topLeft(), lines.last().topRight());
        write(painter, upTo(lines.last(), 1), tr("Cost"), theme().text, Qt::AlignLeft);
        write(painter, upTo(lines.last(), 1), QString::number(play().search().now().solution.cost),
              theme().text, Qt::AlignRight);
    }
};

}  // namespace

Plot* makeMatricesBoard(Play* play) {
    return new MatricesBoard(play);
}

Plot* makeSumBoard(Play* play) {
    return new SumBoard(play);
}

}  // namespace qap::ui
