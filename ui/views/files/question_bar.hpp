#pragma once

#include <QWidget>

namespace qap::ui {

/// A button for each answer to a reader's question, in words that say what it does.
class QuestionBar : public QWidget {
    Q_OBJECT

public:
    QuestionBar();

    /// `parameter` is one of readParameters(). For any other, the bar is hidden.
    void ask(const QString& parameter);

signals:
    void answered(const QString& parameter, const QString& answer);
};

}  // namespace qap::ui
