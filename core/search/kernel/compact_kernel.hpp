#pragma once

#include <cstddef>
#include <cstdint>

#include "core/search/kernel/aligned_buffer.hpp"

/// The vector code of the compact neighbourhood, compiled once for each instruction set. Internal.
namespace qap::compact {

/// A delta plus `zero`, with `tabuBit` on top. Sums wrap round on the way, but every result fits.
/// The unsigned minimum of some cells is then their best allowed move, and the signed one their best tabu
/// move.
using Cell = std::uint32_t;
constexpr Cell zero = Cell{1} << 30;
constexpr Cell tabuBit = Cell{1} << 31;
constexpr Cell padding = tabuBit - 1;  ///< Loses both comparisons.

/// The pairs i < j lie in panels of this many values of i; a panel has one row for each j above its first i.
constexpr int width = 16;

constexpr std::ptrdiff_t cellOf(int size, int i, int j) {
    const std::ptrdiff_t panel = static_cast<unsigned>(i) / width;
    const std::ptrdiff_t earlierRows = panel * (size - 1) - width / 2 * panel * (panel - 1);
    return (earlierRows + j - width * panel - 1) * width + static_cast<unsigned>(i) % width;
}

/// One product of the cost: A with B, or their transposes.
struct Term {
    AlignedBuffer<std::int16_t> x;  ///< From A, row by row.
    AlignedBuffer<std::int16_t> y;  ///< From B, with a row of zeros after the last.
    /// x panel by panel, with the columns 2m and 2m + 1 of each row side by side.
    AlignedBuffer<std::int16_t> panels;
    AlignedBuffer<Cell> u;  ///< Of the last swap: the difference of its rows of x,
    AlignedBuffer<Cell> z;  ///< and that of y, by position.
};

struct Tables {
    int size = 0;
    int stride = 0;  ///< Of every row: the size, padded with zeros to whole panels.
    Term terms[2];
    AlignedBuffer<Cell> selfCosts;  ///< a_ii b_vv + c_iv in row v, then a row of zeros. Null if all are zero.
    AlignedBuffer<Cell> cells;
    AlignedBuffer<Cell> gains;               ///< The result of `compare`.
    AlignedBuffer<Cell> lowest[2];           ///< For each i, its lowest allowed and its lowest tabu cell.
    AlignedBuffer<Cell> corrections[2];      ///< Scratch.
    AlignedBuffer<std::int16_t> byValue;     ///< Scratch.
    AlignedBuffer<std::int16_t> byPosition;  ///< Scratch.
};

struct Minima {
    Cell allowed = padding;  ///< `padding` or more if all moves are tabu.
    Cell tabu = padding;     ///< Without `tabuBit` if none is.
};

struct Kernel {
    /// gains[i] = W(i, v) - W(i, w) under p, where the value N stands for a W of zero.
    void (*compare)(Tables& tables, const int* p, int v, int w);
    /// Begins the swap of r < s in p, which `sweep` must finish.
    void (*beginSwap)(Tables& tables, const int* p, int r, int s);
    /// Subtracts (u_i - u_j)(z_i - z_j) from every pair, and notes the minima.
    Minima (*sweep)(Tables& tables);
    /// The first index at which `row` holds `cell`, which it must.
    int (*find)(const Cell* row, Cell cell);
};

/// For one term or two, and the best instruction set of this processor.
Kernel select(int terms);

}  // namespace qap::compact
