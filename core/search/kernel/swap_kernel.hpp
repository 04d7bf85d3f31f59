#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

/// The O(N²) passes of SwapNeighbourhood, compiled once for each instruction set. Not for solvers.
namespace qap::kernel {

/// Every row is aligned to a block and is a whole number of blocks long.
template <class T>
constexpr int block = 64 / sizeof(T);

/// The delta of a padding cell, which no move reaches and no update changes.
template <class T>
constexpr T never = std::is_integral_v<T> ? std::numeric_limits<T>::max()
                                          : std::numeric_limits<T>::infinity();

template <class T>
using Stamp = std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>;

/// Pairs i < j are packed row after row; row i runs from this column to the padded size.
template <class T>
constexpr int firstColumn(int i) {
    return static_cast<int>(static_cast<unsigned>(i + 1) / block<T> * block<T>);
}

struct Found {
    std::ptrdiff_t cell = -1;  ///< Negative if there is none.
    int oldestStamp = 0;
};

template <class T>
struct Passes {
    /// difference = x - y.
    void (*subtract)(T* difference, const T* x, const T* y, int stride);
    /// row += sum over k < count of factors[k] rows[k]; count is a multiple of four.
    void (*addRows)(T* row, const T* factors, const T* const* rows, int count, int stride);
    /// table(i, v) += u[i] w[v].
    void (*addOuterProduct)(T* table, const T* u, const T* w, int size, int stride);
    /// deltas(i, j) -= (u[i] - u[j]) (z[i] - z[j]), on packed pairs.
    void (*updateDeltas)(T* deltas, const T* u, const T* z, int size, int stride);
    /// The first cell with the smallest negative delta.
    Found (*findImproving)(const T* deltas, std::ptrdiff_t cells);
    /// The first cell with the smallest delta among those with stamp < before or delta < aspiration.
    Found (*findAdmissible)(const T* deltas, const Stamp<T>* stamps, std::ptrdiff_t cells, int before,
                            T aspiration);
};

struct Kernel {
    const char* instructionSet;
    Passes<float> floats;
    Passes<double> doubles;
    Passes<std::int64_t> integers;
};

/// The passes for the best instruction set of this processor.
Kernel select();

}  // namespace qap::kernel
