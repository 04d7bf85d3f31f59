#include "core/landscape/enumeration.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/views/common/barrier_plot.hpp"
#include "ui/views/learn/atlas_plot.hpp"
#include "ui/views/learn/play_panels.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

/// Draws now, and again whenever the play or the theme changes.
Plot* following(Plot* plot, const Play* play, const std::function<void()>& draw) {
    QObject::connect(play, &Play::changed, plot, draw);
    QObject::connect(ThemeEvents::instance(), &ThemeEvents::changed, plot, draw);
    draw();
    return plot;
}

void drawNeighbours(XyPlot& plot, const Play& play) {
    const auto now = static_cast<double>(play.search().now().solution.cost);
    const auto kind = [](const QString& name, const QColor& colour, int mark) {
        return Series{.name = name, .style = Series::Style::Points, .colour = colour, .mark = mark};
    };
    QList<Series> kinds{kind(tr("Cheaper"), theme().good, 4), kind(tr("Equal"), theme().overlap, 0),
                        kind(tr("Dearer"), theme().accent, 2), kind(tr("Tabu"), theme().error, 1)};
    Series stems{.style = Series::Style::Segments, .colour = theme().outside};
    QStringList names;
    for (const Move& move : play.search().movesByDelta()) {
        const auto x = static_cast<double>(names.size());
        const auto [first, second] = std::minmax(play.permutation()[move.i], play.permutation()[move.j]);
        names << letterOf(first) + '\n' + letterOf(second);
        const int sign = move.delta < 0 ? 0 : move.delta == 0 ? 1 : 2;
        Series& series = kinds[play.search().isTabu(play.state().method, move.i, move.j) ? 3 : sign];
        series.x << x;
        series.y << now + static_cast<double>(move.delta);
        series.sizes << 4.5;
        stems.x << x << x;
        stems.y << now << series.y.last();
    }
    kinds.removeIf([](const Series& series) { return series.x.isEmpty(); });
    plot.setTitle(tr("The %1 neighbours").arg(names.size()));
    plot.setTickNames(Qt::Horizontal, names);
    plot.setSeries(QList{stems} + kinds, {{tr("Now"), now, theme().reference, Level::Kind::Right}});
}

class CostsPlot : public XyPlot {
public:
    CostsPlot() : XyPlot(tr("Cost against moves"), tr("Moves"), tr("Cost")) {}

    void draw(const Play& play) {
        constexpr int fewestMoves = 10;
        Series line{.colour = theme().accent, .width = 1.5};
        for (const Stepper::State& state : play.search().history()) {
            line.x << static_cast<double>(line.x.size());
            line.y << static_cast<double>(state.solution.cost);
        }
        Series dots = line;
        dots.style = Series::Style::Points;
        dots.sizes.fill(line.x.size() > 40 ? 1.5 : 3, line.x.size());
        const Series now{.style = Series::Style::Points,
                         .colour = theme().reference,
                         .x = line.x.last(1),
                         .y = line.y.last(1),
                         .sizes = {5.5}};
        QList<Level> levels;
        if (const std::optional<Cost>& optimum = play.state().known.optimum) {
            levels.append({tr("Optimum, %1").arg(*optimum), static_cast<double>(*optimum), theme().good});
        }
        setGroundExtent(QRectF(0, line.y.first(), std::max(fewestMoves, play.state().horizon), 0));
        setSeries({line, dots, now}, levels);
    }
};

}  // namespace

Plot* makeNeighboursPlot(Play* play) {
    auto* plot = new XyPlot({}, tr("The two that swap"), tr("Cost"));
    plot->setToolTip(tr("The solutions that one swap leads to, the cheapest first. Click one to go there."));
    plot->gestures()->setClickWaits(true);
    QObject::connect(plot, &XyPlot::clicked, play, [=](QPointF pixel) {
        const std::vector<Move> moves = play->search().movesByDelta();
        for (int k = 0; k < std::ssize(moves); ++k) {
            if (QLineF(pixel, plot->pixelOf(k, play->search().now().solution.cost + moves[k].delta))
                    .length() < 8) {
                play->swap(moves[k].i, moves[k].j);
                return;
            }
        }
    });
    return following(plot, play, [=] { drawNeighbours(*plot, *play); });
}

Plot* makeCostsPlot(Play* play) {
    auto* plot = new CostsPlot;
    return following(plot, play, [=] { plot->draw(*play); });
}

Plot* makeBasinsPlot(Play* play) {
    auto* plot = new AtlasPlot;
    QObject::connect(plot, &AtlasPlot::picked, play,
                     [=](int rank) { play->restart(permutationAt(rank, play->instance().size())); });
    return following(plot, play, [=] {
        plot->present(play->state().known.atlas, play->search());
        if (plot->parentWidget() != nullptr) {  // The tables beside it then need its room.
            plot->setVisible(play->instance().size() <= largestAtlas);
        }
    });
}

Plot* makeBarriersPlot(Play* play) {
    constexpr std::size_t longestWay = 60;
    auto* plot = new BarrierPlot;
    QObject::connect(plot, &BarrierPlot::picked, play,
                     [=](int rank) { play->restart(permutationAt(rank, play->instance().size())); });
    return following(plot, play, [=] {
        const std::vector<Stepper::State>& history = play->search().history();
        std::vector<Solution> path;
        for (const Stepper::State& state : std::span(history).last(std::min(longestWay, history.size()))) {
            path.push_back(state.solution);
        }
        plot->present(play->state().known.barriers, 0, path);
        plot->setMessage(play->instance().size() > largestBarrierTree
                             ? tr("The tree is worked out for up to %1 facilities.").arg(largestBarrierTree)
                             : QString());
    });
}

}  // namespace qap::ui
