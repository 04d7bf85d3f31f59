#pragma once

#include "core/search/solver.hpp"

namespace qap {

class Walk;

/// Reads a solution off the matrices, on the guess that one is the other renamed, with its values reversed.
/// It works on one thread, and ends once each shortcut has had its turn.
Solver matchSolver();

struct Shortcut {
    std::string name;
    std::string help;
};

/// In the order in which they are tried, the quickest first.
const std::vector<Shortcut>& shortcuts();

/// Tries them, or only the one named, until the walk has spent this share of its budget. The walk must have
/// a current solution, and needs a jump afterwards. A new best solution is credited to its shortcut.
void tryShortcuts(Walk& walk, const Instance& instance, double share, const std::string& only = {});

}  // namespace qap
