#pragma once

#include <vector>

#include "core/model/construction.hpp"

namespace qap {

/// The cells of a grid in any number of dimensions, numbered so that the last coordinate runs fastest.
class Lattice {
public:
    explicit Lattice(std::vector<int> sides);
    /// Rows and columns, as near to a square as the size allows.
    static Lattice squarest(int size);

    const std::vector<int>& sides() const { return sides_; }
    int size() const { return static_cast<int>(coordinates_.size() / sides_.size()); }
    /// The Manhattan distance.
    int steps(int i, int j) const;
    std::vector<int> neighbours(int cell) const;
    /// Empty unless there are two dimensions.
    std::vector<Point> points() const;

private:
    int coordinate(int cell, std::size_t axis) const { return coordinates_[cell * sides_.size() + axis]; }

    std::vector<int> sides_;
    std::vector<int> coordinates_;
};

}  // namespace qap
