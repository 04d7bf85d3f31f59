#include "ui/widgets/figure_table.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <cmath>

#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

Qt::Alignment alignmentOf(int column) {
    return (column == 0 ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter;
}

}  // namespace

FigureTable::FigureTable(const QList<Column>& columns, QWidget* parent)
    : QTableWidget(0, static_cast<int>(columns.size()), parent) {
    makePlain(*this);
    setIconSize({10, 10});
    for (int column = 0; column < columns.size(); ++column) {
        auto* title = new QTableWidgetItem(columns[column].title);
        title->setToolTip(columns[column].help);
        title->setTextAlignment(alignmentOf(column));
        setHorizontalHeaderItem(column, title);
    }
    const auto fitColumns = [this] {
        for (int column = 1; column < columnCount(); ++column) {
            setColumnWidth(column, widthOfColumn(column));
        }
        if (minimumHeight() == maximumHeight()) {
            fitHeight();
        }
    };
    fitColumns();
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, fitColumns);
}

int FigureTable::widthOfColumn(int column) const {
    const QFontMetrics metrics(theme().font);
    int widest = metrics.horizontalAdvance(horizontalHeaderItem(column)->text());
    for (int row = 0; row < rowCount(); ++row) {
        widest = std::max(
            widest, item(row, column) != nullptr ? metrics.horizontalAdvance(item(row, column)->text()) : 0);
    }
    return widest + 12;
}

void FigureTable::makeRoomForNames() {
    if (prose_ >= 0) {  // Sentences that do not fit are left to the tooltips.
        int needed = widthOfColumn(prose_);
        for (int column = 0; column < prose_; ++column) {
            needed += column == 0 ? widthOfColumn(0) : columnWidth(column);
        }
        setColumnWidth(0, widthOfColumn(0));
        setColumnHidden(prose_, needed > viewport()->width());
    }
    if (optional_.isEmpty()) {
        return;
    }
    int held = 0;
    int spare = viewport()->width() - widthOfColumn(0) - iconSize().width() - theme().gap;
    if (rowCount() > 0 && item(0, 0) != nullptr && item(0, 0)->data(Qt::CheckStateRole).isValid()) {
        spare -= 2 * theme().margin;  // The tick box.
    }
    for (int column = 1; column < columnCount(); ++column) {
        held += std::max(0, columnWidth(column) - widthOfColumn(column));
        spare -= widthOfColumn(column);
    }
    const bool tight = spare < held;
    for (const int column : optional_) {
        setColumnHidden(column, spare < 0);
        spare += spare < 0 ? widthOfColumn(column) : 0;
    }
    for (int column = 1; column < columnCount(); ++column) {
        if (!isColumnHidden(column)) {
            setColumnWidth(column, std::max(widthOfColumn(column), tight ? 0 : columnWidth(column)));
        }
    }
}

void FigureTable::resizeEvent(QResizeEvent* event) {
    QTableWidget::resizeEvent(event);
    makeRoomForNames();
}

void FigureTable::setRow(int row, const QStringList& cells, const QString& help) {
    setRowCount(std::max(rowCount(), row + 1));
    for (int column = 0; column < columnCount(); ++column) {
        if (item(row, column) == nullptr) {
            setItem(row, column, new QTableWidgetItem);
            item(row, column)->setTextAlignment(alignmentOf(column == prose_ ? 0 : column));
        }
        setCell(row, column, cells.value(column));
        item(row, column)->setToolTip(help.isEmpty() ? horizontalHeaderItem(column)->toolTip() : help);
    }
}

void FigureTable::setRowId(int row, const QString& id) {
    item(row, 0)->setData(Qt::UserRole, id);
}

void FigureTable::setColumnIds(const QStringList& ids) {
    for (int column = 0; column < ids.size(); ++column) {
        horizontalHeaderItem(column)->setData(Qt::UserRole, ids[column]);
    }
}

void FigureTable::setCell(int row, int column, const QString& text) {
    item(row, column)->setText(column == prose_ ? "   " + text : text);
    // Columns only grow, so that live figures do not make them jitter.
    if (const int width = fontMetrics().horizontalAdvance(text) + 12;
        column > 0 && column != prose_ && width > columnWidth(column)) {
        setColumnWidth(column, width);
    }
}

void FigureTable::setMeasure(int row, int column, const Measure& measure, int decimals) {
    const bool huge = std::abs(measure.value.value_or(0)) >= 1e10;
    setCell(row, column,
            huge ? QString::number(measure.value.value_or(0), 'g', 3) : formatReal(measure.value, decimals));
    if (!measure.value) {
        item(row, column)->setToolTip(tr("Undefined: %1.").arg(QString::fromStdString(measure.reason)));
    }
}

void FigureTable::fitHeight() {
    const int header = horizontalHeader()->isHidden() ? 0 : horizontalHeader()->sizeHint().height();
    setFixedHeight(header + verticalHeader()->length() + 2);
    setVisible(rowCount() > 0);
}

void FigureTable::makeProse(int column, int nameWidth) {
    prose_ = column;
    horizontalHeaderItem(column)->setTextAlignment(alignmentOf(0));
    horizontalHeaderItem(column)->setText("   " + horizontalHeaderItem(column)->text());
    horizontalHeader()->setSectionResizeMode(0, QHeaderView::Fixed);
    horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
    setColumnWidth(0, nameWidth);
}

QString FigureTable::text() const {
    QString all;
    for (int row = -1; row < rowCount(); ++row) {
        for (int column = 0; column < columnCount(); ++column) {
            const QTableWidgetItem* cell = row < 0 ? horizontalHeaderItem(column) : item(row, column);
            all += (cell != nullptr ? cell->text() : QString()) + (column + 1 < columnCount() ? '\t' : '\n');
        }
    }
    return all.remove(QChar(0x202F)).replace(QChar(0x2212), '-');
}

void FigureTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        QGuiApplication::clipboard()->setText(text());
    } else {
        QTableWidget::keyPressEvent(event);
    }
}

}  // namespace qap::ui
