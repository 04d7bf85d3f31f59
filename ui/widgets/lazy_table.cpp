#include "ui/widgets/lazy_table.hpp"

#include <QHeaderView>

namespace qap::ui {

class LazyTable::Model : public QAbstractTableModel {
public:
    Model(QStringList titles, QObject* parent) : QAbstractTableModel(parent), titles_(std::move(titles)) {}

    void setRows(int count, const Cells& cells) {
        if (count == count_ && count > 0) {
            cells_ = cells;
            emit dataChanged(index(0, 0), index(count - 1, columnCount({}) - 1));
            return;
        }
        beginResetModel();
        count_ = count;
        cells_ = cells;
        endResetModel();
    }

    void setTitles(const QStringList& titles) {
        titles_ = titles;
        emit headerDataChanged(Qt::Horizontal, 0, columnCount({}) - 1);
    }

    void alignLeft() { words_ = true; }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : count_; }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(titles_.size());
    }
    QVariant data(const QModelIndex& cell, int role) const override {
        return role == Qt::DisplayRole && cell.isValid() ? cells_(cell.row(), cell.column())
                                                         : alignment(cell.column(), role);
    }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? titles_[section]
                                                                        : alignment(section, role);
    }

private:
    QVariant alignment(int column, int role) const {
        return role == Qt::TextAlignmentRole
                   ? static_cast<int>((column == 0 || words_ ? Qt::AlignLeft : Qt::AlignRight) |
                                      Qt::AlignVCenter)
                   : QVariant();
    }

    QStringList titles_;
    int count_ = 0;
    bool words_ = false;
    Cells cells_;
};

void makePlain(QTableView& table) {
    constexpr int lineHeight = 20;
    table.setProperty("role", "plain");
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setTabKeyNavigation(false);
    table.setEditTriggers(QTableView::NoEditTriggers);
    table.setSelectionBehavior(QTableView::SelectRows);
    table.setSelectionMode(QTableView::SingleSelection);
    table.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table.verticalHeader()->hide();
    table.verticalHeader()->setMinimumSectionSize(lineHeight);
    table.verticalHeader()->setDefaultSectionSize(lineHeight);
    table.horizontalHeader()->setHighlightSections(false);
    table.horizontalHeader()->setSectionsClickable(false);
    table.horizontalHeader()->setMinimumSectionSize(30);
    table.horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    if (table.horizontalHeader()->count() > 0) {
        table.horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    }
}

LazyTable::LazyTable(const QStringList& titles, QWidget* parent)
    : QTableView(parent), model_(new Model(titles, this)) {
    QTableView::setModel(model_);
    makePlain(*this);
    horizontalHeader()->setDefaultSectionSize(78);
}

void LazyTable::setRows(int count, const Cells& cells) {
    model_->setRows(count, cells);
}

void LazyTable::setTitles(const QStringList& titles) {
    model_->setTitles(titles);
}

void LazyTable::alignLeft() {
    model_->alignLeft();
}

}  // namespace qap::ui
