#include "core/prove/prove.hpp"

#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/model/fixed.hpp"

namespace qap::cli {
namespace {

constexpr int defaultProveSeconds = 60;

Report runProve(const Arguments& arguments) {
    const OpenedInstance opened = openWithFixed(arguments);
    const Instance& instance = *opened.instance;
    ProofOptions options{.candidate = opened.solution,
                         .seconds = arguments.seconds("--time").value_or(defaultProveSeconds),
                         .threads = threadsArgument(arguments, 0),
                         .seed = arguments.seed()};
    if (arguments.has("--solution")) {
        const OpenedSolution given = openSolution(arguments.text("--solution"), instance);
        warn(given.remarks);
        options.candidate = given.solution;
    } else if (options.candidate && !keepsFixed(instance.fixed(), options.candidate->permutation)) {
        warn({"the stored solution does not keep the fixed assignments, and is not judged"});
        options.candidate.reset();
    }
    Verdict verdict =
        arguments.has("--solution") ? Verdict::initial(instance, options.candidate) : verdictOf(opened);
    if (!options.candidate) {
        options.candidate = verdict.reference;
    }

    const Interruption interruption;
    ProgressLine line;
    const Proof proof = prove(instance, options, interruption.token(), [&](const Proof& now) {
        line.show(now.stage + ": " + std::to_string(now.nodes) + " nodes, bound " +
                  (now.lowerBound ? Decimal{*now.lowerBound, verdict.decimals}.text() : "none") + ", best " +
                  Decimal{now.best.cost, verdict.decimals}.text());
    });
    verdict.offer(proof.best);
    verdict.raise(proof.lowerBound, proof.method);
    const Solution best = verdict.best.value_or(proof.best);
    const bool refuted = options.candidate && best.cost < options.candidate->cost;
    Report report{{"status", "Result",
                   std::string(refuted                  ? "refuted"
                               : verdict.bestIsProved() ? "proved"
                                                        : "open")},
                  verdictFact(verdict),
                  {"cost", "Best cost", costValue(instance, best.cost)},
                  {"lower_bound", "Lower bound", costValue(instance, proof.lowerBound)},
                  {"method", "Bound from", proof.method},
                  {"nodes", "Nodes", proof.nodes},
                  {"seconds", "Seconds", std::optional(proof.seconds)},
                  {"interrupted", "Interrupted", interruption.happened()}};
    addFixed(report, instance);
    addSolution(report, instance, best.permutation);
    if (options.candidate) {
        report.insert(report.begin() + 2,
                      {"judged_cost", "Judged cost", costValue(instance, options.candidate->cost)});
    }
    return report;
}

}  // namespace

Command proveCommand() {
    return {"prove",
            "Prove a solution optimal, or find a better one",
            {instanceOption(),
             {.name = "--solution",
              .value = "X.sln",
              .help = "The solution to judge. Default: the one beside the file, else the best found."},
             {.name = "--time",
              .value = "S",
              .help = "Give up after S seconds. Default: " + std::to_string(defaultProveSeconds) + "."},
             fixOption(),
             seedOption(),
             threadsOption()},
            runProve};
}

}  // namespace qap::cli
