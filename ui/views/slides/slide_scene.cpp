#include "ui/views/slides/slide_scene.hpp"

#include "core/learn/playground.hpp"
#include "ui/views/learn/floor_board.hpp"
#include "ui/views/learn/play_panels.hpp"
#include "ui/views/slides/instance_panels.hpp"

namespace qap::ui {
namespace {

Play::State playOf(const Slide& slide, const SlideFindings& found, const Stepper& search) {
    const auto two = [&](const char* setting, const Permutation& as) {
        const std::vector<int> both = facilitiesOf(slide.word(setting), found.instance->size());
        return both.empty() ? std::nullopt : Play::Two({as[both[0]], as[both[1]]});
    };
    return {.instance = found.instance,
            .search = search,
            .method = methodOf(slide),
            .known = {.optimum = found.exact ? found.goal() : std::nullopt,
                      .atlas = found.atlas,
                      .barriers = found.barriers},
            .pair = two("pair", identity(found.instance->size())),
            .swap = two("swap", inverse(search.now().solution.permutation)),
            .names = valueOf<bool>(slide.values, "names"),
            .movable = slide.offers("drag"),
            .horizon = slide.number("moves")};
}

Plot* makePlayPanel(const std::string& name, Play* play) {
    static const std::map<std::string, Plot* (*)(Play*)> makers{
        {"floor", [](Play* of) -> Plot* { return new FloorBoard(of); }},
        {"matrices", makeMatricesBoard},
        {"sum", makeSumBoard},
        {"swaps", makeSwapsBoard},
        {"terms", makeTermsBoard},
        {"neighbours", makeNeighboursPlot},
        {"costs", makeCostsPlot},
        {"basins", makeBasinsPlot},
        {"barriers", makeBarriersPlot}};
    return play != nullptr && makers.contains(name) ? makers.at(name)(play) : nullptr;
}

}  // namespace

SlideScene::SlideScene(Slide slide, SlideContentPtr content)
    : slide_(std::move(slide)), content_(std::move(content)) {
    const SlideFindings& found = content_->findings.value();
    if (std::holds_alternative<PlaygroundChoice>(slide_.subject)) {
        play_ =
            std::make_unique<Play>(playOf(slide_, found, written_.emplace(searchOf(slide_, found.instance))));
        connect(play_.get(), &Play::changed, this, &SlideScene::changed);
    }
    makePanels(slide_);
}

void SlideScene::makePanels(const Slide& slide) {
    plots_.clear();
    for (const std::string& name : slide.panels) {
        Plot* plot = makePlayPanel(name, play_.get());
        plots_.emplace_back(plot != nullptr ? plot : makeInstancePanel(name, slide, content_));
    }
}

QList<Plot*> SlideScene::plots() const {
    QList<Plot*> plots;
    for (const std::unique_ptr<Plot>& plot : plots_) {
        plots << plot.get();
    }
    return plots;
}

SlideState SlideScene::state(const SlideState* before) const {
    return {.slide = slide_,
            .found = content_->findings.value(),
            .search = !written_    ? nullptr
                      : animating_ ? &*written_
                                   : &play_->search(),
            .before = before};
}

void SlideScene::animate(int value) {
    const std::string& name = slide_.animation.value().name;
    Slide moment = slide_;
    moment.set(name, std::int64_t{value});
    animating_ = value != slide_.number(name);
    if (play_ && name == "moves") {
        Play::State state =
            playOf(slide_, content_->findings.value(), searchOf(moment, content_->findings.value().instance));
        state.movable = state.movable && !animating_;
        play_->setState(state);
    } else {
        makePanels(moment);
        emit changed();
    }
}

void SlideScene::restart() {
    Play::State state = playOf(slide_, content_->findings.value(), written_.value());
    state.method = play_->state().method;
    while (slide_.offers("step") && state.search.back()) {
    }
    play_->setState(state);
}

}  // namespace qap::ui
