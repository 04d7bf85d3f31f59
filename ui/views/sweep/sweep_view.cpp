#include "ui/views/sweep/sweep_view.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QTimer>

#include "core/experiment/runner.hpp"
#include "core/generate/generator.hpp"
#include "core/util/error.hpp"
#include "core/util/find_named.hpp"
#include "core/util/threads.hpp"
#include "ui/document/document.hpp"
#include "ui/views/sweep/sweep_comparison.hpp"
#include "ui/views/sweep/sweep_form.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/scrolling.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int sweepEstimateDelayMs = 300;
constexpr int briefSweepMs = 2000;
constexpr int leastPlotHeight = 220;

Terms termsOf(const SweepPlan& plan) {
    const auto tr = [](const char* text) { return SweepView::tr(text); };
    const Generator& generator = findGenerator(plan.base.family);
    ParameterValues fixed = resolve(generator.parameters, plan.base.values);
    std::vector<std::string> varied;
    for (const SweepAxis& axis : plan.axes) {
        varied.push_back(axis.parameter + " " + formatAxis(axis));
        std::erase_if(fixed, [&](const auto& value) {
            return value.first == axis.parameter ||
                   (!plan.base.values.contains(value.first) &&
                    findNamed(generator.parameters, value.first, "parameter").follows == axis.parameter);
        });
    }
    std::vector<std::string> measures = plan.measures;
    std::sort(measures.begin(), measures.end());
    Terms terms{{"sweep-axes", tr("Vary"), commaList(varied)},
                {"sweep-instances", tr("Instances"), std::to_string(plan.instances)},
                {"recipe-family", tr("Family"), plan.base.family},
                {"recipe-seed", tr("Seed"), std::to_string(plan.base.seed)}};
    addTerms(terms, "recipe/", {}, generator.parameters, fixed);
    terms.push_back({"recipe-rename", tr("Renaming"), formatValue(plan.base.rename)});
    terms.push_back(opaqueTerm("sweep-measures", tr("The measures"), commaList(measures)));
    const auto needed = [&](SweepMeasure::Needs needs) {
        return std::any_of(measures.begin(), measures.end(),
                           [&](const std::string& name) { return findSweepMeasure(name).needs == needs; });
    };
    if (needed(SweepMeasure::Needs::Starts)) {
        terms.push_back({"sweep-starts", tr("Descents"), std::to_string(plan.effort.starts)});
    }
    if (needed(SweepMeasure::Needs::Solver)) {
        terms.push_back({"sweep-solver", tr("Solver"), plan.effort.solver});
    }
    if (needed(SweepMeasure::Needs::Solver) || needed(SweepMeasure::Needs::Moves)) {
        terms.push_back({"sweep-moves", tr("Moves"), std::to_string(plan.effort.moves)});
    }
    if (needed(SweepMeasure::Needs::Proof)) {
        terms.push_back({"sweep-seconds", tr("Proof time"), formatValue(plan.effort.proofSeconds)});
    }
    return terms;
}

/// It follows from the plan and the rows, so sweeps of version 1 have one too.
Provenance provenanceOf(const SweepPlan& plan, const SweepResult& result) {
    std::int64_t done = 0;
    std::int64_t wanted = 0;
    for (const SweepSetting& setting : result.settings) {
        done += std::ssize(setting.rows);
        wanted += setting.error.empty() ? plan.instances : std::ssize(setting.rows);
    }
    return {.instance = SweepView::tr("%1 of %2 instances").arg(done).arg(wanted).toStdString(),
            .settings = settingsOf(termsOf(plan)),
            .share = wanted > 0 ? static_cast<double>(done) / static_cast<double>(wanted) : 1,
            .complete = done >= wanted};
}

}  // namespace

SweepView::SweepView(Document* document, QWidget* parent)
    : RunView(document,
              {"sweep", tr("Sweep"), tr("Sweeping"), tr("Find the parameter that matters"),
               tr("Instances are generated as one or two parameters vary, and each is measured. The curves "
                  "fill in as they are done."),
               Scope::Work},
              parent),
      estimate_(makeLabel({}, "muted")),
      form_(new SweepForm),
      heatmap_(new QCheckBox(tr("Two parameters as a heatmap"))),
      grid_(new QGridLayout),
      comparison_(new SweepComparison(document->jobs())),
      estimating_(tr("Estimating"), document->jobs()) {
    estimate_->setWordWrap(true);
    addControl("sweep-estimate", {}, estimate_,
               tr("On all cores, from the time that a few of its instances took."));
    changes_.add(form_);
    changes_.setInterval(sweepEstimateDelayMs);
    connect(&changes_, &QTimer::timeout, this, &SweepView::estimate);
    connect(&job(), &Job::changed, this, [this] {
        if (job().running()) {  // It would take time from the sweep.
            estimating_.abandon();
        } else {
            changes_.start();
        }
    });
    addControl("sweep-form", {}, form_, {});
    addControl("sweep-heatmap", {}, heatmap_,
               tr("Shows the second parameter as rows of coloured cells, not as curves."));
    grid_->setContentsMargins({});
    grid_->setSpacing(theme().gap);
    auto* plots = new QWidget;
    plots->setLayout(grid_);
    setPlot(new Panels(Qt::Vertical, {{scrolling(plots), 1}, {comparison_, 0, 120}}));

    connect(form_, &SweepForm::loaded, this, [this](const SweepPlan& plan) {
        heatmap_->setChecked(plan.axes.size() == 2 &&
                             std::ssize(plan.axes[1].values) >
                                 theme().series.size());  // Curves would share colours.
    });
    connect(heatmap_, &QCheckBox::toggled, this, &SweepView::showResults);
    connect(document, &Document::instanceChanged, this, [this] {
        form_->setOpenRecipe(this->document()->whole()->recipe());
        if (isVisible()) {
            changes_.start();
        }
    });
}

void SweepView::showEvent(QShowEvent* event) {
    RunView::showEvent(event);
    estimate();
}

void SweepView::estimate() {
    if (!isVisible() || job().running()) {
        return;
    }
    try {
        const SweepPlan plan = form_->plan();
        const Settings settings = settingsOf(termsOf(plan));
        if (settings == estimated_) {
            return;
        }
        estimated_.clear();
        std::int64_t instances = plan.instances;
        for (const SweepAxis& axis : plan.axes) {
            instances *= std::ssize(axis.values);
        }
        const QString count = tr("%1 instances").arg(formatInteger(instances));
        estimate_->setText(count);
        estimating_.start([this, plan, settings, count](const Job::Context& context) -> Job::Delivery {
            const SweepEstimate found = estimateSweep(plan, context.stop());
            if (context.stop().stop_requested()) {
                return {};
            }
            return [this, settings, count, found] {
                estimated_ = settings;
                estimate_->setText(
                    (found.atLeast ? tr("%1: more than %2.") : tr("%1: about %2."))
                        .arg(count, QString::fromStdString(roughDuration(found.seconds / threadCount(0)))));
            };
        });
    } catch (const InputError&) {  // Sweep names the cause, when it is pressed.
        estimating_.abandon();
        estimated_.clear();
        estimate_->setText(tr("No estimate for these settings."));
    }
}

void SweepView::startBriefly() {
    start();
    QTimer::singleShot(briefSweepMs, &job(), &Job::cancel);
}

Job::Work SweepView::prepare() {
    const SweepPlan plan = form_->plan();
    picture_ = std::make_shared<const SweepPicture>(SweepPicture{{plan, {settingsOf(plan)}}});
    return [this, plan](const Job::Context& context) {
        const auto delivery = [&](const SweepResult& result) -> Job::Delivery {
            if (std::all_of(result.settings.begin(), result.settings.end(), [](const SweepSetting& each) {
                    return each.rows.empty() && each.error.empty();
                })) {
                return {};
            }
            const auto picture = std::make_shared<const SweepPicture>(
                SweepPicture{{plan, result, provenanceOf(plan, result)}});
            return [this, picture] {
                picture_ = picture;
                Attachments attachments = document()->attachments();
                attachments.sweep = picture;
                document()->keep(attachments);
            };
        };
        return delivery(runSweep(plan, 0, context.stop(),
                                 [&](const SweepResult& now) { context.report(now.share, delivery(now)); }));
    };
}

Terms SweepView::terms() const {
    return termsOf(form_->plan());
}

std::shared_ptr<const void> SweepView::record() const {
    return document()->attachments().sweep;
}

std::optional<Provenance> SweepView::restore() {
    const std::shared_ptr<const SweepRecord>& record = document()->attachments().sweep;
    if (picture_ != record) {
        picture_ = std::make_shared<const SweepPicture>(SweepPicture{*record});
    }
    return provenanceOf(record->plan, record->result);
}

void SweepView::clearResults() {
    picture_.reset();
}

void SweepView::layOutPlots(int count) {
    if (count == plots_.size()) {
        return;
    }
    qDeleteAll(std::exchange(plots_, {}));
    const int columns = count <= 2 || count == 4 ? std::min(count, 2) : 3;
    for (int k = 0; k < count; ++k) {
        auto* plot = plots_.emplace_back(new SweepPlot);
        plot->setMinimumHeight(leastPlotHeight);
        grid_->addWidget(plot, k / columns, k % columns);
        connect(plot, &SweepPlot::picked, this, [this](const Recipe& recipe) {
            document()->editRecipe(recipe, tr("instance of a sweep"));
            emit instanceOpened();
        });
    }
    for (int column = 0; column < 3; ++column) {
        grid_->setColumnStretch(column, column < columns ? 1 : 0);
    }
}

void SweepView::showResults() {
    if (!picture_) {
        return;
    }
    layOutPlots(static_cast<int>(picture_->plan.measures.size()));
    for (int k = 0; k < plots_.size(); ++k) {
        plots_[k]->setObjectName(QString::fromStdString("sweep-" + picture_->plan.measures[k]));
        plots_[k]->present(picture_, k, heatmap_->isChecked());
    }
    comparison_->present(picture_);
    const std::vector<SweepSetting>& settings = picture_->result.settings;
    const auto refused = std::find_if(settings.begin(), settings.end(),
                                      [](const SweepSetting& setting) { return !setting.error.empty(); });
    if (refused != settings.end()) {
        showFailure(tr("%1 is left out: %2")
                        .arg(picture_->describe(*refused), QString::fromStdString(refused->error)));
    }
}

}  // namespace qap::ui
