#include "core/prove/semidefinite/dense.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>

namespace qap::dense {
namespace {

constexpr int reflectorPanel = 32;
constexpr int productPanel = 128;

void* routine(const char* name) {
    static void* const library = dlopen("libopenblas.so.0", RTLD_NOW | RTLD_LOCAL);
    return library != nullptr ? dlsym(library, name) : nullptr;
}

template <class T>
const void* addressOf(const T& argument) {
    if constexpr (std::is_pointer_v<T>) {
        return argument;
    } else {
        return &argument;
    }
}

/// Calls a Fortran routine. That takes everything by address, and then the lengths of its letters.
/// A row of our matrices is a column to it, so it is told to use the lower triangle.
template <class... Arguments>
void call(const char* name, const Arguments&... arguments) {
    using Length = std::size_t;
    using Function = void (*)(decltype(addressOf(arguments))..., Length, Length, Length, Length);
    reinterpret_cast<Function>(routine(name))(addressOf(arguments)..., 1, 1, 1, 1);
}

struct Tridiagonal {
    std::vector<float> diagonal;
    std::vector<float> beside;
    std::vector<float> factors;  ///< Of the reflectors, which are left in the matrix.
};

std::optional<Tridiagonal> tridiagonalise(SquareMatrix<float>& a, const std::stop_token& stop) {
    const int n = a.size();
    Tridiagonal t{std::vector<float>(n), std::vector<float>(n), std::vector<float>(n)};
    std::vector<float> work(static_cast<std::size_t>(n) * reflectorPanel);
    int k = 0;
    for (; n - k > 2 * reflectorPanel; k += reflectorPanel) {
        if (stop.stop_requested()) {
            return {};
        }
        const int next = k + reflectorPanel;
        call("slatrd_", 'L', n - k, reflectorPanel, &a(k, k), n, &t.beside[k], &t.factors[k], work.data(), n);
        call("ssyr2k_", 'L', 'N', n - next, reflectorPanel, -1.0F, &a(k, next), n, &work[reflectorPanel], n,
             1.0F, &a(next, next), n);
        for (int j = k; j < next; ++j) {
            a(j, j + 1) = t.beside[j];
            t.diagonal[j] = a(j, j);
        }
    }
    int info = 0;
    call("ssytd2_", 'L', n - k, &a(k, k), n, &t.diagonal[k], &t.beside[k], &t.factors[k], &info);
    const auto finite = [](float value) { return std::isfinite(value); };
    return info == 0 && std::ranges::all_of(t.diagonal, finite) && std::ranges::all_of(t.beside, finite)
               ? std::optional(t)
               : std::nullopt;
}

}  // namespace

bool available() {
    static const bool found = routine("sstedc_") != nullptr && routine("openblas_set_num_threads") != nullptr;
    return found;
}

void setThreads(int threads) {
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    reinterpret_cast<void (*)(int)>(routine("openblas_set_num_threads"))(threads);
}

bool reweigh(SquareMatrix<float>& matrix, const Weighting& weighting, const std::stop_token& stop) {
    const int n = matrix.size();
    std::optional<Tridiagonal> t = tridiagonalise(matrix, stop);
    if (!t) {
        return false;
    }
    SquareMatrix<float> vectors(n);
    std::vector<float> work(static_cast<std::size_t>(n) * n + 4 * static_cast<std::size_t>(n) + 16384);
    std::vector<int> indices(5 * n + 3);
    const auto room = static_cast<int>(work.size());
    int info = 0;
    call("sstedc_", 'I', n, t->diagonal.data(), t->beside.data(), &vectors(0, 0), n, work.data(), room,
         indices.data(), static_cast<int>(indices.size()), &info);
    const std::vector<float> weights = info == 0 ? weighting(t->diagonal) : std::vector<float>();
    const int first = n - static_cast<int>(weights.size());
    for (int k = first; k < n && info == 0 && !stop.stop_requested(); k += 2 * productPanel) {
        call("sormtr_", 'L', 'L', 'N', n, std::min(2 * productPanel, n - k), &matrix(0, 0), n,
             t->factors.data(), &vectors(k, 0), n, work.data(), room, &info);
    }
    for (int k = first; k < n; ++k) {
        const float root = std::sqrt(weights[k - first]);
        std::transform(&vectors(k, 0), &vectors(k, 0) + n, &vectors(k, 0),
                       [root](float value) { return root * value; });
    }
    for (int k = first; k < n && !stop.stop_requested(); k += 2 * productPanel) {
        call("ssyrk_", 'L', 'N', n, std::min(2 * productPanel, n - k), 1.0F, &vectors(k, 0), n,
             k == first ? 0.0F : 1.0F, &matrix(0, 0), n);
    }
    if (info != 0 || weights.empty() || stop.stop_requested()) {
        return false;
    }
    mirror(matrix);
    return true;
}

std::optional<bool> factorise(SquareMatrix<double>& matrix, const std::stop_token& stop) {
    const int n = matrix.size();
    for (int k = 0; k < n; k += productPanel) {
        if (stop.stop_requested()) {
            return {};
        }
        const int next = std::min(n, k + productPanel);
        int info = 0;
        call("dpotrf_", 'L', next - k, &matrix(k, k), n, &info);
        for (int j = k; j < next; ++j) {
            if (info != 0 || !(matrix(j, j) > 0) ||
                !std::isfinite(matrix(j, j))) {  // OpenBLAS lets a NaN pass.
                return false;
            }
        }
        if (next < n) {
            call("dtrsm_", 'R', 'L', 'T', 'N', n - next, next - k, 1.0, &matrix(k, k), n, &matrix(k, next),
                 n);
            call("dsyrk_", 'L', 'N', n - next, next - k, -1.0, &matrix(k, next), n, 1.0, &matrix(next, next),
                 n);
        }
    }
    return true;
}

}  // namespace qap::dense
