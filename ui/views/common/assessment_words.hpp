#pragma once

#include <QStringList>

#include "ui/document/kept_designs.hpp"

/// What a design's assessment says, in sentences. Each is empty while its part is missing.
namespace qap::ui {

QString wordsOnSearch(const DesignResults& design);
QString wordsOnShortcuts(const DesignResults& design);
QString wordsOnFunnel(const DesignResults& design);
QString wordsOnLandscape(const DesignResults& design);
/// "10 runs of up to 40 k moves", or "10 runs of 45 ms" where their time ended first.
QString wordsOnBudget(const Assessment& assessment);

/// Which of these is the hardest for tabu search, how sure that is, and which a shortcut solves.
QString wordsOnComparison(const std::vector<DesignResults>& designs);

/// Whether the lowest cost known is more than the best that a short search happened to find.
bool hasTrustedGoal(const DesignResults& design);
/// Whether a run that did not reach its target ended before its moves were spent.
bool cutByTime(const Assessment& assessment, const Standing& standing);
/// The moves within which half of the runs reached the goal; infinity if more than half missed.
double medianMovesToHit(const Standing& standing, Cost goal);
/// The moves of the shortest run that missed the goal; infinity if none did.
double shortestMiss(const Standing& standing, Cost goal);
/// How far the mean local optimum lies above the lowest cost known, in per cent.
std::optional<double> gapOfOptima(const DesignResults& design);

}  // namespace qap::ui
