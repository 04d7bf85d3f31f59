#pragma once

#include "core/search/run/search_run.hpp"

namespace qap {

/// The indices of one matrix by how alike their rows are. Near locations have like rows, and so have the
/// facilities of one cluster, so this needs no guess at which matrix holds the distances.
class RowGroups {
public:
    struct Group {
        std::vector<int> nearest;  ///< All indices, beginning with the group's own.
        std::vector<int> sizes;    ///< Up to three places where the list jumps, the clearest first.
    };

    /// Does no work yet. Both arguments must outlive it, and N must be 4 or more.
    RowGroups(const Matrix& m, Walk& walk) : m_(m), walk_(walk), groups_(m.size()) {}

    /// The matrix plus its transpose.
    const SquareMatrix<float>& sums();
    /// O(N²) the first time.
    const Group& around(int index);

private:
    const Matrix& m_;
    Walk& walk_;
    SquareMatrix<float> sums_;
    std::vector<Group> groups_;
};

}  // namespace qap
