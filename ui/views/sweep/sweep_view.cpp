#include "ui/views/sweep/sweep_view.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QTimer>

#include "ui/document/document.hpp"
#include "ui/views/sweep/sweep_comparison.hpp"
#include "ui/views/sweep/sweep_form.hpp"
#include "ui/widgets/scrolling.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int briefSweepMs = 2000;
constexpr int leastPlotHeight = 220;

}  // namespace

SweepView::SweepView(Document* document, QWidget* parent)
    : RunView(document,
              {"sweep", tr("Sweep"), tr("Sweeping"), tr("Find the parameter that matters"),
               tr("Instances are generated as one or two parameters vary, and each is measured. The curves "
                  "fill in as they are done."),
               false},
              parent),
      form_(new SweepForm),
      heatmap_(new QCheckBox(tr("Two parameters as a heatmap"))),
      grid_(new QGridLayout),
      comparison_(new SweepComparison) {
    addControl("sweep-form", {}, form_, {});
    addControl("sweep-heatmap", {}, heatmap_,
               tr("Shows the second parameter as rows of coloured cells, not as curves."));
    grid_->setContentsMargins({});
    grid_->setSpacing(theme().gap);
    auto* plots = new QWidget;
    plots->setLayout(grid_);
    auto* panels = new QWidget;
    auto* column = new QVBoxLayout(panels);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    column->addWidget(scrolling(plots), 1);
    column->addWidget(comparison_);
    setPlot(panels);
    connect(document, &Document::projectOpened, this, [this] {
        reset();
        if (const std::shared_ptr<const SweepRecord>& record = this->document()->sweep()) {
            picture_ = std::make_shared<const SweepPicture>(SweepPicture{*record});
            reveal();
        }
    });
    connect(heatmap_, &QCheckBox::toggled, this, &SweepView::showResults);
    connect(document, &Document::instanceChanged, this, [this] {
        if (const std::optional<Recipe>& recipe = this->document()->whole()->recipe()) {
            form_->setOpenRecipe(*recipe);
        }
    });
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
            return [this, picture = std::make_shared<const SweepPicture>(SweepPicture{{plan, result}})] {
                picture_ = picture;
                document()->keep(picture);
                showResults();
            };
        };
        return delivery(runSweep(plan, 0, context.stop(),
                                 [&](const SweepResult& now) { context.report(now.share, delivery(now)); }));
    };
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
