#pragma once

#include <QFrame>

#include "ui/views/solve/race_picture.hpp"

class QLabel;
class QPushButton;

namespace qap::ui {

class FigureTable;

/// The race's best cost, what it means, and one row of figures for each solver.
class StandingsCard : public QFrame {
    Q_OBJECT
public:
    explicit StandingsCard(QWidget* parent = nullptr);

    /// `status` is the instance's, in words. `reached` is whether the race has reached the best solution's
    /// cost.
    void present(const RacePicture& race, const QString& status, bool reached);
    /// Highlights the row of this entrant, or none for -1.
    void select(int entrant);

signals:
    void entrantChosen(int entrant);
    void saveRequested();

private:
    QLabel* best_;
    QLabel* verdict_;
    QLabel* shortcut_;
    QLabel* failure_;
    QPushButton* save_;
    FigureTable* table_;
};

}  // namespace qap::ui
