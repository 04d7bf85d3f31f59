#include "ui/views/pareto/pareto_view.hpp"

#include <QDoubleSpinBox>

#include <QLabel>
#include <QPushButton>

#include "core/generate/generator.hpp"
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/common/solution_maps.hpp"
#include "ui/views/pareto/front_plot.hpp"
#include "ui/views/pareto/objective_tables.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

namespace {

bool takesObjectives(const std::optional<Recipe>& recipe) {
    if (!recipe) {
        return false;
    }
    const Parameters& parameters = findGenerator(recipe->family).parameters;
    const ParameterValues values = resolve(parameters, recipe->values);
    return std::any_of(parameters.begin(), parameters.end(), [&](const Parameter& each) {
        return each.name == "objectives" && (!each.applies || each.applies(values));
    });
}

/// Whether the search has missed the true front by all of its points.
bool plantedDominates(const Snapshot& whole, const Front& front) {
    const auto beaten = [&](const FrontPoint& point) {
        bool worse = false;
        for (int k = 0; k < std::ssize(point.costs); ++k) {
            const Cost planted = whole.objective(k).reference.value_or(Solution{}).cost;
            if (point.costs[k] < planted) {
                return false;
            }
            worse = worse || point.costs[k] > planted;
        }
        return worse;
    };
    return whole.instance->planted() && !front.empty() && std::all_of(front.begin(), front.end(), beaten);
}

}  // namespace

ParetoView::ParetoView(Document* document, QWidget* parent)
    : RunView(document,
              {"pareto", tr("Search"), tr("Searching for the front"), tr("See what the objectives trade"),
               tr("With two or more flow matrices, iterated Pareto local search collects the solutions that "
                  "no other "
                  "beats in every objective."),
               Scope::Instance},
              parent),
      seconds_(new QDoubleSpinBox),
      save_(new QPushButton(tr("Save the front…"))),
      open_(new QPushButton(tr("Open a reference front…"))),
      example_(new QPushButton),
      solution_(makeLabel({})),
      front_(new FrontPlot),
      volume_(new XyPlot(tr("Hypervolume"), tr("Time (s)"), tr("Volume"))),
      maps_(new SolutionMaps),
      tables_(new ObjectiveTables(document)) {
    addControls();
    front_->setObjectName("pareto-front");
    volume_->setObjectName("pareto-volume");
    volume_->setLogX(true);
    volume_->setToolTip(
        tr("What the front dominates below the mean costs, with each objective in its standard deviations. "
           "Exact for two objectives, and an estimate beyond."));
    maps_->hideA();

    for (QWidget* plot : QList<QWidget*>{front_, volume_, maps_}) {
        plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    }
    auto* plots =
        new Panels(Qt::Horizontal, {{front_, 5}, {new Panels(Qt::Vertical, {{volume_, 4}, {maps_, 5}}), 3}});
    warnOfPins();
    setPlot(new Panels(Qt::Vertical, {{plots, 1}, {tables_, 0, 124}}));
    connect(front_, &FrontPlot::picked, this, [this](const FrontPoint& point) {
        chosen_ = point;
        showResults();
    });
    connect(document, &Document::instanceChanged, this, &ParetoView::enableControls);
}

void ParetoView::addControls() {
    seconds_->setRange(0.1, 86'400);
    seconds_->setDecimals(1);
    seconds_->setValue(5);
    seconds_->setSuffix(" s");
    addControl("pareto-seconds", tr("Time"), seconds_, tr("How long the search runs."));
    seed_ = addSeed("pareto-seed");
    addControl("pareto-example", {}, example_, {});
    addControl("pareto-open", {}, open_,
               tr("A .PO file of this instance. One that lies beside the instance opens with it."));
    addControl("pareto-save", {}, save_, tr("As a .PO file, in the format of Knowles and Corne."));
    solution_->setWordWrap(true);
    solution_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    addControl("pareto-solution", {}, solution_, {});
    connect(open_, &QPushButton::clicked, this, &ParetoView::openRequested);
    connect(save_, &QPushButton::clicked, this, &ParetoView::saveRequested);
    connect(example_, &QPushButton::clicked, this, &ParetoView::addObjective);
}

void ParetoView::addObjective() {
    std::optional<Recipe> recipe = document()->whole() ? document()->whole()->recipe() : std::nullopt;
    if (recipe && takesObjectives(recipe)) {
        recipe->values["objectives"] = std::int64_t{2};
        document()->editRecipe(*recipe, tr("second objective"));
    } else {
        document()->unlessUnsaved([this] {
            document()->storage()->create(presetRecipe("uniform", "conflicting"), tr("new instance"));
        });
    }
}

void ParetoView::startBriefly() {
    seconds_->setValue(1);
    start();
}

Terms ParetoView::terms() const {
    return {{"pareto-seconds", tr("Time"), formatValue(seconds_->value())},
            {"pareto-seed", tr("Seed"), std::to_string(seed_->value())}};
}

Job::Work ParetoView::prepare() {
    if (document()->whole()->objectives() < 2) {
        throw InputError("this instance has one objective, and a front needs two or more.");
    }
    chosen_.reset();
    record_.found = {};
    const ParetoOptions options{.seconds = seconds_->value(),
                                .seed = static_cast<std::uint64_t>(seed_->value())};
    return [this, instance = document()->whole(), options, provenance = newProvenance(),
            seconds = seconds_->value()](const Job::Context& context) -> Job::Delivery {
        const auto delivery = [this](const ParetoResult& found, const Provenance& reached) -> Job::Delivery {
            return [this, found, reached] {
                if (!found.front.empty()) {
                    document()->keep(FrontRecord{found, record_.reference, reached});
                }
            };
        };
        const ParetoResult result =
            paretoSearch(*instance, options, context.stop(), [&](const ParetoResult& now) {
                context.report(now.seconds / seconds,
                               delivery(now, progressed(provenance, now.seconds / seconds)));
            });
        return delivery(result, progressed(provenance, result.seconds / seconds, context.stop()));
    };
}

std::shared_ptr<const void> ParetoView::record() const {
    return document()->front();
}

std::optional<Provenance> ParetoView::restore() {
    record_ = *document()->front();
    if (!std::exchange(measured_, true)) {
        tables_->measure();
    }
    if (record_.found.front.empty()) {
        return {};
    }
    return record_.provenance.value_or(Provenance{.instance = document()->whole()->name()});
}

void ParetoView::enableControls() {
    const InstancePtr whole = document()->whole();
    const bool own = takesObjectives(whole->recipe());
    example_->setText(own ? tr("Give it a second objective") : tr("Open an example with two objectives"));
    example_->setToolTip(
        own ? tr("The open design gets a second flow matrix. Undo takes it away.")
            : tr("The open instance cannot get a second one, so this begins a new, uniform instance."));
    showControl(example_, whole->objectives() == 1);
    open_->setEnabled(whole->objectives() > 1);
    save_->setEnabled(!record_.found.front.empty());
}

void ParetoView::clearResults() {
    chosen_.reset();
    record_ = {};
    measured_ = false;
    tables_->clear();
    solution_->clear();
}

void ParetoView::showResults() {
    const InstancePtr whole = document()->whole();
    save_->setEnabled(!record_.found.front.empty());
    if (!whole || whole->objectives() < 2) {
        return;
    }
    const FrontRecord& record = record_;
    const ParetoResult& found = record.found;
    const Front& among = found.front.empty() ? record.reference : found.front;
    const std::optional<FrontPoint> point = chosen_ || among.empty() ? chosen_ : among[among.size() / 2];
    front_->present(record, point, *whole);
    if (plantedDominates(*document()->wholeSnapshot(), found.front)) {
        front_->setTitle(found.front.size() == 1
                             ? tr("The planted solution beats the point found")
                             : tr("The planted solution beats all %1 points found").arg(found.front.size()));
    }
    volume_->setSeries({{.style = Series::Style::Steps,
                         .colour = theme().accent,
                         .x = {found.times.begin(), found.times.end()},
                         .y = {found.volumes.begin(), found.volumes.end()},
                         .width = 2}});
    volume_->setTitle(found.volumes.empty()
                          ? tr("Hypervolume")
                          : tr("Hypervolume: %1").arg(formatSignificant(found.volumes.back(), 4)));
    showChosen(point);
}

void ParetoView::showChosen(const std::optional<FrontPoint>& point) {
    constexpr int mostListed = 150;
    const SnapshotPtr& snapshot = document()->snapshot();
    maps_->present(snapshot,
                   point ? std::make_shared<const Solution>(
                               Solution{point->permutation, point->costs[document()->objective()]})
                         : nullptr,
                   tr("the chosen point"));
    if (!point) {
        solution_->clear();
        return;
    }
    QStringList lines{"", tr("The chosen point; a click picks another.")};
    for (int k = 0; k < std::ssize(point->costs); ++k) {
        lines << tr("Objective %1:  %2").arg(k + 1).arg(formatDecimal(snapshot->cost(point->costs[k])));
    }
    QStringList order;
    for (int k = 0; k < std::min(mostListed, snapshot->instance->size()); ++k) {
        order << QString::number(point->permutation[k] + 1);
    }
    lines << "" << tr("Permutation")
          << order.join(' ') + (snapshot->instance->size() > mostListed ? " …" : "");
    solution_->setText(lines.join('\n'));
}

}  // namespace qap::ui
