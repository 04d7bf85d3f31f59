#pragma once

#include <QColor>
#include <QFont>
#include <QList>
#include <QObject>
#include <functional>

namespace qap::ui {

/// Every colour, font and spacing of the window.
struct Theme {
    bool dark = false;
    QColor window, surface, border, grid, text, mutedText, accent, warning, error, good;
    QColor component, overlap, outside, diagonal;  ///< Regions.
    QColor low, high;                              ///< Value ranges; the middle one takes `component`.
    QColor matrixA, matrixB, reference;
    QList<QColor> series;   ///< Safe for colour-blind readers.
    QList<QColor> solvers;  ///< In the order of solvers().
    QList<QColor> designs;  ///< One for each kept design. A ninth, open one takes `accent`.
    QColor faded;           ///< The results of the design before.
    QColor caution;         ///< Behind the mark on a result.
    QFont font, smallFont, titleFont, figureFont;
    int gap = 8;
    int margin = 12;
    bool presenting = false;
    bool printing = false;  ///< A figure is being drawn.
    double scale = 1;       ///< Of the type and the lines in pictures.
};

const Theme& theme();
/// Sets the application's palette and the style sheet of its windows, and emits ThemeEvents::changed. The
/// style sheet knows the property "role": "card" on a QFrame; "heading", "muted", "figure", "lesson",
/// "warning", "error", "note" and "mark" on a QLabel; "primary" and "small" on a QPushButton; "plain" on a
/// list or table; "inner" on a tab bar.
void applyTheme(bool dark);
/// Gives a window, and all that is or comes into it, the style sheet from now on. One for the whole
/// application would make building widgets several times slower, since each would be styled anew whenever it
/// gets a parent.
void styleWindow(QWidget* window);

/// Makes the type large and the lines thick, for a lecture hall, or normal again.
void setPresenting(bool presenting);

/// Runs `draw` under the light theme at its normal size, unnoticed by the widgets that exist.
void inPrintTheme(const std::function<void()>& draw);
/// The same under the theme of figures, whose small type is 11 units high on any device.
void inFigureTheme(bool dark, const std::function<void()>& draw);
/// A colour of the window's theme as the figure that is being drawn has it. Any other stays as it is.
QColor inkOf(const QColor& colour);

/// Viridis at a share of its length, from 0 to 1. Any thread may call it.
QColor rampColour(double share);
/// The one colour of a solver in every view.
QColor solverColour(const std::string& name);

class ThemeEvents : public QObject {
    Q_OBJECT
public:
    static ThemeEvents* instance();
signals:
    void changed();
};

}  // namespace qap::ui
