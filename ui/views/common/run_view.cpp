#include "ui/views/common/run_view.hpp"

#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QStackedWidget>
#include <limits>

#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/format.hpp"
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
    card->setFixedWidth(controlsWidth);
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
      start_(new QPushButton(wording.verb)),
      first_(new QPushButton(wording.verb)),
      cancel_(new QPushButton(tr("Cancel"))),
      failure_(makeLabel({}, "error")),
      job_(wording.activity, document->jobs()) {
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
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(theme().gap, theme().gap, theme().gap, 0);
    row->setSpacing(theme().gap);
    row->addWidget(buildControls(wording));
    row->addWidget(middle_, 1);

    connect(cancel_, &QPushButton::clicked, &job_, &Job::cancel);
    connect(&job_, &Job::changed, this, &RunView::enableButtons);
    connect(&job_, &Job::failed, this, [this](const QString& message) { showFailure(message); });
    connect(document_, &Document::instanceChanged, this,
            wording.followsInstance ? &RunView::reset : &RunView::enableButtons);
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
    middle_->addWidget(plot);
    plot->ensurePolished();  // Now, so that the first run does not wait for it.
}

void RunView::addControl(const char* name, const QString& label, QWidget* control, const QString& help) {
    control->setObjectName(name);
    control->setToolTip(help);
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
            job_.start(prepare());
        } catch (const InputError& error) {
            showFailure(QString::fromStdString(error.what()));
            return;
        }
        reveal();
    }
}

void RunView::reveal() {
    showResults();
    middle_->setCurrentIndex(1);
}

void RunView::reset() {
    // A dragged slider lands here at every step, mostly with nothing to clear.
    if (middle_->currentIndex() != 0) {
        job_.abandon();
        middle_->setCurrentIndex(0);
        showFailure({});
        clearResults();
        showResults();
    }
    enableButtons();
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
