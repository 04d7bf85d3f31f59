#pragma once

#include <QList>

#include "ui/plots/drawing.hpp"

namespace qap::ui {

class Plot;

struct FigureStyle {
    static constexpr double narrowest = 30;
    static constexpr double widest = 1000;

    double width = 85;  ///< In millimetres, as is the height.
    double height = 0;  ///< With 0, what suits its panels.
    double points = 8;  ///< Of all its type, at that width.
    int columns = 0;    ///< With 0, as many as leave each panel room for its type.
    bool titles = true;
    bool dark = false;
    bool letters = true;  ///< Several panels get (a), (b) and so on.

    /// The one that the user last exported with.
    static FigureStyle remembered();
    void remember() const;
};

/// Plots as they are at one moment, laid out for print. Any thread may write it.
class Figure {
public:
    /// On the GUI thread.
    Figure(const QList<Plot*>& panels, const FigureStyle& style);

    QSizeF millimetres() const { return drawing_->size * width_ / drawing_->size.width(); }
    QImage image(int pixelsAcross) const;
    const Drawing& drawing() const { return *drawing_; }
    /// Of the panels in the drawing, without their titles.
    const QList<QRect>& places() const { return places_; }
    /// At 600 dots to the inch.
    QImage printImage() const;
    /// `suffix` is pdf, svg or png. Throws InputError for any other.
    QByteArray bytes(const QString& suffix) const;

private:
    QByteArray pdf() const;

    std::shared_ptr<Drawing> drawing_;
    double width_;
    QString title_;
    QList<QRect> places_;
};

/// Puts it on the clipboard in all three forms, once a worker has made them. `done` is called then, unless
/// `owner` has gone.
void copyFigure(const Figure& figure, QObject* owner, const std::function<void()>& done = {});

}  // namespace qap::ui
