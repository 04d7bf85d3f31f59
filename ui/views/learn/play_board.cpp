#include "ui/views/learn/play_board.hpp"

#include <QPainter>

#include "core/learn/playground.hpp"

namespace qap::ui {

PlayBoard::PlayBoard(Play* play, const std::function<QString(const Play&)>& title)
    : Board(title(*play)), play_(play) {
    connect(play, &Play::changed, this, [this, title] {
        setTitle(title(*play_));
        replotLater();
    });
}

FileWriter PlayBoard::csvWriter() const {
    QString text = "first,second,flow,distance\n";
    for (const CostTerm& term : termsOfCost(play_->instance(), play_->permutation())) {
        text += QString("%1,%2,%3,%4\n")
                    .arg(letterOf(term.first), letterOf(term.second))
                    .arg(term.flow)
                    .arg(term.distance);
    }
    return [text] { return text.toStdString(); };
}

void PlayBoard::highlight(QPainter& painter, const QRectF& box) {
    painter.setPen(QPen(theme().reference, 1.2));
    painter.setBrush(theme().caution);
    painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 2, 2);
}

}  // namespace qap::ui
