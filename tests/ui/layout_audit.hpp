#pragma once

#include <qcustomplot.h>

#include <QAbstractSpinBox>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QListWidget>
#include <QScrollArea>
#include <QStyleOptionComboBox>
#include <QTabBar>
#include <QTableView>

#include "ui/plots/plot.hpp"

namespace qap::ui {

/// Looks through all that a window shows for clipped text, tick labels that overlap, and plots too small to
/// read.
class LayoutAudit {
public:
    static QStringList faultsIn(const QWidget& window) {
        LayoutAudit audit;
        for (const QWidget* widget : window.findChildren<QWidget*>()) {
            if (widget->isVisible() && widget->window() == &window) {
                audit.check(*widget);
            }
        }
        return audit.faults_;
    }

private:
    static constexpr QSize leastPlot{110, 85};
    static constexpr int leastSquare = 85;

    void fault(const QWidget& widget, const QString& what) {
        const QWidget* named = &widget;
        while (named->objectName().isEmpty() && named->parentWidget() != nullptr) {
            named = named->parentWidget();
        }
        faults_ << QString("%1 in %2: %3").arg(widget.metaObject()->className(), named->objectName(), what);
    }

    void need(const QWidget& widget, const QString& text, int wanted, int room) {
        if (wanted > room) {
            fault(widget, QString("“%1” needs %2 px, and has %3").arg(text.left(60)).arg(wanted).arg(room));
        }
    }

    void check(const QWidget& widget) {
        checkWithinParent(widget);
        if (const auto* label = qobject_cast<const QLabel*>(&widget)) {
            checkLabel(*label);
        } else if (const auto* button = qobject_cast<const QAbstractButton*>(&widget);
                   button && !button->text().isEmpty()) {
            const int frame = button->inherits("QCheckBox") ? 20 : button->inherits("QToolButton") ? 2 : 12;
            need(widget, button->text(),
                 button->fontMetrics().size(Qt::TextShowMnemonic, button->text()).width() + frame,
                 button->width());
            need(widget, button->text(), button->fontMetrics().height(), button->height());
        } else if (const auto* menu = qobject_cast<const QComboBox*>(&widget)) {
            QStyleOptionComboBox option;
            option.initFrom(menu);
            need(widget, menu->currentText(), menu->fontMetrics().horizontalAdvance(menu->currentText()),
                 menu->style()
                     ->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, menu)
                     .width());
        } else if (const auto* box = qobject_cast<const QAbstractSpinBox*>(&widget)) {
            need(widget, box->text(), box->fontMetrics().horizontalAdvance(box->text()),
                 box->findChild<QLineEdit*>()->width());
        } else if (const auto* tabs = qobject_cast<const QTabBar*>(&widget)) {
            need(widget, tabs->tabText(0), tabs->sizeHint().width(), tabs->width());
        } else if (const auto* table = qobject_cast<const QTableView*>(&widget)) {
            checkTable(*table);
        } else if (const auto* list = qobject_cast<const QListWidget*>(&widget); list && !list->wordWrap()) {
            for (int row = 0; row < list->count(); ++row) {
                const QListWidgetItem* item = list->item(row);
                const int marks =
                    (item->data(Qt::CheckStateRole).isValid() ? 22 : 0) + (item->icon().isNull() ? 6 : 22);
                need(widget, item->text(), list->fontMetrics().horizontalAdvance(item->text()) + marks,
                     list->viewport()->width());
            }
        } else if (const auto* canvas = qobject_cast<const QCustomPlot*>(&widget)) {
            checkCanvas(*canvas);
        }
    }

    /// A page may scroll up and down, and the panels' handles lie partly outside by design.
    void checkWithinParent(const QWidget& widget) {
        const QWidget* parent = widget.parentWidget();
        const bool scrolls = qobject_cast<const QScrollArea*>(parent->parentWidget()) != nullptr;
        const QRect own = widget.geometry();
        if (!own.isEmpty() && !widget.inherits("QSplitterHandle") &&
            (own.right() >= parent->width() || (!scrolls && own.bottom() >= parent->height()))) {
            fault(widget, QString("it reaches to %1,%2 in a parent of %3x%4")
                              .arg(own.right())
                              .arg(own.bottom())
                              .arg(parent->width())
                              .arg(parent->height()));
        }
    }

    void checkLabel(const QLabel& label) {
        const QString text = label.text();
        if (text.isEmpty()) {
            return;
        }
        if (label.wordWrap()) {
            need(label, text, label.heightForWidth(label.width()), label.height());
        } else {
            need(label, text, label.sizeHint().width(), label.width());
            need(label, text, label.sizeHint().height(), label.height());
        }
        if (text.endsWith("…") && label.accessibleName().size() > text.size()) {
            fault(label, "“" + text + "” is cut short");
        }
    }

    void checkTable(const QTableView& table) {
        constexpr int mostRows = 50;
        const QAbstractItemModel& model = *table.model();
        need(table, "all columns", table.horizontalHeader()->length(), table.viewport()->width());
        for (int column = 0; column < model.columnCount(); ++column) {
            for (int row = table.horizontalHeader()->isVisible() ? -1 : 0;
                 row < std::min(mostRows, model.rowCount()) && !table.isColumnHidden(column); ++row) {
                const QModelIndex cell = model.index(row, column);
                const QString text =
                    (row < 0 ? model.headerData(column, Qt::Horizontal) : cell.data()).toString();
                const int marks =
                    (cell.data(Qt::CheckStateRole).isValid() ? 20 : 0) +
                    (cell.data(Qt::DecorationRole).isValid() ? table.iconSize().width() + 6 : 0);
                need(table, text,
                     text.isEmpty() ? 0 : table.fontMetrics().horizontalAdvance(text) + marks + 6,
                     table.columnWidth(column));
            }
        }
    }

    void checkCanvas(const QCustomPlot& canvas) {
        const QSize area = canvas.axisRect()->size();
        const bool square = area.width() == area.height();
        if (square ? area.width() < leastSquare
                   : area.width() < leastPlot.width() || area.height() < leastPlot.height()) {
            fault(canvas, QString("the plot has only %1x%2 px").arg(area.width()).arg(area.height()));
        }
        for (const QCPAxis* axis : {canvas.xAxis, canvas.yAxis, canvas.yAxis2}) {
            if (axis->visible()) {
                checkAxis(canvas, *axis);
            }
        }
    }

    void checkAxis(const QCustomPlot& canvas, const QCPAxis& axis) {
        const bool across = axis.orientation() == Qt::Horizontal;
        const QPoint middle = canvas.axisRect()->center();
        const int room = 2 * (across ? std::min(middle.x(), canvas.width() - middle.x())
                                     : std::min(middle.y(), canvas.height() - middle.y()));
        need(canvas, axis.label(), QFontMetrics(axis.labelFont()).horizontalAdvance(axis.label()), room);
        if (axis.label().endsWith("…")) {
            fault(canvas, "“" + axis.label() + "” is cut short");
        }
        const QFontMetrics metrics(axis.tickLabelFont());
        const QVector<double> ticks = axis.tickVector();
        const QVector<QString> labels = axis.tickVectorLabels();
        const auto length = [&](qsizetype k) {
            return across ? metrics.horizontalAdvance(labels[k]) + 2 : metrics.ascent();
        };
        for (qsizetype k = 0, last = -1; k < labels.size(); ++k) {
            if (labels[k].isEmpty()) {
                continue;
            }
            if (last >= 0 && 2 * std::abs(axis.coordToPixel(ticks[k]) - axis.coordToPixel(ticks[last])) <
                                 length(k) + length(last)) {
                fault(canvas, QString("the ticks %1 and %2 overlap").arg(labels[last], labels[k]));
            }
            last = k;
        }
    }

    QStringList faults_;
};

}  // namespace qap::ui
