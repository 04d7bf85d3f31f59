#include "core/model/fixed.hpp"

#include <algorithm>

#include "core/model/editing.hpp"
#include "core/model/labels.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

std::vector<int> freeIndices(const FixedAssignments& fixed, int FixedAssignment::*side, int size) {
    std::vector<int> indices = identity(size);
    for (const FixedAssignment& each : fixed) {
        indices[each.*side] = -1;
    }
    std::erase(indices, -1);
    return indices;
}

FixedAssignments allButOne(FixedAssignments fixed, int size) {
    fixed.resize(std::min<std::size_t>(fixed.size(), size - 1));
    return fixed;
}

/// A number is a position only where no label is a number.
std::optional<int> indexNamed(const Names& names, const std::string& name, int size) {
    const int number = wholeLabel(foldedLabel(name)).value_or(0);
    if (number < 1 || number > size || std::ranges::any_of(names.labels, [](const std::string& label) {
            return wholeLabel(label).has_value();
        })) {
        return LabelIndex(names.labels).find(name);
    }
    return number - 1;
}

}  // namespace

bool keepsFixed(const FixedAssignments& fixed, const Permutation& p) {
    return std::ranges::all_of(
        fixed, [&](const FixedAssignment& each) { return each.a < std::ssize(p) && p[each.a] == each.b; });
}

Permutation movedToFixed(const FixedAssignments& fixed, Permutation p) {
    for (const FixedAssignment& each : fixed) {
        std::iter_swap(p.begin() + each.a, std::find(p.begin(), p.end(), each.b));
    }
    return p;
}

Instance withFixed(const Instance& instance, FixedAssignments fixed) {
    InstanceData data = instance.data();
    std::ranges::stable_sort(fixed, {}, &FixedAssignment::a);
    fixed.erase(std::unique(fixed.begin(), fixed.end()), fixed.end());
    if (!fixed.empty()) {
        data.planted.reset();
        data.blocks.reset();
        data.construction.reset();
        data.recipe.reset();
    }
    data.fixed = std::move(fixed);
    return Instance(std::move(data));
}

FixedAssignment parseFixed(const std::string& text, const Instance& instance) {
    const InstanceData& data = instance.data();
    const auto pair = [&](const std::string& inA, const std::string& inB) -> std::optional<FixedAssignment> {
        const std::optional<int> a = indexNamed(data.namesA, inA, instance.size());
        const std::optional<int> b = indexNamed(data.namesB, inB, instance.size());
        return a && b ? std::optional(FixedAssignment{*a, *b}) : std::nullopt;
    };
    std::string cause = "it needs the form FACILITY=LOCATION";
    for (std::size_t sign = text.find('='); sign != std::string::npos; sign = text.find('=', sign + 1)) {
        const std::string left = text.substr(0, sign);
        const std::string right = text.substr(sign + 1);
        const std::optional<FixedAssignment> straight = pair(left, right);
        const std::optional<FixedAssignment> turned = pair(right, left);
        const bool named =
            LabelIndex(data.namesA.labels).find(right) || LabelIndex(data.namesB.labels).find(left);
        if (turned && (!straight || (named && data.roles.distances == Roles::Side::A))) {
            return *turned;
        }
        if (straight) {
            return *straight;
        }
        const auto known = [&](const std::string& name) {
            return indexNamed(data.namesA, name, instance.size()) ||
                   indexNamed(data.namesB, name, instance.size());
        };
        cause =
            known(left) && known(right)
                ? "it must join a facility and a location, and these are of one kind"
                : "'" + (known(left) ? right : left) + "' is no label of the instance, and no position in it";
    }
    throw InputError("'" + text + "' cannot be fixed: " + cause);
}

std::string describeFixed(const InstanceData& data, const FixedAssignment& assignment) {
    const auto name = [&](const Names& names, int index) {
        const std::string label = nameOf(names, index, data.a.size());
        return label.empty() ? "nothing" : label;
    };
    const std::string a = name(data.namesA, assignment.a);
    const std::string b = name(data.namesB, assignment.b);
    if (!data.roles.known() || (data.namesA.labels.empty() && data.namesB.labels.empty())) {
        return a + " of A with " + b + " of B";
    }
    return data.roles.distancesInB() ? a + " at " + b : b + " at " + a;
}

FreePart::FreePart(const Instance& whole)
    : fixed_(allButOne(whole.fixed(), whole.size())),
      ofA_(freeIndices(fixed_, &FixedAssignment::a, whole.size())),
      ofB_(freeIndices(fixed_, &FixedAssignment::b, whole.size())),
      instance_(reduced(whole)) {}

Instance FreePart::reduced(const Instance& whole) const {
    const auto size = static_cast<int>(ofA_.size());
    const Matrix& a = whole.a();
    const Matrix& b = whole.b();
    const auto placing = [&linear = whole.linear()](int i, int k) { return linear ? (*linear)(i, k) : 0; };
    Cost settled = 0;
    for (const FixedAssignment& one : fixed_) {
        settled += placing(one.a, one.b);
        for (const FixedAssignment& other : fixed_) {
            settled += a(one.a, other.a) * b(one.b, other.b);
        }
    }
    InstanceData data{.name = whole.name(),
                      .a = Matrix(size),
                      .flows = {Matrix(size)},
                      .decimalsA = whole.data().decimalsA,
                      .decimalsB = whole.data().decimalsB,
                      .rounding = whole.data().rounding};
    Matrix& linear = data.linear.emplace(size);
    for (int i = 0; i < size; ++i) {
        for (int k = 0; k < size; ++k) {
            data.a(i, k) = a(ofA_[i], ofA_[k]);
            data.flows[0](i, k) = b(ofB_[i], ofB_[k]);
            // Every solution takes one cell of each row, so the rows can share what the fixed ones cost
            // alone.
            linear(i, k) = placing(ofA_[i], ofB_[k]) + settled / size + (i == 0 ? settled % size : 0);
        }
    }
    std::vector<Cost> to(size);
    std::vector<Cost> from(size);
    for (const FixedAssignment& each : fixed_) {
        for (int k = 0; k < size; ++k) {
            to[k] = b(ofB_[k], each.b);
            from[k] = b(each.b, ofB_[k]);
        }
        for (int i = 0; i < size; ++i) {
            for (int k = 0; k < size; ++k) {
                linear(i, k) += a(ofA_[i], each.a) * to[k] + a(each.a, ofA_[i]) * from[k];
            }
        }
    }
    return Instance(std::move(data));
}

Solution FreePart::completed(const Solution& part) const {
    if (part.permutation.empty()) {
        return part;
    }
    Permutation p(fixed_.size() + ofA_.size());
    for (const FixedAssignment& each : fixed_) {
        p[each.a] = each.b;
    }
    for (std::size_t i = 0; i < ofA_.size(); ++i) {
        p[ofA_[i]] = ofB_[part.permutation[i]];
    }
    return {p, part.cost};
}

Permutation FreePart::restricted(const Permutation& whole) const {
    if (whole.size() != fixed_.size() + ofA_.size() || !isPermutation(whole)) {
        throw InputError("the solution is not a permutation of 1 to " +
                         std::to_string(fixed_.size() + ofA_.size()));
    }
    const Permutation moved = movedToFixed(fixed_, whole);
    Permutation p;
    for (const int i : ofA_) {
        p.push_back(static_cast<int>(std::ranges::lower_bound(ofB_, moved[i]) - ofB_.begin()));
    }
    return p;
}

}  // namespace qap
