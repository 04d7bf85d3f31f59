#include "core/structure/symmetries.hpp"

#include <algorithm>

#include "core/structure/automorphisms.hpp"

namespace qap {
namespace {

constexpr std::size_t mostSymmetries = 7;  ///< Those of a square, besides the identity.
constexpr int largestSearched = 400;

std::vector<Permutation> automorphismsOf(const Matrix& m, bool& cutShort) {
    std::vector<Permutation> found;
    if (!m.symmetric()) {
        return found;
    }
    // Cells that the cast makes equal could only mislead the search, never its costs.
    SquareMatrix<int> pattern(m.size());
    std::copy(m.cells().begin(), m.cells().end(), pattern.cells().begin());
    std::stop_source enough;
    const auto keep = [&](const Permutation& q) {
        if (found.size() == mostSymmetries) {
            cutShort = cutShort || !std::is_sorted(q.begin(), q.end());
            enough.request_stop();
        } else if (!std::is_sorted(q.begin(), q.end())) {
            found.push_back(q);
        }
    };
    forEachAutomorphism(pattern, keep, enough.get_token());
    return found;
}

}  // namespace

Symmetries::Symmetries(const Instance& instance) : twins_(twinsOf(instance)) {
    if (!instance.linear() && instance.size() <= largestSearched) {
        ofPositions_ = automorphismsOf(instance.a(), cutShort_);
        ofValues_ = automorphismsOf(instance.b(), cutShort_);
    }
}

std::vector<Permutation> Symmetries::imagesOf(const Permutation& p) const {
    std::vector<Permutation> images{p};
    const auto add = [&](const Permutation& outer, const Permutation& inner) {
        Permutation& image = images.emplace_back(p.size());
        std::transform(inner.begin(), inner.end(), image.begin(), [&](int index) { return outer[index]; });
    };
    for (const Permutation& renaming : ofPositions_) {
        add(p, renaming);
    }
    for (const Permutation& renaming : ofValues_) {
        add(renaming, p);
    }
    return images;
}

Permutation Symmetries::aligned(const Permutation& p, const Permutation& model) const {
    const std::vector<Permutation> images = imagesOf(p);
    return *std::min_element(images.begin(), images.end(), [&](const Permutation& a, const Permutation& b) {
        return hammingDistance(a, model) < hammingDistance(b, model);
    });
}

}  // namespace qap
