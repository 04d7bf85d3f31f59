#include "ui/views/sets/marking_dialog.hpp"

#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>

#include "core/util/cancellation.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/sets/folder_line.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"

namespace qap::ui {

MarkingDialog::MarkingDialog(Document* document, QWidget* parent)
    : QDialog(parent),
      document_(document),
      set_(named(new QLineEdit, "marking-set", tr("Set"), tr("The folder that has instances/ and key/."))),
      answers_(named(new QLineEdit, "marking-answers", tr("Answers"),
                     tr("A folder in which X.sln answers X.dat."))),
      headline_(makeLabel({}, "heading")),
      table_(named(new LazyTable({tr("File"), tr("Cost"), tr("Gap %"), tr("Remark")}), "marking-table",
                   tr("Marks"), {})),
      checking_(tr("Checking a set"), document->jobs()) {
    setObjectName("marking-dialog");
    setWindowTitle(tr("Verify a set, or mark answers"));
    setProperty("transient", true);
    headline_->setObjectName("marking-headline");
    headline_->setWordWrap(true);
    table_->alignLeft();
    table_->setWordWrap(true);
    table_->verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setSectionResizeMode(3, QHeaderView::Stretch);
    QPushButton* verifier = makeButton(
        "marking-verify", tr("Verify"),
        tr("Checks each instance against its checksum, its recipe and its solution."), [this] { verify(); });
    QPushButton* marker =
        makeButton("marking-mark", tr("Mark"),
                   tr("Computes the cost of each answer, and its gap to the key's."), [this] { mark(); });
    save_ = makeButton("marking-save", tr("Save the marks…"), tr("As CSV."), [this] {
        chooseOutput(
            this, tr("Save the marks"), tr("CSV table (*.csv)"), "marks.csv", [this](const QString& path) {
                document_->storage()->write(path, [marks = marks_, set = SetFolder(typedPath(set_->text())),
                                                   file = nativePath(path)] {
                    set.requireOutside(file);
                    return formatMarks(marks);
                });
            });
    });
    auto* grid = new QGridLayout(this);
    grid->addWidget(makeLabel(tr("Set")), 0, 0);
    grid->addWidget(withFolderButton(set_, tr("The folder of the set")), 0, 1);
    grid->addWidget(verifier, 0, 2);
    grid->addWidget(makeLabel(tr("Answers")), 1, 0);
    grid->addWidget(withFolderButton(answers_, tr("The folder of the answers")), 1, 1);
    grid->addWidget(marker, 1, 2);
    grid->addWidget(cardOf({{headline_, 0}, {table_, 1}}), 2, 0, 1, 3);
    grid->addWidget(
        lineUp(Qt::Horizontal,
               {{save_, 0},
                {new QWidget, 1},
                {makeButton("marking-close", tr("Close"), tr("Also Esc."), [this] { hide(); }), 0}}),
        3, 0, 1, 3);
    resize(860, 520);
    const auto follow = [this, verifier, marker] {
        checking_.abandon();
        verifier->setEnabled(!set_->text().trimmed().isEmpty());
        marker->setEnabled(verifier->isEnabled() && !answers_->text().trimmed().isEmpty());
        forget(tr("Choose a set to verify, and a folder of answers to mark."));
    };
    connect(set_, &QLineEdit::textChanged, this, follow);
    connect(answers_, &QLineEdit::textChanged, this, follow);
    follow();
    checking_.setAbandonsOnCancel(true);
    connect(&checking_, &Job::cancelled, this, [this] { forget(tr("Cancelled.")); });
    connect(&checking_, &Job::failed, this, [this](const QString& cause) { forget("⚠ " + cause); });
}

void MarkingDialog::propose(const QString& folder) {
    if (!folder.isEmpty() && !set_->isModified()) {
        set_->setText(folder);
    }
}

void MarkingDialog::forget(const QString& headline) {
    headline_->setText(headline);
    marks_.clear();
    table_->setRows(0, {});
    save_->setEnabled(false);
}

void MarkingDialog::verify() {
    forget(tr("Verifying…"));
    checking_.start(
        [this, set = SetFolder(typedPath(set_->text()))](const Job::Context& context) -> Job::Delivery {
            const SetVerification result =
                verifySet(set, context.stop(), [&](double share) { context.report(share); });
            throwIfStopped(context.stop());
            return [this, result] {
                headline_->setText((result.faults.empty() ? "" : "⚠ ") +
                                   tr("%1 of %2 instances are intact; no proof was repeated")
                                       .arg(result.intact)
                                       .arg(result.count));
                table_->setColumnHidden(1, true);
                table_->setColumnHidden(2, true);
                table_->setRows(static_cast<int>(result.faults.size()),
                                [faults = result.faults](int row, int column) {
                                    const QString fault = QString::fromStdString(faults[row]);
                                    return column == 0 ? fault.section(": ", 0, 0) : fault.section(": ", 1);
                                });
            };
        });
}

void MarkingDialog::mark() {
    forget(tr("Marking…"));
    checking_.start([this, set = SetFolder(typedPath(set_->text())),
                     answers = typedPath(answers_->text())](const Job::Context& context) -> Job::Delivery {
        const std::vector<MarkedAnswer> marks =
            markAnswers(set, answers, context.stop(), [&](double share) { context.report(share); });
        throwIfStopped(context.stop());
        return [this, marks] { showMarks(marks); };
    });
}

void MarkingDialog::showMarks(const std::vector<MarkedAnswer>& marks) {
    marks_ = marks;
    const auto valid = std::ranges::count(marks, true, &MarkedAnswer::valid);
    const auto missing = std::ranges::count(marks, "missing", &MarkedAnswer::remark);
    headline_->setText(
        tr("%1 valid, of which %2 reach the key's cost; %3 missing; %4 invalid, or of no intact instance")
            .arg(valid)
            .arg(std::ranges::count_if(marks,
                                       [](const MarkedAnswer& each) { return each.gap.value_or(1) <= 0; }))
            .arg(missing)
            .arg(std::ssize(marks) - valid - missing));
    table_->setColumnHidden(1, false);
    table_->setColumnHidden(2, false);
    table_->setRows(static_cast<int>(marks.size()), [marks](int row, int column) {
        const MarkedAnswer& mark = marks[row];
        return QStringList{QString::fromStdString(mark.file), mark.cost ? formatDecimal(*mark.cost) : "–",
                           mark.gap ? formatSignificant(*mark.gap, 3) : "–",
                           QString::fromStdString(mark.remark)}[column];
    });
    save_->setEnabled(true);
}

}  // namespace qap::ui
