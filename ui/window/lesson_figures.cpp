#include "ui/window/lesson_figures.hpp"

#include <QLabel>
#include <QRegularExpression>
#include <QTableWidget>

#include "core/project/settings.hpp"
#include "ui/widgets/short_label.hpp"

namespace qap::ui {
namespace {

QStringList idsFor(const QString& key, const QString& name) {
    // Unless it is listed, the id of a row is its label of version 1, in small letters and with hyphens.
    static const QRegularExpression between("[^a-z0-9]+");
    QStringList ids{name, name.toLower().split(between, Qt::SkipEmptyParts).join('-')};
    for (const std::string& id : idsOfVersion1(key.toStdString(), name.toStdString())) {
        ids << QString::fromStdString(id);
    }
    ids.removeAll(QString());
    return ids;
}

bool hasId(const QTableWidgetItem* item, const QStringList& ids) {
    return item != nullptr && ids.contains(item->data(Qt::UserRole).toString());
}

int rowNamed(const QTableWidget& table, const QString& name) {
    const QStringList ids = idsFor(table.objectName(), name);
    for (int row = 0; row < table.rowCount(); ++row) {
        if (hasId(table.item(row, 0), ids)) {
            return row;
        }
    }
    const QList<QTableWidgetItem*> cells =
        table.findItems(name, Qt::MatchExactly);  // Such as a user's solver.
    return cells.isEmpty() ? -1 : cells.first()->row();
}

int columnNamed(const QTableWidget& table, const QString& name) {
    const QStringList ids = idsFor(table.objectName() + "/column", name);
    for (int column = 0; column < table.columnCount(); ++column) {
        if (hasId(table.horizontalHeaderItem(column), ids)) {
            return column;
        }
    }
    bool number = false;
    const int column = name.toInt(&number);
    return number ? column : -1;
}

}  // namespace

bool isKnownFigure(const QWidget& window, const QString& name) {
    if (!name.contains('/')) {
        return window.findChild<QLabel*>(name) != nullptr;
    }
    const QList<QTableWidget*> tables = window.findChildren<QTableWidget*>(name.section('/', 0, 0));
    const auto empty = [](const QTableWidget* table) { return table->rowCount() == 0; };
    return std::ranges::any_of(tables, empty) || !figureNamed(window, name).isEmpty();
}

QString figureNamed(const QWidget& window, const QString& name) {
    if (const auto* label = window.findChild<QLabel*>(name);
        label != nullptr && !name.startsWith("lesson-")) {
        const auto* shortened = qobject_cast<const ShortLabel*>(label);
        return shortened != nullptr ? shortened->fullText() : label->text();
    }
    const QStringList parts = name.split('/');
    // Of several tables of one name, the last is that of the open instance.
    const QList<QTableWidget*> tables = window.findChildren<QTableWidget*>(parts[0]);
    for (auto table = tables.rbegin(); table != tables.rend() && parts.size() > 1; ++table) {
        if (const QTableWidgetItem* cell =
                (*table)->item(rowNamed(**table, parts[1]), columnNamed(**table, parts.value(2, "1")))) {
            return cell->text();
        }
    }
    return {};
}

}  // namespace qap::ui
