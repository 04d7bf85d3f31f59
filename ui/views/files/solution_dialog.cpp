#include "ui/views/files/solution_dialog.hpp"

#include <QHeaderView>
#include <QLabel>
#include <QVBoxLayout>

#include "core/model/editing.hpp"
#include "ui/document/document.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"

namespace qap::ui {

SolutionDialog::SolutionDialog(Document* document, QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("Best solution"));
    QLabel* heading = makeLabel({}, "heading");
    heading->setWordWrap(true);
    auto* table = new LazyTable({tr("In A"), tr("In B")});
    table->setObjectName("solution");
    table->setAccessibleName(tr("Assignments"));
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    auto* column = new QVBoxLayout(this);
    column->addWidget(heading);
    column->addWidget(table, 1);
    resize(360, 460);
    const auto refresh = [=] {
        const std::optional<Solution>& best = document->bestSolution();
        if (!best) {
            heading->setText(tr("There is no solution yet. Run a solver first."));
            table->setRows(0, {});
            return;
        }
        const InstancePtr instance = document->instance();
        table->setTitles({indexTitle(instance->roles(), true), indexTitle(instance->roles(), false)});
        heading->setText(tr("Cost %1: %2")
                             .arg(formatDecimal({best->cost, instance->costDecimals()}),
                                  QString::fromStdString(statusOfBest(document->verdict()))));
        table->setRows(instance->size(), [instance, p = best->permutation](int row, int side) {
            const std::string name = nameOf(side == 0 ? instance->data().namesA : instance->data().namesB,
                                            side == 0 ? row : p[row], instance->size());
            return name.empty() ? tr("(unused)") : QString::fromStdString(name);
        });
    };
    connect(document, &Document::verdictChanged, this, refresh);
    refresh();
}

}  // namespace qap::ui
