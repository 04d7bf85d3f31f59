#include "ui/views/sets/set_dialog.hpp"

#include <QDir>
#include <QHeaderView>
#include <QLabel>
#include <QProgressBar>
#include <QStandardPaths>

#include "core/experiment/sets/set_settings.hpp"
#include "core/prove/verdict.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/views/sets/folder_line.hpp"
#include "ui/views/sets/set_form.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {
namespace {

QString unusedFolder() {
    const QString documents = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation);
    const QDir home = QFileInfo::exists(documents) ? QDir(documents) : QDir::home();
    QString name = "qap-set";
    for (int number = 2; home.exists(name); ++number) {
        name = QString("qap-set-%1").arg(number);
    }
    return home.filePath(name);
}

QString cellOfMember(const SetMember& member, int column) {
    const std::array cells{
        member.name,
        std::to_string(member.size),
        member.cost,
        member.status,
        member.shortcut.empty() ? "none" : member.shortcut,
        std::to_string(member.hits) + "/" + std::to_string(member.runs) + " " + member.solver};
    return column == 2 ? formatDecimal(parseDecimal(member.cost).value)
                       : QString::fromStdString(cells.at(column));
}

}  // namespace

SetDialog::SetDialog(Document* document, QWidget* parent)
    : QDialog(parent),
      document_(document),
      form_(new SetForm(document)),
      folder_(named(new QLineEdit(unusedFolder()), "set-folder", tr("Folder"),
                    tr("It gets instances/ and a data sheet to hand out, and key/ to keep."))),
      headline_(makeLabel({}, "heading")),
      details_(makeLabel({}, "muted")),
      error_(makeLabel({}, "error")),
      progress_(new QProgressBar),
      table_(new LazyTable({tr("Instance"), tr("N"), tr("Cost"), tr("Status"), tr("Shortcut"), tr("Hits")})),
      making_(tr("Making a set"), document->jobs()) {
    setObjectName("set-dialog");
    setProperty("transient", true);
    making_.setTakesAllCores(true);
    make_ = makeButton("set-make", tr("Make"), tr("Makes the instances that the folder lacks."), [this] {
        setFocus();  // Which makes a number that is being typed count.
        make([plan = form_->plan()] { return plan; });
    });
    make_->setProperty("role", "primary");
    resume_ = makeButton(
        "set-resume", tr("Resume its own plan"),
        tr("Goes on with the set in this folder as it was planned, whatever the controls say."), [this] {
            make([file = SetFolder(typedPath(folder_->text())).planFile()] {
                return parseSetPlan(readTextFile(file), file);
            });
        });
    cancel_ = makeButton("set-cancel", tr("Stop"), tr("What is made stays, and Make goes on from there."),
                         [this] { making_.cancel(); });
    experiment_ =
        makeButton("set-experiment", tr("Compare solvers on it"),
                   tr("Puts this set in place of the instances of the plan in Experiments."), [this] {
                       hide();
                       emit experimentWanted(QString::fromStdString(typedPath(folder_->text())));
                   });
    QWidget* controls = scrolling(lineUp(Qt::Vertical, {{form_, 0}, {new QWidget, 1}}));
    controls->setFixedWidth(qRound(370 * theme().scale));
    auto* column = new QVBoxLayout(this);
    column->addWidget(lineUp(Qt::Horizontal, {{controls, 0}, {buildResults(), 1}}), 1);
    column->addWidget(lineUp(Qt::Horizontal, {{makeLabel(tr("Folder")), 0},
                                              {withFolderButton(folder_, tr("The folder for the set")), 1}}));
    column->addWidget(lineUp(
        Qt::Horizontal,
        {{make_, 0},
         {cancel_, 0},
         {resume_, 0},
         {new QWidget, 1},
         {experiment_, 0},
         {makeButton("set-close", tr("Close"), tr("Work that is under way goes on."), [this] { hide(); }),
          0}}));
    resize(980, 560);

    connect(form_, &SetForm::changed, this, &SetDialog::followForm);
    connect(folder_, &QLineEdit::textChanged, this, &SetDialog::followForm);
    connect(&making_, &Job::changed, this, [this] {
        form_->setEnabled(!making_.running());
        folder_->parentWidget()->setEnabled(!making_.running());
        make_->setEnabled(!making_.running());
        resume_->setEnabled(!making_.running());
        cancel_->setEnabled(making_.running());
        experiment_->setEnabled(!making_.running() && isSet(typedPath(folder_->text())));
        progress_->setVisible(making_.running());
    });
    connect(&making_, &Job::failed, this, [this](const QString& cause) {
        headline_->setText(tr("The set was not made"));
        details_->clear();
        showError(cause);
    });
    for (const auto signal : {&Document::instanceChanged, &Document::keptChanged}) {
        connect(document, signal, this, [this] {
            if (isVisible() && !making_.running()) {
                form_->followDesigns();
            }
        });
    }
    emit making_.changed();
}

QWidget* SetDialog::buildResults() {
    headline_->setObjectName("set-headline");
    details_->setObjectName("set-details");
    error_->setObjectName("set-error");
    for (QLabel* label : {headline_, details_, error_}) {
        label->setWordWrap(true);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    }
    progress_->setTextVisible(false);
    progress_->setFixedHeight(theme().gap);
    named(table_, "set-table", tr("The instances"),
          tr("What the key says of each. Hits are the runs that reached its cost."));
    table_->alignLeft();
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setResizeContentsPrecision(50);
    table_->horizontalHeader()->setStretchLastSection(true);
    return cardOf({{headline_, 0}, {progress_, 0}, {details_, 0}, {error_, 0}, {table_, 1}});
}

void SetDialog::setExercise(bool exercise) {
    if (!making_.running()) {
        const QString title = exercise ? tr("Exercise set") : tr("Benchmark set");
        if (windowTitle() != title && !made_.isEmpty()) {
            folder_->setText(unusedFolder());
        }
        setWindowTitle(title);
        form_->setExercise(exercise);
        form_->followDesigns();
    }
}

void SetDialog::showError(const QString& cause) {
    error_->setText(cause.isEmpty() ? QString() : "⚠ " + cause.left(1).toUpper() + cause.mid(1));
    error_->setVisible(!cause.isEmpty());
}

void SetDialog::followForm() {
    if (making_.running()) {
        return;
    }
    const bool begun =
        !folder_->text().trimmed().isEmpty() &&
        QFileInfo::exists(QString::fromStdString(SetFolder(typedPath(folder_->text())).planFile()));
    resume_->setVisible(begun);
    experiment_->setEnabled(begun);
    table_->setRows(0, {});
    details_->setText(begun ? tr("This folder has a set already. Make adds what it lacks, if these settings "
                                 "include it; for another set, choose another folder.")
                            : tr("The files to hand out have no solution, recipe or seed. Those go into a "
                                 "key, which you keep."));
    try {
        int total = 0;
        for (const SetSetting& setting : settingsOfSet(form_->plan())) {
            total += setting.count;
        }
        if (folder_->text().trimmed().isEmpty()) {
            throw InputError("choose a folder");
        }
        headline_->setText(total == 1 ? tr("1 instance is planned")
                                      : tr("%1 instances are planned").arg(formatInteger(total)));
        showError({});
    } catch (const InputError& error) {
        headline_->setText(tr("Nothing is planned"));
        showError(error.what());
    }
    make_->setEnabled(error_->text().isEmpty());
}

void SetDialog::make(const std::function<SetPlan()>& plan) {
    showError({});
    const SetFolder folder(typedPath(folder_->text()));
    making_.start([this, plan, folder, path = QString::fromStdString(folder.path())](
                      const Job::Context& context) -> Job::Delivery {
        const SetState last = makeSet(plan(), folder, 0, context.stop(), [&](const SetState& now) {
            context.report(static_cast<double>(now.members.size()) / now.total,
                           [this, now, path] { showState(now, path, false); });
        });
        return [this, last, path] { showState(last, path, true); };
    });
}

void SetDialog::showState(const SetState& state, const QString& folder, bool ended) {
    const auto count = std::ssize(state.members);
    const auto proved = std::ranges::count(state.members, statusName(Status::Proved), &SetMember::status);
    progress_->setRange(0, state.total);
    progress_->setValue(static_cast<int>(count));
    table_->setRows(static_cast<int>(count), [members = state.members](int row, int column) {
        return cellOfMember(members[row], column);
    });
    headline_->setText((ended && !state.complete() ? tr("⚠ Incomplete: %1 of %2 instances, %3 proved optimal")
                                                   : tr("%1 of %2 instances, %3 proved optimal"))
                           .arg(count)
                           .arg(state.total)
                           .arg(proved));
    if (!ended) {
        details_->setText(QString::fromStdString(state.activity));
        return;
    }
    QStringList details{state.complete()
                            ? tr("Hand out instances/ and the .md sheets of %1, and keep key/.").arg(folder)
                        : state.unmet.empty() ? tr("It was stopped. Make goes on from here.")
                                              : QString()};
    for (const std::string& remark : state.remarks) {
        details << "⚠ " + QString::fromStdString(remark);
    }
    details_->setText(details.join('\n').trimmed());
    showError(QString::fromStdString(state.unmet));
    made_ = count > 0 ? folder : made_;
    experiment_->setEnabled(count > 0);
    emit document_->notice(headline_->text());
    if (!state.unmet.empty()) {
        show();
    }
}

}  // namespace qap::ui
