#pragma once

#include "ui/plots/plot.hpp"
#include "ui/views/learn/play.hpp"

/// The panels of the playground, which slides show too. Each follows its Play, which must outlive it.
namespace qap::ui {

/// The permutation, over the matrices of distances and of flows.
Plot* makeMatricesBoard(Play* play);
/// The cost, term by term.
Plot* makeSumBoard(Play* play);
/// What every swap would add.
Plot* makeSwapsBoard(Play* play);
/// The terms that one swap changes.
Plot* makeTermsBoard(Play* play);

Plot* makeNeighboursPlot(Play* play);
/// Cost against moves.
Plot* makeCostsPlot(Play* play);
Plot* makeBasinsPlot(Play* play);
Plot* makeBarriersPlot(Play* play);

}  // namespace qap::ui
