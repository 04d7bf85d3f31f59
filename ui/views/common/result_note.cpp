#include "ui/views/common/result_note.hpp"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QStyle>

#include "ui/widgets/format.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

ResultNote::ResultNote(QString verb, const QWidget* controls) : verb_(std::move(verb)), controls_(controls) {
    setTextFormat(Qt::PlainText);
    setProperty("role", "note");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    hide();
}

QString ResultNote::shown(const Term& term, const std::string& value) const {
    const QString text = QString::fromStdString(value);
    const QWidget* control = controls_->findChild<QWidget*>(QString::fromStdString(term.key));
    if (const auto* menu = qobject_cast<const QComboBox*>(control); menu && menu->findData(text) >= 0) {
        return menu->itemText(menu->findData(text));
    }
    if (const auto* box = qobject_cast<const QDoubleSpinBox*>(control)) {
        return text + box->suffix();
    }
    return text.isEmpty() ? tr("none") : text == "true" ? tr("on") : text == "false" ? tr("off") : text;
}

void ResultNote::present(const std::optional<Provenance>& provenance, const Now& now) {
    const Provenance source = provenance.value_or(Provenance{});
    QStringList origin{QString::fromStdString(source.instance)};
    QStringList changes(now.trouble.isEmpty() ? 0 : 1, now.trouble);
    for (const Term& term : now.terms) {
        const auto then = source.settings.find(term.key);
        if (then == source.settings.end()) {
            continue;
        }
        if (!term.opaque) {
            origin << term.label + ": " + shown(term, then->second);
        }
        if (then->second != term.value) {
            changes << (term.opaque
                            ? tr("%1 changed").arg(term.label)
                            : tr("%1 was “%2”, is now “%3”")
                                  .arg(term.label, shown(term, then->second), shown(term, term.value)));
        }
    }
    if (!now.borrowed.isEmpty()) {
        origin = {now.borrowed, tr("Press %1 to use the settings at the left").arg(verb_)};
    } else if (source.settings.empty()) {
        changes << tr("it was saved without the settings that produced it");
    }
    outOfDate_ = provenance && !changes.isEmpty();
    incomplete_ = provenance && !source.complete && !now.running;

    // What to do comes before the details, which a narrow window cuts off.
    const QString stopped = tr("Incomplete: stopped at %1 %.").arg(percentDone(source));
    const QString renew = !now.trouble.isEmpty() ? QString()
                          : now.running          ? tr("Cancel, then press %1 again.").arg(verb_)
                                                 : tr("Press %1 to renew it.").arg(verb_);
    QStringList parts;
    parts << (incomplete_ ? stopped : QString()) << (outOfDate_ ? tr("Out of date.") : QString());
    parts.removeAll(QString());
    const bool marked = !parts.isEmpty();
    const QString details = origin.join("  ·  ");
    QString why = changes.join("; ");
    why = why.left(1).toUpper() + why.mid(1) + '.';
    fullText_ =
        !marked ? details : "⚠ " + parts.join(' ') + ' ' + renew + "   " + (outOfDate_ ? why : details);
    setToolTip(plainTooltip(outOfDate_ ? fullText_ + '\n' + tr("It came from: %1").arg(details) : fullText_));
    setAccessibleName(fullText_);
    if (const char* role = marked ? "mark" : "note"; property("role").toString() != role) {
        setProperty("role", role);
        style()->unpolish(this);
        style()->polish(this);
    }
    setVisible(provenance.has_value());
    fitText();
}

void ResultNote::fitText() {
    setText(shortenedToFit(fullText_, fontMetrics(), width() - 2 * theme().margin));
}

void ResultNote::resizeEvent(QResizeEvent* event) {
    QLabel::resizeEvent(event);
    fitText();
}

}  // namespace qap::ui
