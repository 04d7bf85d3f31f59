#include "core/generate/composite/own_components.hpp"

#include <algorithm>
#include <sstream>

#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr Cost largestOwnValue = 1'000'000'000;

IntRange offDiagonalRange(const Matrix& m) {
    IntRange range = m.size() > 1 ? IntRange{m(0, 1), m(0, 1)} : IntRange{};
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < i; ++j) {
            range = {std::min(range.low, m(i, j)), std::max(range.high, m(i, j))};
        }
    }
    return range;
}

Matrix readTriangle(std::istream& numbers, int size) {
    Matrix m(size);
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < i; ++j) {
            if (!(numbers >> m(i, j)) || m(i, j) > largestOwnValue || m(i, j) < -largestOwnValue) {
                throw InputError::inParameter("components",
                                              "a component has too few numbers, or one beyond 10^9");
            }
            m(j, i) = m(i, j);
        }
    }
    return m;
}

}  // namespace

std::string encodeComponent(const Instance& instance, const Permutation& solution) {
    std::string text = std::to_string(instance.size());
    for (const Matrix& m : {instance.a(), permuted(instance.b(), solution)}) {
        for (int i = 0; i < m.size(); ++i) {
            for (int j = 0; j <= i; ++j) {
                if (m(i, j) != (i == j ? 0 : m(j, i)) || instance.linear()) {
                    throw InputError("a component needs symmetric matrices with zero diagonals",
                                     instance.name());
                }
                text += j < i ? ' ' + std::to_string(m(i, j)) : "";
            }
        }
    }
    return text;
}

std::vector<OwnComponent> decodeComponents(const std::string& text) {
    std::vector<OwnComponent> components;
    std::istringstream parts(text);
    for (std::string part; std::getline(parts, part, ';');) {
        std::istringstream numbers(part);
        int size = 0;
        if (!(numbers >> size) || size < 1 || size > maxInstanceSize) {
            throw InputError::inParameter("components", "a component must start with its size");
        }
        if (!components.empty() && size != components[0].a.size()) {
            throw InputError::inParameter("components", "the components must have one size, not " +
                                                            std::to_string(components[0].a.size()) + " and " +
                                                            std::to_string(size));
        }
        components.push_back({readTriangle(numbers, size), readTriangle(numbers, size)});
        if (!(numbers >> std::ws).eof()) {
            throw InputError::inParameter("components", "a component has too many numbers");
        }
    }
    return components;
}

Cost spreadOf(const Matrix& m) {
    const IntRange range = offDiagonalRange(m);
    return range.high - range.low;
}

Matrix fitInto(const Matrix& m, IntRange range, const std::string& parameter) {
    const IntRange own = offDiagonalRange(m);
    const Cost spread = own.high - own.low;
    if (spread > range.high - range.low) {
        throw InputError::inParameter(
            parameter,
            "a component's values do not fit without rounding, which could move its "
            "optimum; the nearest valid range is " +
                formatValue(IntRange{range.low, range.low + spread}));
    }
    const Cost factor = (range.high - range.low) / std::max<Cost>(spread, 1);
    Matrix fitted(m.size());
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < m.size(); ++j) {
            fitted(i, j) = i == j ? 0 : range.low + factor * (m(i, j) - own.low);
        }
    }
    return fitted;
}

}  // namespace qap
