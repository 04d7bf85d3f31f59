#include "core/model/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

namespace qap {

std::string describeRounding(const Rounding& rounding) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    const double percent = std::max(100 * rounding.change, 1e-6);
    const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(percent))), 0, 6);
    text << "values rounded by up to " << std::fixed << std::setprecision(decimals) << percent << " %";
    return text.str();
}

}  // namespace qap
