#include "ui/widgets/glossary_tips.hpp"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QFile>
#include <QHelpEvent>
#include <QLabel>
#include <QTextDocument>
#include <QTextDocumentFragment>
#include <QToolTip>

#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

constexpr int mostTermsInTip = 2;
constexpr int longestCaption = 60;

class TipFilter : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::ToolTip || !watched->isWidgetType()) {
            return false;
        }
        auto* widget = static_cast<QWidget*>(watched);
        if (widget->window()->objectName() == "slides") {  // A resting pointer must not cover a slide.
            return false;
        }
        const auto* help = static_cast<QHelpEvent*>(event);
        QString caption = widget->inherits("QLabel") || widget->inherits("QAbstractButton")
                              ? widget->property("text").toString()
                              : widget->accessibleName();
        QString tip = widget->toolTip();
        if (const auto* view = qobject_cast<QAbstractItemView*>(widget->parentWidget());
            view != nullptr && view->viewport() == widget) {
            caption = view->indexAt(help->pos()).data().toString();
            tip = view->indexAt(help->pos()).data(Qt::ToolTipRole).toString();
        } else if (tip.isEmpty() && !widget->inherits("QLabel")) {
            return false;  // It may have a tooltip for each of its parts, or its parent has one.
        }
        for (const QWidget* above = widget; tip.isEmpty() && above != nullptr;
             above = above->parentWidget()) {
            tip = above->toolTip();
        }
        const QString text = tipWithTerms(caption.size() <= longestCaption ? caption : QString(), tip);
        if (!text.isEmpty()) {
            QToolTip::showText(help->globalPos(), text, widget,
                               {help->pos() - QPoint(40, 10), QSize(80, 20)});
        }
        return !text.isEmpty();
    }
};

}  // namespace

const Glossary& glossary() {
    static const Glossary terms = [] {
        QFile file(":/docs/glossary.md");
        return Glossary(file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string());
    }();
    return terms;
}

QString explanationOf(const Glossary::Entry& entry) {
    return "<b>" + QString::fromStdString(entry.names.front()).toHtmlEscaped() + ".</b> " +
           QString::fromStdString(entry.meaning).remove('`').toHtmlEscaped();
}

QString tipWithTerms(const QString& caption, const QString& tip) {
    const bool rich = Qt::mightBeRichText(tip);
    const QString words = caption + '\n' + (rich ? QTextDocumentFragment::fromHtml(tip).toPlainText() : tip);
    QStringList terms;
    for (const Glossary::Use& use : glossary().usesIn(words.toStdString())) {
        if (const Glossary::Entry& entry = glossary().entries()[use.entry]; !entry.basic || tip.isEmpty()) {
            terms << "<p>" + explanationOf(entry) + "</p>";
        }
    }
    if (terms.isEmpty()) {
        return {};
    }
    const QString own = rich ? tip : "<p>" + tip.toHtmlEscaped().replace('\n', "<br>") + "</p>";
    return (tip.isEmpty() ? QString() : own + "<hr>") + terms.mid(0, mostTermsInTip).join(QString()) +
           QString("<p style='color:%1'>%2</p>")
               .arg(theme().mutedText.name(), tr("From the glossary, which F1 leads to."));
}

void addTermsToTips(QObject* owner) {
    QApplication::instance()->installEventFilter(new TipFilter(owner));
}

}  // namespace qap::ui
