#include "ui/window/presentation.hpp"

#include <QHeaderView>
#include <QLayout>
#include <QListWidget>
#include <QTimer>

#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int settlingMs = 300;

/// Sizes in pixels do not follow the font by themselves. Each grows from, and goes back to, what it was.
void scaleSizes(const QWidget& window, double factor) {
    const auto original = [factor](QObject* object, const char* key, const QVariant& now) {
        const QVariant kept = object->property(key);
        object->setProperty(key, factor == 1 ? QVariant() : now);
        return factor == 1 && kept.isValid() ? kept : now;
    };
    const auto grown = [factor](int length) {
        return length == QWIDGETSIZE_MAX ? length : qRound(length * factor);
    };
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        if (auto* header = qobject_cast<QHeaderView*>(widget)) {
            if (header->orientation() == Qt::Vertical) {
                header->setDefaultSectionSize(
                    grown(original(header, "plainSection", header->defaultSectionSize()).toInt()));
            }
        } else if (!widget->isWindow() && !widget->inherits("QTableView")) {
            const QSize least = original(widget, "plainLeast", widget->minimumSize()).toSize();
            const QSize most = original(widget, "plainMost", widget->maximumSize()).toSize();
            widget->setMaximumSize(grown(most.width()), grown(most.height()));
            widget->setMinimumSize(grown(least.width()), grown(least.height()));
        }
        if (auto* list = qobject_cast<QListWidget*>(widget);
            list != nullptr && list->count() > 0 && list->item(0)->sizeHint().isValid()) {
            const int height = grown(original(list, "plainRow", list->item(0)->sizeHint().height()).toInt());
            for (int row = 0; row < list->count(); ++row) {
                list->item(row)->setSizeHint({0, height});
            }
        }
    }
}

}  // namespace

void present(QWidget& window, bool presenting) {
    if (presenting == theme().presenting) {
        return;
    }
    // Or large type would widen the window just before it fills the screen, which ends the full screen.
    window.layout()->setSizeConstraint(QLayout::SetNoConstraint);
    window.setMinimumSize(0, 0);
    const double before = theme().font.pointSizeF();
    setPresenting(presenting);
    if (theme().font.pointSizeF() != before) {
        scaleSizes(window, presenting ? theme().font.pointSizeF() / before : 1);
        emit ThemeEvents::instance()->changed();  // So that tables fit themselves to their new rows.
    }
    window.setWindowState(presenting ? window.windowState() | Qt::WindowFullScreen
                                     : window.windowState() & ~Qt::WindowFullScreen);
    QTimer::singleShot(settlingMs, &window, [&window] {
        if (!theme().presenting) {
            // The layouts of hidden pages still hold the large sizes.
            for (QLayout* layout : window.findChildren<QLayout*>()) {
                layout->invalidate();
            }
            for (QWidget* widget : window.findChildren<QWidget*>()) {
                widget->updateGeometry();
            }
            window.layout()->setSizeConstraint(QLayout::SetDefaultConstraint);
        }
    });
}

}  // namespace qap::ui
