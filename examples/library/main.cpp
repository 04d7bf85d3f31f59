#include <iostream>

#include "core/generate/generator.hpp"
#include "core/search/solver.hpp"
#include "core/space/placing.hpp"

/// Generates an instance, asks the ready map for a solver, and runs that one.
int main() {
    const qap::InstancePtr instance = qap::generate(qap::presetRecipe("composite")).instance;
    const qap::Cost planted = instance->cost(*instance->planted());
    const qap::space::Model& map = *qap::space::readyMap();
    const std::string& solver = map.data.algorithms[place(map, *instance)->winner].name;
    const qap::SolveResult result =
        solve(*instance, {.solver = solver, .budget = {.seconds = 20, .target = planted}});
    std::cout << solver << " found " << result.best.cost << "; planted is " << planted << '\n';
}
