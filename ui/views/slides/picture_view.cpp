#include "ui/views/slides/picture_view.hpp"

#include <QMouseEvent>
#include <QPainter>

#include "ui/plots/board.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

Figure slideFigureOf(const QList<Plot*>& plots, QSizeF size, bool dark) {
    constexpr double pointsPerUnit = 72 / 25.4;  // So that a unit counts as a millimetre.
    return {plots,
            {.width = size.width(),
             .height = size.height(),
             .points = figureType * pointsPerUnit,
             .columns = static_cast<int>(plots.size()),
             .dark = dark,
             .letters = false}};
}

PictureView::PictureView(JobBoard* board) : job_(tr("Drawing"), board) {
    setObjectName("slide-picture");
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    pending_.setSingleShot(true);
    connect(&pending_, &QTimer::timeout, this, &PictureView::draw);
}

void PictureView::setPlots(const QList<Plot*>& plots) {
    plots_ = {plots.begin(), plots.end()};
    QStringList titles;
    for (const Plot* plot : plots) {
        titles << plot->title();
    }
    setAccessibleName(titles.join("; "));
    pending_.start();
}

void PictureView::setType(int pixels) {
    type_ = pixels;
    pending_.start();
}

void PictureView::draw() {
    plots_.removeAll(nullptr);
    if (plots_.isEmpty() || height() < 6 * type_) {
        job_.abandon();
        figure_.reset();
        image_ = {};
        update();
        return;
    }
    figure_ = slideFigureOf({plots_.begin(), plots_.end()}, QSizeF(size()) / unit(), theme().dark);
    job_.follow([this, figure = *figure_, ratio = devicePixelRatioF(),
                 across = width()](const Job::Context&) -> Job::Delivery {
        QImage image = figure.image(qRound(across * ratio));
        image.setDevicePixelRatio(ratio);
        return [this, image] {
            image_ = image;
            update();
        };
    });
}

void PictureView::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).drawImage(0, 0, image_);
}

bool PictureView::event(QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize) {
        pending_.start();
    } else if (type == QEvent::Leave) {
        pass(type, {-1, -1});
    } else if (type == QEvent::MouseButtonPress || type == QEvent::MouseMove ||
               type == QEvent::MouseButtonRelease) {
        const auto* mouse = static_cast<QMouseEvent*>(event);
        if (type == QEvent::MouseMove || mouse->button() == Qt::LeftButton) {
            pass(type, mouse->position());
        }
        return true;
    }
    return QWidget::event(event);
}

void PictureView::pass(QEvent::Type what, QPointF pixel) {
    const QList<QRect> places = figure_ ? figure_->places() : QList<QRect>();
    const QPointF at = pixel / unit();
    int panel = held_;
    for (int k = 0; k < places.size() && held_ < 0; ++k) {
        panel = places[k].contains(at.toPoint()) ? k : panel;
    }
    held_ = what == QEvent::MouseButtonPress ? panel : what == QEvent::MouseButtonRelease ? -1 : held_;
    Qt::CursorShape shape = Qt::ArrowCursor;
    for (int k = 0; k < places.size(); ++k) {
        auto* board = qobject_cast<Board*>(plots_.value(k));
        if (board != nullptr && k == panel) {
            shape = board->point(what, at - places[k].topLeft(), places[k].size());
        } else if (board != nullptr && k == pointedAt_) {
            board->point(QEvent::Leave, {}, places[k].size());
        }
    }
    pointedAt_ = panel;
    setCursor(shape);
}

}  // namespace qap::ui
