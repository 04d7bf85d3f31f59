#include "core/model/roles.hpp"

#include <array>

namespace qap {

std::string describeRoles(const Roles& roles) {
    constexpr std::array grounds{"", ", by its generator", ", by the titles", ", by the triangle inequality",
                                 ", by your choice"};
    return roles.known()
               ? std::string(roles.distancesInB() ? "B" : "A") + grounds.at(static_cast<int>(roles.source))
               : "unknown";
}

}  // namespace qap
