#pragma once

#include <QLabel>

namespace qap::ui {

/// As much of the text as fits this width. It loses whole clauses from its end, but not a unit such as "(%)";
/// only a first clause that is too long is cut with "…".
QString shortenedToFit(const QString& text, const QFontMetrics& metrics, int width);

/// One line of plain text that asks for no width, and is shortened to the width that it gets. Its tooltip
/// then has all.
class ShortLabel : public QLabel {
    Q_OBJECT
public:
    explicit ShortLabel(const char* role = "");

    void setFullText(const QString& text);
    const QString& fullText() const { return fullText_; }

protected:
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void fit();

    QString fullText_;
};

}  // namespace qap::ui
