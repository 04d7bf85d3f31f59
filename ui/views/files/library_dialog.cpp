#include "ui/views/files/library_dialog.hpp"

#include <QBoxLayout>
#include <QFileDialog>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QSortFilterProxyModel>
#include <QStandardItemModel>
#include <mutex>

#include "ui/document/paths.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/thumbnail.hpp"

namespace qap::ui {
namespace {

constexpr int thumbnailSide = 32;
constexpr int sortRole = Qt::UserRole;
constexpr int pathRole = Qt::UserRole + 1;

/// The entries that the worker has read and the window has yet to show.
struct Inbox {
    std::mutex mutex;
    std::vector<LibraryEntry> entries;
};

QStandardItem* cell(const QString& text, const std::optional<double>& number = {}) {
    auto* item = new QStandardItem(text);
    item->setData(number ? QVariant(*number) : text.toLower(), sortRole);
    item->setTextAlignment((number ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
    return item;
}

}  // namespace

LibraryDialog::LibraryDialog(JobBoard* board, QWidget* parent)
    : QDialog(parent),
      status_(makeLabel(tr("Choose a folder of instances, such as a download of QAPLIB."), "muted")),
      model_(new QStandardItemModel(this)),
      table_(new QTableView),
      job_(tr("Browsing"), board) {
    setWindowTitle(tr("Library"));
    model_->setHorizontalHeaderLabels({tr("File"), tr("N"), tr("Best known"), tr("Its solution"),
                                       tr("Recognised as"), tr("Symmetric"), tr("Notes")});
    auto* sorted = new QSortFilterProxyModel(this);
    sorted->setSourceModel(model_);
    sorted->setSortRole(sortRole);
    sorted->setFilterKeyColumn(-1);
    sorted->setFilterCaseSensitivity(Qt::CaseInsensitive);
    table_->setObjectName("library");
    table_->setAccessibleName(tr("Instances"));
    table_->setModel(sorted);
    makePlain(*table_);
    table_->verticalHeader()->setDefaultSectionSize(thumbnailSide + 4);
    QHeaderView* header = table_->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::Interactive);
    header->setStretchLastSection(true);
    header->setSectionsClickable(true);
    for (int column = 0; const int width : {240, 50, 115, 115, 130, 85, 100}) {
        model_->horizontalHeaderItem(column)->setTextAlignment(
            (column >= 1 && column <= 3 ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
        table_->setColumnWidth(column++, width);
    }
    table_->setSortingEnabled(true);
    table_->sortByColumn(0, Qt::AscendingOrder);
    auto* search = new QLineEdit;
    search->setObjectName("library-search");
    search->setAccessibleName(tr("Search"));
    search->setPlaceholderText(tr("Search"));
    search->setClearButtonEnabled(true);
    auto* folder = new QPushButton(tr("Folder…"));
    folder->setAutoDefault(false);
    auto* open = new QPushButton(tr("Open"));
    open->setObjectName("library-open");
    open->setProperty("role", "primary");
    open->setEnabled(false);
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* top = new QHBoxLayout;
    top->addWidget(search, 1);
    top->addWidget(folder);
    auto* foot = new QHBoxLayout;
    foot->addWidget(status_, 1);
    foot->addWidget(open);
    auto* column = new QVBoxLayout(this);
    column->addLayout(top);
    column->addWidget(table_, 1);
    column->addLayout(foot);
    resize(1000, 560);

    connect(search, &QLineEdit::textChanged, sorted, &QSortFilterProxyModel::setFilterFixedString);
    connect(table_->selectionModel(), &QItemSelectionModel::currentChanged, open,
            [open](const QModelIndex& now) { open->setEnabled(now.isValid()); });
    connect(table_, &QTableView::doubleClicked, this, &LibraryDialog::choose);
    connect(open, &QPushButton::clicked, this, &LibraryDialog::choose);
    connect(folder, &QPushButton::clicked, this, [this] {
        if (const QString path =
                QFileDialog::getExistingDirectory(this, tr("A folder of instances"), folder_);
            !path.isEmpty()) {
            browse(path);
        }
    });
    connect(&job_, &Job::failed, status_, &QLabel::setText);
    if (const QString last = QSettings().value("library").toString(); !last.isEmpty()) {
        browse(last);
    }
}

void LibraryDialog::browse(const QString& folder) {
    folder_ = folder;
    QSettings().setValue("library", folder);
    model_->setRowCount(0);
    status_->setText(tr("Reading %1…").arg(folder));
    job_.start([this, root = nativePath(folder)](const Job::Context& context) {
        const auto inbox = std::make_shared<Inbox>();
        const Job::Delivery delivery = [this, inbox] {
            std::unique_lock lock(inbox->mutex);
            const std::vector<LibraryEntry> entries = std::exchange(inbox->entries, {});
            lock.unlock();
            for (const LibraryEntry& entry : entries) {
                add(entry);
            }
            status_->setText(tr("%1 files in %2").arg(model_->rowCount()).arg(folder_));
        };
        const std::vector<std::filesystem::path> files = instanceFilesIn(root, context.stop());
        for (std::size_t k = 0; k < files.size() && !context.stop().stop_requested(); ++k) {
            LibraryEntry entry = describeFile(files[k]);
            const std::lock_guard lock(inbox->mutex);
            inbox->entries.push_back(std::move(entry));
            context.report(static_cast<double>(k + 1) / static_cast<double>(files.size()), delivery);
        }
        return Job::Delivery(delivery);
    });
}

void LibraryDialog::add(const LibraryEntry& entry) {
    const QString path = QFileInfo(entry.path).filePath();
    QStringList notes;
    for (const std::string& remark : entry.remarks) {
        notes << QString::fromStdString(remark).section(": ", 1);
    }
    const bool read = entry.error.empty();
    const QList<QStandardItem*> row{
        cell(QDir(folder_).relativeFilePath(path)),
        cell(read ? formatInteger(entry.size) : QString(), entry.size),
        entry.known ? cell(formatInteger(entry.known->cost), static_cast<double>(entry.known->cost))
                    : cell({}, HUGE_VAL),
        entry.solutionCost ? cell(formatDecimal(*entry.solutionCost), entry.solutionCost->real())
                           : cell({}, HUGE_VAL),
        cell(entry.known ? QString::fromStdString(entry.known->name) : QString()),
        cell(!read             ? QString()
             : entry.symmetric ? tr("yes")
                               : tr("no")),
        cell(read ? notes.join("; ") : "⚠ " + QString::fromStdString(entry.error))};
    row.first()->setData(path, pathRole);
    row.first()->setData(thumbnailImage(entry.thumbnails, thumbnailSide), Qt::DecorationRole);
    row.last()->setToolTip(plainTooltip(row.last()->text()));
    model_->appendRow(row);
}

void LibraryDialog::choose() {
    if (table_->currentIndex().isValid()) {
        emit chosen(table_->currentIndex().siblingAtColumn(0).data(pathRole).toString());
    }
}

}  // namespace qap::ui
