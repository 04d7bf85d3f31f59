#include "ui/views/design/summary_panel.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QTabBar>

#include "core/generate/composite/provable.hpp"
#include "core/generate/generator.hpp"
#include "ui/document/document.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/views/design/hardness_panel.hpp"
#include "ui/views/design/proof_panel.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/scrolling.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

namespace {

QString settingInWords(const ParameterValue& value) {
    const auto* range = std::get_if<IntRange>(&value);
    return range != nullptr ? SummaryPanel::tr("%1 to %2").arg(range->low).arg(range->high)
                            : QString::fromStdString(formatValue(value));
}

/// The controls that now show something else, but for the high range, of which the generator itself tells.
QString changesInWords(const Recipe& before, const Recipe& after) {
    const Parameters& parameters = findGenerator(after.family).parameters;
    const ParameterValues old = resolve(parameters, before.values);
    QStringList changes;
    for (const Parameter& each : parameters) {
        const auto now = after.values.find(each.name);
        if (now == after.values.end() || now->second == old.at(each.name) || each.name == "provable") {
            continue;
        }
        changes << (each.name == "hide" ? SummaryPanel::tr("The solution is no longer hidden.")
                                        : SummaryPanel::tr("%1 is now %2 (was %3).")
                                              .arg(captionOf(each), settingInWords(now->second),
                                                   settingInWords(old.at(each.name))));
    }
    return before == after ? SummaryPanel::tr("The recipe needed no change.") : changes.join(' ');
}

}  // namespace

SummaryPanel::SummaryPanel(Document* document, QWidget* parent)
    : QFrame(parent),
      document_(document),
      hardness_(new HardnessPanel(document)),
      heading_(new ShortLabel("heading")),
      costName_(makeLabel({}, "muted")),
      cost_(makeLabel({}, "heading")),
      standing_(makeLabel({})),
      remarks_(makeLabel({}, "warning")) {
    setProperty("role", "card");
    heading_->setObjectName("instance-name");
    cost_->setObjectName("reference-cost");
    cost_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    cost_->setToolTip(
        tr("The cost of the solution that the generator planted, or that came with the file. "
           "A cheaper one may exist."));
    standing_->setObjectName("standing");
    standing_->setAlignment(Qt::AlignTop);

    standing_->setToolTip(
        tr("What is known of the optimum. A short check runs after every edit; Proof gives the grounds."));
    remarks_->setObjectName("remarks");

    keep_ = makeButton("keep", tr("Keep"),
                       tr("Keeps this design, to compare it with the next ones and to come back to it (F8)."),
                       [this] { keepOpenDesign(*document_); });
    keep_->setProperty("role", "primary");

    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(theme().margin, 0, theme().margin, 0);
    layout->setSpacing(2);
    standing_->setWordWrap(true);
    remarks_->setWordWrap(true);
    buildButtons();
    QWidget* costs = lineUp(Qt::Horizontal, {{costName_, 0}, {cost_, 1}, {makeProvable_, 0}});
    costs->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto fitCosts = [this, costs] {
        const int button = makeProvable_->isHidden() ? 0 : makeProvable_->sizeHint().width() + theme().gap;
        costName_->setVisible(costName_->sizeHint().width() + cost_->sizeHint().width() + button +
                                  theme().gap <=
                              costs->width());
    };
    onEvent(costs, QEvent::Resize, this, fitCosts);
    onEvent(costs, QEvent::LayoutRequest, this, fitCosts);
    layout->addWidget(costs);
    layout->addWidget(standing_);
    addPages(layout);
    layout->addWidget(remarks_);
    layout->addStretch();

    QWidget* top = lineUp(Qt::Horizontal, {{heading_, 1}, {keep_, 0}});
    top->layout()->setContentsMargins(theme().margin, 2, theme().margin, 3);
    hardness_->controls()->layout()->setContentsMargins(theme().margin, 2, 0, 0);
    auto* outer = new QVBoxLayout(this);
    outer->setContentsMargins(1, 4, 1, 4);
    outer->setSpacing(0);
    outer->addWidget(top);
    outer->addWidget(scrolling(page), 1);
    outer->addWidget(hardness_->controls());

    const auto offerKeeping = [this] {
        keep_->setEnabled(document_->wholeSnapshot() &&
                          !document_->attachments().keeps(document_->wholeSnapshot()->fingerprint));
    };
    connect(document_, &Document::keptChanged, this, offerKeeping);
    connect(document_, &Document::instanceChanged, this, offerKeeping);
    connect(document_, &Document::instanceChanged, this, &SummaryPanel::refresh);
    connect(document_, &Document::verdictChanged, this, &SummaryPanel::showVerdict);
}

void SummaryPanel::addPages(QVBoxLayout* layout) {
    auto* tabs = new QTabBar;
    tabs->setObjectName("summary-tabs");
    tabs->setProperty("role", "inner");
    tabs->setAccessibleName(tr("Hardness, figures or proof"));
    tabs->setDrawBase(false);
    tabs->setExpanding(false);
    addChoices(tabs, {{"hardness", tr("Hardness")}, {"figures", tr("Figures")}, {"proof", tr("Proof")}});
    auto* row = new QHBoxLayout;
    row->addWidget(tabs);
    row->addStretch();
    row->addWidget(prove_);
    row->setSpacing(0);
    layout->addLayout(row);

    auto* figures = new QWidget;
    auto* grid = new QGridLayout(figures);
    grid->setContentsMargins(0, 2, 0, 0);
    grid->setVerticalSpacing(0);
    addRows(grid);
    auto* proof = new ProofPanel(document_);
    connect(proof, &ProofPanel::movedRequested, this, &SummaryPanel::movedRequested);
    const QList<QWidget*> pages{hardness_, figures, proof};
    for (QWidget* page : pages) {
        layout->addWidget(page);
    }
    const auto turn = [pages](int tab) {
        for (int k = 0; k < pages.size(); ++k) {
            pages[k]->setVisible(k == tab);
        }
    };
    connect(tabs, &QTabBar::currentChanged, this, turn);
    turn(0);
}

void SummaryPanel::addRows(QGridLayout* grid) {
    int above = 0;
    const auto add = [&](const char* id, const QString& name, const QString& help, const Figure& figure) {
        const Row row{makeLabel(name, "muted"), makeLabel({}), figure};
        row.value->setObjectName(id);
        row.value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        row.value->setTextInteractionFlags(Qt::TextSelectableByMouse);
        for (QLabel* label : {row.name, row.value}) {
            label->setToolTip(help);
            label->setContentsMargins(0, above + 1, 0, 1);
        }
        above = 0;
        grid->addWidget(row.name, static_cast<int>(rows_.size()), 0);
        grid->addWidget(row.value, static_cast<int>(rows_.size()), 1);
        rows_.push_back(row);
    };
    const auto part = [](Cost CostSplit::*member) {
        return
            [member](const Snapshot& s) { return s.split ? formatInteger((*s.split).*member) : QString(); };
    };
    const auto measure = [](auto member, int decimals) {
        return [member, decimals](const Snapshot& s) { return formatReal(s.measures.*member, decimals); };
    };
    const auto total = [](double ExactMeasures::*member) {
        return [member](const Snapshot& s) {
            const double deviation = s.real(s.measures.costStddev);
            return formatReal(s.real(s.measures.*member), deviation < 10     ? 1 + s.instance->costDecimals()
                                                          : deviation < 1000 ? 1
                                                                             : 0);
        };
    };
    add("components-cost", tr("Components"), tr("The sum of the components' own optima, each taken alone."),
        part(&CostSplit::components));
    add("overlap-cost", tr("Overlap residue"),
        tr("What the shared cells cost beyond that: one component's distances meet another's flows."),
        part(&CostSplit::overlapResidue));
    add("outside-cost", tr("Outside"), tr("The cost of the cells that no component covers."),
        part(&CostSplit::outside));
    above = theme().gap;
    add("mean-cost", tr("Mean cost"), tr("The exact mean over all N! solutions."),
        total(&ExactMeasures::meanCost));
    add("deviation", tr("Deviation"), tr("The exact standard deviation of the cost over all solutions."),
        total(&ExactMeasures::costStddev));
    add("reversed-cost", tr("Reversed order"),
        tr("The cost of the solution read backwards: Drugan's stand-in for a poor solution."),
        [](const Snapshot& s) {
            return s.reversedCost ? formatDecimal(s.cost(*s.reversedCost)) : QString();
        });
    above = theme().gap;
    const QString dominance =
        tr("100 × deviation / mean of the matrix's cells. It is high when a few cells "
           "carry most of the weight, and undefined for a mean of zero.");
    add("dominance-a", tr("Dominance of A"), dominance, measure(&ExactMeasures::dominanceA, 1));
    add("dominance-b", tr("Dominance of B"), dominance, measure(&ExactMeasures::dominanceB, 1));
    add("ruggedness", tr("Ruggedness φ"),
        tr("How little a solution's cost says about its neighbours' costs, from 0 (smooth) to 100 (rugged). "
           "Exact; undefined when all solutions cost the same."),
        measure(&ExactMeasures::ruggedness, 2));
}

void SummaryPanel::buildButtons() {
    prove_ = new QPushButton(tr("Prove"));
    prove_->setObjectName("prove");
    prove_->setToolTip(
        tr("Raises the lower bound on all cores for up to ten minutes, by the semidefinite bound or by "
           "branch and bound. Stopping keeps the bound."));
    makeProvable_ = new QPushButton(tr("Make provable"));
    makeProvable_->setObjectName("make-provable");
    makeProvable_->setToolTip(
        tr("Changes the recipe so that the separation certificate can prove the planted solution."));
    connect(prove_, &QPushButton::clicked, this, [this] {
        Checker& checker = *document_->checker();
        if (checker.proving()) {
            checker.job().cancel();
        } else {
            checker.prove();
        }
    });
    connect(makeProvable_, &QPushButton::clicked, this, &SummaryPanel::makeProvable);
    for (QPushButton* button : {prove_, makeProvable_}) {
        button->setProperty("role", "small");
    }
}

void SummaryPanel::makeProvable() {
    // The recipe of the picture, which unlike that of the controls is sure to be valid.
    provableRecipe_ = document_->whole() ? document_->whole()->recipe() : std::nullopt;
    if (provableRecipe_) {
        const Recipe before = *provableRecipe_;
        qap::makeProvable(*provableRecipe_);
        changes_ = changesInWords(before, *provableRecipe_);
        document_->editRecipe(*provableRecipe_, tr("make provable"));
        refresh();
    }
}

void SummaryPanel::showVerdict() {
    const Checker& checker = *document_->checker();
    const Verdict& verdict = document_->verdict();
    const std::optional<Solution>& shown = verdict.reference ? verdict.reference : verdict.best;
    costName_->setText(verdict.reference ? tr("%1 cost").arg(document_->referenceName())
                                         : tr("Best cost found"));
    cost_->setText(shown ? formatDecimal({shown->cost, verdict.decimals}) : "–");
    QString text = QString::fromStdString(verdict.describe());
    text[0] = text[0].toUpper();
    if (shown && shown == verdict.best && verdict.published && *verdict.published != 0 &&
        shown->cost > *verdict.published) {
        text = tr("That is %1 % above the best published cost, %2%3.")
                   .arg(formatSignificant(100.0 * static_cast<double>(shown->cost - *verdict.published) /
                                              static_cast<double>(*verdict.published),
                                          2),
                        formatInteger(*verdict.published),
                        verdict.publishedAsOptimal ? tr(", which the literature has proved optimal")
                                                   : QString());
    }
    if (checker.proving()) {
        const Proof& proof = checker.proof();
        text += tr("\nRunning: %1, for %2")
                    .arg(proof.stage == "branch and bound" ? tr("%1 nodes").arg(formatInteger(proof.nodes))
                                                           : QString::fromStdString(proof.stage),
                         formatSeconds(proof.seconds));
    }
    const Status status = verdict.status();
    standing_->setText((status == Status::Proved ? "✓ " : status == Status::Beaten ? "✗ " : "") + text);
    prove_->setText(checker.proving() ? tr("Stop") : tr("Prove"));
    prove_->setEnabled(!verdict.bestIsProved() && !(verdict.rounding && verdict.rounding->coarse()));
    makeProvable_->setVisible(document_->instance()->blocks() != nullptr);
    makeProvable_->setEnabled(status != Status::Proved);
}

void SummaryPanel::refresh() {
    const Snapshot& snapshot = *document_->snapshot();
    heading_->setFullText(
        tr("%1  ·  N = %2").arg(fullNameOf(*document_->whole())).arg(snapshot.instance->size()));
    for (const Row& row : rows_) {
        const QString text = row.figure(snapshot);
        row.value->setText(text);
        row.name->setVisible(!text.isEmpty());
        row.value->setVisible(!text.isEmpty());
    }
    QStringList remarks;
    if (provableRecipe_ && !changes_.isEmpty() && provableRecipe_ == document_->whole()->recipe()) {
        remarks << changes_;
    }
    for (const std::string& remark : snapshot.remarks) {
        remarks << tr("Note: %1").arg(withoutOptions(QString::fromStdString(remark)));
    }
    remarks_->setText(remarks.join('\n'));
    remarks_->setVisible(!remarks.isEmpty());
}

}  // namespace qap::ui
