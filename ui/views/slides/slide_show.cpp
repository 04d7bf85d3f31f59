#include "ui/views/slides/slide_show.hpp"

#include <QRegularExpression>
#include "ui/views/slides/picture_view.hpp"
#include "ui/views/slides/slide_controls.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int animationMs = 3000;
constexpr int slowestFrameMs = 700;
constexpr int mostFrames = 40;
constexpr int mostMistakes = 2;

}  // namespace

SlideShow::SlideShow(QWidget* parent)
    : window_(std::make_unique<SlideWindow>(parent)), cache_(window_->jobs()) {
    connect(window_.get(), &SlideWindow::stepped, this, &SlideShow::step);
    connect(window_.get(), &SlideWindow::chosen, this, [this](int choice) {
        chosen_ = choice;
        enter(step_, true, true);
    });
    connect(window_.get(), &SlideWindow::closed, this, [this] {
        clock_.stop();
        cache_.clear();
        waiting_ = false;
    });
    connect(&cache_, &ContentCache::ready, this, [this] {
        if (waiting_) {
            load();
        }
    });
    connect(&cache_, &ContentCache::progressed, this, [this] {
        if (waiting_ && !scene_) {
            showPage();
        }
    });
    connect(&clock_, &QTimer::timeout, this, &SlideShow::tick);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, [this] {
        if (window_->isVisible()) {
            enter(step_, answered_, false);
        }
    });
}

SlideShow::~SlideShow() = default;

void SlideShow::play(Deck deck, int step, bool answered) {
    deck_ = std::move(deck);
    cache_.clear();
    fileMistake_.clear();
    chosen_.reset();
    window_->setWindowTitle(tr("%1 – QAP Explorer").arg(deck_.title));
    enter(std::min<int>(step, deck_.steps.size() - 1), answered, false);
}

void SlideShow::replace(Deck deck) {
    const auto same = std::ranges::find(deck.steps, now().title, &SlideStep::title);
    const bool moved = same != deck.steps.end() &&
                       (step_ >= std::ssize(deck.steps) || deck.steps[step_].title != now().title);
    const int step = moved ? static_cast<int>(same - deck.steps.begin()) : step_;
    play(std::move(deck), step, answered_);
}

void SlideShow::setFileMistake(const QString& mistake) {
    fileMistake_ = mistake;
    showPage();
}

void SlideShow::step(bool forwards) {
    if (deck_.file.isEmpty()) {
        if (controls_) {
            controls_->step(forwards);
        }
        return;
    }
    chosen_.reset();
    if (forwards && !answered_ && !now().choices.empty()) {
        enter(step_, true, true);
    } else if (forwards) {
        enter(step_ + 1, false, true);
    } else if (answered_) {
        enter(step_, false, false);
    } else if (step_ > 0) {
        enter(step_ - 1, true, false);
    } else {
        emit leftBackwards();
    }
}

void SlideShow::enter(int step, bool answered, bool animated) {
    clock_.stop();
    step_ = step;
    answered_ = answered && !now().choices.empty();
    slide_ = written();
    edits_.clear();
    animated_ = animated;
    mistakes_.clear();
    window_->setControls(nullptr);
    controls_.clear();
    scene_.reset();
    question_.reset();
    load();
}

void SlideShow::load() {
    const bool looksBack = std::ranges::any_of(
        slide_.facts, [](const auto& fact) { return fact.first.starts_with(earlierFact); });
    const SlideContentPtr content = cache_.request(slide_);
    const SlideContentPtr before = content && looksBack ? cache_.request(now().question) : content;
    waiting_ = !before;
    current_ = before && before->findings && content->findings;
    if (current_) {
        question_ = looksBack ? std::make_unique<SlideScene>(now().question, before) : nullptr;
        scene_ = std::make_unique<SlideScene>(slide_, content);
        connect(scene_.get(), &SlideScene::changed, this, &SlideShow::showPage);
        if (edits_.empty()) {
            begin();
        } else {
            mistakes_.clear();
        }
    } else if (before) {
        const QString failure = content->findings ? before->failure : content->failure;
        // What a slider asks for in vain is no mistake of the file.
        mistakes_ = QStringList{edits_.empty() ? deck_.file + ", " + failure : failure.section(": ", 1)};
    }
    showPage();
}

void SlideShow::begin() {
    const std::optional<SlideState> before = question_ ? std::optional(question_->state()) : std::nullopt;
    for (const std::string& mistake : mistakesOf(scene_->state(before ? &*before : nullptr))) {
        mistakes_ << deck_.file + ", " + QString::fromStdString(mistake);
    }
    if (!slide_.controls.empty()) {
        window_->setControls(controls_ = new SlideControls(scene_.get()));
        connect(controls_, &SlideControls::touched, this, &SlideShow::finishAnimation);
        connect(controls_, &SlideControls::edited, this, &SlideShow::edit);
    }
    if (slide_.animation && animated_) {
        frame_ = 0;
        const auto length =
            static_cast<int>(std::abs(slide_.number(slide_.animation->name) - slide_.animation->from));
        clock_.start(std::min(slowestFrameMs, animationMs / std::clamp(length, 1, mostFrames)));
        scene_->animate(static_cast<int>(slide_.animation->from));
    }
    // The slide that comes next is worked out while this one is read.
    if (!answered_ && !now().choices.empty()) {
        cache_.request(now().answer);
    } else if (step_ + 1 < std::ssize(deck_.steps)) {
        cache_.request(deck_.steps[step_ + 1].question);
    }
}

void SlideShow::edit(const std::string& name, const ParameterValue& value) {
    clock_.stop();
    edits_[name] = value;
    slide_ = written();  // One value may round another, which must come back with it.
    for (const auto& [setting, edited] : edits_) {
        slide_.set(setting, edited);
    }
    load();
}

void SlideShow::tick() {
    const auto from = static_cast<int>(slide_.animation.value().from);
    const int length = slide_.number(slide_.animation.value().name) - from;
    const int frames = std::clamp(std::abs(length), 1, mostFrames);
    if (++frame_ == frames) {
        clock_.stop();
    }
    scene_->animate(from + length * frame_ / frames);
}

void SlideShow::finishAnimation() {
    if (clock_.isActive()) {
        clock_.stop();
        scene_->animate(slide_.number(slide_.animation.value().name));
    }
}

bool SlideShow::settled() const {
    return !waiting_ && !clock_.isActive() && window_->picture()->settled();
}

QString SlideShow::words(const SlideScene* scene) const {
    const std::optional<SlideState> before = question_ ? std::optional(question_->state()) : std::nullopt;
    const std::optional<SlideState> state =
        scene != nullptr ? std::optional(scene->state(before ? &*before : nullptr)) : std::nullopt;
    return withLinksToTerms(wordsOf(slide_.text, state ? &*state : nullptr));
}

void SlideShow::showPage() {
    const bool asks = !answered_ && !now().choices.empty();
    const bool lesson = !deck_.file.isEmpty();
    const QString longFact = QString(6, '0');
    const auto roomFor = [&](const Slide& slide) {
        static const QRegularExpression sentence("\\{(reason|frame-caption)\\}");
        return wordsOf(QString::fromStdString(slide.text)
                           .replace(sentence, QString("word ").repeated(30))
                           .toStdString(),
                       nullptr)
            .replace("…", longFact);
    };
    const QString question = roomFor(now().question);
    const QString answer = roomFor(now().answer);
    const QStringList mistakes = fileMistake_.isEmpty() ? mistakes_ : QStringList{fileMistake_};
    SlideWindow::Page page{
        .title = QString::fromStdString(now().title),
        .place =
            lesson ? tr("%1 of %2, %3").arg(step_ + 1).arg(deck_.steps.size()).arg(deck_.title) : deck_.title,
        .text = words(scene_.get()),
        .nextText = question.size() > answer.size() ? question : answer,
        .mistakes = mistakes.isEmpty() ? QString() : "⚠ " + mistakes.mid(0, mostMistakes).join("\n⚠ "),
        .waiting =
            waiting_ && !scene_ ? tr("Working it out… %1 %").arg(qRound(100 * cache_.share())) : QString(),
        .answered = answered_,
        .chosen = chosen_,
        .right = now().right,
        .forwards = asks ? tr("Answer") : tr("Next"),
        .first = lesson && step_ == 0 && !answered_,
        .last = lesson && !asks && step_ + 1 == std::ssize(deck_.steps),
        .pictured = !slide_.panels.empty() || waiting_,
        .explorable = lesson,
        .hasSequel = deck_.hasSequel};
    for (const std::string& choice : now().choices) {
        page.choices << QString::fromStdString(choice);
    }
    window_->picture()->setPlots(scene_ ? scene_->plots() : QList<Plot*>());
    window_->setPage(page);
    if (window_->isVisible() && mistakes.isEmpty() && window_->crowded()) {
        page.mistakes =
            tr("⚠ %1, line %2: this step has too much text for a slide").arg(deck_.file).arg(slide_.line);
        window_->setPage(page);
    }
}

}  // namespace qap::ui
