#include "ui/widgets/panels.hpp"

#include <numeric>

#include "ui/widgets/events.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

Panels::Panels(Qt::Orientation orientation, const QList<Part>& parts) : QSplitter(orientation) {
    setHandleWidth(theme().gap);
    setChildrenCollapsible(false);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(this, &QSplitter::splitterMoved, this, [this] {
        const QList<int> now = sizes();
        const int mean = std::accumulate(now.begin(), now.end(), 0) / count();
        for (int k = 0; k < count(); ++k) {
            lengths_[k] = now[k] > 0 ? now[k]
                                     : std::min(lengths_[k],
                                                mean);  // A hidden part gets a fair share when it comes back.
        }
        if (now.contains(0)) {
            setSizes(lengths_);
        }
    });
    for (const Part& part : parts) {
        add(part);
    }
}

void Panels::add(const Part& part) {
    constexpr int shortest = 90;
    constexpr int pixelsPerWeight = 1000;
    const bool across = orientation() == Qt::Horizontal;
    const QSizePolicy policy = part.widget->sizePolicy();
    if (across && policy.horizontalPolicy() == QSizePolicy::Ignored && part.widget->minimumWidth() == 0) {
        part.widget->setMinimumWidth(shortest);
    } else if (!across && policy.verticalPolicy() == QSizePolicy::Ignored &&
               part.widget->minimumHeight() == 0) {
        part.widget->setMinimumHeight(shortest);
    }
    addWidget(part.widget);
    setStretchFactor(count() - 1, part.weight);
    const QSize wanted = part.widget->sizeHint();
    lengths_ << (part.weight > 0   ? part.weight * pixelsPerWeight
                 : part.length > 0 ? part.length
                                   : std::max(1, across ? wanted.width() : wanted.height()));
    setSizes(lengths_);
}

void Panels::setLength(QWidget* widget, int length) {
    lengths_[indexOf(widget)] = length;
    setSizes(lengths_);
}

void Panels::dropBelow(QWidget* widget, int length) {
    optional_[widget] = length;
}

void Panels::resizeEvent(QResizeEvent* event) {
    for (const auto& [widget, least] : optional_.asKeyValueRange()) {
        widget->setVisible((orientation() == Qt::Horizontal ? width() : height()) >= least);
    }
    QSplitter::resizeEvent(event);
}

void fillWorkspace(QWidget* view, Panels* panels) {
    view->setProperty("workspace", true);
    view->resize(1280, 660);  // For a view that is in no window.
    panels->setParent(view);
    onEvent(view, QEvent::Resize, panels, [view, panels] {
        panels->setGeometry(view->rect().marginsRemoved({theme().gap, theme().gap, theme().gap, 0}));
    });
}

}  // namespace qap::ui
