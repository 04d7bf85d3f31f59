#pragma once

#include <QDialog>

class QTextBrowser;

namespace qap::ui {

/// The manual, without its pictures.
class HelpWindow : public QDialog {
    Q_OBJECT
public:
    explicit HelpWindow(QWidget* parent);

    /// The section of window.md under this heading, and the keys.
    void explain(const QString& workspace);

private:
    QTextBrowser* browser_;
};

}  // namespace qap::ui
