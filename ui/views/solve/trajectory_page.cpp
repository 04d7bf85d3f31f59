#include "ui/views/solve/trajectory_page.hpp"

#include <QLabel>

#include "ui/views/common/trajectory_plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {
namespace {

constexpr int trajectoryCardWidth = 290;

std::vector<Path> pathsOf(const RaceState& state) {
    std::vector<Path> paths;
    for (const Standing& standing : state.standings) {
        paths.insert(paths.end(), standing.paths.begin(), standing.paths.end());
    }
    return paths;
}

}  // namespace

TrajectoryPage::TrajectoryPage(JobBoard* board)
    : plot_(new TrajectoryPlot),
      radius_(named(makeSpinBox(0, maxInstanceSize, 0), "solve-radius", tr("Radius"),
                    tr("Solutions that differ from a cheaper one in at most so many locations count as the "
                       "same place. With 0, each solution is a place."))),
      table_(new FigureTable(
          {{tr("Solver"), {}},
           {tr("Runs"), tr("Those that are drawn: the first %1 of each solver.").arg(mostPaths)},
           {tr("Met"),
            tr("The runs that came to a place of another solver. A start that they share does not count.")},
           {tr("Stuck"), tr("The runs that ended at a place dearer than the best.")}})),
      summary_(named(makeLabel({}), "trajectory-summary", {}, {})),
      job_(tr("Joining trajectories"), board) {
    plot_->setObjectName("trajectories");
    named(table_, "trajectory-table", tr("Trajectories by solver"), {});
    QLabel* guide = makeLabel(
        tr("Each run starts at the top, and each dot is a best solution that it stopped at. The solvers "
           "share their "
           "starts. Lines join again where runs "
           "came to the same place. If few do, raise the radius.\n\nThe plot's CSV export is the edge "
           "list."),
        "muted");
    for (QLabel* label : {summary_, guide}) {
        label->setWordWrap(true);
    }
    QWidget* words =
        lineUp(Qt::Vertical, {{lineUp(Qt::Horizontal, {{makeLabel(tr("Radius")), 0}, {radius_, 1}}), 0},
                              {table_, 0},
                              {summary_, 0},
                              {guide, 0},
                              {new QWidget, 1}});
    QWidget* card = cardOf({{scrolling(words), 1}});
    card->setMinimumWidth(trajectoryCardWidth);
    auto* frame = new QVBoxLayout(this);
    frame->setContentsMargins({});
    frame->addWidget(new Panels(Qt::Horizontal, {{plot_, 1}, {card, 0, trajectoryCardWidth}}));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(radius_, &QSpinBox::valueChanged, this, &TrajectoryPage::renew);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &TrajectoryPage::renew);
}

void TrajectoryPage::present(const RacePicture& race) {
    const bool same = race.goal == race_.goal && pathsOf(race.state) == drawn_;
    race_ = race;
    if (!same || drawn_.empty()) {
        renew();
    }
}

void TrajectoryPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    renew();
}

void TrajectoryPage::renew() {
    drawn_ = pathsOf(race_.state);
    if (drawn_.empty() || !isVisible()) {
        job_.abandon();
        display(race_, nullptr);
        return;
    }
    job_.start([this, race = race_, radius = radius_->value()](const Job::Context& context) -> Job::Delivery {
        std::optional<TrajectoryNetwork> network =
            trajectoryNetworkOf(race.state.standings, radius, context.stop());
        if (!network) {
            return {};
        }
        return [this, race, made = std::make_shared<const TrajectoryNetwork>(std::move(*network))] {
            display(race, made);
        };
    });
}

void TrajectoryPage::display(const RacePicture& race,
                             const std::shared_ptr<const TrajectoryNetwork>& network) {
    plot_->present(network, race.entrants,
                   network ? static_cast<int>(race.state.standings.front().runs.size()) : 0, race.goal,
                   race.decimals);
    plot_->setMessage(
        network ? QString() : tr("This page draws the races that Solve starts, each run once it has ended."));
    const int entrants = network ? static_cast<int>(race.entrants.size()) : 0;
    int allStuck = 0;
    for (int entrant = 0; entrant < entrants; ++entrant) {
        int runs = 0;
        int met = 0;
        int stuck = 0;
        for (const TrajectoryNetwork::Trajectory& run : network->trajectories) {
            if (run.entrant == entrant) {
                ++runs;
                met += static_cast<int>(std::ranges::any_of(
                    run.locations, [&](int at) { return network->locations[at].isShared(); }));
                stuck += static_cast<int>(network->locations[run.locations.back()].solution.cost > race.goal);
            }
        }
        allStuck += stuck;
        table_->setRow(entrant, {QString::fromStdString(findSolver(race.entrants[entrant].solver).shortLabel),
                                 formatInteger(runs), formatInteger(met), formatInteger(stuck)});
    }
    table_->setRowCount(entrants);
    table_->fitHeight();
    summary_->setText(!network ? QString()
                               : tr("Solvers meet at %1 of %2 places. Of the %3 runs drawn, %4 got stuck.")
                                     .arg(network->shared())
                                     .arg(network->locations.size())
                                     .arg(network->trajectories.size())
                                     .arg(allStuck));
}

}  // namespace qap::ui
