#pragma once

#include <QEvent>
#include <QPointer>
#include <QTimer>
#include <QWidget>

#include "ui/jobs/job.hpp"
#include "ui/plots/figure.hpp"
#include "ui/plots/plot.hpp"

namespace qap::ui {

/// The height of a figure's type, in the units of its drawing.
constexpr double figureType = 11;

/// Plots side by side, on a picture of this size in those units.
Figure slideFigureOf(const QList<Plot*>& plots, QSizeF size, bool dark);

/// Shows plots as one figure, enlarged until its type is as high as asked, and passes the pointer on to
/// boards.
class PictureView : public QWidget {
    Q_OBJECT
public:
    explicit PictureView(JobBoard* board);

    /// Also for the same plots, when they have changed.
    void setPlots(const QList<Plot*>& plots);
    void setType(int pixels);
    /// What is on show, or on its way there.
    const std::optional<Figure>& figure() const { return figure_; }
    /// The pixels of one of its units.
    double unit() const { return type_ / figureType; }
    bool settled() const { return !pending_.isActive() && !job_.running(); }

private:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void draw();
    void pass(QEvent::Type what, QPointF pixel);

    QList<QPointer<Plot>> plots_;
    int type_ = 11;
    int pointedAt_ = -1;
    int held_ = -1;  ///< The panel in which the button went down.
    std::optional<Figure> figure_;
    QImage image_;
    QTimer pending_;
    Job job_;
};

}  // namespace qap::ui
