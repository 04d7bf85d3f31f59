#include "ui/views/experiments/grid_table.hpp"

#include <QClipboard>
#include <QCollator>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <numeric>

#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

class GridTable::Model : public QAbstractTableModel {
public:
    enum Column { Name, Size, Design, Lowest, Optimum, FirstSolver };

    using QAbstractTableModel::QAbstractTableModel;

    const ResultsGrid* grid() const { return grid_.get(); }
    const GridRow& rowAt(int row) const {
        return row < std::ssize(order_) ? grid_->rows[order_[row]] : grid_->total;
    }

    void show(const std::shared_ptr<const ResultsGrid>& grid) {
        if (grid && grid_ && grid->rows.size() == grid_->rows.size() && grid->solvers == grid_->solvers &&
            grid->groupedBy == grid_->groupedBy) {
            grid_ = grid;
            sort(sortColumn_, sortOrder_);
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
            return;
        }
        beginResetModel();
        grid_ = grid;
        order_ = sortedOrder();
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override {
        return !grid_ || parent.isValid() ? 0 : static_cast<int>(order_.size()) + 1;
    }
    int columnCount(const QModelIndex& parent) const override {
        return !grid_ || parent.isValid() ? 0 : FirstSolver + static_cast<int>(grid_->solvers.size());
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        const GridRow& row = rowAt(cell.row());
        const bool best = cell.column() >= FirstSolver && row.cells[cell.column() - FirstSolver].best;
        if (role == Qt::FontRole && (best || (&row == &grid_->total && cell.column() == Name))) {
            return theme().titleFont;
        }
        if (role == Qt::ForegroundRole && best) {
            return theme().accent;
        }
        if (role == Qt::ToolTipRole && &row != &grid_->total && grid_->groupedBy.empty()) {
            return plainTooltip(
                GridTable::tr("%1, N = %2. The lowest cost known is %3: %4. A double click opens it.")
                    .arg(textOf(row, Name), textOf(row, Size), textOf(row, Lowest), textOf(row, Optimum)));
        }
        return role == Qt::DisplayRole         ? textOf(row, cell.column())
               : role == Qt::TextAlignmentRole ? alignmentOf(cell.column())
                                               : QVariant();
    }

    QVariant headerData(int column, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Vertical || column < 0 || column >= columnCount({})) {
            return {};
        }
        const bool single = grid_->groupedBy.empty();
        const QStringList titles{single ? GridTable::tr("Instance") : GridTable::tr("Group"),
                                 single ? GridTable::tr("N") : GridTable::tr("Instances"),
                                 GridTable::tr("Design"), GridTable::tr("Lowest known"),
                                 GridTable::tr("Optimum")};
        const QString arrow = column != sortColumn_ ? "" : sortOrder_ == Qt::AscendingOrder ? "↑ " : "↓ ";
        return role == Qt::DisplayRole
                   ? arrow + (column < FirstSolver
                                  ? titles[column]
                                  : QString::fromStdString(grid_->solvers[column - FirstSolver]))
               : role == Qt::ToolTipRole ? GridTable::tr(
                                               "A click sorts by this column. The best of each row is bold. "
                                               "Ctrl+C copies the table.")
               : role == Qt::TextAlignmentRole ? alignmentOf(column)
                                               : QVariant();
    }

    void sort(int column, Qt::SortOrder order) override {
        sortColumn_ = column;
        sortOrder_ = order;
        const std::vector<int> sorted = sortedOrder();
        if (sorted == order_) {
            return;
        }
        emit layoutAboutToBeChanged();
        const Permutation places = inverse(sorted);
        for (const QModelIndex& kept : persistentIndexList()) {
            changePersistentIndex(kept, kept.row() < std::ssize(order_)
                                            ? index(places[order_[kept.row()]], kept.column())
                                            : kept);
        }
        order_ = sorted;
        emit layoutChanged();
    }

private:
    static QVariant alignmentOf(int column) {
        return static_cast<int>(Qt::AlignVCenter | (column == Name ? Qt::AlignLeft : Qt::AlignRight));
    }

    QString textOf(const GridRow& row, int column) const {
        switch (column) {
            case Name:
                return QString::fromStdString(row.group.label);
            case Size:
                return !grid_->groupedBy.empty() ? formatInteger(std::ssize(row.group.instances))
                       : row.group.number        ? formatReal(row.group.number, 0)
                                                 : QString();
            case Design:
                return QString::fromStdString(row.design);
            case Lowest: {
                const ParsedDecimal cost = parseDecimal(row.lowest);
                return cost.fault == ParsedDecimal::Fault::None && !cost.rounded
                           ? formatDecimal(cost.value)
                           : QString::fromStdString(row.lowest);
            }
            case Optimum:
                return QString::fromStdString(row.status);
            default:
                return QString::fromStdString(row.cells[column - FirstSolver].text);
        }
    }

    /// Without a hit after any time, and without a run last.
    std::pair<int, double> numberOf(const GridRow& row, int column) const {
        if (column >= FirstSolver) {
            const GridCell& cell = row.cells[column - FirstSolver];
            return {!cell.value ? 2 : cell.atLeast ? 1 : 0, cell.value.value_or(0)};
        }
        const bool single = grid_->groupedBy.empty();
        return {0, column == Lowest                   ? parseDecimal(row.lowest).value.real()
                   : column == (single ? Size : Name) ? row.group.number.value_or(0)
                   : column == Size                   ? static_cast<double>(row.group.instances.size())
                                                      : 0};
    }

    std::vector<int> sortedOrder() const {
        std::vector<int> order = identity(grid_ ? static_cast<int>(grid_->rows.size()) : 0);
        if (sortColumn_ < 0 || sortColumn_ >= columnCount({})) {
            return order;
        }
        QCollator words(QLocale::English);
        words.setNumericMode(true);
        const bool wordy = sortColumn_ == Name || sortColumn_ == Design || sortColumn_ == Optimum;
        std::ranges::stable_sort(order, [&](int first, int second) {
            const GridRow& one = grid_->rows[sortOrder_ == Qt::AscendingOrder ? first : second];
            const GridRow& other = grid_->rows[sortOrder_ == Qt::AscendingOrder ? second : first];
            const auto numbers = std::pair(numberOf(one, sortColumn_), numberOf(other, sortColumn_));
            return numbers.first != numbers.second || !wordy
                       ? numbers.first < numbers.second
                       : words(textOf(one, sortColumn_), textOf(other, sortColumn_));
        });
        return order;
    }

    std::shared_ptr<const ResultsGrid> grid_;
    std::vector<int> order_;
    int sortColumn_ = -1;
    Qt::SortOrder sortOrder_ = Qt::AscendingOrder;
};

GridTable::GridTable(QWidget* parent) : QTableView(parent), model_(new Model(this)) {
    setModel(model_);
    makePlain(*this);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    setHorizontalScrollMode(ScrollPerPixel);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    horizontalHeader()->setResizeContentsPrecision(100);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setSortIndicatorClearable(true);
    horizontalHeader()->setSectionsClickable(true);
    setSortingEnabled(true);
    horizontalHeader()->setSortIndicatorShown(
        false);  // It would lie on the title, which has an arrow instead.
    connect(horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, &GridTable::fitColumns);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection& now) {
                if (!now.isEmpty()) {
                    emit chosen(model_->rowAt(now.first().top()).group);
                }
            });
    const auto open = [this](const QModelIndex& cell) {
        if (const GridRow& row = model_->rowAt(cell.row());
            model_->grid()->groupedBy.empty() && &row != &model_->grid()->total) {
            emit opened(row.group.instances[0]);
        }
    };
    connect(this, &QTableView::activated, this, open);
}

void GridTable::present(const std::shared_ptr<const ResultsGrid>& grid) {
    model_->show(grid);
    fitColumns();
}

void GridTable::fitColumns() {
    const ResultsGrid* grid = model_->grid();
    if (grid == nullptr) {
        return;
    }
    std::vector<int> widths(model_->columnCount({}));
    for (int column = 0; column < std::ssize(widths); ++column) {
        setColumnHidden(column, false);
        widths[column] =
            std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column)) + theme().gap;
    }
    widths[Model::Design] = grid->rows[0].design.empty() ? 0 : widths[Model::Design];
    widths[Model::Lowest] = grid->groupedBy.empty() ? widths[Model::Lowest] : 0;
    const auto spare = [&] { return viewport()->width() - std::accumulate(widths.begin(), widths.end(), 0); };
    for (const int column : {Model::Lowest, Model::Size}) {
        widths[column] = spare() < 0 ? 0 : widths[column];
    }
    const int share = std::max(0, spare()) /
                      static_cast<int>(std::ranges::count_if(widths, [](int width) { return width > 0; }));
    for (int column = 0; column < std::ssize(widths); ++column) {
        setColumnHidden(column, widths[column] == 0);
        setColumnWidth(column, widths[column] + share);
    }
}

QString GridTable::text() const {
    QString all;
    for (int row = -1; row < model_->rowCount({}); ++row) {
        QStringList cells;
        for (int column = 0; column < model_->columnCount({}); ++column) {
            cells << (row < 0 ? model_->headerData(column, Qt::Horizontal, Qt::DisplayRole)
                              : model_->index(row, column).data())
                         .toString();
        }
        all += cells.join('\t') + '\n';
    }
    return all;
}

void GridTable::keyPressEvent(QKeyEvent* event) {
    event->matches(QKeySequence::Copy) ? QGuiApplication::clipboard()->setText(text())
                                       : QTableView::keyPressEvent(event);
}

void GridTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitColumns();
}

}  // namespace qap::ui
