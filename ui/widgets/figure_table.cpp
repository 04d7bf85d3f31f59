#include "ui/widgets/figure_table.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>

namespace qap::ui {
namespace {

constexpr int lineHeight = 20;

Qt::Alignment alignmentOf(int column) {
    return (column == 0 ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter;
}

}  // namespace

FigureTable::FigureTable(const QList<Column>& columns, QWidget* parent)
    : QTableWidget(0, static_cast<int>(columns.size()), parent) {
    setProperty("role", "plain");
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setIconSize({10, 10});
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(lineHeight);
    verticalHeader()->setDefaultSectionSize(lineHeight);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setMinimumSectionSize(30);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    for (int column = 0; column < columns.size(); ++column) {
        auto* title = new QTableWidgetItem(columns[column].title);
        title->setToolTip(columns[column].help);
        title->setTextAlignment(alignmentOf(column));
        setHorizontalHeaderItem(column, title);
        if (column > 0) {
            setColumnWidth(column, fontMetrics().horizontalAdvance(title->text()) + 12);
        }
    }
}

void FigureTable::setRow(int row, const QStringList& cells, const QString& help) {
    setRowCount(std::max(rowCount(), row + 1));
    for (int column = 0; column < columnCount(); ++column) {
        if (item(row, column) == nullptr) {
            setItem(row, column, new QTableWidgetItem);
            item(row, column)->setTextAlignment(alignmentOf(column));
        }
        const QString text = cells.value(column);
        item(row, column)->setText(text);
        item(row, column)->setToolTip(help.isEmpty() ? horizontalHeaderItem(column)->toolTip() : help);
        // Columns only grow, so that live figures do not make them jitter.
        if (const int width = fontMetrics().horizontalAdvance(text) + 12;
            column > 0 && width > columnWidth(column)) {
            setColumnWidth(column, width);
        }
    }
}

void FigureTable::fitHeight() {
    setFixedHeight(horizontalHeader()->sizeHint().height() + rowCount() * lineHeight + 2);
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
