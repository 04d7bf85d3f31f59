#include "ui/views/slides/instance_panels.hpp"

#include "core/landscape/random_walk.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/common/barrier_plot.hpp"
#include "ui/views/common/funnel_series.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/views/common/network_plot.hpp"
#include "ui/views/common/trajectory_plot.hpp"
#include "ui/views/design/arrangement.hpp"
#include "ui/views/learn/assembly_page.hpp"
#include "ui/views/slides/hits_board.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

class PanelMaker {
public:
    PanelMaker(const Slide& slide, const SlideContentPtr& content)
        : slide_(slide), content_(content), found_(content->findings.value()), instance_(*found_.instance) {}

    Plot* a() const { return matrix(true, Arrangement::ofA(content_->snapshot), {}); }

    Plot* b() const {
        const int steps = (slide_.number("renamed") * instance_.size() + 50) / 100;
        const QString order = !instance_.planted() || slide_.number("frame") >= 0 ? QString()
                              : steps == 0                                        ? tr("planted order")
                              : steps == instance_.size()                         ? tr("renamed")
                                                          : tr("%1 % renamed").arg(slide_.number("renamed"));
        return matrix(false,
                      Arrangement::ofB(content_->snapshot, instance_.planted() ? steps : instance_.size()),
                      order);
    }

    Plot* bFound() const {
        Plot* plot =
            matrix(false, Arrangement::ofB(content_->snapshot, 0).inOrder(found_.race.best->permutation),
                   tr("in the order found"));
        plot->setAxisTitles(indexTitle(instance_.roles(), true), indexTitle(instance_.roles(), true));
        return plot;
    }

    Plot* mask() const {
        auto* plot = new Heatmap(tr("Composite mask"), tr("Location"));
        if (instance_.blocks() != nullptr) {
            plot->setContent(Arrangement::ofA(content_->snapshot).compositeMask());
        }
        return plot;
    }

    Plot* barriers() const {
        auto* plot = new BarrierPlot;
        plot->present(found_.barriers, instance_.costDecimals());
        return plot;
    }

    Plot* spread() const { return costsWith({}); }

    Plot* bounds() const {
        QList<Level> levels{{tr("Lower bound"), static_cast<double>(found_.bound.value_or(0)), theme().error,
                             Level::Kind::Upright}};
        if (found_.goal()) {
            levels.append(
                {nameOfGoal(), static_cast<double>(*found_.goal()), theme().good, Level::Kind::Upright});
        }
        return costsWith(levels);
    }

    Plot* walk() const {
        auto* plot = new XyPlot(tr("A walk of random swaps"), tr("Swaps apart"), tr("Autocorrelation"));
        Series curve{.colour = theme().accent, .width = 2};
        for (int lag = 0; lag <= instance_.size() && found_.measures.autocorrelation; ++lag) {
            add(curve, lag, exactAutocorrelation(found_.measures, lag));
        }
        plot->setSeries({curve}, {{tr("A half"), 0.5, theme().mutedText}});
        return plot;
    }

    Plot* optima() const {
        const FitnessDistance& sample = found_.survey->fitnessDistance;
        const QString name = !found_.verdict.reference ? tr("best found")
                             : found_.verdict.planted  ? tr("planted solution")
                                                       : tr("given solution");
        XyPlot* plot =
            costPlot(tr("Local optima of %1 descents").arg(formatInteger(found_.survey->starts)),
                     (sample.references > 1 ? tr("Hamming distance to the nearest as cheap as the %1")
                                            : tr("Hamming distance to the %1"))
                         .arg(name));
        Series points{.style = Series::Style::Points, .colour = theme().accent};
        for (std::size_t k = 0; k < sample.optima.costs.size(); k += 1 + sample.optima.costs.size() / 3000) {
            add(points, sample.optima.distances[0][k], sample.optima.costs[k]);
        }
        points.sizes.fill(points.x.size() > 1000 ? 1.6 : 2.6, points.x.size());
        Series reference{.style = Series::Style::Points, .colour = theme().reference, .sizes = {6}};
        add(reference, 0, sample.referenceCost);
        plot->setSeries({points, reference});
        return plot;
    }

    Plot* funnel() const {
        auto* plot =
            new XyPlot(tr("Descents that come back"), tr("Hamming distance of the start"), tr("Share (%)"));
        Series returned =
            seriesOf(found_.funnel.value(), Distance::Hamming, [](Cost) { return 0.0; }).returned;
        plot->setSeries({{.colour = theme().accent, .x = returned.x, .y = returned.y, .width = 2}},
                        {{tr("A half"), 50, theme().mutedText}});
        return plot;
    }

    Plot* network() const {
        auto* plot = new NetworkPlot;
        plot->present(found_.network);
        return plot;
    }

    Plot* race() const {
        XyPlot* plot = costPlot(tr("Best cost so far, median of %1 runs").arg(slide_.number("runs")),
                                tr("Moves (log scale)"));
        QList<Series> curves;
        for (std::size_t k = 0; k < found_.entrants.size(); ++k) {
            const Band& band = found_.race.standings[k].overMoves;
            Series curve{.name = labelOf(k),
                         .style = Series::Style::Steps,
                         .colour = solverColour(found_.entrants[k].solver)};
            for (std::size_t at = 0; at < band.x.size(); ++at) {
                add(curve, std::max(1.0, band.x[at]), band.median[at]);
            }
            add(curve, slide_.number("budget"), band.median.back());
            curves << curve;
        }
        plot->setLogX(true);
        if (const Cost goal = found_.goal().value_or(0);
            goal > 0 && found_.measures.meanCost > 100.0 * static_cast<double>(goal)) {
            plot->setLogY(true);
            plot->setAxisTitles(tr("Moves (log scale)"), tr("Cost (log scale)"));
        }
        plot->setSeries(curves,
                        {{nameOfGoal(), static_cast<double>(found_.goal().value_or(0)), theme().good}});
        return plot;
    }

    Plot* hits() const {
        QList<HitsBoard::Row> rows;
        for (std::size_t k = 0; k < found_.entrants.size(); ++k) {
            rows.append(
                {labelOf(k), solverColour(found_.entrants[k].solver),
                 scoreOf(found_.race.standings[k].runs, found_.goal().value_or(0), found_.measures.meanCost)
                     .hits});
        }
        return new HitsBoard(rows, slide_.number("runs"));
    }

    Plot* trajectories() const {
        auto* plot = new TrajectoryPlot;
        plot->present(found_.trajectories, found_.entrants, slide_.number("runs"), found_.goal().value_or(0),
                      instance_.costDecimals());
        return plot;
    }

    Plot* branches() const {
        XyPlot* plot = costPlot(tr("A lower bound for each branch"), tr("The facility at location 1"));
        Series open{
            .name = tr("Still open"), .style = Series::Style::Points, .colour = theme().accent, .mark = 0};
        Series closed{
            .name = tr("Ruled out"), .style = Series::Style::Points, .colour = theme().error, .mark = 2};
        const QStringList labels = labelsOf(instance_.data().namesB, identity(instance_.size()));
        QStringList names;
        for (const Cost bound : found_.branches) {
            Series& series = bound > found_.goal() ? closed : open;
            add(series, names.size(), bound);
            series.sizes << 5.5;
            names << labels.value(names.size(), QString::number(names.size() + 1));
        }
        plot->setTickNames(Qt::Horizontal, names);
        plot->setSeries({open, closed},
                        {{nameOfGoal(), static_cast<double>(found_.goal().value_or(0)), theme().good}});
        return plot;
    }

private:
    template <class X, class Y>
    static void add(Series& series, X x, Y y) {
        series.x << static_cast<double>(x);
        series.y << static_cast<double>(y);
    }

    QString labelOf(std::size_t entrant) const {
        return QString::fromStdString(findSolver(found_.entrants[entrant].solver).shortLabel);
    }

    QString nameOfGoal() const {
        return found_.verdict.planted && found_.verdict.status() != Status::Beaten ? tr("Planted cost")
               : found_.verdict.bestIsProved()                                     ? tr("Optimum")
                                                                                   : tr("Best found");
    }

    XyPlot* costPlot(const QString& title, const QString& across) const {
        auto* plot = new XyPlot(title, across, tr("Cost"));
        plot->setDecimals(0, instance_.costDecimals());
        return plot;
    }

    Plot* matrix(bool ofA, const Arrangement& arrangement, const QString& order) const {
        const QString title = matrixTitle(instance_.roles(), ofA);
        auto* plot =
            new Heatmap(order.isEmpty() ? title : title + ", " + order, indexTitle(instance_.roles(), ofA));
        if (const int frame = slide_.number("frame"); frame >= 0) {
            plot->setContent(contentOfFrame({content_, &found_.frames},
                                            std::min<int>(frame, found_.frames.size() - 1), ofA));
            return plot;
        }
        HeatmapContent values = arrangement.values();
        if (valueOf<bool>(slide_.values, "outlines")) {
            values.outlines = arrangement.outlines();
        }
        plot->setContent(std::move(values));
        return plot;
    }

    Plot* costsWith(const QList<Level>& levels) const {
        constexpr Cost bins = 30;
        const std::vector<Cost>& costs = found_.spread;
        const bool all = std::tgamma(instance_.size() + 1) < static_cast<double>(costs.size()) + 0.5;
        auto* plot =
            new XyPlot((all ? tr("The costs of all %1 solutions") : tr("The costs of %1 random solutions"))
                           .arg(formatInteger(std::ssize(costs))),
                       tr("Cost"), tr("Solutions"));
        // A whole number of the costs' steps, or some bars would hold more values than others.
        const Cost step = std::max<Cost>(
            1, std::accumulate(costs.begin(), costs.end(), Cost{0}, [&](Cost common, Cost cost) {
                return std::gcd(common, cost - costs.front());
            }));
        const Cost width = step * ((costs.back() - costs.front()) / step / bins + 1);
        Series bars{
            .style = Series::Style::Bars, .colour = theme().accent, .width = static_cast<double>(width)};
        for (const Cost cost : costs) {
            const Cost bin = (cost - costs.front()) / width;
            while (bars.x.size() <= bin) {
                add(bars,
                    static_cast<double>(costs.front() + bars.x.size() * width) +
                        static_cast<double>(width - step) / 2,
                    0);
            }
            ++bars.y.last();
        }
        plot->setDecimals(instance_.costDecimals(), 0);
        plot->setSeries({bars}, levels);
        return plot;
    }

    const Slide& slide_;
    const SlideContentPtr& content_;
    const SlideFindings& found_;
    const Instance& instance_;
};

}  // namespace

Plot* makeInstancePanel(const std::string& name, const Slide& slide, const SlideContentPtr& content) {
    using Maker = PanelMaker;
    static const std::map<std::string, Plot* (Maker::*)() const> makers{
        {"a", &Maker::a},
        {"b", &Maker::b},
        {"b-found", &Maker::bFound},
        {"mask", &Maker::mask},
        {"spread", &Maker::spread},
        {"bounds", &Maker::bounds},
        {"walk", &Maker::walk},
        {"optima", &Maker::optima},
        {"funnel", &Maker::funnel},
        {"network", &Maker::network},
        {"race", &Maker::race},
        {"hits", &Maker::hits},
        {"trajectories", &Maker::trajectories},
        {"branches", &Maker::branches},
        {"barriers", &Maker::barriers}};
    return (Maker(slide, content).*makers.at(name))();
}

}  // namespace qap::ui
