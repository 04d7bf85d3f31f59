#pragma once

#include <QApplication>
#include <QFile>
#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>
#include <QTableWidget>
#include <QTest>

#include "core/generate/generator.hpp"
#include "ui/document/document.hpp"

namespace qap::ui {

template <class T>
T& child(const QWidget& view, const char* name) {
    T* found = view.findChild<T*>(name);
    if (found == nullptr) {
        qFatal("no widget is named %s", name);
    }
    return *found;
}

inline void click(const QWidget& view, const char* name) {
    QTest::mouseClick(&child<QPushButton>(view, name), Qt::LeftButton);
}

/// For a plot whose click counts only once no second one has followed.
inline void clickAndWait(QWidget* surface, QPoint pixel) {
    QTest::mouseClick(surface, Qt::LeftButton, {}, pixel);
    QTest::qWait(QApplication::doubleClickInterval() * 5 / 4);
}

inline QString shown(const QWidget& view, const char* name) {
    return child<QLabel>(view, name).text();
}

/// The value beside a label in a table of figures.
inline QString figure(const QWidget& view, const char* table, const QString& label, int column = 1) {
    const auto& figures = child<QTableWidget>(view, table);
    const QList<QTableWidgetItem*> found = figures.findItems(label, Qt::MatchExactly);
    return found.isEmpty() ? QString() : figures.item(found.first()->row(), column)->text();
}

inline bool generateInto(Document& document, std::uint64_t seed = 1, const ParameterValues& values = {}) {
    QSignalSpy changed(&document, &Document::instanceChanged);
    Recipe recipe = presetRecipe("composite");
    recipe.seed = seed;
    for (const auto& [name, value] : values) {
        recipe.values[name] = value;
    }
    document.editRecipe(recipe, "x");
    return changed.wait(20000);
}

inline bool settles(Document& document) {
    return QTest::qWaitFor([&] { return document.jobs()->running().isEmpty(); }, 20000);
}

inline QByteArray contents(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

}  // namespace qap::ui
