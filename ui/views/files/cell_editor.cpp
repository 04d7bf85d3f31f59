#include "ui/views/files/cell_editor.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QTabBar>

#include "ui/document/document.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/views/files/matrix_table.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {

CellEditor::CellEditor(Document* document, QWidget* parent)
    : QDialog(parent),
      document_(document),
      matrices_(new QTabBar),
      table_(new MatrixTable(true)),
      symmetric_(new QCheckBox(tr("Edit symmetrically"))),
      error_(makeLabel({}, "error")) {
    setWindowTitle(tr("Edit cells"));
    matrices_->setObjectName("edit-matrix");
    matrices_->setAccessibleName(tr("Matrix"));
    matrices_->setExpanding(false);
    table_->setObjectName("edit-cells");
    table_->setAccessibleName(tr("Cells"));
    symmetric_->setObjectName("edit-symmetric");

    symmetric_->setToolTip(
        tr("Gives the mirror cell the same value. It is ticked by itself while the matrix is symmetric."));
    error_->setObjectName("edit-error");
    error_->setWordWrap(true);
    QLabel* note = makeLabel(
        tr("Type over a cell. An edit drops the recipe and any claim of optimality; Undo brings them back."),
        "muted");
    note->setWordWrap(true);
    auto* close = new QPushButton(tr("Close"));
    close->setAutoDefault(false);
    auto* foot = new QHBoxLayout;
    foot->addWidget(symmetric_);
    foot->addWidget(error_, 1);
    foot->addWidget(close);
    auto* column = new QVBoxLayout(this);
    column->addWidget(matrices_);
    column->addWidget(table_, 1);
    column->addWidget(note);
    column->addLayout(foot);
    addAction(tr("Undo"), QKeySequence::Undo, document, &Document::undo);
    addAction(tr("Redo"), QKeySequence::Redo, document, &Document::redo);
    resize(640, 420);

    connect(close, &QPushButton::clicked, this, &QDialog::close);
    connect(matrices_, &QTabBar::currentChanged, this, &CellEditor::showInstance);
    connect(table_, &MatrixTable::cellTyped, this, &CellEditor::edit);
    connect(document, &Document::instanceChanged, this, &CellEditor::showInstance);
    connect(document, &Document::editRefused, this,
            [this](const QString& cause) { error_->setText(tr("⚠ Not changed: %1.").arg(cause)); });
    showInstance();
}

void CellEditor::showInstance() {
    const InstancePtr instance = document_->whole();
    const int count = instance ? 1 + instance->objectives() : 0;
    const QSignalBlocker quiet(matrices_);
    while (matrices_->count() > count) {
        matrices_->removeTab(count);
    }
    for (int k = matrices_->count(); k < count; ++k) {
        matrices_->addTab(k == 0 ? tr("A") : k == 1 ? tr("B") : tr("B, objective %1").arg(k));
    }
    for (int k = 0; k < std::min(count, 2); ++k) {
        matrices_->setTabText(k, matrixTitle(instance->roles(), k == 0));
    }
    table_->present(instance, matrices_->currentIndex());
    if (instance) {
        const bool symmetric = document_->wholeSnapshot()->symmetric[matrices_->currentIndex()];
        const std::tuple now(document_->work().id, matrices_->currentIndex(), symmetric);
        if (std::exchange(symmetryOf_, now) != now) {
            symmetric_->setChecked(symmetric);
        }
    }
}

void CellEditor::edit(int row, int column, const QString& text) {
    const ParsedDecimal number = parseDecimal(text.trimmed().toStdString());
    if (number.fault != ParsedDecimal::Fault::None || number.rounded) {
        error_->setText(tr("⚠ Not changed: type a number of up to 18 digits, such as 12 or 0.5."));
        return;
    }
    error_->clear();
    document_->editCell({matrices_->currentIndex(), row, column, number.value, symmetric_->isChecked()});
}

}  // namespace qap::ui
