#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace qap {

using Cost = std::int64_t;

/// A square matrix, stored row by row. Indices start at 0.
template <class T>
class SquareMatrix {
public:
    SquareMatrix() = default;
    explicit SquareMatrix(int size, T fill = T{})
        : size_(size), cells_(static_cast<std::size_t>(size) * size, fill) {}

    int size() const { return size_; }
    T& operator()(int i, int j) { return cells_[static_cast<std::size_t>(i) * size_ + j]; }
    const T& operator()(int i, int j) const { return cells_[static_cast<std::size_t>(i) * size_ + j]; }
    std::span<T> cells() { return cells_; }
    std::span<const T> cells() const { return cells_; }
    bool operator==(const SquareMatrix&) const = default;

    bool symmetric() const {
        for (int i = 0; i < size_; ++i) {
            for (int j = 0; j < i; ++j) {
                if ((*this)(i, j) != (*this)(j, i)) {
                    return false;
                }
            }
        }
        return true;
    }

private:
    int size_ = 0;
    std::vector<T> cells_;
};

using Matrix = SquareMatrix<Cost>;

}  // namespace qap
