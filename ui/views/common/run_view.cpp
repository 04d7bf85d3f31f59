#include "ui/views/common/run_view.hpp"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QStackedWidget>
#include <QTabBar>
#include <limits>

#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/document/prober.hpp"
#include "ui/views/common/kept_card.hpp"
#include "ui/views/common/result_note.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/scrolling.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int explanationWidth = 400;

QFrame* makeSideCard(QFormLayout* form) {
    auto* page = new QWidget;
    page->setLayout(form);
    form->setContentsMargins(theme().margin, theme().gap, theme().margin, theme().gap);
    form->setHorizontalSpacing(theme().margin);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    QFrame* card = makeCard();
    card->setMinimumWidth(controlsWidth);
    auto* layout = new QVBoxLayout(card);
    layout->setContentsMargins(1, 4, 1, 4);
    layout->addWidget(scrolling(page));
    return card;
}

}  // namespace

RunView::RunView(Document* document, const Wording& wording, QWidget* parent)
    : QWidget(parent),
      document_(document),
      controls_(new QFormLayout),

      middle_(new QStackedWidget),
      results_(new Panels(Qt::Vertical)),
      start_(new QPushButton(wording.verb)),
      first_(new QPushButton(wording.verb)),
      cancel_(new QPushButton(tr("Cancel"))),
      failure_(makeLabel({}, "error")),
      note_(new ResultNote(wording.verb, this)),
      scope_(wording.scope),
      hasEmptyView_(wording.hasEmptyView),
      job_(wording.activity, document->jobs()) {
    job_.setFindsResults(scope_ != Scope::None);
    job_.setTakesAllCores(true);

    note_->setObjectName(wording.name + "-note");
    start_->setObjectName(wording.name);
    first_->setObjectName(wording.name + "-first");
    cancel_->setObjectName(wording.name + "-cancel");
    cancel_->setToolTip(tr("Stops now, and keeps what has been found."));
    for (QPushButton* button : {start_, first_}) {
        button->setProperty("role", "primary");
        button->setToolTip(wording.explanation);
        connect(button, &QPushButton::clicked, this, &RunView::start);
    }

    middle_->addWidget(buildEmptyState(wording));

    QWidget* noted = lineUp(Qt::Vertical, {{note_, 0}, {middle_, 1}});
    noted->layout()->setSpacing(4);
    noted->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    results_->add({noted, 1});
    fillWorkspace(this,
                  new Panels(Qt::Horizontal, {{buildControls(wording), 0, controlsWidth}, {results_, 1}}));

    connect(cancel_, &QPushButton::clicked, &job_, &Job::cancel);
    connect(&job_, &Job::changed, this, [this] {
        enableButtons();
        if (!job_.running()) {
            followDocument();
            showNote();
        }
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) { showFailure(message); });
    connect(document_, &Document::resultsChanged, this, &RunView::followDocument);
    connect(document_, &Document::instanceChanged, this, [this] {
        const bool same = subject_ == subject();
        followDocument();
        if (same && record_ && scope_ != Scope::Work) {
            showResults();  // Under another reference, or another objective.
        }
        enableButtons();
        watch_.start();
    });
    const auto wake = [this] { watch_.start(); };
    connect(document_, &Document::settingsChanged, this, wake);
    connect(document_, &Document::recipeRefused, this, wake);
    connect(document_, &Document::verdictChanged, this, wake);
    connect(&watch_, &QTimer::timeout, this, &RunView::showNote);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, [this] { showResults(); });
    enableButtons();
}

QWidget* RunView::buildControls(const Wording& wording) {
    QFrame* card = makeSideCard(controls_);
    auto* buttons = buttons_ = new QHBoxLayout;
    buttons->setContentsMargins(0, 0, 0, 4);
    buttons->setSpacing(theme().gap);
    buttons->addWidget(start_, 1);
    buttons->addWidget(cancel_, 1);
    failure_->setObjectName(wording.name + "-failure");
    failure_->setWordWrap(true);
    controls_->setVerticalSpacing(theme().gap);
    controls_->addRow(buttons);
    controls_->addRow(failure_);
    controls_->setRowVisible(failure_, false);
    return card;
}

QWidget* RunView::buildEmptyState(const Wording& wording) {
    QLabel* explanation = makeLabel(wording.explanation, "muted");
    explanation->setWordWrap(true);
    explanation->setAlignment(Qt::AlignCenter);
    explanation->setMaximumWidth(explanationWidth);
    auto* line = new QHBoxLayout;
    line->addStretch();
    line->addWidget(explanation, 1);
    line->addStretch();
    first_->setMinimumWidth(120);
    QFrame* card = makeCard();
    auto* column = new QVBoxLayout(card);
    column->setSpacing(theme().margin);
    column->addStretch();
    column->addWidget(makeLabel(wording.promise, "figure"), 0, Qt::AlignHCenter);
    column->addLayout(line);
    column->addWidget(first_, 0, Qt::AlignHCenter);
    column->addStretch();
    return card;
}

void RunView::setPlot(QWidget* plot) {
    watch_.add(controls_->parentWidget());
    middle_->addWidget(plot);
    plot->ensurePolished();  // Now, so that the first run does not wait for it.
}

void RunView::addPages(QTabBar* tabs, const QList<QWidget*>& pages) {
    auto* column = static_cast<QBoxLayout*>(middle_->parentWidget()->layout());
    column->removeWidget(note_);
    column->insertWidget(0, lineUp(Qt::Horizontal, {{tabs, 0}, {note_, 1}}));
    static_cast<QBoxLayout*>(tabs->parentWidget()->layout())->addStretch();
    for (QWidget* page : pages) {
        column->addWidget(page, 1);
        page->hide();
    }
    connect(tabs, &QTabBar::currentChanged, this, [all = QList<QWidget*>{middle_} + pages](int tab) {
        for (QWidget* page : all) {
            page->hide();
        }
        all[tab]->show();
    });
}

void RunView::warnOfPins() {
    QLabel* warning =
        makeLabel(tr("⚠ This view leaves out the pins: it goes through all solutions."), "warning");
    warning->setWordWrap(true);
    controls_->insertRow(1, warning);
    controls_->setRowVisible(warning, false);
    connect(document_, &Document::instanceChanged, this,
            [this, warning] { controls_->setRowVisible(warning, !document_->instance()->fixed().empty()); });
}

void RunView::compareKeptDesigns() {
    borrows_ = true;
    results_->add({new KeptCard(document_), 0});
    const auto follow = [this] {
        if (isVisible()) {
            followDocument();
            showResults();
        }
    };
    connect(document_, &Document::keptChanged, this, follow);
    connect(document_->prober(), &Prober::changed, this, follow);
}

void RunView::showAssessment() {
    asked_ = subject();
    followDocument();
    if (record_ && record_ != borrowed_) {
        emit document_->notice(
            tr("This design has a result of its own here, which takes the place of Design's short one."));
    }
}

void RunView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    if (borrows_) {
        followDocument();
        showResults();
    }
}

void RunView::addControl(const char* name, const QString& label, QWidget* control, const QString& help) {
    control->setObjectName(name);
    control->setToolTip(help);
    if (auto* menu = qobject_cast<QComboBox*>(control)) {
        menu->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    }
    if (!label.isEmpty()) {
        control->setAccessibleName(label);
    }
    if (label.isEmpty()) {
        controls_->addRow(control);
    } else {
        controls_->addRow(label, control);
        controls_->labelForField(control)->setToolTip(help);
    }
}

void RunView::addButton(QPushButton* button) {
    buttons_->insertWidget(buttons_->count() - 1, button, 1);
}

void RunView::showFailure(const QString& message) {
    failure_->setText(message.isEmpty() ? message : "⚠ " + message.left(1).toUpper() + message.mid(1));
    controls_->setRowVisible(failure_, !message.isEmpty());
}

void RunView::showControl(QWidget* control, bool visible) {
    controls_->setRowVisible(control, visible);
}

QSpinBox* RunView::addSeed(const char* name) {
    auto* seed = new QSpinBox;
    seed->setRange(0, std::numeric_limits<int>::max());
    seed->setValue(1);
    addControl(name, tr("Seed"), seed, tr("Fixes the random starts: the same seed takes the same course."));
    return seed;
}

void RunView::start() {
    if (document_->instance() && mayStart()) {
        showFailure({});
        try {
            const Provenance provenance = newProvenance();
            job_.start(prepare());
            awaitingRecord_ = true;
            setProvenance(provenance);
        } catch (const InputError& error) {
            showFailure(QString::fromStdString(error.what()));
            return;
        }
        reveal();
    }
}

Provenance progressed(Provenance provenance, double share, const std::optional<std::stop_token>& stop) {
    provenance.complete = stop && (!stop->stop_requested() || share >= 1);
    provenance.share = provenance.complete ? 1 : std::clamp(share, 0.0, 1.0);
    return provenance;
}

Provenance RunView::newProvenance() const {
    QString name = fullNameOf(*document_->whole());
    if (const std::optional<Recipe>& recipe = document_->whole()->recipe()) {
        name += tr(" (seed %1)").arg(recipe->seed);
    }
    if (scope_ == Scope::Objective && document_->whole()->objectives() > 1) {
        name += tr(", objective %1").arg(document_->objective() + 1);
    }
    return {.instance = name.toStdString(), .settings = settingsOf(terms()), .share = 0, .complete = false};
}

void RunView::setProvenance(const std::optional<Provenance>& provenance) {
    provenance_ = provenance;
    showNote();
}

void RunView::showNote() {
    ResultNote::Now now{.running = job_.running()};
    if (record_ && record_ == borrowed_ && !awaitingRecord_) {
        now.borrowed = describeBorrowed();
        now.running = document_->prober()->state() == Prober::State::Measuring;
    } else if (provenance_) {
        try {
            now.terms = terms();
        } catch (const InputError& error) {
            now.trouble = QString::fromStdString(error.cause());
        }
        if (now.trouble.isEmpty() && scope_ != Scope::None && document_->designRefused()) {
            now.trouble =
                tr("the controls in Design ask for an instance that could not be made; mend them there, or "
                   "undo");
        }
    }
    note_->present(provenance_, now);
}

RunView::Subject RunView::subject() const {
    const SnapshotPtr& whole = document_->wholeSnapshot();
    return {.work = document_->work().id,
            .instance = whole && scope_ != Scope::Work ? whole->fingerprint : 0,
            .objective = scope_ == Scope::Objective ? document_->objective() : 0};
}

void RunView::followDocument() {
    if (scope_ == Scope::None || !document_->instance()) {
        return;
    }
    if (const Subject now = subject(); std::exchange(subject_, now) != now) {
        if (job_.running() && record_ && record_ != borrowed_) {
            emit document_->notice(
                tr("%1 has stopped, since the instance changed. Undo brings back what it had found.")
                    .arg(job_.title()));
        }
        showFailure({});
        reset();
    }
    if (borrows_ && !job_.running()) {
        const bool wanted = isVisible() && (asked_ == subject_ || comparesDesigns(*document_));
        borrowed_ =
            wanted ? document_->prober()->assessmentOf(*document_->wholeSnapshot(), document_->objective())
                   : nullptr;
    }
    const std::shared_ptr<const void> now = record();
    if (now == record_ && (job_.running() || !awaitingRecord_)) {
        return;
    }
    if (now) {
        record_ = now;
        awaitingRecord_ = false;
        setProvenance(restore());
        reveal();
    } else {
        reset();
    }
}

void RunView::reveal() {
    showResults();
    middle_->setCurrentIndex(1);
}

void RunView::reset() {
    // A dragged slider lands here at every step, mostly with nothing to clear.
    if (middle_->currentIndex() != 0) {
        awaitingRecord_ = false;
        job_.abandon();
        record_.reset();
        middle_->setCurrentIndex(hasEmptyView_ ? 0 : 1);
        clearResults();
        showResults();
        setProvenance({});
    }
}

void RunView::enableButtons() {
    const bool ready = document_->instance() && !job_.running();
    // Disabling the focused button would send the focus to a control, where the next key edits it.
    const bool focused = start_->hasFocus() || first_->hasFocus() || cancel_->hasFocus();
    QPushButton* live = job_.running() ? cancel_ : start_;
    live->setEnabled(true);
    if (focused) {
        live->setFocus();
    }
    start_->setEnabled(ready);
    first_->setEnabled(ready);
    cancel_->setEnabled(job_.running());
}

}  // namespace qap::ui
