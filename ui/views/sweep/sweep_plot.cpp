#include "ui/views/sweep/sweep_plot.hpp"

#include <QPainter>
#include <numeric>

#include "core/experiment/statistics.hpp"
#include "core/util/find_named.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/plots/series_painting.hpp"
#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr double markPickRadius = 20;

Parameter parameterOf(const SweepPlan& plan, std::size_t axis) {
    return findNamed(sweepParameters(plan.base.family), plan.axes[axis].parameter, "parameter");
}

QStringList namesOf(const SweepAxis& axis) {
    QStringList names;
    for (const ParameterValue& value : axis.values) {
        names << QString::fromStdString(formatValue(value));
    }
    return names;
}

QString briefValue(double value) {
    return std::abs(value) >= 1e4 ? (value < 0 ? "−" : "") + formatCompact(std::abs(value))
                                  : formatSignificant(value, 3);
}

}  // namespace

QString SweepPicture::nameOf(std::size_t axis) const {
    const Parameter parameter = parameterOf(plan, axis);
    return QString::fromStdString(parameter.symbol.empty() || !parameter.follows.empty() ? parameter.label
                                                                                         : parameter.symbol);
}

QString SweepPicture::valueOf(const SweepSetting& setting, std::size_t axis) const {
    return QString::fromStdString(formatValue(setting.valueOn(plan.axes[axis])));
}

QString SweepPicture::describe(const SweepSetting& setting) const {
    QStringList parts;
    for (std::size_t axis = 0; axis < plan.axes.size(); ++axis) {
        parts << nameOf(axis) + " = " + valueOf(setting, axis);
    }
    return parts.join(", ");
}

std::optional<double> SweepPicture::centreOf(const SweepSetting& setting, std::size_t measure) const {
    const std::vector<double> values = setting.valuesOf(measure);
    if (values.empty()) {
        return {};
    }
    return findSweepMeasure(plan.measures[measure]).share
               ? std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size())
               : quantile(values, 0.5);
}

SweepPlot::SweepPlot(QWidget* parent) : XyPlot({}, {}, {}, parent) {
    gestures()->setClickWaits(true);
    connect(this, &XyPlot::clicked, this, &SweepPlot::pick);
}

void SweepPlot::present(const std::shared_ptr<const SweepPicture>& picture, std::size_t measure,
                        bool heatmap) {
    picture_ = picture;
    measure_ = measure;
    const SweepPlan& plan = picture->plan;
    heatmap_ = heatmap && plan.axes.size() == 2;
    const ParameterValue& sample = plan.axes[0].values.front();
    const bool named =
        heatmap_ || !(std::holds_alternative<std::int64_t>(sample) || std::holds_alternative<double>(sample));
    marks_.clear();
    lowest_ = HUGE_VAL;
    highest_ = -HUGE_VAL;
    for (const SweepSetting& setting : picture->result.settings) {
        if (const std::optional<double> value = picture->centreOf(setting, measure)) {
            marks_.push_back({{named ? setting.place[0] : picture->valueOf(setting, 0).toDouble(),
                               heatmap_ ? setting.place[1] : *value},
                              *value,
                              &setting});
            lowest_ = std::min(lowest_, *value);
            highest_ = std::max(highest_, *value);
        }
    }
    const SweepMeasure& described = findSweepMeasure(plan.measures[measure]);
    const QString label = QString::fromStdString(described.label);
    setTitle(described.share || plan.instances == 1
                 ? label
                 : (heatmap_ ? tr("%1: median") : tr("%1: median and quartiles")).arg(label));
    setToolTip(tr("%1 Click a point to open its most typical instance in Design.")
                   .arg(QString::fromStdString(described.help)));
    setAxisTitles(captionOf(parameterOf(plan, 0)), heatmap_ ? captionOf(parameterOf(plan, 1)) : label);
    setLogY(!heatmap_ && lowest_ > 0 && highest_ > 1000 * lowest_);
    setTickNames(Qt::Horizontal, named ? namesOf(plan.axes[0]) : QStringList());
    setTickNames(Qt::Vertical, heatmap_ ? namesOf(plan.axes[1]) : QStringList());
    setRampKey(heatmap_ && !marks_.empty() ? QStringList{briefValue(lowest_), briefValue(highest_)}
                                           : QStringList());
    setGroundExtent(
        heatmap_ ? std::optional(QRectF(-0.5, -0.5, plan.axes[0].values.size(), plan.axes[1].values.size()))
                 : std::nullopt);
    setSeries(heatmap_ ? QList<Series>() : curves());
}

QList<Series> SweepPlot::curves() {
    const SweepPlan& plan = picture_->plan;
    const bool two = plan.axes.size() == 2;
    const int count = two ? static_cast<int>(plan.axes[1].values.size()) : 1;
    QList<Series> lines(count);
    QList<Series> dots(count);
    std::stable_sort(marks_.begin(), marks_.end(),
                     [](const Mark& a, const Mark& b) { return a.at.x() < b.at.x(); });
    for (const Mark& mark : marks_) {
        const int k = two ? mark.setting->place[1] : 0;
        Series& line = lines[k];
        if (two) {
            line.name = (plan.axes[1].parameter == "family" ? "" : picture_->nameOf(1) + " = ") +
                        picture_->valueOf(*mark.setting, 1);
        }
        line.colour =
            count <= theme().series.size() ? theme().series[k] : rampColour(0.1 + 0.8 * k / (count - 1));
        line.width = 2;
        line.x << mark.at.x();
        line.y << mark.value;
        if (!findSweepMeasure(plan.measures[measure_]).share) {
            line.low << quantile(mark.setting->valuesOf(measure_), 0.25);
            line.high << quantile(mark.setting->valuesOf(measure_), 0.75);
        }
        dots[k] = {.style = Series::Style::Points,
                   .colour = line.colour,
                   .x = line.x,
                   .y = line.y,
                   .sizes = QVector<double>(line.x.size(), 3.5)};
    }
    return lines + dots;
}

void SweepPlot::paintGround(QPainter& painter, const SeriesPainting& painting) const {
    if (!heatmap_) {
        return;
    }
    painter.setFont(theme().smallFont);
    // Either every cell has its value, or none.
    const QPointF room = painting.toPixel(1, 0) - painting.toPixel(0, 1);
    const bool labelled =
        painter.fontMetrics().height() < room.y() && std::ranges::all_of(marks_, [&](const Mark& mark) {
            return painter.fontMetrics().horizontalAdvance(briefValue(mark.value)) + 3 < room.x();
        });
    for (const Mark& mark : marks_) {
        const QRect cell(painting.toPixel(mark.at.x() - 0.5, mark.at.y() + 0.5).toPoint(),
                         painting.toPixel(mark.at.x() + 0.5, mark.at.y() - 0.5).toPoint() - QPoint(1, 1));
        const double share = highest_ > lowest_ ? (mark.value - lowest_) / (highest_ - lowest_) : 0.5;
        painter.fillRect(cell, rampColour(share));
        if (labelled) {
            painter.setPen(share > 0.6 ? Qt::black : Qt::white);
            painter.drawText(cell, Qt::AlignCenter, briefValue(mark.value));
        }
    }
}

void SweepPlot::pick(QPointF pixel) {
    const QPointF half = (pixelOf(1, 0) - pixelOf(0, 1)) / 2;  // Of a cell.
    const Mark* nearest = nullptr;
    double least = HUGE_VAL;
    for (const Mark& mark : marks_) {
        const QPointF away = pixelOf(mark.at.x(), mark.at.y()) - pixel;
        const bool near = heatmap_ ? std::abs(away.x()) <= half.x() && std::abs(away.y()) <= half.y()
                                   : away.manhattanLength() < markPickRadius;
        if (near && away.manhattanLength() < least) {
            least = away.manhattanLength();
            nearest = &mark;
        }
    }
    if (nearest != nullptr) {
        const auto off = [&](const SweepSetting::Row& row) {
            return std::abs(row.values[measure_].value_or(HUGE_VAL) - nearest->value);
        };
        const std::vector<SweepSetting::Row>& rows = nearest->setting->rows;
        Recipe recipe = nearest->setting->recipe;
        recipe.seed = std::min_element(rows.begin(), rows.end(), [&](const auto& a, const auto& b) {
                          return off(a) < off(b);
                      })->seed;
        emit picked(recipe);
    }
}

FileWriter SweepPlot::csvWriter() const {
    return
        [picture = picture_] { return picture ? sweepCsv(picture->plan, picture->result) : std::string(); };
}

}  // namespace qap::ui
