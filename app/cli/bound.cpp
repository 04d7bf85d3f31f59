#include "app/cli/command.hpp"
#include "core/model/fixed.hpp"
#include "core/prove/gilmore_lawler.hpp"
#include "core/prove/projection_bound.hpp"
#include "core/util/error.hpp"

namespace qap::cli {
namespace {

Report runBound(const Arguments& arguments) {
    const InstancePtr whole = openWithFixed(arguments).instance;
    if (const std::optional<Rounding>& rounding = whole->data().rounding; rounding && rounding->coarse()) {
        throw InputError("no bound would hold for its numbers, since " + rounding->cause,
                         arguments.text("FILE"));
    }
    const InstancePtr instance =
        whole->fixed().empty() ? whole : std::make_shared<const Instance>(FreePart(*whole).instance());
    const ProjectionBound projection = projectionBound(*instance);
    Report report{
        {"gilmore_lawler", "Gilmore-Lawler bound", costValue(*instance, gilmoreLawlerBound(*instance))},
        {"projection", "Projection bound", realCostValue(*instance, projection.value)}};
    if (!projection.value) {
        report.push_back({"projection_reason", "Because", projection.reason});
    }
    addFixed(report, *whole);
    return report;
}

}  // namespace

Command boundCommand() {
    return {"bound", "Compute lower bounds on the cost", {instanceOption(), fixOption()}, runBound};
}

}  // namespace qap::cli
