#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/model/construction.hpp"
#include "core/model/parameters.hpp"
#include "core/model/permutation.hpp"
#include "core/model/roles.hpp"
#include "core/model/rounding.hpp"

namespace qap {

constexpr int maxInstanceSize = 4000;

struct ValueRanges {
    IntRange low;
    IntRange component;
    IntRange high;
};

/// Where the components of a composite instance lie, in the indices of A.
struct BlockStructure {
    std::vector<std::vector<int>> components;  ///< The indices that each component covers.
    std::vector<Cost> componentCosts;          ///< Each component's optimum, taken alone.
    SquareMatrix<std::uint8_t> coverage;       ///< Components over each cell; 0 outside and on the diagonal.
    int overlap = 0;                           ///< The indices that neighbouring components share.
    ValueRanges rangesA = {};                  ///< The ranges that the values were really drawn from.
    ValueRanges rangesB = {};
    std::vector<std::vector<Cost>> laterComponentCosts = {};  ///< For the objectives after the first.
};

/// What people call the indices of one matrix.
struct Names {
    std::vector<std::string> labels = {};  ///< Indices beyond these go by their numbers.
    int padding = 0;  ///< The last so many stand for nothing: whatever is assigned to one is unused.
    bool operator==(const Names&) const = default;
};

/// Every solution must give index `a` of A the index `b` of B.
struct FixedAssignment {
    int a = 0;
    int b = 0;

    bool operator==(const FixedAssignment&) const = default;
};
using FixedAssignments = std::vector<FixedAssignment>;

/// The coordinates that a file gave in place of one matrix, in its own units.
struct Site {
    std::vector<Point> points;
    bool rectilinear = false;  ///< Else Euclidean.
    bool ofA = true;

    bool operator==(const Site&) const = default;
};

struct InstanceData {
    std::string name = {};
    Matrix a = {};
    std::vector<Matrix> flows = {};  ///< B; one for each objective.
    std::optional<Matrix> linear = {};
    std::optional<Permutation> planted = {};  ///< Put there by a generator. Not necessarily optimal.
    std::shared_ptr<const BlockStructure> blocks = {};
    std::optional<Recipe> recipe = {};
    /// A cell of A stands for itself over 10^decimalsA. Costs and the linear term have the decimals of both
    /// matrices.
    int decimalsA = 0;
    int decimalsB = 0;
    Names namesA = {};
    Names namesB = {};
    std::shared_ptr<const Construction> construction = {};
    Roles roles = {};
    std::optional<Rounding> rounding = {};
    std::optional<Site> site = {};
    /// solve(), race() and prove() keep them, and a Verdict is about the solutions that do. cost() and the
    /// measures of landscapes pass over them.
    FixedAssignments fixed = {};
};

/// An immutable QAP: cost(p) = sum a[i][j] b[p(i)][p(j)] + sum c[i][p(i)].
class Instance {
public:
    /// Throws InputError if the sizes disagree, fixed assignments contradict each other, or costBound() would
    /// reach 2^59, which leaves a swap's intermediate sums a factor of 16 in 64 bits.
    explicit Instance(InstanceData data);

    int size() const { return data_.a.size(); }
    int objectives() const { return static_cast<int>(data_.flows.size()); }
    const std::string& name() const { return data_.name; }
    const Matrix& a() const { return data_.a; }
    const Matrix& b(int objective = 0) const { return data_.flows[objective]; }
    const std::optional<Matrix>& linear() const { return data_.linear; }
    const std::optional<Permutation>& planted() const { return data_.planted; }
    const BlockStructure* blocks() const { return data_.blocks.get(); }  ///< Null without components.
    const Construction* construction() const { return data_.construction.get(); }  ///< May be null.
    const std::optional<Recipe>& recipe() const { return data_.recipe; }
    const InstanceData& data() const { return data_; }
    const Roles& roles() const { return data_.roles; }
    const FixedAssignments& fixed() const { return data_.fixed; }
    int costDecimals() const { return data_.decimalsA + data_.decimalsB; }

    /// No solution costs more than this in absolute value.
    double costBound() const { return costBound_; }
    /// Throws InputError unless p is a permutation of this size.
    Cost cost(const Permutation& p, int objective = 0) const;

private:
    InstanceData data_;
    double costBound_ = 0;
};

using InstancePtr = std::shared_ptr<const Instance>;

/// The planted cost by region. The three parts add up to it.
struct CostSplit {
    Cost components = 0;
    Cost overlapResidue = 0;  ///< The cross terms that arise where components add.
    Cost outside = 0;
};

/// Empty unless the instance has blocks and a planted solution.
std::optional<CostSplit> splitPlantedCost(const Instance& instance);

}  // namespace qap
