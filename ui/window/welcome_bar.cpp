#include "ui/window/welcome_bar.hpp"

#include <QAction>
#include <QSettings>
#include <QToolButton>

#include "ui/widgets/controls.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/window/main_window.hpp"

namespace qap::ui {
namespace {

const QString welcomedKey = "window/welcomed";

}  // namespace

WelcomeBar::WelcomeBar(MainWindow* window)
    : words_(new ShortLabel("heading")), ways_(lineUp(Qt::Horizontal, {})) {
    setObjectName("welcome");
    setProperty("role", "card");
    words_->setObjectName("welcome-words");
    const auto way = [this](const char* name, const QString& text, const QString& help, const QString& advice,
                            const std::function<void()>& action) {
        QPushButton* button = makeButton(name, text, help, [this, advice, action] {
            QSettings().setValue(welcomedKey, true);
            words_->setFullText(advice);
            ways_->hide();
            setVisible(!advice.isEmpty());
            action();
        });
        button->setProperty("role", "primary");
        ways_->layout()->addWidget(button);
    };
    way("welcome-design", tr("Design an instance"), tr("Make a test problem whose best solution is known."),
        tr("Move a slider at the left, and the pictures follow. Point at any word or symbol to learn what it "
           "means."),
        [window] { window->showView("design"); });
    way("welcome-open", tr("Open my data"),
        tr("A spreadsheet of flows and distances, a QAPLIB file or a project."), {},
        [window] { window->findChild<QAction*>("open")->trigger(); });
    way("welcome-learn", tr("Learn"), tr("Ten lessons, for which you need only know what a permutation is."),
        tr("Press Start lesson, at the left, to begin the course. Or drag a disc in the playground."),
        [window] { window->showView("learn"); });
    auto* close = named(new QToolButton, "welcome-close", tr("Close"), tr("Help brings this line back."));
    close->setText("✕");
    connect(close, &QToolButton::clicked, this, [this] {
        QSettings().setValue(welcomedKey, true);
        hide();
    });
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(theme().margin, 4, theme().gap, 4);
    row->addWidget(words_, 1);
    row->addWidget(ways_);
    row->addWidget(close);
    hide();
}

bool WelcomeBar::isDue() {
    return !QSettings().value(welcomedKey).toBool();
}

void WelcomeBar::offer() {
    words_->setFullText(
        tr("New here? A quadratic assignment places things so that heavy flows go short ways."));
    ways_->show();
    show();
}

}  // namespace qap::ui
