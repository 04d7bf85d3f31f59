#include "ui/plots/enlargement.hpp"

#include <QKeyEvent>
#include <QVBoxLayout>

#include "ui/widgets/card.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

QWidget* workspaceOf(QWidget* widget) {
    while (!widget->isWindow() && !widget->property("workspace").toBool()) {
        widget = widget->parentWidget();
    }
    return widget;
}

}  // namespace

Enlargement::Enlargement(QWidget* contents) : QWidget(workspaceOf(contents)) {
    setAutoFillBackground(true);
    setFocusPolicy(Qt::ClickFocus);
    QFrame* card = makeCard();
    auto* inner = new QVBoxLayout(card);
    inner->setContentsMargins({});
    inner->addWidget(contents);
    auto* outer = new QVBoxLayout(this);
    outer->setContentsMargins(theme().gap, theme().gap, theme().gap, 0);
    outer->addWidget(card);
    const auto cover = [this] { setGeometry(parentWidget()->rect()); };
    onEvent(parentWidget(), QEvent::Resize, this, cover);
    cover();
    show();
    setFocus();
}

bool Enlargement::event(QEvent* event) {
    const bool key = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (!key || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape) {
        return QWidget::event(event);
    }
    event->accept();  // Ahead of the Esc that cancels running work.
    if (event->type() == QEvent::KeyPress) {
        emit escaped();
    }
    return true;
}

}  // namespace qap::ui
