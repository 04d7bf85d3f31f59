#pragma once

#include <functional>
#include <stop_token>

#include "core/model/instance.hpp"
#include "core/structure/distance_matrix.hpp"
#include "core/structure/matrix_features.hpp"

namespace qap {

struct FeatureDescription {
    std::string name;  ///< The names of sampled features begin with "landscape_".
    std::string label;
    std::string help;
    bool ours = false;  ///< The paper's definition is not public, and this one is our own.
};

/// The 40 features of Christiansen and Smith-Miles (2025), section 2.6: twelve of the distance matrix, twelve
/// of the flow matrix, eight of both, and eight sampled ones.
const std::vector<FeatureDescription>& featureDescriptions();

/// Their Definition 4: both matrices symmetric or neither, with cells of mean zero and equal deviation, and
/// costs of mean 0 and deviation 1. On a flat landscape they are not scaled.
struct StandardForm {
    RealMatrix distances;
    RealMatrix flows;
    bool distancesInA = true;  ///< By the instance's roles; where those are unknown, by the TRIPOD score.
};

struct FeatureOptions {
    std::uint64_t seed = 1;
    int threads = 0;  ///< 0 for all cores.
    int starts = 1000;
    /// After so long, the sample ends with the descents that are done, and what has had no time is undefined.
    std::optional<double> seconds = {};
    /// Only roles from titles or from the user count. Maps are fitted so, as in the paper, and an instance
    /// must land where it was drawn.
    bool forMap = false;
};

struct Features {
    std::vector<Measure> values;  ///< In the order of featureDescriptions().
    StandardForm form;
    int starts = 0;        ///< The descents behind the sampled features.
    bool complete = true;  ///< Unless the time ran out.
};

/// Of A and the first B; the paper has no linear term, and one is left out. Nothing when stopped.
std::optional<Features> measureFeatures(const Instance& instance, const FeatureOptions& options = {},
                                        const std::stop_token& stop = {},
                                        const std::function<void(double)>& progress = {});

}  // namespace qap
