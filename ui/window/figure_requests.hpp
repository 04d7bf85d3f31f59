#pragma once

#include <QStringList>

namespace qap::ui {

class MainWindow;
struct FigureStyle;

/// One --figure of the command line.
struct FigureRequest {
    QStringList names;  ///< Of its panels.
    QString path;
};

/// Reads "a+b=out.pdf". Throws InputError.
FigureRequest parseFigureRequest(const QString& text);

/// Starts the work that they need and the window has not done yet.
void prepareFigures(MainWindow& window, const QList<FigureRequest>& requests);

/// Draws and writes it. A name is that of a plot of the workspace on show, or else of Design. Throws
/// InputError if there is no such plot or it has nothing to show, and as writeTextFile does.
void writeFigure(const MainWindow& window, const FigureRequest& request, const FigureStyle& style);

}  // namespace qap::ui
