#pragma once

#include <memory>

#include "core/space/footprint.hpp"
#include "core/space/pilot.hpp"
#include "core/space/pythia.hpp"

namespace qap::space {

/// A feature that spans the plane.
struct Axis {
    int feature = 0;  ///< Its index in the metadata.
    Scaling scaling = {};
    Point weight = {};
    double explained = 0;
};

/// A fitted instance space.
struct Model {
    Metadata data;
    Options options;
    std::vector<Axis> axes = {};
    double error = 0;  ///< PILOT's E.
    Pythia pythia = {};

    // The rest follows from the above.
    Labels labels = {};
    std::vector<Point> points = {};
    Polygon boundary = {};
    Polygon outerBoundary = {};
    Footprint everything = {};
    Footprint hard = {};               ///< Of the instances that are not easy.
    std::vector<Footprint> good = {};  ///< For each algorithm: where it is predicted to be good.
    std::vector<Footprint> best = {};  ///< Where the regression selector chooses it.
    double reach = 0;                  ///< 99 in 100 instances have a neighbour within this distance.

    const std::string& featureName(const Axis& axis) const { return data.features[axis.feature].name; }
    /// From one value for each axis.
    Point project(const Column& values) const;
};

using ModelPtr = std::shared_ptr<const Model>;

/// PRELIM, SIFTED, PILOT, PYTHIA, CLOISTER and TRACE. Null when stopped. Throws InputError.
ModelPtr fitModel(const Metadata& data, const Options& options, std::vector<std::string>& remarks,
                  const Work& work = {});
/// Fills in the members that follow from the others.
void complete(Model& model);

/// Each selector's score on other instances. Throws InputError if they lack one of its features or
/// algorithms.
std::array<SelectorScore, 3> scoresOn(const Model& model, const Metadata& unseen);

std::string formatModel(const Model& model);
/// Throws InputError.
ModelPtr parseModel(std::string_view text, const std::string& file);

/// The map that comes with the program. Its first call takes some hundredths of a second.
const ModelPtr& readyMap();

}  // namespace qap::space
