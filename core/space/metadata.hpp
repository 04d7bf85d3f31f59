#pragma once

#include <optional>
#include <string_view>

#include "core/model/parameters.hpp"

namespace qap::space {

/// One value for each instance; NaN where it is missing.
using Column = std::vector<double>;

struct Example {
    std::string name;
    std::string source = {};
    std::optional<Recipe> recipe = {};  ///< With this or a path, the instance can be opened.
    std::string path = {};
    int size = 0;  ///< 0 if unknown.
};

struct NamedColumn {
    std::string name;
    Column values = {};
};

/// The input of instance space analysis (Smith-Miles and Muñoz 2023).
struct Metadata {
    std::vector<Example> instances;
    std::vector<NamedColumn> features;
    std::vector<NamedColumn> algorithms;  ///< Their performance.
};

/// MATILDA's metadata.csv: the columns instances, source, feature_NAME and algo_NAME. Throws InputError.
Metadata parseMetadata(std::string_view text, const std::string& file);

}  // namespace qap::space
