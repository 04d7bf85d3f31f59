#include "ui/window/exploring.hpp"

#include "ui/document/document.hpp"
#include "ui/views/learn/learn_view.hpp"
#include "ui/views/learn/playground_page.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/view_settings.hpp"

namespace qap::ui {
namespace {

Settings settingsForPlay(const Slide& slide, const Play& play) {
    static const std::map<std::string, std::string> views{{"matrices", "matrices"},
                                                          {"sum", "matrices"},
                                                          {"costs", "costs"},
                                                          {"neighbours", "costs"},
                                                          {"barriers", "barriers"}};
    const auto& choice = std::get<PlaygroundChoice>(slide.subject);
    Settings settings{{"workspace", "learn"},
                      {"playground-size", std::to_string(choice.size)},
                      {"playground-seed", std::to_string(choice.seed)},
                      {"playground-method", stepperMethods[static_cast<int>(play.state().method)]}};
    for (const std::string& panel : slide.panels) {
        if (views.contains(panel)) {
            settings["playground-view"] = views.at(panel);
        }
    }
    return settings;
}

Settings settingsForInstance(const Slide& slide, int size) {
    static const std::map<std::string, std::string> landscapePages{
        {"optima", "fitness-distance"}, {"funnel", "fitness-distance"}, {"walk", "ruggedness"},
        {"network", "network"},         {"barriers", "plateaus"},       {"spread", "costs"}};
    Settings settings{{"workspace", "design"},
                      {"renaming", std::to_string(slide.number("renamed") * size / 100)},
                      {"solve-radius", std::to_string(slide.number("trajectory-radius"))},
                      {"sample-starts", std::to_string(slide.number("starts"))}};
    for (const std::string& panel : slide.panels) {
        if (landscapePages.contains(panel)) {
            settings["workspace"] = "landscape";
            settings["landscape-pages"] = landscapePages.at(panel);
        } else if (panel == "trajectories") {
            settings["solve-pages"] = "trajectories";
        }
    }
    if (slide.parts.contains(SlidePart::Race)) {
        settings["workspace"] = "solve";
        settings["solve-along"] = "moves";
        settings["solve-repeats"] = std::to_string(slide.number("runs"));
        for (const Solver& solver : solvers()) {
            settings["solvers/" + solver.name] =
                std::ranges::count(slide.solvers(), solver.name) > 0 ? "true" : "false";
        }
    } else if (slide.parts.contains(SlidePart::Proof)) {
        settings["summary-tabs"] = "proof";
    }
    return settings;
}

}  // namespace

ExploringBar::ExploringBar(MainWindow* window) : window_(window), title_(new ShortLabel) {
    setObjectName("exploring");
    setProperty("role", "card");
    QPushButton* back =
        makeButton("exploring-back", tr("Back to the slide"),
                   tr("Brings your own work back too (Page Down)."), [this] { emit returnWanted(); });
    back->setProperty("role", "primary");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(theme().margin, 6, theme().gap, 6);
    row->addWidget(title_, 1);
    row->addWidget(makeButton("exploring-end", tr("End the lesson"), tr("Brings your own work back."),
                              [this] { emit endWanted(); }));
    row->addWidget(back);
    hide();
    connect(window->document(), &Document::lessonEnded, this, [this] {
        hide();
        if (const std::optional<Stepper> own = std::exchange(ownSearch_, {})) {
            window_->findChild<LearnView*>()->playground()->resume(*own);
        }
    });
}

void ExploringBar::explore(const SlideScene& scene, const QString& title) {
    Document& document = *window_->document();
    const SlideFindings& found = scene.content()->findings.value();
    ViewSettings& settings = *window_->settings();
    PlaygroundPage& playground = *window_->findChild<LearnView*>()->playground();
    ownSearch_ = playground.play().search();
    document.beginLesson(scene.content()->snapshot);
    settings.reset();
    settings.apply(scene.play() != nullptr ? settingsForPlay(scene.slide(), *scene.play())
                                           : settingsForInstance(scene.slide(), found.instance->size()));
    if (scene.play() != nullptr) {
        playground.resume(scene.play()->search());
    } else if (found.race.best) {
        const Slide& slide = scene.slide();
        const QString origin =
            tr("The slide's race, of %1 moves a run").arg(formatInteger(slide.number("budget")));
        document.keep(
            RaceRecord{found.entrants, found.race,
                       Provenance{.instance = origin.toStdString(),
                                  .settings = {{"solve-repeats", std::to_string(slide.number("runs"))},
                                               {"solve-seed", "1"},
                                               {"solve-start", "random"}}}});
    } else {
        window_->fillView();
    }
    title_->setFullText(
        tr("Your own work is set aside, and changes here last until you go back, to “%1”").arg(title));
    show();
}

}  // namespace qap::ui
