// What version 1 called each choice, with its id. These texts are a stored format: they stay as they are when
// the window's texts change.

#include <algorithm>
#include <array>
#include <span>
#include <string_view>

#include "core/project/settings.hpp"

namespace qap {
namespace {

struct Alias {
    std::string_view text;
    std::string_view id;
};

struct KeyedAlias {
    std::string_view key;
    Alias alias;
};

constexpr auto ownAliases =
    std::to_array<KeyedAlias>({{"workspace", {"0", "design"}},
                               {"workspace", {"1", "solve"}},
                               {"workspace", {"2", "landscape"}},
                               {"workspace", {"3", "sweep"}},
                               {"workspace", {"4", "pareto"}},
                               {"workspace", {"5", "experiments"}},
                               {"workspace", {"6", "space"}},
                               {"workspace", {"7", "learn"}},
                               {"summary-tabs", {"0", "figures"}},
                               {"summary-tabs", {"1", "proof"}},
                               {"learn-pages", {"0", "playground"}},
                               {"learn-pages", {"1", "construction"}},
                               {"landscape-pages", {"0", "fitness-distance"}},
                               {"landscape-pages", {"1", "basins"}},
                               {"landscape-pages", {"2", "costs"}},
                               {"landscape-pages", {"3", "ruggedness"}},
                               {"landscape-pages", {"4", "network"}},
                               {"landscape-pages", {"5", "features"}},
                               {"landscape-pages", {"6", "exact"}},
                               {"solve-start", {"Random solutions", "random"}},
                               {"solve-start", {"The best found", "found"}},
                               {"solve-start", {"The planted solution", "reference"}},
                               {"solve-start", {"The given solution", "reference"}},
                               {"solve-start", {"The opened .sln file", "opened"}},
                               {"solve-height", {"Cost", "cost"}},
                               {"solve-height", {"Gap", "gap"}},
                               {"solve-along", {"Time", "time"}},
                               {"solve-along", {"Moves", "moves"}},
                               {"sample-method", {"Steepest descent", "descent"}},
                               {"sample-method", {"Breakout local search", "bls"}},
                               {"sample-reference", {"Planted solution", "reference"}},
                               {"sample-reference", {"Given solution", "reference"}},
                               {"sample-reference", {"Best of the sample", "best"}},
                               {"look-distance", {"Hamming", "hamming"}},
                               {"look-distance", {"Swaps", "swaps"}},
                               {"look-marks", {"Automatic", "automatic"}},
                               {"look-marks", {"Points", "points"}},
                               {"look-marks", {"Density", "density"}},
                               {"sweep-source", {"Around the open recipe", "open"}},
                               {"sweep-source", {"Drugan, Fig. 1a-c: difficulty, α = 0.5", "figure-1-top"}},
                               {"sweep-source", {"Drugan, Fig. 1d-f: difficulty, α = 1", "figure-1-bottom"}},
                               {"sweep-source", {"Drugan, Fig. 2a-b: costs, α = 0.5", "figure-2-top"}},
                               {"sweep-source", {"Drugan, Fig. 2c-d: costs, α = 1", "figure-2-bottom"}},
                               {"sweep-source", {"Drugan, Fig. 3a-b: no overlap", "figure-3-top"}},
                               {"sweep-source", {"Drugan, Fig. 3c-d: component size", "figure-3-bottom"}},
                               {"sweep-source", {"Drugan, Fig. 4: basins", "figure-4"}},
                               {"sweep-source", {"Drugan, Fig. 5: indecisive basins", "figure-5"}},
                               {"sweep-source", {"Drugan, Fig. 6: descents", "figure-6"}},
                               {"sweep-source", {"Palubeckis, Table 1: number of graphs", "palubeckis-1"}},
                               {"sweep-source", {"Palubeckis, Table 2: size of graphs", "palubeckis-2"}},
                               {"evolve-goal", {"Reach a spot", "spot"}},
                               {"evolve-goal", {"Make it hard", "hard"}},
                               {"evolve-goal", {"Favour a solver", "favour"}},
                               {"space-colouring", {"Colour: family", "family"}},
                               {"space-colouring", {"Colour: best solver", "best"}},
                               {"space-colouring", {"Colour: difficulty", "difficulty"}},
                               {"space-regions", {"No footprints", "none"}},
                               {"space-regions", {"Footprints: best", "best"}},
                               {"space-regions", {"Footprint: hard", "hard"}},
                               {"playground-method", {"Descent", "descent"}},
                               {"playground-method", {"Tabu search", "tabu"}},
                               {"playground-method", {"BLS", "bls"}},
                               {"basins-figures", {"χ²", "chi-square"}},
                               {"solve-table/column", {"0", "solver"}},
                               {"solve-table/column", {"1", "best"}},
                               {"solve-table/column", {"2", "gap"}},
                               {"solve-table/column", {"3", "k"}},
                               {"solve-table/column", {"4", "to-best"}},
                               {"solve-table/column", {"5", "hits"}},
                               {"solve-table/column", {"6", "speed"}},
                               {"sweep-test/column", {"0", "measure"}},
                               {"sweep-test/column", {"1", "first"}},
                               {"sweep-test/column", {"2", "second"}},
                               {"sweep-test/column", {"3", "effect"}},
                               {"sweep-test/column", {"4", "p"}},
                               {"sweep-test/column", {"5", "verdict"}},
                               {"results-table/column", {"0", "solver"}},
                               {"results-table/column", {"1", "mean-gap"}},
                               {"results-table/column", {"2", "best-gap"}},
                               {"results-table/column", {"3", "hits"}},
                               {"results-table/column", {"4", "to-best"}},
                               {"results-table/column", {"5", "k"}},
                               {"results-table/column", {"6", "performance"}},
                               {"pareto-objectives/column", {"0", "objective"}},
                               {"pareto-objectives/column", {"1", "best"}},
                               {"pareto-objectives/column", {"2", "status"}},
                               {"pareto-objectives/column", {"3", "dominance"}},
                               {"pareto-objectives/column", {"4", "ruggedness"}},
                               {"pareto-objectives/column", {"5", "gap"}}});

constexpr auto solverAliases = std::to_array<Alias>({{"Automatic", "auto"},
                                                     {"Auto", "auto"},
                                                     {"Multi-start descent", "descent"},
                                                     {"Descent", "descent"},
                                                     {"Robust tabu search", "tabu"},
                                                     {"Tabu", "tabu"},
                                                     {"Simulated annealing", "annealing"},
                                                     {"Annealing", "annealing"},
                                                     {"GRASP", "grasp"},
                                                     {"Breakout local search", "bls"},
                                                     {"BLS", "bls"},
                                                     {"Memetic search (BMA)", "bma"},
                                                     {"BMA", "bma"},
                                                     {"MAX-MIN Ant System", "mmas"},
                                                     {"MMAS", "mmas"},
                                                     {"FAQ", "faq"}});

/// One caption may belong to different parameters in different families.
constexpr auto parameterAliases = std::to_array<Alias>({{"Nothing else", ""},
                                                        {"Allocation", "allocation"},
                                                        {"Base distance d₀", "base-distance"},
                                                        {"Base flow f₀", "base-flow"},
                                                        {"Base value q", "base"},
                                                        {"Both low λ", "lambda"},
                                                        {"Branching", "branching"},
                                                        {"Cluster radius r", "cluster-radius"},
                                                        {"Cluster width", "cluster-width"},
                                                        {"Clusters p₁", "clusters"},
                                                        {"Columns W", "columns"},
                                                        {"Component in B", "component-b"},
                                                        {"Component n", "component-size"},
                                                        {"Component", "component"},
                                                        {"Correlation ρ", "correlation"},
                                                        {"Density p₂", "density"},
                                                        {"Dimensions (0: auto)", "dimensions"},
                                                        {"Distance clauses (0: 2 N)", "distance-clauses"},
                                                        {"Distances", "distances"},
                                                        {"Family", "family"},
                                                        {"Flow clauses m", "flow-clauses"},
                                                        {"Flows", "flows"},
                                                        {"Graphs h", "graphs"},
                                                        {"Greatest exponent B", "greatest-exponent"},
                                                        {"Grid height (0: auto)", "grid-height"},
                                                        {"Grid width (0: auto)", "grid-width"},
                                                        {"Heaviest edge w", "weight"},
                                                        {"High in B", "high-b"},
                                                        {"High share α", "alpha"},
                                                        {"High", "high"},
                                                        {"Largest cluster K", "cluster-size"},
                                                        {"Largest graph (0: N − 1)", "largest-graph"},
                                                        {"Largest value", "largest"},
                                                        {"Least exponent A", "least-exponent"},
                                                        {"Low in B", "low-b"},
                                                        {"Low", "low"},
                                                        {"Noise height p₅", "noise-height"},
                                                        {"Noise p₄", "noise"},
                                                        {"Objectives m", "objectives"},
                                                        {"Outer radius M", "radius"},
                                                        {"Overlap o", "overlap"},
                                                        {"Raise the high range for a proof", "provable"},
                                                        {"Reach h", "reach"},
                                                        {"Rows (0: auto)", "rows"},
                                                        {"Size N", "size"},
                                                        {"Skew b", "skew"},
                                                        {"Smallest graph", "smallest-graph"},
                                                        {"Sparsity s", "sparsity"},
                                                        {"Spread p₃", "spread"},
                                                        {"Squares s", "squares"},
                                                        {"Symmetric", "symmetric"},
                                                        {"Tilt t", "tilt"},
                                                        {"Trees s", "trees"},
                                                        {"Trials ρ", "trials"},
                                                        {"Triangles t", "triangles"},
                                                        {"Zeros in B ζ", "zeta-b"},
                                                        {"Zeros ζ", "zeta"}});

constexpr auto measureAliases = std::to_array<Alias>({{"Ruggedness φ", "ruggedness"},
                                                      {"Dominance of A", "dominance_a"},
                                                      {"Dominance of B", "dominance_b"},
                                                      {"Planted cost", "planted_cost"},
                                                      {"Gap to the reversed order", "reversed_gap"},
                                                      {"Gilmore-Lawler gap (%)", "gilmore_lawler_gap"},
                                                      {"Projection gap (%)", "projection_gap"},
                                                      {"Fitness-distance correlation", "fdc"},
                                                      {"Solver's gap (%)", "solver_gap"},
                                                      {"Solver's K", "solver_k"},
                                                      {"Solver's hit rate (%)", "solver_hits"},
                                                      {"Multi-start: solved (%)", "multistart_solved"},
                                                      {"Multi-start: mean starts", "multistart_starts"},
                                                      {"Multi-start: mean K", "multistart_k"},
                                                      {"Beaten (%)", "beaten"},
                                                      {"Proved (%)", "proved"},
                                                      {"Basins seen", "basins_seen"},
                                                      {"Basins estimated", "basins"},
                                                      {"Coverage", "coverage"},
                                                      {"Indecisive basins seen", "indecisive_basins_seen"},
                                                      {"Indecisive basins estimated", "indecisive_basins"},
                                                      {"Indecisive coverage", "indecisive_coverage"},
                                                      {"Neighbourhoods per descent", "descent_length"},
                                                      {"Solutions per descent", "descent_solutions"},
                                                      {"Descents' hit rate (%)", "descent_hits"}});

constexpr auto featureAliases =
    std::to_array<Alias>({{"Distance normalised mean", "distance_normalised_mean"},
                          {"Distance trace proportion", "distance_trace_proportion"},
                          {"Distance sparsity", "distance_sparsity"},
                          {"Distance dominance", "distance_dominance"},
                          {"Distance TRIPOD score", "distance_tripod"},
                          {"Distance diversity", "distance_diversity"},
                          {"Distance outliers", "distance_outliers"},
                          {"Distance skewness", "distance_skewness"},
                          {"Distance kurtosis", "distance_kurtosis"},
                          {"Distance beta fit α", "distance_betafit_alpha"},
                          {"Distance beta fit β", "distance_betafit_beta"},
                          {"Distance near similarity", "distance_near_similarity"},
                          {"Flow normalised mean", "flow_normalised_mean"},
                          {"Flow trace proportion", "flow_trace_proportion"},
                          {"Flow sparsity", "flow_sparsity"},
                          {"Flow dominance", "flow_dominance"},
                          {"Flow TRIPOD score", "flow_tripod"},
                          {"Flow diversity", "flow_diversity"},
                          {"Flow outliers", "flow_outliers"},
                          {"Flow skewness", "flow_skewness"},
                          {"Flow kurtosis", "flow_kurtosis"},
                          {"Flow beta fit α", "flow_betafit_alpha"},
                          {"Flow beta fit β", "flow_betafit_beta"},
                          {"Flow near similarity", "flow_near_similarity"},
                          {"Instance size", "size"},
                          {"Maximum symmetry", "maximum_symmetry"},
                          {"Gilmore-Lawler bound", "gilmore_lawler"},
                          {"Distribution similarity", "distribution_similarity"},
                          {"Ruggedness", "ruggedness"},
                          {"Least dominance", "least_dominance"},
                          {"Most dominance", "most_dominance"},
                          {"Improving assignments", "improving_assignments"},
                          {"Distance to optima", "landscape_distance_to_optima"},
                          {"Fitness-distance correlation", "landscape_fdc"},
                          {"Escape probability", "landscape_escape_probability"},
                          {"Base dispersion", "landscape_base_dispersion"},
                          {"Optima dispersion", "landscape_optima_dispersion"},
                          {"Average descent", "landscape_average_descent"},
                          {"Optima fitness coefficient", "landscape_optima_fitness"},
                          {"Entropy difference", "landscape_entropy_difference"}});

/// Keys that take their choices from one of those lists. A value is the text between `before` and `after`.
struct SharedAliases {
    std::string_view key;
    std::span<const Alias> aliases;
    std::string_view before = {};
    std::string_view after = {};
    std::string_view idPrefix = {};
};

constexpr auto sharedAliases = std::to_array<SharedAliases>({
    {"sweep-solver", solverAliases},
    {"evolve-favoured", solverAliases},
    {"evolve-rival", solverAliases},
    {"solve-table", solverAliases},
    {"sweep-first", parameterAliases},
    {"sweep-second", parameterAliases},
    {"sweep-test", measureAliases},
    {"features", featureAliases},
    {.key = "features", .aliases = featureAliases, .after = " *"},
    {.key = "space-colouring", .aliases = featureAliases, .idPrefix = "feature/"},
    {.key = "space-regions", .aliases = solverAliases, .before = "Good for ", .idPrefix = "good/"},
});

}  // namespace

std::vector<std::string> idsOfVersion1(const std::string& key, const std::string& value) {
    std::vector<std::string> ids;
    for (const KeyedAlias& own : ownAliases) {
        if (own.key == key && own.alias.text == value) {
            ids.emplace_back(own.alias.id);
        }
    }
    for (const SharedAliases& shared : sharedAliases) {
        for (const Alias& alias : shared.key == key ? shared.aliases : std::span<const Alias>()) {
            if (std::string(shared.before).append(alias.text).append(shared.after) == value) {
                ids.push_back(std::string(shared.idPrefix).append(alias.id));
            }
        }
    }
    // "Objective 2 of 3".
    if (constexpr std::string_view lead = "Objective "; key == "objective" && value.starts_with(lead)) {
        ids.push_back(value.substr(lead.size(), value.find(" of ") - lead.size()));
    }
    return ids;
}

bool hasChoiceIds(const std::map<std::string, std::string>& settings) {
    return std::any_of(ownAliases.begin(), ownAliases.end(), [&](const KeyedAlias& own) {
        const auto found = settings.find(std::string(own.key));
        return found != settings.end() && found->second == own.alias.id;
    });
}

}  // namespace qap
