#include "ui/views/design/hardness_panel.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>

#include "ui/document/document.hpp"
#include "ui/document/prober.hpp"
#include "ui/views/common/assessment_words.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {

HardnessPanel::HardnessPanel(Document* document) : document_(document), state_(makeLabel({}, "muted")) {
    state_->setObjectName("hardness-state");
    state_->setWordWrap(true);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 4, 0, 0);
    grid->setHorizontalSpacing(6);
    grid->setVerticalSpacing(3);
    grid->setColumnStretch(1, 1);
    grid->addWidget(state_, 0, 0, 1, 2);
    const auto add = [&](const QString& id, const QString& name, const QString& workspace,
                         QString (*write)(const DesignResults&), const QString& help) {
        const Row row{new QLabel, makeLabel({}), write};
        row.name->setObjectName("hardness-" + id + "-link");
        row.name->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
        row.name->setAccessibleName(name);
        const auto writeLink = [label = row.name, workspace, name] {
            label->setText(QString("<a href='%1' style='text-decoration:none; color:%2'>%3</a>")
                               .arg(workspace, theme().accent.name(), name));
        };
        writeLink();
        connect(ThemeEvents::instance(), &ThemeEvents::changed, this, writeLink);
        row.words->setObjectName("hardness-" + id);
        row.words->setWordWrap(true);
        for (QLabel* label : {row.name, row.words}) {
            label->setAlignment(Qt::AlignTop);
            label->setToolTip(plainTooltip(help));
        }
        connect(row.name, &QLabel::linkActivated, this, &HardnessPanel::workspaceWanted);
        rows_.push_back(row);
        grid->addWidget(row.name, static_cast<int>(rows_.size()), 0);
        grid->addWidget(row.words, static_cast<int>(rows_.size()), 1);
    };
    add("search", tr("Search"), "solve", wordsOnSearch,
        tr("Short runs from random starts, blind to the planted solution. A hit shows that a solver can "
           "reach the cost. A miss shows "
           "little: a longer run, or another solver, may still reach it. The name opens the race in Solve."));
    add("shortcut", tr("Shortcut"), "solve", wordsOnShortcuts,
        tr("A shortcut pairs the patterns of A and B directly, and so needs no search. An instance that one "
           "solves is no test for a solver."));
    add("funnel", tr("Funnel"), "landscape", wordsOnFunnel,
        tr("Move some facilities of the reference solution, and descend. The radius is the number moved at "
           "which half of the descents "
           "come back. The smaller it is, the nearer a search must get by luck. The name opens it in "
           "Landscape."));
    add("landscape", tr("Optima"), "landscape", wordsOnLandscape,
        tr("Local optima from random starts: how far they lie above the lowest cost known, and the "
           "correlation of their costs with their "
           "distances to the reference. Ruggedness goes from 0 (smooth) to 100."));
    buildControls();
}

void HardnessPanel::buildControls() {
    Prober* prober = document_->prober();
    auto* live =
        named(new QCheckBox(tr("After each edit")), "measure-live", tr("Measure after each edit"),
              tr("Measures each design as it appears, up to N = %1. Untick it to spare the processor.")
                  .arg(Prober::largestLive));
    live->setProperty("transient", true);  // It is the user's choice, and no project's.
    live->setChecked(prober->live());
    QPushButton* measure = makeButton("measure", tr("Measure"), {});
    measure->setProperty("role", "small");
    connect(live, &QCheckBox::clicked, prober, &Prober::setLive);
    connect(measure, &QPushButton::clicked, this, [this, prober] {
        const std::vector<DesignResults> designs = comparedDesigns(*document_);
        prober->request(std::ranges::all_of(
            designs, [](const DesignResults& each) { return each.assessment && each.assessment->complete; }));
    });
    controls_ = lineUp(Qt::Horizontal, {{measure, 0}, {live, 1}});
    connect(prober, &Prober::changed, live, [prober, live] { live->setChecked(prober->live()); });
}

QString HardnessPanel::whyMissing() const {
    const Prober& prober = *document_->prober();
    switch (prober.state()) {
        case Prober::State::Waiting:
            return tr("It is measured when the run under way has ended.");
        case Prober::State::Fixed:
            return tr("Hardness is not measured while facilities are pinned. Solve and Prove keep the pins.");
        case Prober::State::Off:
            return tr("Not measured. Press Measure to see how hard this design is.");
        case Prober::State::TooLarge:
            return tr("Beyond N = %1, measuring takes seconds to minutes, so it waits for Measure.")
                .arg(Prober::largestLive);
        case Prober::State::Stopped:
            return prober.failure().isEmpty() ? tr("⚠ Measuring was cancelled. Press Measure to go again.")
                                              : "⚠ " + prober.failure();
        default:
            return {};
    }
}

void HardnessPanel::present(const DesignResults& open, const std::optional<DesignResults>& previous) {
    const bool measuring = document_->prober()->state() == Prober::State::Measuring;
    const bool complete = open.assessment && open.assessment->complete;
    state_->setText(complete ? QString() : whyMissing());
    state_->setVisible(!state_->text().isEmpty());
    for (const Row& row : rows_) {
        const QString own = row.write(open);
        const QString earlier = own.isEmpty() && measuring && previous ? row.write(*previous) : QString();
        row.words->setText(!own.isEmpty() ? own : !earlier.isEmpty() ? earlier : measuring ? "…" : "");
        row.words->setEnabled(!own.isEmpty());  // Which greys it.
        row.name->setVisible(!row.words->text().isEmpty());
        row.words->setVisible(!row.words->text().isEmpty());
    }

    const std::vector<DesignResults> designs = comparedDesigns(*document_);
    const auto all = [&](bool thorough) {
        return std::ranges::all_of(designs, [thorough](const DesignResults& each) {
            return each.assessment && each.assessment->complete && (each.assessment->thorough || !thorough);
        });
    };
    auto* measure = controls_->findChild<QPushButton*>();
    const bool longer = all(false) || measuring;
    measure->setText(measuring && complete ? tr("Measuring…")
                     : longer              ? tr("Measure longer")
                                           : tr("Measure"));
    measure->setToolTip(longer ? tr("Measures the open and the ticked designs again, with twice the runs at "
                                    "five times the length.")
                               : tr("Measures the open and the ticked designs."));
    measure->setEnabled(!measuring && !all(true) && document_->prober()->state() != Prober::State::Fixed);
}

}  // namespace qap::ui
