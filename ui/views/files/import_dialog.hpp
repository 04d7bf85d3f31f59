#pragma once

#include <QDialog>
#include <array>

#include "ui/document/snapshot.hpp"
#include "ui/jobs/job.hpp"

class QLabel;
class QPushButton;

namespace qap::ui {

class MatrixTable;
class ParameterForm;

/// Shows how files or pasted tables are understood, and asks what they leave open, before anything is
/// replaced.
class ImportDialog : public QDialog {
    Q_OBJECT
public:
    explicit ImportDialog(JobBoard* board, QWidget* parent = nullptr);

    /// Fills the first slot (0) or the second.
    void setFile(int slot, const QString& path);
    void paste(int slot);

signals:
    void imported(const qap::ui::SnapshotPtr& snapshot);

private:
    struct Source {
        QString path;  ///< Empty for pasted text.
        std::string text;
    };

    QLayout* buildSources();
    void read();
    void showResult(const SnapshotPtr& snapshot, bool complete);

    std::array<std::optional<Source>, 2> sources_;
    std::array<QLabel*, 2> names_{};
    std::array<MatrixTable*, 2> tables_;
    ParameterForm* answers_;
    QLabel* remarks_;
    QLabel* error_;
    QPushButton* accept_;
    SnapshotPtr result_;
    Job job_;
};

}  // namespace qap::ui
