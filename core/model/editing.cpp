#include "core/model/editing.hpp"

#include "core/util/error.hpp"

namespace qap {
namespace {

Cost fitted(const Decimal& value, int decimals) {
    const std::optional<Cost> units = value.inUnits(decimals);
    if (!units) {
        throw InputError("the values are so large, or have so many decimals, that costs could overflow");
    }
    return *units;
}

void addDecimals(Matrix& m, int more) {
    for (Cost& cell : m.cells()) {
        cell = fitted({cell, 0}, more);
    }
}

void applyEdit(InstanceData& data, const CellEdit& edit) {
    const int size = data.a.size();
    if (edit.matrix < 0 || edit.matrix > std::ssize(data.flows) || std::min(edit.row, edit.column) < 0 ||
        std::max(edit.row, edit.column) >= size) {
        throw InputError("there is no such cell");
    }
    const bool inA = edit.matrix == 0;
    int& decimals = inA ? data.decimalsA : data.decimalsB;
    if (const int more = edit.value.decimals - decimals; more > 0) {
        decimals += more;
        for (Matrix& m : inA ? std::span(&data.a, 1) : std::span(data.flows)) {
            addDecimals(m, more);
        }
        if (data.linear) {
            addDecimals(*data.linear, more);
        }
    }
    Matrix& m = inA ? data.a : data.flows[edit.matrix - 1];
    m(edit.row, edit.column) = fitted(edit.value, decimals);
    if (edit.symmetric) {
        m(edit.column, edit.row) = m(edit.row, edit.column);
    }

    Names& names = inA ? data.namesA : data.namesB;
    names.padding = std::min(names.padding, size - 1 - std::max(edit.row, edit.column));
}

}  // namespace

Instance edited(const Instance& instance, const std::vector<CellEdit>& edits) {
    InstanceData data = instance.data();
    data.planted.reset();
    data.blocks.reset();
    data.construction.reset();
    data.recipe.reset();
    data.name += data.name.ends_with("-edited") || data.name == "untitled" ? "" : "-edited";
    for (const CellEdit& edit : edits) {
        applyEdit(data, edit);
    }
    return Instance(std::move(data));
}

Instance withDistancesIn(const Instance& instance, Roles::Side side) {
    InstanceData data = instance.data();
    data.roles = {side, side == Roles::Side::Unknown ? Roles::Source::None : Roles::Source::User};
    return Instance(std::move(data));
}

Instance emptyInstance(int size) {
    if (size < 1 || size > maxInstanceSize) {
        throw InputError("the size must be from 1 to " + std::to_string(maxInstanceSize));
    }
    return Instance({.name = "untitled", .a = Matrix(size), .flows = {Matrix(size)}});
}

std::string nameOf(const Names& names, int index, int size) {
    if (index >= size - names.padding) {
        return {};
    }
    return index < std::ssize(names.labels) && !names.labels[index].empty() ? names.labels[index]
                                                                            : std::to_string(index + 1);
}

std::vector<std::string> describeSolution(const Instance& instance, const Permutation& p) {
    std::vector<std::string> lines;
    for (int i = 0; i < instance.size(); ++i) {
        std::string line = nameOf(instance.data().namesA, i, instance.size());
        const std::string other = nameOf(instance.data().namesB, p[i], instance.size());
        const bool paired = !line.empty() && !other.empty();
        lines.push_back(line.append(paired ? " → " : "").append(other).append(paired ? "" : ": unused"));
    }
    return lines;
}

}  // namespace qap
