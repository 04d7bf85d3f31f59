#pragma once

#include <QDialog>

namespace qap::ui {

class Document;

/// The best solution known, as a list of who goes where. It follows the document.
class SolutionDialog : public QDialog {
    Q_OBJECT
public:
    explicit SolutionDialog(Document* document, QWidget* parent = nullptr);
};

}  // namespace qap::ui
