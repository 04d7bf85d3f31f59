#pragma once

#include <QDialog>

#include "core/io/library.hpp"
#include "ui/jobs/job.hpp"

class QLabel;
class QStandardItemModel;
class QTableView;

namespace qap::ui {

/// The instances in a folder, to sort, search and open.
class LibraryDialog : public QDialog {
    Q_OBJECT
public:
    explicit LibraryDialog(JobBoard* board, QWidget* parent = nullptr);

    void browse(const QString& folder);

signals:
    void chosen(const QString& path);

private:
    void add(const LibraryEntry& entry);
    void choose();

    QString folder_;
    QLabel* status_;
    QStandardItemModel* model_;
    QTableView* table_;
    Job job_;
};

}  // namespace qap::ui
