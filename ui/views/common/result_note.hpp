#pragma once

#include <QLabel>

#include "ui/views/common/terms.hpp"

namespace qap::ui {

/// The line above a workspace's results. It says where they came from, or marks them, alike everywhere, as
/// incomplete or as no longer fitting the controls.
class ResultNote : public QLabel {
    Q_OBJECT
public:
    struct Now {
        Terms terms = {};      ///< What the controls ask for.
        QString trouble = {};  ///< Why they ask for nothing that could be run.
        bool running = false;
        QString borrowed = {};  ///< If the results are not this view's own: whose they are.
    };

    /// `verb` is on the button that renews the results. Values are shown as the `controls` show them.
    ResultNote(QString verb, const QWidget* controls);

    /// Without a provenance there are no results, and it hides.
    void present(const std::optional<Provenance>& provenance, const Now& now);

    bool outOfDate() const { return outOfDate_; }
    bool incomplete() const { return incomplete_; }
    const QString& fullText() const { return fullText_; }

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QString shown(const Term& term, const std::string& value) const;
    void fitText();

    QString verb_;
    const QWidget* controls_;
    QString fullText_;
    bool outOfDate_ = false;
    bool incomplete_ = false;
};

}  // namespace qap::ui
