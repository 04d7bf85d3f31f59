#include "core/generate/composite/hiding.hpp"

#include <cmath>

namespace qap {

// A random solution lays no high cell on another with a chance of about (1 - h)^(h N (N - 1) / 2). Where that
// is 1 in N!, solutions other than the planted one die out; well beyond it, search is led to the planted one.
double hidingShare(int size) {
    constexpr double margin = 1.05;
    constexpr int steps = 1000;
    double logSolutions = 0;
    for (int k = 2; k <= size; ++k) {
        logSolutions += std::log(k);
    }
    const double pairs = size * (size - 1.0) / 2;
    int step = 1;
    while (2 * step < steps &&
           -std::log1p(-1.0 * step / steps) * step / steps * pairs < margin * logSolutions) {
        ++step;
    }
    return 1.0 * step / steps;
}

}  // namespace qap
