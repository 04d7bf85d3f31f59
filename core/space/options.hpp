#pragma once

#include <cstdint>

namespace qap::space {

/// The defaults are those of Christiansen and Smith-Miles (2025).
struct Options {
    bool maximise = false;  ///< Higher performance is better.
    bool relative = false;  ///< Performance is taken as a share behind the best algorithm's.
    double good = 1;        ///< ε: the worst performance that is still good.
    double easy = 0.55;     ///< β: an instance is easy if more than this share of the algorithms are good.
    double correlation = 0.25;  ///< ρ: the least correlation of a feature with some performance.
    int features = 6;           ///< K.
    double purity = 0.55;
    std::uint64_t seed = 1;
};

}  // namespace qap::space
