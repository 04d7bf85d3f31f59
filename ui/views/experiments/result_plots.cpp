#include "ui/views/experiments/result_plots.hpp"

#include <QPainter>
#include <algorithm>
#include <set>

#include "core/experiment/results_grid.hpp"
#include "core/util/csv.hpp"
#include "ui/plots/series_painting.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr std::size_t mostSteps = 400;
constexpr double halfBox = 0.3;

Series seriesOf(const Plan& plan, int solver, Series::Style style) {
    return {QString::fromStdString(plan.solvers[solver].name), style, contenderColour(plan, solver)};
}

}  // namespace

QColor contenderColour(const Plan& plan, int solver) {
    std::set<std::string> methods;
    for (const Contender& contender : plan.solvers) {
        methods.insert(contender.solver);
    }
    return methods.size() == plan.solvers.size() ? solverColour(plan.solvers[solver].solver)
                                                 : theme().solvers[solver % theme().solvers.size()];
}

GapBoxes::GapBoxes() : XyPlot({}, tr("Solver"), tr("Gap (%)")) {}

void GapBoxes::present(const Summary& summary, const std::vector<int>& instances) {
    const Plan& plan = summary.experiment().plan;
    boxes_.clear();
    QList<Series> outliers;
    QStringList names;
    double highest = 0;
    for (int solver = 0; solver < std::ssize(plan.solvers); ++solver) {
        names << QString::fromStdString(plan.solvers[solver].name);
        std::vector<double> gaps = summary.gapsOver(instances, solver);
        if (gaps.empty()) {
            continue;
        }
        std::sort(gaps.begin(), gaps.end());
        const double low = quantile(gaps, 0.25);
        const double high = quantile(gaps, 0.75);
        const auto first = std::lower_bound(gaps.begin(), gaps.end(), low - 1.5 * (high - low));
        const auto last = std::upper_bound(gaps.begin(), gaps.end(), high + 1.5 * (high - low));
        boxes_.push_back({plan.solvers[solver].name,
                          contenderColour(plan, solver),
                          {*first, low, quantile(gaps, 0.5), high, *(last - 1)},
                          solver});
        highest = std::max(highest, gaps.back());
        std::set<double> beyond(gaps.begin(), first);
        beyond.insert(last, gaps.end());
        outliers.append({.style = Series::Style::Points,
                         .colour = boxes_.back().colour,
                         .x = QVector<double>(std::ssize(beyond), solver),
                         .y = {beyond.begin(), beyond.end()},
                         .sizes = QVector<double>(std::ssize(beyond), 3)});
    }
    setTitle(instances.size() == 1 ? tr("Gaps of the runs") : tr("Mean gaps of the instances"));
    setTickNames(Qt::Horizontal, names);
    setGroundExtent(QRectF(-0.5, 0, static_cast<double>(names.size()), highest > 0 ? highest : 1));
    setSeries(outliers);
}

void GapBoxes::paintGround(QPainter& painter, const SeriesPainting& painting) const {
    for (const Box& box : boxes_) {
        const auto at = [&](double side, int mark) {
            return painting.toPixel(box.place + side, box.marks[mark]);
        };
        QColor fill = inkOf(box.colour);
        fill.setAlphaF(0.25F);
        painter.setBrush(fill);
        painter.setPen(QPen(inkOf(box.colour), theme().scale));
        painter.drawRect(QRectF(at(-halfBox, 3), at(halfBox, 1)));
        for (const int end : {0, 4}) {
            painter.drawLine(at(0, end), at(0, end == 0 ? 1 : 3));
            painter.drawLine(at(-halfBox / 2, end), at(halfBox / 2, end));
        }
        painter.setPen(QPen(inkOf(box.colour), 3 * theme().scale, Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(at(-halfBox, 2), at(halfBox, 2));
    }
}

FileWriter GapBoxes::csvWriter() const {
    return [boxes = boxes_] {
        std::string text = "solver,low_whisker,first_quartile,median,third_quartile,high_whisker\n";
        for (const Box& box : boxes) {
            std::vector<std::string> fields{csvText(box.name)};
            for (const double mark : box.marks) {
                fields.push_back(csvNumber(mark));
            }
            text += csvLine(fields);
        }
        return text;
    };
}

void showTimesToTarget(XyPlot& plot, const Summary& summary, const std::vector<int>& instances) {
    const Plan& plan = summary.experiment().plan;
    QList<Series> curves;
    double latest = 0;
    for (int solver = 0; solver < std::ssize(plan.solvers); ++solver) {
        const std::vector<double> times = summary.timesOver(instances, solver);
        const SolverTally tally = summary.tallyOver(instances, solver);
        Series& curve = curves.emplace_back(seriesOf(plan, solver, Series::Style::Steps));
        for (std::size_t k = 0; k < times.size(); ++k) {
            if (k == 0) {
                curve.x << times[k];
                curve.y << 0;
            }
            if (k % (times.size() / mostSteps + 1) == 0 || k + 1 == times.size()) {
                curve.x << times[k];
                curve.y << 100.0 * static_cast<double>(k + 1) / (tally.runs + tally.failed);
                latest = std::max(latest, times[k]);
            }
        }
    }
    for (Series& curve : curves) {
        if (!curve.x.isEmpty()) {
            curve.x << 1.3 * latest;
            curve.y << curve.y.last();
        }
    }
    plot.setMessage(
        latest > 0 ? QString()
                   : QObject::tr("No run has reached %1.").arg(QString::fromStdString(nameOfGoal(summary))));
    plot.setSeries(curves);
}

void showPerformance(XyPlot& plot, const Summary& summary, const std::vector<int>& instances) {
    const Experiment& experiment = summary.experiment();
    QList<Series> dots;
    for (int solver = 0; solver < experiment.solverCount(); ++solver) {
        Series& series = dots.emplace_back(seriesOf(experiment.plan, solver, Series::Style::Points));
        for (int each = 0; each < std::ssize(experiment.instances); ++each) {
            if (const std::optional<double>& performance = summary.tally(each, solver).performance) {
                series.x << each + 1 + 0.4 * ((solver + 0.5) / experiment.solverCount() - 0.5);
                series.y << *performance;
                series.sizes << (instances.size() < experiment.instances.size() &&
                                         std::ranges::binary_search(instances, each)
                                     ? 6
                                 : experiment.instances.size() > 60 ? 2.5
                                                                    : 4);
            }
        }
    }
    const int count = static_cast<int>(experiment.instances.size());
    QStringList numbers;  // An axis of few would else have ticks between them.
    for (int k = 0; count < 10 && k <= count; ++k) {
        numbers << (k == 0 ? QString() : QString::number(k));
    }
    plot.setTickNames(Qt::Horizontal, numbers);
    dots.append({{}, Series::Style::Points, Qt::transparent, {0.6, count + 0.4}, {0, 0}});
    plot.setSeries(dots, {{QObject::tr("good up to here"), 1, theme().mutedText, Level::Kind::Right}});
}

}  // namespace qap::ui
