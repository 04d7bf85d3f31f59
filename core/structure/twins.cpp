#include "core/structure/twins.hpp"

#include <algorithm>
#include <functional>

namespace qap {
namespace {

bool exchangeable(const Matrix& m, int i, int j) {
    for (int k = 0; k < m.size(); ++k) {
        if (k != i && k != j && (m(i, k) != m(j, k) || m(k, i) != m(k, j))) {
            return false;
        }
    }
    return m(i, i) == m(j, j) && m(i, j) == m(j, i);
}

/// `alike` says whether the linear term treats two indices the same.
std::vector<int> twinClassesOf(const Matrix& m, const std::function<bool(int, int)>& alike) {
    // A weighted sum of each row rules out nearly every pair without a look at its rows.
    std::vector<std::uint64_t> weights(m.size());
    std::vector<std::uint64_t> sums(m.size());
    for (int k = 0; k < m.size(); ++k) {
        weights[k] = deriveSeed(0, k);
    }
    std::vector<int> classes = identity(m.size());
    std::vector<int> firsts;
    for (int i = 0; i < m.size(); ++i) {
        for (int k = 0; k < m.size(); ++k) {
            sums[i] += k != i ? static_cast<std::uint64_t>(m(i, k)) * weights[k] : 0;
        }
        const auto twin = std::find_if(firsts.begin(), firsts.end(), [&](int j) {
            const auto shared = static_cast<std::uint64_t>(m(i, j));
            return sums[i] - shared * weights[j] == sums[j] - shared * weights[i] && exchangeable(m, i, j) &&
                   alike(i, j);
        });
        if (twin == firsts.end()) {
            firsts.push_back(i);
        } else {
            classes[i] = *twin;
        }
    }
    return classes;
}

int indicesWithTwins(const std::vector<int>& classes) {
    std::vector<int> sizes(classes.size());
    for (const int first : classes) {
        ++sizes[first];
    }
    return static_cast<int>(classes.size() - std::count(sizes.begin(), sizes.end(), 1));
}

}  // namespace

Twins twinsOf(const Instance& instance) {
    const auto linearAlike = [&](bool rows) {
        return [&linear = instance.linear(), rows](int i, int j) {
            for (int k = 0; linear && k < linear->size(); ++k) {
                if (rows ? (*linear)(i, k) != (*linear)(j, k) : (*linear)(k, i) != (*linear)(k, j)) {
                    return false;
                }
            }
            return true;
        };
    };
    Twins twins{.ofPositions = twinClassesOf(instance.a(), linearAlike(true)),
                .ofValues = twinClassesOf(instance.b(), linearAlike(false))};
    twins.count = indicesWithTwins(twins.ofPositions) + indicesWithTwins(twins.ofValues);
    return twins;
}

}  // namespace qap
