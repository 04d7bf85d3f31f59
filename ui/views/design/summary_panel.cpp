#include "ui/views/design/summary_panel.hpp"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QTabBar>

#include "core/generate/composite/provable.hpp"
#include "ui/document/document.hpp"
#include "ui/views/design/proof_panel.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/scrolling.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

SummaryPanel::SummaryPanel(Document* document, QWidget* parent)
    : QFrame(parent),
      document_(document),
      heading_(makeLabel({}, "heading")),
      costName_(makeLabel({}, "muted")),
      cost_(makeLabel({}, "figure")),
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
    standing_->setMinimumHeight(2 * standing_->fontMetrics().lineSpacing() + 2);
    standing_->setToolTip(
        tr("What is known of the optimum. A short check runs after every edit; Proof gives the grounds."));
    remarks_->setObjectName("remarks");

    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(theme().margin, theme().gap, theme().margin, 0);
    layout->setSpacing(2);
    for (QLabel* label : {heading_, remarks_, costName_, cost_, standing_}) {
        label->setWordWrap(true);
        layout->addWidget(label);
    }
    layout->addLayout(buildButtons());
    auto* tabs = new QTabBar;
    tabs->setObjectName("summary-tabs");
    tabs->setAccessibleName(tr("Figures or proof"));
    tabs->setDrawBase(false);
    addChoices(tabs, {{"figures", tr("Figures")}, {"proof", tr("Proof")}});
    auto* figures = new QWidget;
    auto* proof = new ProofPanel(document_);
    proof->hide();
    connect(proof, &ProofPanel::movedRequested, this, &SummaryPanel::movedRequested);
    connect(tabs, &QTabBar::currentChanged, this, [this, figures, proof](int tab) {
        emit proofShown(tab == 1);
        figures->setVisible(tab == 0);
        proof->setVisible(tab == 1);
    });
    auto* grid = new QGridLayout(figures);
    grid->setContentsMargins(0, 2, 0, 0);
    grid->setVerticalSpacing(0);
    addRows(grid);
    layout->addWidget(tabs);
    layout->addWidget(figures);
    layout->addWidget(proof);
    layout->addStretch();
    auto* outer = new QVBoxLayout(this);
    outer->setContentsMargins(1, 4, 1, 4);
    outer->addWidget(scrolling(page));

    connect(document_, &Document::instanceChanged, this, &SummaryPanel::refresh);
    connect(document_, &Document::verdictChanged, this, &SummaryPanel::showVerdict);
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

QLayout* SummaryPanel::buildButtons() {
    prove_ = new QPushButton(tr("Prove"));
    prove_->setObjectName("prove");
    prove_->setToolTip(
        tr("Runs branch and bound on all cores for up to ten minutes. Stopping keeps the bound."));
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
    auto* row = new QHBoxLayout;
    row->setContentsMargins(0, 2, 0, 2);
    row->setSpacing(4);
    row->addWidget(prove_, 0, Qt::AlignLeft);
    row->addWidget(makeProvable_, 1);
    return row;
}

void SummaryPanel::makeProvable() {
    // The recipe of the picture, which unlike that of the controls is sure to be valid.
    provableRecipe_ = document_->whole() ? document_->whole()->recipe() : std::nullopt;
    if (provableRecipe_) {
        QStringList changes;
        for (const std::string& change : qap::makeProvable(*provableRecipe_)) {
            changes << QString::fromStdString(change);
        }
        changes_ = changes.isEmpty() ? tr("The recipe needed no change.")
                                     : tr("Changed %1.").arg(changes.join("; "));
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
    if (checker.proving()) {
        text += tr("\nRunning: %1 nodes").arg(formatInteger(checker.proof().nodes));
    }
    const Status status = verdict.status();
    standing_->setText((status == Status::Proved ? "✓ " : status == Status::Beaten ? "✗ " : "") + text);
    prove_->setText(checker.proving() ? tr("Stop") : tr("Prove"));
    prove_->setEnabled(!verdict.bestIsProved());
    makeProvable_->setVisible(document_->instance()->blocks() != nullptr);
    makeProvable_->setEnabled(status != Status::Proved);
}

void SummaryPanel::refresh() {
    const Snapshot& snapshot = *document_->snapshot();
    heading_->setText(tr("%1  ·  N = %2")
                          .arg(QString::fromStdString(snapshot.instance->name()))
                          .arg(snapshot.instance->size()));
    for (const Row& row : rows_) {
        const QString text = row.figure(snapshot);
        row.value->setText(text);
        row.name->setVisible(!text.isEmpty());
        row.value->setVisible(!text.isEmpty());
    }
    QStringList remarks;
    if (provableRecipe_ && provableRecipe_ == document_->whole()->recipe()) {
        remarks << changes_;
    }
    for (const std::string& remark : snapshot.remarks) {
        remarks << tr("Note: %1").arg(QString::fromStdString(remark));
    }
    remarks_->setText(remarks.join('\n'));
    remarks_->setVisible(!remarks.isEmpty());
}

}  // namespace qap::ui
