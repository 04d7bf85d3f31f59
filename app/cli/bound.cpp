#include "app/cli/command.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/projection_bound.hpp"

namespace qap::cli {
namespace {

Report runBound(const Arguments& arguments) {
    const InstancePtr instance = openInstanceArgument(arguments).instance;
    const ProjectionBound projection = projectionBound(*instance);
    Report report{
        {"gilmore_lawler", "Gilmore-Lawler bound", costValue(*instance, gilmoreLawlerBound(*instance))},
        {"projection", "Projection bound", realCostValue(*instance, projection.value)}};
    if (!projection.value) {
        report.push_back({"projection_reason", "Because", projection.reason});
    }
    return report;
}

}  // namespace

Command boundCommand() {
    return {"bound", "Compute lower bounds on the cost", {instanceOption()}, runBound};
}

}  // namespace qap::cli
