#pragma once

#include <QDialog>
#include <array>

#include "ui/document/snapshot.hpp"
#include "ui/jobs/job.hpp"

class QLabel;
class QListWidget;
class QPushButton;

namespace qap::ui {

class MatrixTable;
class ParameterForm;
class QuestionBar;
class RoleChoice;

/// Shows how files or pasted tables are understood, and asks what they leave open, before anything is
/// replaced.
class ImportDialog : public QDialog {
    Q_OBJECT
public:
    explicit ImportDialog(JobBoard* board, QWidget* parent = nullptr);

    /// Fills the first slot (0), the second, or that of a solution.
    void setFile(int slot, const QString& path);
    /// Up to three. A solution may be any of them.
    void setFiles(QStringList paths);
    void paste(int slot);

signals:
    void imported(const qap::ui::SnapshotPtr& snapshot);

private:
    struct Source {
        QString path;  ///< Empty for pasted text.
        std::string text;
        std::vector<std::pair<std::string, bool>> sheets =
            {};  ///< Of a workbook, each with whether it is left out.
    };

    QLayout* buildSources();
    void read();
    void offerSheets(int slot, const std::vector<std::pair<std::string, bool>>& sheets);
    void showResult(const SnapshotPtr& snapshot, bool complete);
    void showFault(const QString& message, const QString& parameter);

    std::array<std::optional<Source>, 3> sources_;
    std::array<QLabel*, 3> names_{};
    std::array<QListWidget*, 2> sheets_{};
    std::array<QLabel*, 2> headings_{};
    std::array<MatrixTable*, 2> tables_;
    ParameterForm* answers_;
    QuestionBar* question_;
    RoleChoice* roles_;
    Roles::Side distances_ = Roles::Side::Unknown;  ///< If the user has chosen.
    QLabel* remarks_;
    QLabel* error_;
    QPushButton* accept_;
    SnapshotPtr result_;
    Job job_;
};

}  // namespace qap::ui
