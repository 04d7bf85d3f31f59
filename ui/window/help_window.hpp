#pragma once

#include <QDialog>

class QTextBrowser;

namespace qap::ui {

/// The manual, without its pictures.
class HelpWindow : public QDialog {
    Q_OBJECT
public:
    explicit HelpWindow(QWidget* parent);

    /// The section of window.md under this heading, and the keys. It opens at the heading `part`, if there is
    /// one.
    void explain(const QString& workspace, const QString& part = {});
    /// The glossary, which begins with the terms of this text.
    void explainTerms(const QString& text = {});

private:
    QTextBrowser* browser_;
};

}  // namespace qap::ui
