#pragma once

#include <filesystem>

#include "core/model/instance.hpp"
#include "core/space/model.hpp"

/// QAP instances on a fitted model.
namespace qap::space {

struct Placement {
    Point point;
    int winner = 0;           ///< The regression selector's choice.
    std::string unseen = {};  ///< How the instance differs from all that the model was fitted on, if it does.
};

/// Whether the model's features are ours, so that instances can be placed on it.
bool canPlace(const Model& model);
/// Nothing when stopped. Throws InputError unless canPlace.
std::optional<Placement> place(const Model& model, const Instance& instance, int threads = 0,
                               const std::stop_token& stop = {});

/// What a set of instances covers of a model.
struct Coverage {
    std::vector<std::pair<std::string, Placement>> placed = {};  ///< By path.
    std::vector<std::string> remarks = {};                       ///< About files that were left out.
    double radius = 0;                     ///< Within it, an instance of the set covers one of the model's.
    double share = 0;                      ///< Of the model's instances.
    std::vector<std::string> missed = {};  ///< The sources of which less than half is covered.
};

/// Of files, and of the instances in folders. When stopped, of those that were done.
Coverage coverageOf(const Model& model, const std::vector<std::filesystem::path>& paths,
                    const Work& work = {});

/// From a MATILDA metadata.csv, or from the folder of an experiment, whose instances are then measured.
/// Empty when stopped. Throws InputError.
Metadata readMetadata(const std::filesystem::path& path, const Work& work = {});

/// Null when stopped. Throws InputError if the model does not say where the instance is.
InstancePtr instanceOf(const Example& example, const std::stop_token& stop = {});

}  // namespace qap::space
