#include "ui/views/pareto/front_plot.hpp"

#include <QLineF>

#include "core/model/decimal.hpp"
#include "core/util/csv.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double frontPickRadius = 20;
constexpr std::size_t mostLines = 150;

std::size_t strideOf(const Front& front) {
    return front.empty() || front[0].costs.size() == 2 ? 1 : 1 + (front.size() - 1) / mostLines;
}

}  // namespace

FrontPlot::FrontPlot(QWidget* parent) : XyPlot(tr("Front"), {}, {}, parent) {
    setToolTip(
        tr("No solution that was seen is better than one of these in every objective. Click one to see it."));
    connect(this, &XyPlot::clicked, this, &FrontPlot::pick);
}

double FrontPlot::height(const FrontPoint& point, int objective) const {
    const IntRange range = ranges_[objective];
    return 100 * static_cast<double>(point.costs[objective] - range.low) /
           static_cast<double>(std::max<Cost>(1, range.high - range.low));
}

Series FrontPlot::draw(const QString& name, const QColor& colour, const Front& front, double size) const {
    const bool scatter = ranges_.size() == 2;
    Series series{front.empty() ? QString() : name, scatter ? Series::Style::Points : Series::Style::Segments,
                  colour};
    if (!scatter && front.size() > 20) {
        series.colour.setAlphaF(0.3F);
    }
    for (std::size_t k = 0; k < front.size(); k += strideOf(front)) {
        if (scatter) {
            series.x << static_cast<double>(front[k].costs[0]);
            series.y << static_cast<double>(front[k].costs[1]);
            series.sizes << size;
        }
        for (int objective = 1; !scatter && objective < std::ssize(ranges_); ++objective) {
            series.x << objective - 1 << objective;
            series.y << height(front[k], objective - 1) << height(front[k], objective);
            series.sizes << (front.size() == 1 ? 3 : 1);
        }
    }
    return series;
}

void FrontPlot::present(FrontRecord record, const std::optional<FrontPoint>& chosen,
                        const Instance& instance) {
    record_ = std::move(record);
    decimals_ = instance.costDecimals();
    const Front& found = record_.found.front;
    const Front marked = chosen ? Front{*chosen} : Front{};
    ranges_.assign(instance.objectives(), {INT64_MAX, INT64_MIN});
    QStringList names;
    for (int k = 0; k < instance.objectives(); ++k) {
        names << QString::number(k + 1);
        for (const Front* front : std::initializer_list<const Front*>{&found, &record_.reference, &marked}) {
            for (const FrontPoint& point : *front) {
                ranges_[k] = {std::min(ranges_[k].low, point.costs[k]),
                              std::max(ranges_[k].high, point.costs[k])};
            }
        }
    }
    const bool scatter = instance.objectives() == 2;
    QString title = tr("Front: %1 found").arg(found.size());
    if (!record_.reference.empty()) {
        title += tr(", %1 of %2 reference points reached")
                     .arg(countReached(found, record_.reference))
                     .arg(record_.reference.size());
    }
    setTitle(title + (record_.found.overflowed ? tr(" (no room for more)") : QString()) +
             (strideOf(found) > 1 ? tr("; one in %1 is drawn").arg(strideOf(found)) : QString()));
    setAxisTitles(scatter ? tr("Cost of objective 1") : tr("Objective"),
                  scatter ? tr("Cost of objective 2") : tr("Cost (% of the front's range)"));
    setDecimals(scatter ? decimals_ : 0, scatter ? decimals_ : 0);
    setTickNames(Qt::Horizontal, scatter ? QStringList() : names);
    const double radius = found.size() > 200 ? 1.8 : 3;
    setSeries({draw(tr("Reference"), theme().mutedText, record_.reference, radius + 2),
               draw(tr("Found"), theme().accent, found, radius),
               draw(tr("Chosen"), theme().overlap, marked, 5.5)});
}

double FrontPlot::pixelsFrom(const FrontPoint& point, QPointF pixel) const {
    if (ranges_.size() == 2) {
        return QLineF(pixelOf(static_cast<double>(point.costs[0]), static_cast<double>(point.costs[1])),
                      pixel)
            .length();
    }
    const int last = static_cast<int>(ranges_.size()) - 1;
    const double x = std::clamp<double>(
        (pixel.x() - pixelOf(0, 0).x()) / (pixelOf(1, 0).x() - pixelOf(0, 0).x()), 0, last);
    const int left = std::min(static_cast<int>(x), last - 1);
    return QLineF(pixelOf(x, std::lerp(height(point, left), height(point, left + 1), x - left)), pixel)
        .length();
}

void FrontPlot::pick(QPointF pixel) {
    std::optional<FrontPoint> nearest;
    double least = frontPickRadius;
    for (const Front* front : {&record_.found.front, &record_.reference}) {
        for (std::size_t k = 0; k < front->size(); k += strideOf(*front)) {
            if (const double away = pixelsFrom((*front)[k], pixel); away < least) {
                least = away;
                nearest = (*front)[k];
            }
        }
    }
    if (nearest) {
        emit picked(*nearest);
    }
}

FileWriter FrontPlot::csvWriter() const {
    return [front = record_.found.front, objectives = ranges_.size(), decimals = decimals_] {
        std::vector<std::string> fields;
        for (std::size_t k = 1; k <= objectives; ++k) {
            fields.push_back("cost_" + std::to_string(k));
        }
        fields.emplace_back("permutation");
        std::string text = csvLine(fields);
        for (const FrontPoint& point : front) {
            std::transform(point.costs.begin(), point.costs.end(), fields.begin(), [decimals](Cost cost) {
                return Decimal{cost, decimals}.text();
            });
            fields.back().clear();
            for (const int index : point.permutation) {
                fields.back().append(fields.back().empty() ? "" : " ").append(std::to_string(index + 1));
            }
            text += csvLine(fields);
        }
        return text;
    };
}

}  // namespace qap::ui
