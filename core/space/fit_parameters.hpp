#pragma once

#include "core/model/parameters.hpp"
#include "core/space/options.hpp"

namespace qap::space {

/// Options, but the seed, as forms and flags need them.
inline const Parameters& fitParameters() {
    const Options usual;
    static const Parameters all{
        {"good", "Good", "ε", "The worst performance that is still good.", usual.good, -1e9, 1e9},
        {"maximise", "Higher is better", "", "Higher performance is better.", usual.maximise},
        {"relative", "Relative to the best", "", "Take performance as a share behind the best algorithm's.",
         usual.relative},
        {"easy", "Easy", "β", "An instance is easy if more than this share of the algorithms are good.",
         usual.easy, 0, 1},
        {"correlation", "Correlation", "ρ", "The least correlation of a feature with some performance.",
         usual.correlation, 0, 1},
        {"features", "Features", "K", "The number of features to keep.", std::int64_t{usual.features}, 2, 16},
        {"purity", "Purity", "", "The least share of a footprint's instances that have its label.",
         usual.purity, 0, 1}};
    return all;
}

inline Options optionsOf(const ParameterValues& given, std::uint64_t seed = 1) {
    const ParameterValues values = resolve(fitParameters(), given);
    const auto real = [&](const char* name) { return valueOf<double>(values, name); };
    return {valueOf<bool>(values, "maximise"),
            valueOf<bool>(values, "relative"),
            real("good"),
            real("easy"),
            real("correlation"),
            static_cast<int>(valueOf<std::int64_t>(values, "features")),
            real("purity"),
            seed};
}

}  // namespace qap::space
