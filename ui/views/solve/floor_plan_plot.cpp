#include "ui/views/solve/floor_plan_plot.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <cmath>

#include "core/model/editing.hpp"
#include "core/util/csv.hpp"
#include "ui/document/snapshot.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double dotSide = 7;

/// The mean distance from a place to the nearest other.
double spacingOf(const FloorPlan& plan) {
    double sum = 0;
    for (const FloorPlan::Place& place : plan.places) {
        double nearest = 0;
        for (const FloorPlan::Place& other : plan.places) {
            const double way = std::max(std::abs(place.x - other.x), std::abs(place.y - other.y));
            nearest = way > 0 && (nearest == 0 || way < nearest) ? way : nearest;
        }
        sum += nearest;
    }
    return sum > 0 ? sum / static_cast<double>(plan.places.size()) : 1;
}

/// In up to so many lines, broken between words; the last is cut short.
QStringList wrapped(const QString& text, const QFontMetricsF& metrics, double width, int most) {
    QStringList lines;
    for (const QString& word : text.split(' ', Qt::SkipEmptyParts)) {
        if (lines.isEmpty() ||
            (lines.size() < most && metrics.horizontalAdvance(lines.last() + ' ' + word) > width)) {
            lines << word;
        } else {
            lines.last() += ' ' + word;
        }
    }
    for (QString& line : lines) {
        line = metrics.elidedText(line, Qt::ElideRight, width);
    }
    return lines;
}

}  // namespace

FloorPlanPlot::FloorPlanPlot(QWidget* parent) : XyPlot(tr("Floor plan"), tr("x"), tr("y"), parent) {
    setToolTip(
        tr("The places are the file's coordinates, or are rebuilt from its distances, in its units. Wider "
           "lines are "
           "heavier flows; a good solution keeps them short."));

    surface()->installEventFilter(this);
}

void FloorPlanPlot::setMovable() {
    movable_ = true;
    surface()->setMouseTracking(true);
}

void FloorPlanPlot::present(const InstancePtr& instance, const std::shared_ptr<const FloorPlan>& plan,
                            const Permutation& p) {
    const Permutation facilities = plan->distancesInA ? p : inverse(p);
    if (plan == plan_ && instance == instance_ && facilities == facilities_) {
        return;
    }
    if (std::exchange(plan_, plan) != plan) {
        pressed_ = -1;
        dragging_ = false;
        showAll();
        const auto [left, right] = std::ranges::minmax(plan->places, {}, &FloorPlan::Place::x);
        const auto [bottom, top] = std::ranges::minmax(plan->places, {}, &FloorPlan::Place::y);
        const bool measured = plan->fit != FloorPlan::Fit::None;
        const double margin = spacingOf(*plan) / (measured ? 4 : 2);
        setGroundExtent(QRectF(QPointF(left.x - margin, bottom.y - margin / 2),
                               QPointF(right.x + margin, top.y + margin / 2)));
        setEqualScales(measured);
        setAxisTitles(measured ? tr("x") : QString(), measured ? tr("y") : QString());
        for (const Qt::Orientation axis : {Qt::Horizontal, Qt::Vertical}) {
            setTickNames(axis, measured ? QStringList() : QStringList{""});
        }
    }
    instance_ = instance;
    facilities_ = facilities;
    draw();
}

QString FloorPlanPlot::facilityAt(int place) const {
    const InstanceData& data = instance_->data();
    return QString::fromStdString(
        nameOf(plan_->distancesInA ? data.namesB : data.namesA, facilities_[place], instance_->size()));
}

QString FloorPlanPlot::nameOfPlace(int place) const {
    const InstanceData& data = instance_->data();
    return QString::fromStdString(
        nameOf(plan_->distancesInA ? data.namesA : data.namesB, place, instance_->size()));
}

bool FloorPlanPlot::pinned(int place) const {
    const FixedAssignment here = plan_->distancesInA ? FixedAssignment{place, facilities_[place]}
                                                     : FixedAssignment{facilities_[place], place};
    return std::ranges::count(instance_->fixed(), here) > 0;
}

QPoint FloorPlanPlot::pixelOfPlace(int place) const {
    return pixelOf(plan_->places[place].x, plan_->places[place].y).toPoint();
}

void FloorPlanPlot::draw() {
    if (!plan_) {
        return;
    }
    tiledAt_.clear();
    const Permutation placeOf = inverse(facilities_);
    const auto add = [&](Series& series, int facility) {
        series.x << plan_->places[placeOf[facility]].x;
        series.y << plan_->places[placeOf[facility]].y;
    };
    QColor flowColour = theme().overlap;
    flowColour.setAlphaF(0.65F);
    Series flows{{}, Series::Style::Segments, flowColour};
    const double widest = std::clamp(24 / std::sqrt(static_cast<double>(placeOf.size())), 1.5, 7.0);
    for (const FloorPlan::Flow& flow : plan_->flows) {
        add(flows, flow.from);
        add(flows, flow.to);
        flows.sizes << std::max(0.7, widest * flow.amount / plan_->flows.front().amount);
    }
    Series places{{}, Series::Style::Points, theme().accent};
    for (int facility = 0; facility < std::ssize(placeOf); ++facility) {
        add(places, facility);
        places.sizes << 2;
    }
    setSeries({flows, places});
}

QList<QRectF> FloorPlanPlot::tiles() const {
    const QFontMetricsF metrics(theme().smallFont);
    const bool named = hasNames(*instance_);
    const double line = metrics.height();
    QPolygonF centres;
    for (const FloorPlan::Place& place : plan_->places) {
        centres << pixelOf(place.x, place.y);
    }
    if (std::exchange(tiledAt_, centres) == centres) {
        return tiles_;
    }
    QList<QRectF> boxes;
    for (int place = 0; place < centres.size(); ++place) {
        // Each neighbour takes width or height, whichever it leaves more of.
        const double wanted = named ? std::max(metrics.horizontalAdvance(facilityAt(place)),
                                               metrics.horizontalAdvance(nameOfPlace(place)))
                                    : 0;
        QSizeF room = named ? QSizeF(std::clamp(wanted + line, 3 * line, 9 * line), 3 * line + 4)
                            : QSizeF(std::max(1.6 * line, metrics.horizontalAdvance(facilityAt(place)) + 6),
                                     1.6 * line);
        for (int other = 0; other < centres.size(); ++other) {
            const QPointF way = centres[other] - centres[place];
            if (other != place && std::abs(way.x()) > 1.6 * std::abs(way.y())) {
                room.setWidth(std::min(room.width(), std::abs(way.x()) * 0.88));
            } else if (other != place && std::abs(way.x()) < 9 * line) {
                room.setHeight(std::min(room.height(), std::abs(way.y()) * 0.8));
            }
        }
        const bool twoLines = named && room.width() >= wanted + 4 && room.height() > 2 * line + 4;
        room.setHeight(twoLines ? 2 * line + 4 : room.height());
        const bool fits = room.height() >= 0.8 * line &&
                          room.width() >= std::min(2 * line, metrics.horizontalAdvance(facilityAt(place)));
        room = fits ? room : QSizeF(dotSide, dotSide);
        boxes << QRectF(centres[place] - QPointF(room.width(), room.height()) / 2, room);
    }
    tiles_ = boxes;
    return boxes;
}

void FloorPlanPlot::paintTile(QPainter& painter, int place, const QRectF& box) const {
    const Theme& t = theme();
    const QString facility = facilityAt(place);
    const bool fixed = pinned(place);
    const bool active = dragging_ && (place == target_ || place == pressed_);
    painter.setPen(QPen(active                         ? t.reference
                        : facility.isEmpty() && !fixed ? t.outside
                                                       : t.accent,
                        active ? 2 : 1, facility.isEmpty() ? Qt::DashLine : Qt::SolidLine));
    painter.setBrush(fixed || (box.width() <= dotSide && !facility.isEmpty()) ? t.accent : t.surface);
    painter.drawRoundedRect(box, 4, 4);
    const QFontMetricsF metrics(t.smallFont);
    if (box.width() > dotSide) {
        const int room = std::max(1, static_cast<int>(box.height() / metrics.height()));
        const bool named = hasNames(*instance_);
        QStringList lines = named ? wrapped(facility, metrics, box.width() - 2, room) : QStringList{facility};
        const qsizetype own = lines.size();
        if (named && own < room &&
            (facility.isEmpty() || metrics.horizontalAdvance(nameOfPlace(place)) <= box.width())) {
            lines << metrics.elidedText(nameOfPlace(place), Qt::ElideMiddle, box.width() - 2);
        }
        QRectF row(box.left(), box.center().y() - static_cast<double>(lines.size()) * metrics.height() / 2,
                   box.width(), metrics.height());
        for (int k = 0; k < lines.size(); ++k, row.translate(0, metrics.height())) {
            painter.setPen(fixed ? t.surface : k < own ? t.text : t.mutedText);
            painter.drawText(row, Qt::AlignCenter | Qt::TextDontClip, lines[k]);
        }
    }
    if (fixed) {
        const QPointF head = box.topRight() + QPointF(1, -5);
        painter.setPen(QPen(t.text, 1.2));
        painter.drawLine(head, head + QPointF(-5, 8));
        painter.setPen(QPen(t.surface, 1));
        painter.setBrush(t.error);
        painter.drawEllipse(head, 4, 4);
    }
}

void FloorPlanPlot::paintOver(QPainter& painter) const {
    if (!plan_) {
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme().smallFont);
    const QList<QRectF> boxes = tiles();
    for (int place = 0; place < boxes.size(); ++place) {
        paintTile(painter, place, boxes[place]);
    }
    if (dragging_) {
        painter.setOpacity(0.85);
        paintTile(painter, pressed_,
                  boxes[pressed_].translated(pointer_ - boxes[pressed_].center() + QPointF(8, 8)));
        painter.setOpacity(1);
    }
}

int FloorPlanPlot::placeAt(QPointF pixel) const {
    const QList<QRectF> boxes = tiles();
    int found = -1;
    for (int place = 0; place < boxes.size(); ++place) {
        const auto way = [&](int k) { return QLineF(pixel, boxes[k].center()).length(); };
        found = boxes[place].adjusted(-3, -3, 3, 3).contains(pixel) && (found < 0 || way(place) < way(found))
                    ? place
                    : found;
    }
    return found;
}

bool FloorPlanPlot::followPointer(const QMouseEvent& event) {
    const int here = placeAt(event.position());
    const int from = pressed_;
    if (event.type() == QEvent::MouseButtonPress && event.button() == Qt::LeftButton) {
        pressed_ = here;
        pointer_ = event.position();
    } else if (event.type() == QEvent::MouseMove && from >= 0) {
        dragging_ =
            dragging_ || QLineF(pointer_, event.position()).length() >= QApplication::startDragDistance();
        if (dragging_) {
            pointer_ = event.position();
            target_ = here == from ? -1 : here;
            emit considered(from, target_);
            replotLater();
        }
    } else if (event.type() == QEvent::MouseButtonRelease && from >= 0) {
        pressed_ = -1;
        replotLater();
        emit !std::exchange(dragging_, false) ? picked(from) : dropped(from, here == from ? -1 : here);
    }
    surface()->setCursor(dragging_ ? Qt::ClosedHandCursor : here >= 0 ? Qt::OpenHandCursor : Qt::ArrowCursor);
    return from >= 0 || pressed_ >= 0 ||
           (here >= 0 && event.type() == QEvent::MouseButtonDblClick);  // Elsewhere a drag pans.
}

bool FloorPlanPlot::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (plan_ && type == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        if (const int place = placeAt(help->pos()); place >= 0) {
            const QString who = facilityAt(place).isEmpty() ? tr("Nothing") : facilityAt(place);
            QToolTip::showText(
                help->globalPos(),
                plainTooltip(
                    (pinned(place) ? tr("%1, pinned at %2") : tr("%1 at %2")).arg(who, nameOfPlace(place))),
                surface());
            return true;
        }
    }
    const bool pointer = type == QEvent::MouseButtonPress || type == QEvent::MouseMove ||
                         type == QEvent::MouseButtonRelease || type == QEvent::MouseButtonDblClick;
    return plan_ && movable_ && pointer ? followPointer(*static_cast<QMouseEvent*>(event))
                                        : XyPlot::eventFilter(watched, event);
}

FileWriter FloorPlanPlot::csvWriter() const {
    std::string text = "facility,location,x,y\n";
    for (int place = 0; plan_ && place < std::ssize(facilities_); ++place) {
        const auto coordinate = [&](double value) {
            return plan_->fit == FloorPlan::Fit::None ? std::string()
                                                      : csvNumber(std::round(value * 1e4) / 1e4);
        };
        text += csvLine({csvText(facilityAt(place).toStdString()), csvText(nameOfPlace(place).toStdString()),
                         coordinate(plan_->places[place].x), coordinate(plan_->places[place].y)});
    }
    return [text] { return text; };
}

void FloorPlanPlot::restyle() {
    XyPlot::restyle();
    draw();
}

}  // namespace qap::ui
