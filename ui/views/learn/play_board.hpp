#pragma once

#include "ui/plots/board.hpp"
#include "ui/views/learn/play.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

/// A board that follows a Play, which must outlive it.
class PlayBoard : public Board {
public:
    /// The terms of the cost.
    FileWriter csvWriter() const override;

protected:
    PlayBoard(Play* play, const std::function<QString(const Play&)>& title);

    Play& play() const { return *play_; }
    /// Marks the place of what is picked out, under its text.
    static void highlight(QPainter& painter, const QRectF& box);

private:
    Play* play_;
};

}  // namespace qap::ui
