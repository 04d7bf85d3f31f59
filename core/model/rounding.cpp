#include "core/model/rounding.hpp"

#include <iomanip>
#include <sstream>

namespace qap {

std::string describeRounding(const Rounding& rounding) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << "values rounded by up to " << std::setprecision(rounding.change < 0.1 ? 2 : 3)
         << 100 * rounding.change << " %";
    return text.str();
}

}  // namespace qap
