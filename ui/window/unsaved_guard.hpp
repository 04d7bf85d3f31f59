#pragma once

#include <QObject>

#include "ui/document/document.hpp"

namespace qap::ui {

/// Stands behind Document::unlessUnsaved(): asks before unsaved work is left, and sees a save through before
/// the action goes on. It also tells what a saved file had no place for.
class UnsavedGuard : public QObject {
    Q_OBJECT
public:
    /// `choosePath` finds where to save, and calls its argument unless the user cancels.
    using PathChooser = std::function<void(const std::function<void(const QString&)>&)>;

    UnsavedGuard(Document* document, QWidget* window, PathChooser choosePath);

private:
    void guard(const Document::Action& action);
    void saveAndThen(const QString& path, const Document::Action& action);
    void goOnIfIdle();

    Document* document_;
    QWidget* window_;
    PathChooser choosePath_;
    Document::Action afterFinding_;  ///< Waits until cancelled work has handed in its results.
    Document::Action afterWriting_;
    bool toldOfOthers_ = false;  ///< By the question that led to the save under way.
    QString omissions_;          ///< Of the save that `afterWriting_` waits for.
};

}  // namespace qap::ui
