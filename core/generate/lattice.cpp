#include "core/generate/lattice.hpp"

#include <cstdlib>
#include <functional>
#include <numeric>

namespace qap {

Lattice::Lattice(std::vector<int> sides) : sides_(std::move(sides)) {
    const int cells = std::accumulate(sides_.begin(), sides_.end(), 1, std::multiplies());
    for (int cell = 0; cell < cells; ++cell) {
        int stride = cells;
        for (const int side : sides_) {
            stride /= side;
            coordinates_.push_back(cell / stride % side);
        }
    }
}

Lattice Lattice::squarest(int size) {
    int rows = 1;
    for (int divisor = 2; divisor * divisor <= size; ++divisor) {
        rows = size % divisor == 0 ? divisor : rows;
    }
    return Lattice({rows, size / rows});
}

int Lattice::steps(int i, int j) const {
    int total = 0;
    for (std::size_t axis = 0; axis < sides_.size(); ++axis) {
        total += std::abs(coordinate(i, axis) - coordinate(j, axis));
    }
    return total;
}

std::vector<int> Lattice::neighbours(int cell) const {
    std::vector<int> cells;
    int stride = size();
    for (std::size_t axis = 0; axis < sides_.size(); ++axis) {
        stride /= sides_[axis];
        if (coordinate(cell, axis) > 0) {
            cells.push_back(cell - stride);
        }
        if (coordinate(cell, axis) + 1 < sides_[axis]) {
            cells.push_back(cell + stride);
        }
    }
    return cells;
}

std::vector<Point> Lattice::points() const {
    std::vector<Point> points;
    for (int cell = 0; sides_.size() == 2 && cell < size(); ++cell) {
        points.push_back({coordinate(cell, 1) + 1.0, coordinate(cell, 0) + 1.0});
    }
    return points;
}

}  // namespace qap
