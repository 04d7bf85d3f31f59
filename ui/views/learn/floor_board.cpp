#include "ui/views/learn/floor_board.hpp"

#include <QPainter>
#include <QPainterPath>

#include "core/learn/playground.hpp"

namespace qap::ui {
namespace {

constexpr double widestRoom = 1.35;  ///< Of its height.

QRectF around(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

double overlapOf(const QRectF& box, const QList<QRectF>& taken) {
    double sum = 0;
    for (const QRectF& other : taken) {
        const QRectF both = box & other;
        sum += both.width() * both.height();
    }
    return sum;
}

struct FlowLine {
    CostTerm term;
    QPainterPath path = {};
    QPolygonF points = {};  ///< At equal steps along it.
    QRectF label = {};
};

constexpr int stepsOfLine = 40;

/// How much of other lines lies within `reach` of a point.
double crowdingAt(QPointF point, double reach, const QList<FlowLine>& lines, const FlowLine* own) {
    double sum = 0;
    for (const FlowLine& line : lines) {
        double nearest = reach * reach;
        for (const QPointF& other : line.points) {
            nearest = std::min(nearest, QPointF::dotProduct(point - other, point - other));
        }
        sum += &line == own ? 0 : 1 - std::sqrt(nearest) / reach;
    }
    return sum;
}

/// A line bends where that takes it past the facilities in between, or away from earlier lines.
FlowLine routeOf(const CostTerm& term, QLineF ends, const QList<QRectF>& between,
                 const QList<FlowLine>& earlier, const QRectF& floor, double radius) {
    FlowLine best{term};
    double least = std::numeric_limits<double>::infinity();
    for (const double bend : {0.0, 0.15, -0.15, 0.3, -0.3, 0.42, -0.42}) {
        FlowLine line{term, QPainterPath(ends.p1())};
        line.path.quadTo(ends.center() + bend * QPointF(-ends.dy(), ends.dx()), ends.p2());
        double cost = (term.distance == 1 ? 100 : 4) * std::abs(bend);
        for (int k = 0; k <= stepsOfLine; ++k) {
            const QPointF point = line.path.pointAtPercent(1.0 * k / stepsOfLine);
            line.points << point;
            cost += overlapOf(around(point, {2, 2}), between) + (floor.contains(point) ? 0 : 20);
            cost += k % 2 == 0 && k > 4 && k < stepsOfLine - 4
                        ? crowdingAt(point, 0.8 * radius, earlier, nullptr)
                        : 0;
        }
        if (cost < least) {
            least = cost;
            best = line;
        }
    }
    return best;
}

/// The place on a line where its label covers least, and can least be taken for that of another.
QRectF placeOfLabel(const FlowLine& line, QSizeF size, const QList<QRectF>& taken,
                    const QList<FlowLine>& lines, const QRectF& floor) {
    QRectF best;
    double least = std::numeric_limits<double>::infinity();
    for (int k = 0; k <= stepsOfLine; ++k) {
        const QRectF box = around(line.points[k], size);
        const double cost = std::abs(k - stepsOfLine / 2) + 100 * overlapOf(box, taken) +
                            60 * crowdingAt(box.center(), 0.8 * size.width(), lines, &line) +
                            (floor.contains(box) ? 0 : 500);
        if (cost < least) {
            least = cost;
            best = box;
        }
    }
    return best;
}

QString titleOfFloor(const Play& play) {
    return FloorBoard::tr("Floor plan, cost %1").arg(play.search().now().solution.cost);
}

}  // namespace

struct FloorBoard::Plan {
    QRectF floor;
    QSizeF room;
    QPolygonF centres;
    double radius = 0;

    /// In the corner of its room that is nearest to one of the floor, where the fewest lines pass.
    QRectF numberOf(int location) const {
        const QFontMetrics metrics(theme().smallFont);
        const QSizeF size(metrics.horizontalAdvance("00") + 2, metrics.height());
        const QPointF side = centres[location] - floor.center() - QPointF(1, 1);
        return around(centres[location] + QPointF(std::copysign(room.width() - size.width(), side.x()),
                                                  std::copysign(room.height() - size.height(), side.y())) /
                                              2,
                      size);
    }
    QRectF discOf(int location) const { return around(centres[location], {2 * radius, 2 * radius}); }
};

FloorBoard::FloorBoard(Play* play) : PlayBoard(play, titleOfFloor) {
    setToolTip(
        tr("Lines are flows. Each costs its number times the steps between its ends, from square to square "
           "and never diagonally. Drag a facility onto another to swap them."));
}

FloorBoard::Plan FloorBoard::planAt(QSizeF size) const {
    const std::vector<Point>& points = play().instance().construction()->points;
    const double columns = std::ranges::max(points, {}, &Point::x).x;
    const double rows = std::ranges::max(points, {}, &Point::y).y;
    const QRectF area(2, 2, (play().state().names ? 0.68 : 1) * size.width() - 4, size.height() - 4);
    QSizeF room(area.width() / columns, area.height() / rows);
    room = room.boundedTo(widestRoom * room.transposed());
    Plan plan{.floor = around(area.center(), {columns * room.width(), rows * room.height()}),
              .room = room,
              .centres = {},
              .radius = 0.19 * std::min(room.width(), room.height())};
    for (const Point& point : points) {
        plan.centres << plan.floor.topLeft() +
                            QPointF((point.x - 0.5) * room.width(), (point.y - 0.5) * room.height());
    }
    return plan;
}

QPoint FloorBoard::pixelOfLocation(int location, QSizeF size) const {
    return planAt(size.isValid() ? size : surface()->size()).centres[location].toPoint();
}

bool FloorBoard::marks(int location) const {
    if (const Play::Two& pair = play().state().pair) {
        return play().permutation()[location] == pair->first ||
               play().permutation()[location] == pair->second;
    }
    const auto swap = play().shownSwap();
    return swap && (swap->first.i == location || swap->first.j == location);
}

void FloorBoard::paintRooms(QPainter& painter, const Plan& plan) const {
    painter.setPen(QPen(theme().border, 1));
    painter.setBrush(Qt::NoBrush);
    for (int column = 0; column < qRound(plan.floor.width() / plan.room.width()); ++column) {
        for (int row = 0; row < qRound(plan.floor.height() / plan.room.height()); ++row) {
            painter.drawRect(
                QRectF(plan.floor.topLeft() + QPointF(column * plan.room.width(), row * plan.room.height()),
                       plan.room));
        }
    }
    painter.setFont(theme().smallFont);
    for (int location = 0; location < plan.centres.size(); ++location) {
        const QRectF room = around(plan.centres[location], plan.room);
        painter.setPen(QPen(theme().dark ? theme().outside : theme().border, 1));
        painter.setBrush(theme().dark ? theme().border : theme().window);
        painter.drawRect(room);
        write(painter, plan.numberOf(location), QString::number(location + 1),
              theme().outside.darker(theme().dark ? 70 : 140));
    }
}

void FloorBoard::paintFlows(QPainter& painter, const Plan& plan) const {
    const Permutation location = inverse(play().permutation());
    painter.setFont(fontFor(1.3 * plan.radius));
    const QSizeF label(painter.fontMetrics().horizontalAdvance("00") + 4, painter.fontMetrics().height());
    QList<QRectF> taken;
    for (int at = 0; at < plan.centres.size(); ++at) {
        taken << plan.discOf(at) << plan.numberOf(at);
    }
    std::vector<CostTerm> terms = termsOfCost(play().instance(), play().permutation());
    // Short lines have the least choice, so they choose first.
    std::stable_sort(terms.begin(), terms.end(),
                     [](const auto& a, const auto& b) { return a.distance < b.distance; });
    QList<FlowLine> lines;
    for (const CostTerm& term : terms) {
        const int from = location[term.first];
        const int to = location[term.second];
        QList<QRectF> between;
        for (int at = 0; at < plan.centres.size(); ++at) {
            between << (at != from && at != to ? plan.discOf(at).adjusted(-4, -4, 4, 4) : QRectF());
        }
        lines << routeOf(term, {plan.centres[from], plan.centres[to]}, between, lines,
                         plan.floor.adjusted(6, 6, -6, -6), plan.radius);
    }
    for (FlowLine& line : lines) {
        line.label = placeOfLabel(line, label, taken, lines, plan.floor);
        taken << line.label;
    }
    const auto colourOf = [&](const CostTerm& term) {
        const bool involved = play().state().pair ? play().picks(term.first, term.second)
                              : play().shownSwap()
                                  ? marks(location[term.first]) != marks(location[term.second])
                                  : true;
        return involved ? theme().overlap : theme().outside;
    };
    for (const FlowLine& line : lines) {
        painter.strokePath(
            line.path,
            QPen(colourOf(line.term), std::max(1.0, plan.radius * static_cast<double>(line.term.flow) / 40)));
    }
    for (const FlowLine& line : lines) {
        painter.setPen(QPen(colourOf(line.term), 1));
        painter.setBrush(theme().surface);
        painter.drawRoundedRect(line.label, 4, 4);
        write(painter, line.label, QString::number(line.term.flow), theme().text);
    }
}

void FloorBoard::paintKey(QPainter& painter, const QRectF& area) const {
    const int count = play().instance().size();
    const double height = std::min(area.height() / count, 24 * theme().scale);
    painter.setFont(fontFor(height));
    for (int facility = 0; facility < count; ++facility) {
        const QRectF line(area.left(), area.center().y() + (facility - count / 2.0) * height, area.width(),
                          height);
        write(painter, line, letterOf(facility), theme().accent, Qt::AlignLeft);
        write(painter, line.adjusted(1.4 * painter.font().pixelSize(), 0, 0, 0),
              QString::fromStdString(departmentOf(facility)), theme().text, Qt::AlignLeft);
    }
}

void FloorBoard::paintBoard(QPainter& painter, QSizeF size) const {
    Plan plan = planAt(size);
    paintRooms(painter, plan);
    if (dragged_ >= 0 && dragged_ < plan.centres.size()) {
        plan.centres[dragged_] = pointer_;
    }
    paintFlows(painter, plan);
    QFont font = fontFor(2 * plan.radius);
    font.setWeight(QFont::DemiBold);
    painter.setFont(font);
    for (int k = 1; k <= plan.centres.size(); ++k) {
        const int location = (dragged_ + k) % static_cast<int>(plan.centres.size());  // The dragged one last.
        painter.setPen(Qt::NoPen);
        painter.setBrush(marks(location) ? theme().reference : theme().accent);
        painter.drawEllipse(plan.discOf(location));
        write(painter, plan.discOf(location), letterOf(play().permutation()[location]), theme().surface);
    }
    if (play().state().names) {
        paintKey(painter, QRectF(QPointF(plan.floor.right() + 12, 0), QPointF(size.width(), size.height())));
    }
}

Qt::CursorShape FloorBoard::point(QEvent::Type what, QPointF at, QSizeF size) {
    if (what == QEvent::Leave || !play().state().movable) {
        return Qt::ArrowCursor;
    }
    const Plan plan = planAt(size);
    int here = -1;
    for (int location = 0; location < plan.centres.size(); ++location) {
        here = around(plan.centres[location], plan.room).contains(at) ? location : here;
    }
    pointer_ = at;
    dragged_ = what == QEvent::MouseButtonPress ? here : dragged_;
    if (const int from = dragged_; from >= 0 && from < plan.centres.size()) {
        const bool elsewhere = here >= 0 && here != from;
        dragged_ = what == QEvent::MouseButtonRelease ? -1 : from;
        if (dragged_ < 0 && elsewhere) {
            play().swap(from, here);
        } else {
            play().consider(elsewhere ? Play::Two({from, here}) : std::nullopt);
        }
    }
    return dragged_ >= 0 ? Qt::ClosedHandCursor : here >= 0 ? Qt::OpenHandCursor : Qt::ArrowCursor;
}

}  // namespace qap::ui
