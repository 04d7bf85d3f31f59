#include "ui/views/files/import_dialog.hpp"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFileInfo>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QStyle>

#include "core/io/instance_reading.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/read_options.hpp"
#include "core/io/tables/titles.hpp"
#include "core/project/project_files.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/paths.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/views/common/role_choice.hpp"
#include "ui/views/files/matrix_table.hpp"
#include "ui/views/files/question_bar.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/parameter_form.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {

namespace {

struct Preview {
    SnapshotPtr snapshot;
    bool complete = true;
};

/// `file` is the path of the only source, if that is a file. Throws InputError.
Preview previewOf(const std::vector<TextSource>& texts, const QString& file, ParameterValues answers,
                  Roles::Side distances) {
    OpenedInstance opened;
    bool complete = true;
    if (distances != Roles::Side::Unknown) {
        answers["distances"] = std::string(distances == Roles::Side::A ? "A" : "B");
    }
    try {
        opened = !file.isEmpty() && beginsLikeQaplib(texts[0].text) ? openInstance(nativePath(file), answers)
                                                                    : importInstance(texts, answers);
    } catch (const InputError& error) {
        if (error.parameter() != "second") {
            throw;
        }
        complete = false;
        opened = previewMatrix(texts[0], answers);
    }
    return {makeSnapshot(opened.instance, opened.solution, opened.remarks), complete};
}

}  // namespace

ImportDialog::ImportDialog(JobBoard* board, QWidget* parent)
    : QDialog(parent),
      tables_{new MatrixTable(false), new MatrixTable(false)},
      answers_(new ParameterForm(readParameters())),
      question_(new QuestionBar),
      roles_(new RoleChoice("import-distances", Qt::Horizontal)),
      remarks_(makeLabel({})),
      error_(makeLabel({}, "error")),
      job_(tr("Reading"), board) {
    setWindowTitle(tr("Import tables"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    accept_ = buttons->addButton(tr("Import"), QDialogButtonBox::AcceptRole);
    accept_->setObjectName("import");
    accept_->setProperty("role", "primary");
    error_->setObjectName("import-error");
    remarks_->setObjectName("import-remarks");
    auto* notes = new QWidget;
    auto* lines = new QVBoxLayout(notes);
    lines->setContentsMargins({});
    for (QLabel* label : {error_, remarks_}) {
        label->setWordWrap(true);
        lines->addWidget(label);
    }
    lines->insertWidget(1, question_);
    lines->addStretch();
    auto* grid = new QGridLayout(this);
    grid->setSpacing(10);
    grid->addLayout(buildSources(), 0, 0, 1, 2);
    for (int k = 0; k < 2; ++k) {
        tables_[k]->setObjectName(k == 0 ? "import-a" : "import-b");
        tables_[k]->setAccessibleName(k == 0 ? tr("Matrix A") : tr("Matrix B"));
        headings_[k] = makeLabel({}, "heading");
        grid->addWidget(headings_[k], 1, k);
        grid->addWidget(tables_[k], 2, k);
        grid->setColumnStretch(k, 1);
    }
    auto* foot = new QHBoxLayout;
    foot->addWidget(scrolling(notes), 3);
    foot->addWidget(answers_, 2);
    grid->addLayout(foot, 3, 0, 1, 2);
    auto* last = new QHBoxLayout;
    last->addWidget(roles_, 1);
    last->addWidget(buttons);
    grid->addLayout(last, 4, 0, 1, 2);
    grid->setRowStretch(2, 1);
    resize(960, 660);

    connect(question_, &QuestionBar::answered, this, [this](const QString& parameter, const QString& answer) {
        ParameterValues values = answers_->values();
        values[parameter.toStdString()] = answer.toStdString();
        answers_->setValues(values);
        read();
    });
    connect(roles_, &RoleChoice::chosen, this, [this](Roles::Side side) {
        distances_ = side;
        read();
    });

    connect(answers_, &ParameterForm::edited, this, &ImportDialog::read);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        emit imported(result_);
        accept();
    });
    connect(&job_, &Job::failed, this, &ImportDialog::showFault);
    read();
}

QLayout* ImportDialog::buildSources() {
    auto* grid = new QGridLayout;
    grid->setColumnStretch(1, 1);
    grid->setVerticalSpacing(3);
    const auto addButton = [&](const QString& text, const QString& name, const QString& help, int slot,
                               int column, const auto& action) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setToolTip(help);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, action);
        grid->addWidget(button, 2 * slot, column);
    };
    const QStringList titles{tr("First table"), tr("Second table"), tr("Today's layout")};
    for (int slot = 0; slot < titles.size(); ++slot) {
        names_[slot] = makeLabel({}, "muted");
        names_[slot]->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        grid->addWidget(makeLabel(titles[slot]), 2 * slot, 0);
        grid->addWidget(names_[slot], 2 * slot, 1);
        addButton(tr("File…"), QString("import-file-%1").arg(slot + 1),
                  tr("Reads a table, a list, a workbook or other data."), slot, 2, [this, slot] {
                      QFileDialog* chooser =
                          chooseFile(this, tr("Choose a table"),
                                     tr("Tables and data (*.csv *.tsv *.txt *.xlsx *.json *.dat *.dzn *.mtx "
                                        "*.npy *.npz *.sln *.gz);;All files (*)"),
                                     [this, slot](const QString& path) { setFile(slot, path); });
                      if (sources_[0] && !sources_[0]->path.isEmpty()) {
                          chooser->setDirectory(QFileInfo(sources_[0]->path).path());
                      }
                  });
        addButton(tr("Paste"), QString("import-paste-%1").arg(slot + 1),
                  tr("Takes the cells copied from a spreadsheet."), slot, 3, [this, slot] { paste(slot); });
        if (slot > 0) {
            addButton(tr("Remove"), slot == 1 ? "import-remove" : "import-remove-3",
                      tr("Forgets this table."), slot, 4, [this, slot] {
                          sources_[slot].reset();
                          read();
                      });
        }
    }
    addButton(tr("Swap"), "import-swap", tr("Exchanges the two tables, and so A and B."), 0, 4, [this] {
        std::swap(sources_[0], sources_[1]);
        distances_ = Roles::Side::Unknown;
        read();
    });
    for (int slot = 0; slot < 2; ++slot) {
        QListWidget* list = sheets_[slot] = new QListWidget;
        list->setObjectName(QString("import-sheets-%1").arg(slot + 1));
        list->setAccessibleName(tr("Sheets to read"));
        list->setToolTip(tr("The ticked sheets are read in turn."));
        list->setFlow(QListView::LeftToRight);
        list->setWrapping(true);
        list->setResizeMode(QListView::Adjust);
        list->setSelectionMode(QAbstractItemView::NoSelection);
        list->setSpacing(3);
        list->setFixedHeight(2 * fontMetrics().height() + 4);
        grid->addWidget(list, 2 * slot + 1, 1, 1, 4);
        connect(list, &QListWidget::itemChanged, this, [this, slot, list](const QListWidgetItem* item) {
            if (std::optional<Source>& source = sources_[slot]) {
                source->sheets.at(list->row(item)).second = item->checkState() != Qt::Checked;
                QMetaObject::invokeMethod(this, &ImportDialog::read, Qt::QueuedConnection);
            }
        });
    }
    return grid;
}

void ImportDialog::setFiles(QStringList paths) {
    std::stable_partition(paths.begin(), paths.end(), [](const QString& path) {
        return !titlesToday(QFileInfo(path).fileName().toStdString());
    });
    for (int slot = 0; slot < std::min<qsizetype>(3, paths.size()); ++slot) {
        sources_[slot] = {paths[slot], {}};
    }
    read();
}

void ImportDialog::offerSheets(int slot, const std::vector<std::pair<std::string, bool>>& sheets) {
    QListWidget* list = sheets_[slot];
    const QSignalBlocker quiet(list);
    while (list->count() > std::ssize(sheets)) {
        delete list->takeItem(list->count() - 1);
    }
    for (int k = 0; k < std::ssize(sheets); ++k) {
        QListWidgetItem* item = k < list->count() ? list->item(k) : new QListWidgetItem(list);
        item->setText(QString::fromStdString(sheets[k].first));
        item->setCheckState(sheets[k].second ? Qt::Unchecked : Qt::Checked);
    }
    list->setHidden(sheets.size() < 2);
}

void ImportDialog::setFile(int slot, const QString& path) {
    sources_[slot] = {path, {}};
    read();
}

void ImportDialog::paste(int slot) {
    sources_[slot] = {{}, QGuiApplication::clipboard()->text().toStdString()};
    read();
}

void ImportDialog::read() {
    const QStringList roles{tr("The matrix A, or both matrices"),
                            tr("The matrix B, unless the first table holds it"),
                            tr("If you have one: two columns of names, to compare with")};
    for (int slot = 0; slot < roles.size(); ++slot) {
        const std::optional<Source>& source = sources_[slot];
        names_[slot]->setText(!source ? roles[slot] : source->path.isEmpty() ? tr("Pasted") : source->path);
        if (slot < 2) {
            offerSheets(slot, source.value_or(Source()).sheets);
        }
    }
    job_.abandon();
    showResult(nullptr, false);
    if (!sources_[0] && !sources_[1]) {
        return;
    }
    job_.start([this, sources = sources_, answers = answers_->values(),
                distances = distances_](const Job::Context& context) -> Job::Delivery {
        const CancellationScope scope(context.stop());
        std::vector<TextSource> texts;
        for (int slot = 0; slot < std::ssize(sources); ++slot) {
            const Source source = sources[slot].value_or(Source());
            if (!sources[slot]) {
                continue;
            }
            TextSource& text = texts.emplace_back(
                source.path.isEmpty() ? TextSource{decodeText(source.text, "pasted"), "pasted"}
                                      : readSource(nativePath(source.path)));
            text.name = source.path.isEmpty() ? tr("pasted table %1").arg(slot + 1).toStdString()
                                              : QFileInfo(source.path).fileName().toStdString();
            if (const auto sheets =
                    source.sheets.empty() && slot < 2 ? sheetsOf(text) : decltype(source.sheets)();
                !sheets.empty()) {
                return [this, slot, sheets] {
                    sources_[slot]->sheets = sheets;
                    read();
                };
            }
            for (const auto& [name, leftOut] : source.sheets) {
                text.sheets = text.sheets.value_or(std::vector<std::string>());
                text.sheets->insert(text.sheets->end(), leftOut ? 0 : 1, name);
            }
        }
        const QString only = texts.size() == 1 && sources[0] ? sources[0]->path : QString();
        return [this, preview = previewOf(texts, only, answers, distances)] {
            showResult(preview.snapshot, preview.complete);
        };
    });
}

void ImportDialog::showFault(const QString& message, const QString& parameter) {
    showResult(nullptr, false);
    question_->ask(parameter);
    const bool asks = !question_->isHidden();
    error_->setText((asks ? "" : "⚠ ") + withoutOptions(message) +
                    (asks                    ? tr(". Which is right?")
                     : parameter == "sheets" ? tr(". Mend that sheet, or untick it above.")
                                             : "."));
    error_->setProperty("role", asks ? "warning" : "error");
    style()->unpolish(error_);
    style()->polish(error_);
    error_->show();
}

void ImportDialog::showResult(const SnapshotPtr& snapshot, bool complete) {
    result_ = snapshot;
    accept_->setEnabled(complete);
    tables_[0]->present(snapshot ? snapshot->instance : nullptr, 0);
    tables_[1]->present(complete ? snapshot->instance : nullptr, 1);
    error_->clear();
    error_->hide();
    question_->ask({});
    const Roles roles = complete                             ? snapshot->instance->roles()
                        : distances_ == Roles::Side::Unknown ? Roles()
                                                             : Roles{distances_, Roles::Source::User};
    roles_->present(roles);
    for (const int k : {0, 1}) {
        headings_[k]->setText(tr("Matrix %1").arg(matrixTitle(roles, k == 0)));
    }
    QStringList lines;
    if (snapshot) {
        lines << (complete ? tr("An instance of size %1.")
                           : tr("One matrix of size %1. Choose or paste the second."))
                     .arg(snapshot->instance->size());
        if (snapshot->given) {
            lines.last() += ' ' + tr("The solution that comes with it costs %1.")
                                      .arg(formatDecimal(snapshot->cost(snapshot->given->cost)));
        }
        for (const std::string& remark : snapshot->remarks) {
            lines << "• " + withoutOptions(QString::fromStdString(remark));
        }
    }
    remarks_->setText(lines.join('\n'));
}

}  // namespace qap::ui
