#pragma once

#include <QTableWidget>

#include "ui/views/learn/play.hpp"

namespace qap::ui {

/// The delta of every swap, by facilities. The current one is considered; Enter or a double click makes it.
class DeltaTable : public QTableWidget {
    Q_OBJECT
public:
    explicit DeltaTable(Play* play);

private:
    void present(const Play& play);
};

/// A card with the terms of the swap on show.
QWidget* makeTermsCard(Play* play);

/// "If A and B swap".
QString titleOfSwap(const Play& play);
/// The pair, flow, distances and change of each term of that swap, and last their sum. Empty without one.
QList<QStringList> rowsOfSwap(const Play& play);

}  // namespace qap::ui
