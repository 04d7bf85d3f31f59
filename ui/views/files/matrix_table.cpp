#include "ui/views/files/matrix_table.hpp"

#include <QHeaderView>

#include "core/model/editing.hpp"

namespace qap::ui {

class MatrixTable::Model : public QAbstractTableModel {
public:
    Model(MatrixTable* table, bool editable)
        : QAbstractTableModel(table), table_(table), editable_(editable) {}

    void present(const InstancePtr& instance, int matrix) {
        const int size = instance ? instance->size() : 0;
        const bool resized = size != rowCount({});
        if (resized) {
            beginResetModel();
        }
        instance_ = instance;
        matrix_ = matrix;
        if (resized) {
            endResetModel();
        } else if (size > 0) {
            emit dataChanged(index(0, 0), index(size - 1, size - 1));
            emit headerDataChanged(Qt::Horizontal, 0, size - 1);
            emit headerDataChanged(Qt::Vertical, 0, size - 1);
        }
    }

    int rowCount(const QModelIndex& parent) const override {
        return instance_ && !parent.isValid() ? instance_->size() : 0;
    }
    int columnCount(const QModelIndex& parent) const override { return rowCount(parent); }
    Qt::ItemFlags flags(const QModelIndex& cell) const override {
        return QAbstractTableModel::flags(cell) |
               (editable_ && cell.isValid() ? Qt::ItemIsEditable : Qt::NoItemFlags);
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        if (role == Qt::TextAlignmentRole) {
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        }
        if (!cell.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole)) {
            return {};
        }
        const InstanceData& data = instance_->data();
        const Matrix& m = matrix_ == 0 ? data.a : data.flows[matrix_ - 1];
        return QString::fromStdString(
            Decimal{m(cell.row(), cell.column()), matrix_ == 0 ? data.decimalsA : data.decimalsB}.text());
    }

    QVariant headerData(int section, Qt::Orientation /*orientation*/, int role) const override {
        if (role != Qt::DisplayRole || !instance_) {
            return {};
        }
        const std::string name = nameOf(matrix_ == 0 ? instance_->data().namesA : instance_->data().namesB,
                                        section, instance_->size());
        return name.empty() ? MatrixTable::tr("(empty)") : shortened(QString::fromStdString(name));
    }

    bool setData(const QModelIndex& cell, const QVariant& value, int role) override {
        if (role == Qt::EditRole && cell.isValid() && value != data(cell, role)) {
            emit table_->cellTyped(cell.row(), cell.column(), value.toString());
        }
        return false;  // The value appears when the edited instance does.
    }

private:
    static QString shortened(const QString& name) {
        constexpr int longest = 24;
        return name.size() > longest ? name.left(longest - 7) + "…" + name.right(6) : name;
    }

    MatrixTable* table_;
    bool editable_;
    InstancePtr instance_;
    int matrix_ = 0;
};

MatrixTable::MatrixTable(bool editable, QWidget* parent)
    : QTableView(parent), model_(new Model(this, editable)) {
    QTableView::setModel(model_);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setCornerButtonEnabled(false);
    horizontalHeader()->setDefaultSectionSize(64);
    horizontalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    horizontalHeader()->setTextElideMode(Qt::ElideRight);
    verticalHeader()->setDefaultSectionSize(22);
}

void MatrixTable::present(const InstancePtr& instance, int matrix) {
    model_->present(instance, matrix);
    int width = 64;
    for (int k = 0; k < std::min(model_->columnCount({}), 100); ++k) {
        width = std::max(width, fontMetrics().horizontalAdvance(
                                    model_->headerData(k, Qt::Horizontal, Qt::DisplayRole).toString()) +
                                    16);
    }
    if (width != horizontalHeader()->defaultSectionSize()) {
        horizontalHeader()->setDefaultSectionSize(width);
    }
}

}  // namespace qap::ui
