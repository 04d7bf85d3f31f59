#include "ui/views/files/import_dialog.hpp"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QPushButton>

#include "core/io/instance_reading.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/read_options.hpp"
#include "core/project/project_files.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "ui/document/paths.hpp"
#include "ui/views/files/matrix_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/parameter_form.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {

ImportDialog::ImportDialog(JobBoard* board, QWidget* parent)
    : QDialog(parent),
      tables_{new MatrixTable(false), new MatrixTable(false)},
      answers_(new ParameterForm(readParameters())),
      remarks_(makeLabel({})),
      error_(makeLabel({}, "error")),
      job_(tr("Reading"), board) {
    setWindowTitle(tr("Import matrices"));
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
    lines->addStretch();
    auto* grid = new QGridLayout(this);
    grid->setSpacing(10);
    grid->addLayout(buildSources(), 0, 0, 1, 2);
    for (int k = 0; k < 2; ++k) {
        tables_[k]->setObjectName(k == 0 ? "import-a" : "import-b");
        tables_[k]->setAccessibleName(k == 0 ? tr("Matrix A") : tr("Matrix B"));
        grid->addWidget(makeLabel(tables_[k]->accessibleName(), "heading"), 1, k);
        grid->addWidget(tables_[k], 2, k);
        grid->setColumnStretch(k, 1);
    }
    grid->addWidget(answers_, 3, 0);
    grid->addWidget(scrolling(notes), 3, 1);
    grid->addWidget(buttons, 4, 0, 1, 2);
    grid->setRowStretch(2, 1);
    resize(900, 580);

    connect(answers_, &ParameterForm::edited, this, &ImportDialog::read);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        emit imported(result_);
        accept();
    });
    connect(&job_, &Job::failed, this, [this](const QString& message, const QString& parameter) {
        showResult(nullptr, false);
        error_->setText("⚠ " + message);
        if (!parameter.isEmpty()) {
            answers_->showError(parameter, tr("Choose here."));
        }
    });
    read();
}

QLayout* ImportDialog::buildSources() {
    auto* grid = new QGridLayout;
    grid->setColumnStretch(1, 1);
    const auto addButton = [&](const QString& text, const QString& name, const QString& help, int row,
                               int column, const auto& action) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setToolTip(help);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, action);
        grid->addWidget(button, row, column);
    };
    for (int slot = 0; slot < 2; ++slot) {
        names_[slot] = makeLabel({}, "muted");
        names_[slot]->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        grid->addWidget(makeLabel(slot == 0 ? tr("First table") : tr("Second table")), slot, 0);
        grid->addWidget(names_[slot], slot, 1);
        addButton(tr("File…"), QString("import-file-%1").arg(slot + 1), tr("Reads a CSV, TSV or text file."),
                  slot, 2, [this, slot] {
                      const QString path = QFileDialog::getOpenFileName(
                          this, tr("Choose a table"),
                          sources_[0] ? QFileInfo(sources_[0]->path).path() : QString(),
                          tr("Tables (*.csv *.tsv *.txt);;All files (*)"));
                      if (!path.isEmpty()) {
                          setFile(slot, path);
                      }
                  });
        addButton(tr("Paste"), QString("import-paste-%1").arg(slot + 1),
                  tr("Takes the cells copied from a spreadsheet."), slot, 3, [this, slot] { paste(slot); });
    }
    addButton(tr("Swap"), "import-swap", tr("Exchanges the two tables, and so A and B."), 0, 4, [this] {
        std::swap(sources_[0], sources_[1]);
        read();
    });
    addButton(tr("Remove"), "import-remove", tr("Forgets the second table."), 1, 4, [this] {
        sources_[1].reset();
        read();
    });
    return grid;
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
    std::vector<Source> sources;
    for (int slot = 0; slot < 2; ++slot) {
        const std::optional<Source>& source = sources_[slot];
        names_[slot]->setText(source      ? (source->path.isEmpty() ? tr("Pasted") : source->path)
                              : slot == 0 ? tr("The matrix A, or both matrices")
                                          : tr("The matrix B, unless the first table holds it"));
        if (source) {
            sources.push_back(*source);
        }
    }
    job_.abandon();
    answers_->clearError();
    showResult(nullptr, false);
    if (sources.empty()) {
        return;
    }
    job_.start([this, sources, answers = answers_->values()](const Job::Context& context) -> Job::Delivery {
        const CancellationScope scope(context.stop());
        std::vector<TextSource> texts;
        texts.reserve(sources.size());
        for (const Source& source : sources) {
            texts.push_back(source.path.isEmpty()
                                ? TextSource{decodeText(source.text, "pasted"), "pasted"}
                                : TextSource{readTextFile(nativePath(source.path)),
                                             QFileInfo(source.path).fileName().toStdString()});
        }
        OpenedInstance opened;
        bool complete = true;
        try {
            opened = sources.size() == 1 && !sources[0].path.isEmpty() && beginsLikeQaplib(texts[0].text)
                         ? openInstance(nativePath(sources[0].path), answers)
                         : importInstance(texts, answers);
        } catch (const InputError& error) {
            if (error.parameter() != "second") {
                throw;
            }
            complete = false;
            opened = importInstance({texts[0], texts[0]}, answers);  // Only to show the one matrix.
            opened.remarks.resize(opened.remarks.size() / 2);
        }
        return [this, complete, snapshot = makeSnapshot(opened.instance, opened.solution, opened.remarks)] {
            showResult(snapshot, complete);
        };
    });
}

void ImportDialog::showResult(const SnapshotPtr& snapshot, bool complete) {
    result_ = snapshot;
    accept_->setEnabled(complete);
    tables_[0]->present(snapshot ? snapshot->instance : nullptr, 0);
    tables_[1]->present(complete ? snapshot->instance : nullptr, 1);
    error_->clear();
    QStringList lines;
    if (snapshot) {
        lines << (complete ? tr("An instance of size %1.")
                           : tr("One matrix of size %1. Choose or paste the second."))
                     .arg(snapshot->instance->size());
        for (const std::string& remark : snapshot->remarks) {
            lines << QString::fromStdString(remark);
        }
    }
    remarks_->setText(lines.join('\n'));
}

}  // namespace qap::ui
