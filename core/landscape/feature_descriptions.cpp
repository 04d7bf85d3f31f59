#include "core/landscape/features.hpp"

namespace qap {
namespace {

std::vector<FeatureDescription> describeAll() {
    const std::vector<FeatureDescription> ofMatrix{
        {"normalised_mean", "normalised mean",
         "The mean cell as a share of the largest, counted from the smallest."},
        {"trace_proportion", "trace proportion",
         "The share of the matrix's total that lies on its diagonal."},
        {"sparsity", "sparsity", "The share of cells that hold the smallest value."},
        {"dominance", "evenness",
         "1 if all cells weigh alike, and 0 if one holds everything. The paper calls it dominance."},
        {"tripod", "TRIPOD score", "1 if no detour is shorter than the direct way, as with true distances.",
         true},
        {"diversity", "diversity", "The entropy of the values: 0 if all are equal, and 1 if all differ.",
         true},
        {"outliers", "outliers", "The share of cells more than three deviations from the mean."},
        {"skewness", "skewness", "0 if values spread evenly round the mean; near 1 with one long tail."},
        {"kurtosis", "kurtosis", "Near 1 if a few cells lie very far from the mean."},
        {"betafit_alpha", "beta fit α", "Low if the values pile up at the bottom of their range."},
        {"betafit_beta", "beta fit β", "Low if the values pile up at the top of their range."},
        {"near_similarity", "near similarity", "Above 0.5 if nearest neighbours have similar rows.", true}};
    std::vector<FeatureDescription> all;
    for (const auto& [prefix, title] : {std::pair("distance_", "Distance "), std::pair("flow_", "Flow ")}) {
        for (const FeatureDescription& feature : ofMatrix) {
            all.push_back({prefix + feature.name, title + feature.label, feature.help, feature.ours});
        }
    }
    all.insert(all.end(),
               {{"size", "Instance size", "Grows with N, and is 0.5 at N = 200."},
                {"maximum_symmetry", "Maximum symmetry",
                 "The share of mirrored cells that agree, in the more symmetric matrix."},
                {"gilmore_lawler", "Gilmore-Lawler bound",
                 "How far the bound lies below the mean cost; 0.5 at 50 deviations."},
                {"distribution_similarity", "Distribution similarity",
                 "0 if there are just as many large flows as short distances."},
                {"ruggedness", "Ruggedness",
                 "Near 100 if a swap changes the cost as much as it can; near 0 if smoothly."},
                {"least_dominance", "Least evenness", "That of the less even matrix."},
                {"most_dominance", "Most evenness", "That of the more even matrix."},
                {"improving_assignments", "Improving assignments",
                 "The share of single assignments that clearly lower the mean cost.", true},
                {"landscape_distance_to_optima", "Distance to optima",
                 "From a random solution to the nearest best local optimum, over N."},
                {"landscape_fdc", "Fitness-distance correlation",
                 "Of random solutions: positive if cheaper ones lie nearer the best optimum."},
                {"landscape_escape_probability", "Escape probability",
                 "The chance that a random swap improves a random solution."},
                {"landscape_base_dispersion", "Base dispersion",
                 "Negative if the best random solutions lie closer together than others."},
                {"landscape_optima_dispersion", "Optima dispersion",
                 "Negative if the best local optima lie closer together than others."},
                {"landscape_average_descent", "Average descent", "The moves of a steepest descent, over N."},
                {"landscape_optima_fitness", "Optima fitness coefficient",
                 "Near 0 if all local optima lie about equally far below the mean cost."},
                {"landscape_entropy_difference", "Entropy difference",
                 "Large if local optima keep making the same assignments."}});
    return all;
}

}  // namespace

const std::vector<FeatureDescription>& featureDescriptions() {
    static const std::vector<FeatureDescription> all = describeAll();
    return all;
}

}  // namespace qap
