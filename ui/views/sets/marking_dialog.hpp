#pragma once

#include <QDialog>

#include "core/experiment/sets/set_checking.hpp"
#include "ui/jobs/job.hpp"

class QLabel;
class QLineEdit;
class QPushButton;

namespace qap::ui {

class Document;
class LazyTable;

/// Checks a set against its key, and marks a folder of answers.
class MarkingDialog : public QDialog {
    Q_OBJECT
public:
    MarkingDialog(Document* document, QWidget* parent);

    /// Fills in the set's folder, unless the user has typed one.
    void propose(const QString& folder);

private:
    void verify();
    void mark();
    void showMarks(const std::vector<MarkedAnswer>& marks);
    void forget(const QString& headline);

    Document* document_;
    QLineEdit* set_;
    QLineEdit* answers_;
    QLabel* headline_;
    LazyTable* table_;
    QPushButton* save_ = nullptr;
    std::vector<MarkedAnswer> marks_;
    Job checking_;
};

}  // namespace qap::ui
