#include "ui/window/help_window.hpp"

#include <QAbstractTextDocumentLayout>
#include <QFile>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include "ui/widgets/controls.hpp"
#include "ui/widgets/glossary_tips.hpp"

namespace qap::ui {
namespace {

QString pageOf(const QString& name) {
    QFile file(":/docs/" + name);
    return file.open(QIODevice::ReadOnly)
               ? QString::fromUtf8(file.readAll()).remove(QRegularExpression("!\\[.*\\n"))
               : QString();
}

void showText(QTextBrowser& browser, const QString& markdown) {
    browser.setMarkdown(markdown);
    for (QTextFrame* frame : browser.document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorder(1);
            format.setBorderCollapse(true);
            format.setBorderBrush(theme().border);
            format.setCellPadding(4);
            format.setTopMargin(theme().gap);
            format.setBottomMargin(theme().margin);
            table->setFormat(format);
        }
    }
}

}  // namespace

HelpWindow::HelpWindow(QWidget* parent)
    : QDialog(parent), browser_(named(new QTextBrowser, "help-text", tr("Help"), {})) {
    setWindowTitle(tr("Help"));
    browser_->setOpenLinks(false);
    browser_->document()->setDocumentMargin(theme().margin);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(browser_);
    connect(browser_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        if (const QString page = pageOf(link.path()); !page.isEmpty()) {
            showText(*browser_, page);
        }
    });
    resize(760, 600);
}

void HelpWindow::explainTerms(const QString& text) {
    QString terms;
    for (const Glossary::Use& use : glossary().usesIn(text.toStdString())) {
        const Glossary::Entry& entry = glossary().entries()[use.entry];
        terms += QString::fromStdString("**" + entry.names.front() + ".** " + entry.meaning + "\n\n");
    }
    showText(*browser_,
             (terms.isEmpty() ? QString() : tr("# On this slide\n\n") + terms) + pageOf("glossary.md"));
    show();
    raise();
}

void HelpWindow::explain(const QString& workspace, const QString& part) {
    const auto section = [page = pageOf("window.md")](const QString& heading) {
        return "## " + heading + "\n" + page.section("\n## " + heading + "\n", 1).section("\n## ", 0, 0) +
               "\n";
    };
    showText(*browser_, tr("The [glossary](glossary.md) explains the words and symbols.\n\n") +
                            section(workspace) + section("Keys"));
    show();
    raise();
    for (QTextBlock block = browser_->document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() == 3 && block.text() == part) {
            browser_->verticalScrollBar()->setValue(
                qRound(browser_->document()->documentLayout()->blockBoundingRect(block).top()));
        }
    }
}

}  // namespace qap::ui
