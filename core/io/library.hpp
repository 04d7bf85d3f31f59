#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <stop_token>

#include "core/model/decimal.hpp"
#include "core/structure/best_known.hpp"

namespace qap {

/// One file of a folder of instances.
struct LibraryEntry {
    std::filesystem::path path;
    std::string error = {};  ///< Why it could not be read; the rest is then empty.
    int size = 0;
    bool symmetric = false;
    std::optional<KnownInstance> known = {};
    std::optional<Decimal> solutionCost = {};
    std::vector<std::string> remarks = {};
    std::array<SquareMatrix<float>, 2> thumbnails =
        {};  ///< Of A and B, from 0 to 1, at most 32 cells across.
};

/// The files in a folder and its subfolders that may be instances, by their endings, in order. It stops at
/// 10,000. Throws InputError if the folder cannot be read.
std::vector<std::filesystem::path> instanceFilesIn(const std::filesystem::path& folder,
                                                   const std::stop_token& stop = {});

LibraryEntry describeFile(const std::filesystem::path& path);

SquareMatrix<float> thumbnailOf(const Matrix& m);

}  // namespace qap
