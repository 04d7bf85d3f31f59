#include "ui/views/learn/assembly_page.hpp"

#include <QLabel>
#include <QSlider>

#include "core/generate/generator.hpp"
#include "ui/document/document.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"

namespace qap::ui {
namespace {

constexpr int frameMs = 600;
constexpr int largestFilmed = 64;

}  // namespace

AssemblyPage::AssemblyPage(Document* document)
    : document_(document),
      a_(new Heatmap(tr("A, distances"), tr("Location"))),
      b_(new Heatmap(tr("B, flows"), tr("Facility"))),
      caption_(named(makeLabel({}), "assembly-caption", {}, {})),
      cost_(named(makeLabel({}, "figure"), "assembly-cost", {},
                  tr("The cost of the planted solution so far."))),
      frame_(named(new QSlider(Qt::Horizontal), "assembly-frame", tr("Step of the construction"),
                   tr("Goes through the construction."))),
      play_(makeButton("assembly-play", tr("Play"), tr("Plays or pauses the construction."),
                       [this] { setPlaying(!clock_.isActive()); })),
      job_(tr("Assembling"), document->jobs()) {
    a_->setObjectName("assembly-a");
    b_->setObjectName("assembly-b");
    caption_->setWordWrap(true);
    cost_->setMinimumWidth(150);
    play_->setMinimumWidth(80);
    frame_->setPageStep(1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(theme().gap);
    column->addWidget(cardOf({{lineUp(Qt::Horizontal, {{cost_, 0}, {caption_, 1}}), 0},
                              {lineUp(Qt::Horizontal, {{play_, 0}, {frame_, 1}}), 0}}));
    column->addWidget(new Panels(Qt::Horizontal, {{a_, 1}, {b_, 1}}), 1);
    clock_.setInterval(frameMs);
    connect(&clock_, &QTimer::timeout, this, [this] {
        stepBy(1);
        if (frame_->value() == frame_->maximum()) {
            setPlaying(false);
        }
    });
    connect(frame_, &QSlider::valueChanged, this, &AssemblyPage::display);
    connect(document, &Document::instanceChanged, this, &AssemblyPage::load);
    connect(&job_, &Job::failed, caption_, &QLabel::setText);
}

void AssemblyPage::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    load();
}

void AssemblyPage::load() {
    const InstancePtr open = document_->whole();
    Recipe recipe = presetRecipe("composite");
    recipe.values["size"] = std::int64_t{24};
    if (open && open->recipe() && open->blocks() != nullptr && open->size() <= largestFilmed) {
        recipe = *open->recipe();
    }
    if (!isVisible() || std::exchange(recipe_, recipe) == recipe) {
        return;
    }
    job_.start([this, recipe](const Job::Context&) -> Job::Delivery {
        return [this, frames = std::make_shared<const std::vector<AssemblyFrame>>(assemblyOf(recipe))] {
            frames_ = frames;
            frame_->setMaximum(static_cast<int>(frames->size()) - 1);
            display();
        };
    });
}

int AssemblyPage::frame() const {
    return frame_->value();
}

void AssemblyPage::stepBy(int frames) {
    frame_->setValue(frame_->value() + frames);
}

void AssemblyPage::setPlaying(bool playing) {
    if (playing && frame_->value() == frame_->maximum()) {
        frame_->setValue(0);
    }
    playing ? clock_.start() : clock_.stop();
    play_->setText(playing ? tr("Pause") : tr("Play"));
}

void AssemblyPage::display() {
    if (!frames_) {
        return;
    }
    a_->setContent(contentOfFrame(frames_, frame_->value(), true));
    b_->setContent(contentOfFrame(frames_, frame_->value(), false));
    const AssemblyFrame* frame = &frames_->at(frame_->value());
    caption_->setText(QString::fromStdString(frame->caption));
    cost_->setText(formatInteger(frame->cost));
}

HeatmapContent contentOfFrame(const std::shared_ptr<const std::vector<AssemblyFrame>>& frames, int index,
                              bool ofA) {
    const std::shared_ptr<const AssemblyFrame> frame(frames, &frames->at(index));
    const bool last = frame.get() == &frames->back();
    const auto cells = (ofA ? frames->back().a : frames->back().b).cells();
    HeatmapContent content{
        .size = frame->a.size(),
        .value = [=](int row, int column) { return (ofA ? frame->a : frame->b)(row, column); },
        .highest = *std::max_element(cells.begin(), cells.end()),
        .highlighted =
            [=](int row, int column) {
                return last || (ofA ? frame->filledA : frame->filledB)(row, column) != 0;
            }};
    if (!frame->component.empty()) {
        content.outlines = {frame->component};
    }
    return content;
}

}  // namespace qap::ui
