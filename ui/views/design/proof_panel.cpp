#include "ui/views/design/proof_panel.hpp"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include "core/model/editing.hpp"
#include "ui/document/document.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

QString escaped(const std::string& text) {
    return QString::fromStdString(text).toHtmlEscaped();
}

QString coloured(const QString& html, const QColor& colour) {
    return QString("<span style='color:%1'>%2</span>").arg(colour.name(), html);
}

QString row(const QString& name, const QString& value) {
    return QString("<tr><td>%1</td><td align='right'>%2</td></tr>")
        .arg(coloured(name, theme().mutedText), value);
}

QString remark(const QString& html) {
    return QString("<tr><td colspan='2'>%1</td></tr>").arg(html);
}

QString section(const QString& title, const QString& rows) {
    return QString("<table width='100%' cellspacing='0' cellpadding='1'>") + remark("<b>" + title + "</b>") +
           rows + "</table>";
}

QString change(const Decimal& cost) {
    return (cost.digits > 0 ? "+" : "") + formatDecimal(cost);
}

}  // namespace

ProofPanel::ProofPanel(Document* document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      departure_(new QLabel),
      showMoved_(new QPushButton(tr("Highlight the moved facilities"))),
      bounds_(new QLabel),
      conditions_(new QLabel) {
    departure_->setObjectName("departure");
    departure_->setToolTip(
        tr("How the cheaper solution differs. A region with a plus pays for the savings elsewhere."));
    showMoved_->setObjectName("show-moved");
    showMoved_->setToolTip(tr("Highlights their rows and columns in the heatmaps."));
    bounds_->setObjectName("bounds");
    bounds_->setToolTip(
        tr("No solution costs less than a lower bound; one that meets the cost is a proof. The "
           "certificate needs its margin G to reach the slack S."));
    conditions_->setObjectName("conditions");
    conditions_->setToolTip(
        tr("Drugan's inequalities. The low range is ℓ to L, the components' m to M, the high h to H."));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, theme().gap, 0, theme().gap);
    for (QLabel* label : {departure_, bounds_, conditions_}) {
        label->setTextFormat(Qt::RichText);
        label->setWordWrap(true);
        layout->addWidget(label);
    }
    layout->insertWidget(1, showMoved_);
    layout->addStretch();
    connect(showMoved_, &QPushButton::clicked, this, &ProofPanel::movedRequested);
    connect(document_, &Document::verdictChanged, this, &ProofPanel::refresh);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &ProofPanel::refresh);
}

void ProofPanel::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

void ProofPanel::refresh() {
    if (!isVisible()) {
        return;
    }
    departure_->setText(departure());
    departure_->setVisible(!departure_->text().isEmpty());
    showMoved_->setVisible(!departure_->text().isEmpty());
    bounds_->setText(bounds());
    conditions_->setText(conditions());
}

QString ProofPanel::bounds() const {
    const Verdict& verdict = document_->verdict();
    const Proof& proof = document_->checker()->proof();
    const auto real = [&](double value) {
        return formatReal(value * unitOf(verdict.decimals), verdict.decimals);
    };
    const auto figure = [&](const std::optional<Cost>& cost) {
        return cost ? formatDecimal({*cost, verdict.decimals}) : QString("–");
    };
    QString rows = row(tr("Best cost"), verdict.best ? figure(verdict.best->cost) : "–") +
                   row(tr("Lower bound"), figure(verdict.lowerBound)) +
                   row(tr("Gilmore-Lawler"), figure(proof.gilmoreLawler));
    const ProjectionBound projection = proof.projection.value_or(ProjectionBound{});
    rows += projection.reason.empty()
                ? row(tr("Projection"), projection.value ? real(*projection.value) : "–")
                : remark(tr("No projection bound: %1.").arg(escaped(projection.reason)));
    rows += row(tr("Nodes"), formatInteger(proof.nodes));
    if (verdict.rounding && verdict.rounding->coarse()) {
        return section(tr("Bounds"), remark(tr("None would hold for the numbers of your file, since %1.")
                                                .arg(escaped(verdict.rounding->cause))));
    }
    QString html = section(tr("Bounds%1").arg(escaped(verdict.proviso())), rows);
    if (const std::optional<Certificate>& certificate = proof.certificate) {
        rows = certificate->sortedProduct ? row(tr("Slack S"), figure(certificate->slack)) +
                                                row(tr("Margin G"), real(certificate->margin))
                                          : QString();
        rows += remark(certificate->optimum ? tr("✓ It holds.")
                                            : tr("✗ No certificate: %1.").arg(escaped(certificate->reason)));
        html += "<div style='font-size:4pt'>&nbsp;</div>" + section(tr("Separation certificate"), rows);
    }
    return html;
}

QString ProofPanel::departure() const {
    const std::optional<Departure>& departure = document_->checker()->departure();
    if (!departure) {
        return {};
    }
    constexpr int mostListed = 24;
    // A location that falls empty, or an empty facility, is none that moved.
    std::vector<int> moved = departure->moved;
    const InstanceData& data = document_->instance()->data();
    std::erase_if(moved, [&, best = document_->bestSolution().value_or(Solution{}).permutation](int index) {
        return index >= data.a.size() - data.namesA.padding ||
               (!best.empty() && best[index] >= data.a.size() - data.namesB.padding);
    });
    QStringList places;
    for (const int index : moved) {
        if (places.size() == mostListed) {
            places << "…";
            break;
        }
        const std::string name =
            nameOf(document_->instance()->data().namesA, index, document_->instance()->size());
        places << (name.empty() ? tr("unused") : escaped(name));
    }
    const Roles& roles = document_->instance()->roles();
    QString rows = remark((!roles.known()         ? tr("%1 indices of A have another partner: %2.")
                           : roles.distancesInB() ? tr("%1 facilities moved: %2.")
                                                  : tr("%1 facilities moved, to the locations %2."))
                              .arg(moved.size())
                              .arg(places.join(", ")));
    if (document_->instance()->blocks() != nullptr) {
        rows += row(tr("Component cells"), change({departure->component})) +
                row(tr("Overlap cells"), change({departure->overlap})) +
                row(tr("Outside cells"), change({departure->outside}));
    }
    return section(
        tr("The better solution"),
        rows + row(tr("In all"), change(document_->snapshot()->cost(
                                     departure->component + departure->overlap + departure->outside))));
}

QString ProofPanel::conditions() const {
    QString rows;
    for (const Condition& condition : document_->checker()->conditions()) {
        const QString mark = !condition.holds   ? QString("–")
                             : *condition.holds ? coloured("✓", theme().good)
                                                : coloured("✗", theme().error);
        rows += remark(QString("%1 (%2) %3<br>%4")
                           .arg(mark, QString::number(condition.inequality), escaped(condition.formula),
                                coloured(escaped(condition.values), theme().mutedText)));
    }
    return rows.isEmpty()
               ? rows
               : section(tr("The paper's conditions"), remark(tr("Passing them is not a proof.")) + rows);
}

}  // namespace qap::ui
