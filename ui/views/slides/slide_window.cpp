#include "ui/views/slides/slide_window.hpp"

#include <QCloseEvent>
#include <QLabel>
#include <QScreen>
#include <QShortcut>
#include <QSlider>
#include <QStyle>
#include <QToolTip>

#include "ui/views/slides/picture_view.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/glossary_tips.hpp"
#include "ui/widgets/short_label.hpp"

namespace qap::ui {
namespace {

constexpr int linesOnScreen = 36;
constexpr int mostChoiceButtons = 4;

constexpr const char* slideSheet = R"(
#slides { background: @surface; }
* { font-size: @typepx; }
#slide-title { font-size: @largepx; font-weight: 600; }
QPushButton { padding: @thinpx @halfpx; border-radius: @thinpx; }
QComboBox { padding: 0 @thinpx; }
QCheckBox::indicator { width: @typepx; height: @typepx; }
QPushButton[role="choice"] { padding: @halfpx @thinpx; border: 2px solid @accent; font-weight: 600; }
QPushButton[role="choice"]:hover, QPushButton[role="choice"]:focus { background: @grid; }
QPushButton[role="choice"]:disabled { background: @surface; border-color: @border; color: @muted; }
QPushButton[role="choice"][verdict="right"]:disabled { background: @good; border-color: @good; color: @surface; }
QPushButton[role="choice"][verdict="wrong"]:disabled { border-color: @error; color: @error; }
QPushButton[role="choice"][verdict="chosen"]:disabled { border-color: @accent; color: @accent; }
QSlider:horizontal { min-height: @largepx; }
QSlider::handle:horizontal { width: @typepx; margin: -@halfpx 0; border-radius: @thinpx; }
)";

QString slideSheetFor(int type) {
    const Theme& t = theme();
    QString sheet = slideSheet;
    for (const auto& [name, value] :
         QList<std::pair<QString, QString>>{{"@type", QString::number(type)},
                                            {"@large", QString::number(type * 3 / 2)},
                                            {"@half", QString::number(type * 2 / 5)},
                                            {"@thin", QString::number(type / 5)},
                                            {"@surface", t.surface.name()},
                                            {"@accent", t.accent.name()},
                                            {"@grid", t.grid.name()},
                                            {"@border", t.border.name()},
                                            {"@muted", t.mutedText.name()},
                                            {"@good", t.good.name()},
                                            {"@error", t.error.name()}}) {
        sheet.replace(name, value);
    }
    return sheet;
}

QLabel* wrapping(const char* name, const char* role) {
    QLabel* label = named(makeLabel({}, role), name, {}, {});
    label->setWordWrap(true);
    label->setAlignment(Qt::AlignTop);
    return label;
}

}  // namespace

SlideWindow::SlideWindow(QWidget* parent)
    : QWidget(parent, Qt::Window),
      jobs_(new JobBoard),
      title_(wrapping("slide-title", "")),
      picture_(new PictureView(jobs_)),
      waiting_(wrapping("slide-waiting", "muted")),
      controls_(lineUp(Qt::Horizontal, {})),
      mistakes_(wrapping("slide-mistakes", "mark")),
      text_(wrapping("slide-text", "")),
      choices_(new QGridLayout),
      place_(new ShortLabel("muted")) {
    setObjectName("slides");
    setProperty("transient", true);
    setAttribute(Qt::WA_StyledBackground);
    text_->setTextFormat(Qt::MarkdownText);
    waiting_->setAlignment(Qt::AlignCenter);
    waiting_->setAttribute(Qt::WA_TransparentForMouseEvents);
    (new QVBoxLayout(picture_))->addWidget(waiting_);
    picture_->layout()->setSizeConstraint(QLayout::SetNoConstraint);
    for (int k = 0; k < mostChoiceButtons; ++k) {
        buttons_ << makeButton("slide-choice", {}, {}, [this, k] { emit chosen(k); });
        buttons_.last()->setProperty("role", "choice");
        choices_->addWidget(buttons_.last(), 0, k);
    }
    auto* column = new QVBoxLayout(this);
    column->setSizeConstraint(QLayout::SetNoConstraint);
    column->addWidget(title_);
    column->addWidget(picture_, 100);
    column->addWidget(controls_);
    column->addWidget(mistakes_);
    column->addWidget(text_);
    column->addLayout(choices_);
    column->addStretch(0);
    column->addWidget(buildFooter());
    jobs_->setParent(this);  // Last, so that it outlives its jobs.
    controls_->hide();
    setMinimumSize(640, 480);
    addKeys();
    const auto explain = [this](const QString& link) {
        const std::size_t entry = link.mid(1).toUInt();
        const bool term = link.startsWith('#') && entry < glossary().entries().size();
        QToolTip::showText(QCursor::pos(), term ? explanationOf(glossary().entries()[entry]) : QString(),
                           text_);
    };
    connect(text_, &QLabel::linkActivated, this, explain);
    connect(text_, &QLabel::linkHovered, this, explain);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &SlideWindow::restyle);
}

QWidget* SlideWindow::buildFooter() {
    place_->setObjectName("slide-place");
    explore_ = makeButton("slide-explore", tr("Explore"),
                          tr("Opens this instance in the full window, from which you can come back (E)."),
                          [this] { emit exploreWanted(); });
    screen_ = makeButton("slide-screen", tr("Present"), tr("Fills the screen, or no longer (F11)."),
                         [this] { toggleFullScreen(); });
    back_ = makeButton("slide-back", tr("Back"), tr("The step before (Page Up)."),
                       [this] { emit stepped(false); });
    next_ = makeButton("slide-next", {}, tr("Goes on (Page Down)."), [this] {
        if (page_.last) {
            close();
            emit finished();
        } else {
            emit stepped(true);
        }
    });
    next_->setProperty("role", "primary");
    QPushButton* end =
        makeButton("slide-end", tr("End"), tr("Closes the slides (Esc)."), [this] { close(); });
    return lineUp(Qt::Horizontal,
                  {{place_, 1}, {explore_, 0}, {screen_, 0}, {end, 0}, {back_, 0}, {next_, 0}});
}

void SlideWindow::addKeys() {
    const auto on = [this](int key, const std::function<void()>& action) {
        connect(new QShortcut(key, this), &QShortcut::activated, this, action);
    };
    for (const bool forwards : {true, false}) {
        on(forwards ? Qt::Key_PageDown : Qt::Key_PageUp, [this, forwards] { stepByKey(forwards); });
        on(forwards ? Qt::Key_Right : Qt::Key_Left, [this, forwards] {
            if (auto* slider = qobject_cast<QSlider*>(focusWidget())) {
                slider->triggerAction(forwards ? QSlider::SliderSingleStepAdd : QSlider::SliderSingleStepSub);
            } else {
                stepByKey(forwards);
            }
        });
    }
    for (int k = 0; k < buttons_.size(); ++k) {
        on(Qt::Key_1 + k, [this, k] { buttons_[k]->click(); });
    }
    on(Qt::Key_E, [this] { explore_->click(); });
    on(Qt::Key_F1, [this] { emit glossaryWanted(); });
    on(Qt::Key_F11, [this] { toggleFullScreen(); });
    on(Qt::Key_Escape,
       [this] { isFullScreen() && page_.explorable ? toggleFullScreen() : static_cast<void>(close()); });
}

void SlideWindow::stepByKey(bool forwards) {
    QToolTip::hideText();
    if (!forwards || !page_.last) {
        emit stepped(forwards);
    } else if (std::exchange(toldOfEnd_, true) && page_.hasSequel) {
        emit sequelWanted();
    } else {
        place_->setFullText(page_.hasSequel ? tr("The end. Once more: next lesson")
                                            : tr("That was the last slide"));
    }
}

void SlideWindow::toggleFullScreen() {
    if (!isFullScreen()) {
        showFullScreen();
    } else if (page_.explorable) {
        showNormal();
    } else {
        close();  // It is no lesson, and the main window has the same plots.
    }
    screen_->setText(isFullScreen() ? tr("Window") : tr("Present"));
}

void SlideWindow::open(bool presenting) {
    if (!isVisible()) {
        setWindowState(Qt::WindowNoState);
        setGeometry(parentWidget()->geometry());
    }
    presenting ? showFullScreen() : showNormal();
    screen_->setText(presenting ? tr("Window") : tr("Present"));
    raise();
    activateWindow();
    next_->setFocus();
}

void SlideWindow::closeEvent(QCloseEvent* event) {
    event->accept();
    emit closed();
}

void SlideWindow::resizeEvent(QResizeEvent* /*event*/) {
    // A narrow window would have no room for the type of its height.
    const int length = isFullScreen() ? height() : std::min(height(), width() * 4 / 5);
    if (const int type = (length + linesOnScreen - 1) / linesOnScreen; std::exchange(type_, type) != type) {
        restyle();
    }
    fit();
}

void SlideWindow::restyle() {
    if (type_ > 0) {
        setStyleSheet(slideSheetFor(type_));
        layout()->setContentsMargins(type_, type_ / 2, type_, type_ / 2);
        layout()->setSpacing(type_ * 2 / 5);
        picture_->setType(type_);
    }
}

void SlideWindow::setControls(QWidget* controls) {
    for (QWidget* old : controls_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        old->hide();
        old->setParent(nullptr);
        old->deleteLater();
    }
    if (controls != nullptr) {
        controls_->layout()->addWidget(controls);
    }
    controls_->setVisible(controls != nullptr);
    next_->setFocus();
}

void SlideWindow::setPage(const Page& page) {
    page_ = page;
    toldOfEnd_ = false;
    title_->setText(page.title);
    place_->setFullText(page.place);
    waiting_->setText(page.waiting);
    mistakes_->setText(page.mistakes);
    mistakes_->setVisible(!page.mistakes.isEmpty());
    next_->setText(page.last ? tr("Finish") : page.forwards);
    next_->setAccessibleName(next_->text());
    back_->setEnabled(!page.first);
    explore_->setVisible(page.explorable);
    explore_->setEnabled(page.explorable && page.waiting.isEmpty());
    screen_->setVisible(page.explorable);
    showChoices();
    fit();
}

void SlideWindow::showChoices() {
    for (int k = 0; k < buttons_.size(); ++k) {
        const bool right = page_.answered && page_.right == k;
        const bool taken = page_.answered && page_.chosen == k;
        const QString verdict = right ? "right" : !taken ? "" : page_.right ? "wrong" : "chosen";
        QPushButton* button = buttons_[k];
        const QString mark = right ? "✓ " : verdict == "wrong" ? "✗ " : "";
        button->setText(mark + page_.choices.value(k).replace('&', "&&"));
        button->setAccessibleName(button->text());
        button->setVisible(k < page_.choices.size());
        if (page_.answered && button->hasFocus()) {
            next_->setFocus();
        }
        button->setEnabled(k < page_.choices.size() && !page_.answered);
        if (button->property("verdict") != verdict) {
            button->setProperty("verdict", verdict);
            style()->unpolish(button);
            style()->polish(button);
        }
    }
}

void SlideWindow::fit() {
    const int room = width() - 2 * type_;
    text_->ensurePolished();
    text_->setMinimumHeight(0);
    text_->setText(page_.nextText);
    const int reserved = page_.nextText.isEmpty() ? 0 : text_->heightForWidth(room);
    text_->setText(page_.text);
    text_->setMinimumHeight(std::max(reserved, text_->heightForWidth(room)));
    text_->setVisible(!page_.text.isEmpty() || reserved > 0);
    picture_->setVisible(page_.pictured);

    int widest = 1;
    for (const QString& choice : std::as_const(page_.choices)) {
        widest = std::max(widest, buttons_[0]->fontMetrics().horizontalAdvance("✓ " + choice) + type_);
    }
    const int count = static_cast<int>(page_.choices.size());
    const int columns = widest * count <= room ? std::max(1, count) : 2 * widest <= room ? 2 : 1;
    for (int k = 0; k < buttons_.size(); ++k) {
        choices_->removeWidget(buttons_[k]);
        choices_->addWidget(buttons_[k], k / columns, k % columns);
        choices_->setColumnStretch(k, k < columns ? 1 : 0);
    }
    layout()->activate();
}

bool SlideWindow::settled() const {
    return picture_->settled() && jobs_->running().isEmpty();
}

bool SlideWindow::crowded() const {
    const auto cut = [](const QPushButton* button) {
        return button->isVisible() && button->sizeHint().width() > button->width();
    };
    return std::ranges::any_of(buttons_, cut) || (page_.pictured && picture_->height() < height() / 3) ||
           layout()->totalMinimumSize().height() > height();
}

}  // namespace qap::ui
