#include "ui/widgets/short_label.hpp"

#include <QEvent>
#include <QRegularExpression>

#include "ui/widgets/format.hpp"

namespace qap::ui {

QString shortenedToFit(const QString& text, const QFontMetrics& metrics, int width) {
    if (metrics.horizontalAdvance(text) <= width) {
        return text;
    }
    static const QRegularExpression unitAtEnd(R"( \((%|s)\)$)");
    // The strongest breaks first: between the items of a list, sentences, clauses, and phrases.
    static const QList<QRegularExpression> breaks{
        QRegularExpression("  ·  "), QRegularExpression(R"((?<=\.) +(?=\p{Lu})|; )"),
        QRegularExpression(R"([:,] | \()"),
        QRegularExpression(" (to|under|of|against|along|and|that|in|for|over|with|from) ")};
    const QString unit = unitAtEnd.match(text).captured();
    QString rest = text.chopped(unit.size());
    for (const QRegularExpression& between : breaks) {
        for (qsizetype cut = rest.lastIndexOf(between); cut > 0; cut = rest.lastIndexOf(between)) {
            rest.truncate(cut);
            if (metrics.horizontalAdvance(rest + unit) <= width) {
                return rest + unit;
            }
        }
    }
    return metrics.elidedText(text, Qt::ElideRight, width);
}

ShortLabel::ShortLabel(const char* role) {
    setTextFormat(Qt::PlainText);
    setProperty("role", role);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void ShortLabel::setFullText(const QString& text) {
    if (std::exchange(fullText_, text) != text) {
        setAccessibleName(text);
        fit();
    }
}

void ShortLabel::fit() {
    setText(isVisible() ? shortenedToFit(fullText_, fontMetrics(), contentsRect().width() - 2) : fullText_);
    setToolTip(text() != fullText_ ? plainTooltip(fullText_) : QString());
}

void ShortLabel::resizeEvent(QResizeEvent* event) {
    QLabel::resizeEvent(event);
    fit();
}

void ShortLabel::showEvent(QShowEvent* event) {
    QLabel::showEvent(event);
    fit();
}

void ShortLabel::changeEvent(QEvent* event) {
    QLabel::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        fit();
    }
}

}  // namespace qap::ui
