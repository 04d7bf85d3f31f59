#include "ui/plots/board.hpp"

#include "ui/plots/painting.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

Board::Board(const QString& title) : Plot(title) {
    canvas()->axisRect()->setVisible(false);
    canvas()->installEventFilter(this);
    new Painting(canvas(), "main", [this](QCPPainter& painter) {
        painter.setRenderHint(QPainter::Antialiasing);
        paintBoard(painter, canvas()->viewport().size());
    });
    Plot::restyle();
}

bool Board::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Leave) {
        point(type, {}, canvas()->size());
    } else if (type == QEvent::MouseButtonPress || type == QEvent::MouseMove ||
               type == QEvent::MouseButtonRelease) {
        const auto* mouse = static_cast<QMouseEvent*>(event);
        if (type == QEvent::MouseMove || mouse->button() == Qt::LeftButton) {
            canvas()->setCursor(point(type, mouse->position(), canvas()->size()));
        }
    }
    return Plot::eventFilter(watched, event);
}

QFont Board::fontFor(double height) {
    QFont font = theme().smallFont;
    const int least = QFontInfo(font).pixelSize();
    font.setPixelSize(std::clamp(static_cast<int>(0.56 * height), least, least * 3 / 2));
    return font;
}

void Board::write(QPainter& painter, const QRectF& box, const QString& text, const QColor& colour,
                  Qt::Alignment alignment) {
    painter.setPen(colour);
    painter.drawText(box, static_cast<int>(alignment) | Qt::AlignVCenter | Qt::TextDontClip, text);
}

}  // namespace qap::ui
