#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

#include "core/model/matrix.hpp"

/// Large symmetric matrices, on the LAPACK and BLAS of OpenBLAS. That is loaded when it is first needed,
/// since it starts threads. The work goes in panels, so that it can be stopped. Only the cells (i, j) with j
/// ≥ i are read.
namespace qap::dense {

bool available();
/// For the whole process.
void setThreads(int threads);

/// Is given the eigenvalues in rising order, and returns the weights of the last few, none of them negative.
using Weighting = std::function<std::vector<float>(const std::vector<float>&)>;

/// Replaces the matrix by the weighted sum of v vᵀ over those eigenvectors. False when stopped, or if LAPACK
/// fails.
bool reweigh(SquareMatrix<float>& matrix, const Weighting& weighting, const std::stop_token& stop);

/// Whether Cholesky's factorisation runs to its end; nothing when stopped. It overwrites the cells that it
/// reads.
std::optional<bool> factorise(SquareMatrix<double>& matrix, const std::stop_token& stop);

/// Copies the cells (i, j) with j > i to (j, i).
template <class T>
void mirror(SquareMatrix<T>& matrix) {
    constexpr int tile = 32;
    for (int first = 0; first < matrix.size(); first += tile) {
        for (int j = first + 1; j < matrix.size(); ++j) {
            for (int i = first; i < first + tile && i < j; ++i) {
                matrix(j, i) = matrix(i, j);
            }
        }
    }
}

}  // namespace qap::dense
