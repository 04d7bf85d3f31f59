#include "core/structure/distance_matrix.hpp"

#include <cmath>

#include "core/structure/metric.hpp"

namespace qap {

bool moreLikeDistances(const MatrixFeatures& first, const MatrixFeatures& second) {
    constexpr double rounding = 1e-9;
    const auto lead = [&](std::size_t k) {
        return first[k].value.value_or(-1) - second[k].value.value_or(-1);
    };
    double decisive = lead(tripodFeature);
    for (std::size_t k = 0; k < first.size() && std::abs(decisive) <= rounding; ++k) {
        decisive = lead(k);
    }
    return decisive >= -rounding;
}

Roles rolesOf(const Instance& instance) {
    return instance.roles().known() ? instance.roles() : testRoles(instance.data());
}

bool distancesAreInA(const Instance& instance, const std::stop_token& stop) {
    if (const Roles roles = rolesOf(instance); roles.known()) {
        return !roles.distancesInB();
    }
    return moreLikeDistances(matrixFeatures(instance.a(), stop), matrixFeatures(instance.b(), stop));
}

}  // namespace qap
