#pragma once

#include <QTableWidget>

#include "core/learn/stepper.hpp"

namespace qap::ui {

class FigureTable;

/// The delta of every swap, by facilities. Enter or a double click makes the current one.
class DeltaTable : public QTableWidget {
    Q_OBJECT
public:
    DeltaTable();

    void present(const Instance& instance, const Stepper& stepper, Stepper::Method method);
};

FigureTable* makeTermTable();
/// The terms that change when locations i and j swap under p.
void showTerms(FigureTable& table, const Instance& instance, const Permutation& p, int i, int j);

}  // namespace qap::ui
