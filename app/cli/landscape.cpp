#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/landscape/sample.hpp"

namespace qap::cli {
namespace {

constexpr std::int64_t maxStarts = 10'000'000;

Report run(const Arguments& arguments) {
    SampleOptions options;
    options.starts = arguments.integer("--starts", 1, maxStarts).value_or(options.starts);
    options.seed = arguments.seed();
    options.threads = threadsArgument(arguments, options.threads);
    const OpenedInstance opened = openInstanceArgument(arguments);
    const Instance& instance = *opened.instance;
    std::string reference = "best_found";
    if (instance.planted()) {
        reference = "planted";
        options.reference = instance.planted();
    } else if (opened.solution) {
        reference = "stored";
        options.reference = opened.solution->permutation;
    }

    const Interruption interruption;
    ProgressLine line;
    const LandscapeSample sample =
        sampleLandscape(instance, options, interruption.token(), [&](const LandscapeSample& now) {
            line.show(std::to_string(now.points.size()) + " of " + std::to_string(options.starts) +
                      " descents");
        });

    Verdict verdict = Verdict::initial(instance, opened.solution);
    if (!sample.points.empty()) {
        verdict.offer(sample.best);
    }
    const Fact::Value undefined = std::optional<double>();
    const Fact::Value best = sample.points.empty() ? undefined : sample.best.cost;
    return {
        {"starts", "Descents", std::int64_t{std::ssize(sample.points)}},
        {"reference", "Reference solution", reference},
        {"reference_cost", "Reference cost", options.reference ? instance.cost(*options.reference) : best},
        {"fdc", "Fitness-distance correlation", sample.correlation},
        {"distinct_optima", "Distinct local optima", sample.distinctOptima},
        {"distinct_costs", "Distinct costs", sample.distinctCosts},
        {"best_cost", "Best cost", best},
        verdictFact(verdict),
        {"seconds", "Seconds", std::optional(sample.seconds)},
        {"interrupted", "Interrupted", interruption.happened()}};
}

}  // namespace

Command landscapeCommand() {
    return {
        "landscape",
        "Sample local optima and correlate their costs with their distances to a reference",
        {instanceOption(),
         {.name = "--starts",
          .value = "M",
          .help = "Descents from random starts. Default: " + std::to_string(SampleOptions().starts) + "."},
         seedOption(),
         {.name = "--threads", .value = "T", .help = "Work on T threads. Default: 0, which uses all cores."}},
        run};
}

}  // namespace qap::cli
