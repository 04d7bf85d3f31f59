#include "ui/views/learn/swap_tables.hpp"

#include <QHeaderView>

#include <QLabel>
#include "core/learn/playground.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {

DeltaTable::DeltaTable(Play* play) : QTableWidget(1, 1) {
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
    const auto locationsOf = [play](int row, int column) {
        const Permutation location = inverse(play->permutation());
        return column >= 0 && column <= row ? Play::Two({location[row + 1], location[column]}) : std::nullopt;
    };
    connect(this, &QTableWidget::currentCellChanged, play,
            [=](int row, int column) { play->consider(locationsOf(row, column)); });
    connect(this, &QTableWidget::cellActivated, play, [=](int row, int column) {
        if (const Play::Two locations = locationsOf(row, column)) {
            play->swap(locations->first, locations->second);
        }
    });
    connect(play, &Play::changed, this, [this, play] { present(*play); });
}

void DeltaTable::present(const Play& play) {
    const QSignalBlocker quiet(this);
    if (!play.state().swap) {
        clearSelection();
    }
    const Instance& instance = play.instance();
    const Stepper& stepper = play.search();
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
            face.setStrikeOut(stepper.isTabu(play.state().method, location[row + 1], location[column]));
            cell.setText(signedText(delta));
            cell.setTextAlignment(Qt::AlignCenter);
            cell.setFont(face);
            cell.setForeground(delta < 0 ? theme().good : theme().mutedText);
        }
    }
}

QWidget* makeTermsCard(Play* play) {
    auto* table =
        new FigureTable({{tr("Pair"), tr("Pairs without a flow, or whose distance stays, add nothing.")},
                         {tr("Flow"), tr("Both directions together.")},
                         {tr("Distance"), tr("Before and after the swap.")},
                         {tr("Change"), tr("The flow times the change of distance.")}});
    table->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    named(table, "playground-terms", tr("Terms of the swap"), {});
    QLabel* title = makeLabel({}, "heading");
    title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QObject::connect(play, &Play::changed, table, [=] {
        const QList<QStringList> rows = rowsOfSwap(*play);
        for (int row = 0; row < rows.size(); ++row) {
            table->setRow(row, rows[row]);
            table->setRowId(row, row + 1 == rows.size() ? "in-all" : "");
        }
        table->setRowCount(static_cast<int>(rows.size()));
        title->setText(titleOfSwap(*play));
    });
    return cardOf({{title, 0}, {table, 1}});
}

QString titleOfSwap(const Play& play) {
    const auto swap = play.shownSwap();
    if (!swap) {
        return tr("A swap, term by term");
    }
    const auto [first, second] = std::minmax(swap->second[swap->first.i], swap->second[swap->first.j]);
    return (play.state().swap ? tr("If %1 and %2 swap") : tr("When %1 and %2 swapped"))
        .arg(letterOf(first), letterOf(second));
}

QList<QStringList> rowsOfSwap(const Play& play) {
    const auto swap = play.shownSwap();
    if (!swap) {
        return {};
    }
    QList<QStringList> rows;
    for (const TermChange& term : termsOfSwap(play.instance(), swap->second, swap->first.i, swap->first.j)) {
        const auto [first, second] = std::minmax(term.first, term.second);
        rows.append({letterOf(first) + "–" + letterOf(second), formatInteger(term.flow),
                     QString("%1 → %2").arg(term.before).arg(term.after), signedText(term.change())});
    }
    return rows << QStringList{tr("In all"), {}, {}, signedText(swap->first.delta)};
}

}  // namespace qap::ui
