#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/landscape/cautions.hpp"
#include "core/landscape/optima_network.hpp"
#include "core/landscape/survey.hpp"
#include "core/structure/symmetries.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

constexpr std::int64_t defaultStarts = 1000;
constexpr std::int64_t maxStarts = 10'000'000;

Distance distanceArgument(const Arguments& arguments) {
    const std::string name = arguments.text("--distance", "hamming");
    if (name != "hamming" && name != "swap") {
        throw InputError("--distance must be hamming or swap, not '" + name + "'");
    }
    return name == "swap" ? Distance::Swap : Distance::Hamming;
}

Report surveyReport(const Instance& instance, const Survey& survey, Distance distance) {
    const FitnessDistance& spread = survey.fitnessDistance;
    const LineFit& fit = spread.optima.fits[static_cast<int>(distance)];
    const BasinEstimate& standard = survey.basinsOf(BasinKind::Standard);
    const BasinEstimate& byCost = survey.basinsOf(BasinKind::Indecisive);
    Report report{{"reference_cost", "Reference cost", costValue(instance, spread.referenceCost)},
                  {"references", "Solutions of that cost", spread.references}};
    Report reasons;
    const auto add = [&](const char* key, const char* label, const Measure& measure) {
        report.push_back({key, label, measure.value});
        if (!measure.value) {
            reasons.push_back({key, label, measure.reason});
        }
    };
    add("fdc", "Fitness-distance correlation", fit.correlation);
    if (fit.interval) {
        add("fdc_low", "  95 % interval from", {(*fit.interval)[0]});
        add("fdc_high", "  to", {(*fit.interval)[1]});
    }
    report.push_back({"distinct_optima", "Distinct local optima", standard.seen});
    report.push_back({"distinct_costs", "Distinct costs", byCost.seen});
    report.push_back({"best_cost", "Best cost", costValue(instance, survey.best.cost)});
    add("hit_rate", "Hit rate", {static_cast<double>(spread.hits) / static_cast<double>(survey.starts)});
    add("mean_moves", "Moves from a start", {survey.moves.mean});
    add("distinct_fdc", "Correlation of distinct optima", spread.distinctFit.correlation);
    add("distance_between", "Mean distance between them", spread.meanDistanceBetween);
    add("distance_to_reference", "  to the reference", {spread.distinctFit.meanDistance});
    add("distance_among_best", "  within their best tenth", spread.meanDistanceAmongBest);
    add("basins", "Estimated basins", standard.basins);
    add("coverage", "  their coverage", standard.coverage);
    add("indecisive_basins", "Estimated indecisive basins", byCost.basins);
    add("indecisive_coverage", "  their coverage", byCost.coverage);
    if (spread.twins > 0) {
        report.push_back({"interchangeable", "Interchangeable indices", std::int64_t{spread.twins}});
    }
    std::string cautions;
    for (const std::string& caution : cautionsOn(survey, distance)) {
        cautions.append(cautions.empty() ? "" : " ").append(caution);
    }
    if (!cautions.empty()) {
        report.push_back({"caution", "Caution", Paragraph{cautions}});
    }
    if (!reasons.empty()) {
        report.push_back({"undefined", "Undefined because", Group{reasons}});
    }
    return report;
}

Report funnelReport(const Funnel& funnel) {
    std::vector<Group> rings;
    for (const Funnel::Ring& ring : funnel.rings) {
        rings.push_back({{{"moved", "Moved", std::int64_t{ring.moved}},
                          {"returned", "Share returned", std::optional(ring.share())},
                          {"descents", "Descents", std::int64_t{std::ssize(ring.descents)}}}});
    }
    return {{"funnel",
             "Funnel: descents from the reference with some facilities moved; half return at its radius",
             Table{rings}},
            funnelRadiusFact(funnel)};
}

Report runLandscape(const Arguments& arguments) {
    const std::int64_t starts = arguments.integer("--starts", 1, maxStarts).value_or(defaultStarts);
    const SampleMethod method{arguments.seed(), arguments.integer("--bls", 0).value_or(0)};
    const Distance distance = distanceArgument(arguments);
    const int threads = threadsArgument(arguments, 0);
    const auto descents = static_cast<int>(
        arguments.integer("--funnel-descents", 1, 10'000).value_or(FunnelOptions().descents));
    const OpenedInstance opened = openInstanceArgument(arguments);
    const Instance& instance = *opened.instance;
    if (arguments.has("--network")) {
        requireOutput(arguments.text("--network"), {arguments.text("FILE")});
    }
    Verdict verdict = verdictOf(opened);

    const Interruption interruption;
    ProgressLine line;
    const auto began = std::chrono::steady_clock::now();
    OptimaSample sample(instance, method);
    sample.extendTo(starts, threads, interruption.token(), [&] {
        line.show(std::to_string(sample.runs().size()) + " of " + std::to_string(starts) + " starts");
    });
    const std::string reference = verdict.planted ? "planted" : verdict.reference ? "stored" : "best_found";
    Report report{{"starts", "Starts", std::int64_t{std::ssize(sample.runs())}},
                  {"reference", "Reference solution", reference}};
    if (sample.runs().empty()) {
        const Fact::Value undefined = std::optional<double>();
        report.insert(report.end(),
                      {{"reference_cost", "Reference cost",
                        verdict.reference ? costValue(instance, verdict.reference->cost) : undefined},
                       {"fdc", "Fitness-distance correlation", undefined},
                       {"distinct_optima", "Distinct local optima", std::int64_t{0}},
                       {"distinct_costs", "Distinct costs", std::int64_t{0}},
                       {"best_cost", "Best cost", undefined}});
    } else {
        const Survey survey = surveyOf(sample, verdict.reference, Symmetries(instance));
        const Report figures = surveyReport(instance, survey, distance);
        report.insert(report.end(), figures.begin(), figures.end());
        verdict.offer(survey.best);
    }
    if (arguments.has("--funnel")) {
        line.show("descents from near the reference");
        const Symmetries symmetries(instance);
        const FunnelOptions options{
            .descents = descents, .seed = method.seed, .threads = threads, .symmetries = &symmetries};
        const std::optional<Solution>& centre = verdict.reference ? verdict.reference : verdict.best;
        const Report figures = funnelReport(
            centre ? sampleFunnel(instance, centre->permutation, options, interruption.token()) : Funnel());
        report.insert(report.end(), figures.begin(), figures.end());
    }
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
    if (arguments.has("--network")) {
        const OptimaNetwork network = sampleNetwork(instance, {.seed = method.seed}, interruption.token());
        writeTextFile(arguments.text("--network"), edgeList(network));
        report.push_back({"funnels", "Funnels", std::int64_t{network.funnels}});
    }
    report.push_back(verdictFact(verdict));
    if (verdict.status() == Status::Planted) {
        report.push_back(noProofTriedFact());
    }
    report.insert(report.end(), {{"seconds", "Seconds", std::optional(seconds.count())},
                                 {"interrupted", "Interrupted", interruption.happened()}});
    return report;
}

}  // namespace

Command landscapeCommand() {
    return {
        "landscape",
        "Sample local optima, and measure their distances, costs and basins",
        {instanceOption(),
         {.name = "--starts",
          .value = "M",
          .help = "Random starts. Default: " + std::to_string(defaultStarts) + "."},
         {.name = "--bls",
          .value = "K",
          .help = "Run K iterations of BLS from each start, instead of one descent."},
         {.name = "--distance", .value = "hamming|swap", .help = "For the correlation. Default: hamming."},
         {.name = "--funnel",
          .help = "Also descend from starts near the reference solution, and count those that return."},
         {.name = "--funnel-descents",
          .value = "K",
          .help = "With --funnel: from each distance. Default: " + std::to_string(FunnelOptions().descents) +
                  "."},
         {.name = "--network",
          .value = "X.csv",
          .help = "Also sample a local optima network, and write its edges."},
         seedOption(),
         threadsOption()},
        runLandscape};
}

}  // namespace qap::cli
