#include "ui/views/learn/swap_tables.hpp"

#include <QHeaderView>

#include "core/learn/playground.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"

namespace qap::ui {
namespace {

QString signedText(Cost value) {
    return (value > 0 ? "+" : "") + formatInteger(value);
}

}  // namespace

DeltaTable::DeltaTable() : QTableWidget(1, 1) {
    makePlain(*this);
    named(this, "playground-deltas", tr("Changes of all swaps"),
          tr("What each swap adds to the cost; tabu ones are struck out. Select one to see its terms, and "
             "press Enter to make it."));
    setSelectionBehavior(SelectItems);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setTextElideMode(Qt::ElideNone);
    verticalHeader()->show();
    verticalHeader()->setStyleSheet("QHeaderView::section { border: none; }");
    setCornerButtonEnabled(false);
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
        header->setMinimumSectionSize(12);
        header->setSectionResizeMode(QHeaderView::Stretch);
    }
}

void DeltaTable::present(const Instance& instance, const Stepper& stepper, Stepper::Method method) {
    const Permutation& p = stepper.now().solution.permutation;
    const Permutation location = inverse(p);
    QStringList names;
    for (const std::string& label : instance.data().namesB.labels) {
        names << QString::fromStdString(label);
    }
    // Row r and column c stand for the facilities r + 1 and c, so that each pair comes once.
    setRowCount(instance.size() - 1);
    setColumnCount(instance.size() - 1);
    setVerticalHeaderLabels(names.mid(1));
    setHorizontalHeaderLabels(names);
    for (int row = 0; row < rowCount(); ++row) {
        for (int column = 0; column < columnCount(); ++column) {
            if (item(row, column) == nullptr) {
                setItem(row, column, new QTableWidgetItem);
            }
            QTableWidgetItem& cell = *item(row, column);
            if (column > row) {
                cell.setFlags(Qt::NoItemFlags);
                continue;
            }
            const Cost delta = deltaOfSwap(instance, p, location[row + 1], location[column]);
            QFont face = instance.size() > 7 ? theme().smallFont : font();
            face.setBold(delta < 0);
            face.setStrikeOut(stepper.isTabu(method, location[row + 1], location[column]));
            cell.setText(signedText(delta));
            cell.setTextAlignment(Qt::AlignCenter);
            cell.setFont(face);
            cell.setForeground(delta < 0 ? theme().good : theme().mutedText);
        }
    }
}

FigureTable* makeTermTable() {
    const auto tr = [](const char* text) { return QObject::tr(text); };
    auto* table =
        new FigureTable({{tr("Pair"), tr("Pairs without a flow, or whose distance stays, add nothing.")},
                         {tr("Flow"), tr("Both directions together.")},
                         {tr("Distance"), tr("Before and after the swap.")},
                         {tr("Change"), tr("The flow times the change of distance.")}});
    table->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    return named(table, "playground-terms", tr("Terms of the swap"), {});
}

void showTerms(FigureTable& table, const Instance& instance, const Permutation& p, int i, int j) {
    const std::vector<std::string>& labels = instance.data().namesB.labels;
    int row = 0;
    for (const TermChange& term : termsOfSwap(instance, p, i, j)) {
        table.setRow(row++, {QString::fromStdString(labels[term.first] + " – " + labels[term.second]),
                             formatInteger(term.flow), QString("%1 → %2").arg(term.before).arg(term.after),
                             signedText(term.change())});
    }
    table.setRow(row, {QObject::tr("In all"), {}, {}, signedText(deltaOfSwap(instance, p, i, j))});
    for (int term = 0; term < row; ++term) {
        table.setRowId(term, {});
    }
    table.setRowId(row, "in-all");
    table.setRowCount(row + 1);
}

}  // namespace qap::ui
