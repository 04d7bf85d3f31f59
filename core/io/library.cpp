#include "core/io/library.hpp"

#include <algorithm>
#include <set>

#include "core/io/instance_reading.hpp"
#include "core/io/project_instance.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostFiles = 10'000;
constexpr int thumbnailSide = 32;

bool mayBeInstance(const fs::path& path) {
    static const std::set<std::string> endings{".dat",  ".qap", ".csv", ".tsv",
                                               ".xlsx", ".dzn", ".npz", projectExtension};
    const std::string ending = lowerCaseExtension(lowerCaseExtension(path) == ".gz" ? path.stem() : path);
    return endings.contains(ending) ||
           (!ending.empty() && ending.find_first_not_of(".0123456789") == std::string::npos);
}

}  // namespace

std::vector<fs::path> instanceFilesIn(const fs::path& folder, const std::stop_token& stop) {
    std::error_code error;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
    if (error) {
        throw InputError("cannot be read as a folder: " + error.message(), folder);
    }
    std::vector<fs::path> files;
    for (; !error && entry != fs::end(entry) && files.size() < mostFiles && !stop.stop_requested();
         entry.increment(error)) {
        std::error_code ignored;
        if (entry->path().filename().string().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (entry->is_regular_file(ignored) && mayBeInstance(entry->path())) {
            files.push_back(entry->path());
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

SquareMatrix<float> thumbnailOf(const Matrix& m) {
    const auto [low, high] = std::minmax_element(m.cells().begin(), m.cells().end());
    SquareMatrix<float> small(std::min(m.size(), thumbnailSide));
    for (int i = 0; i < small.size(); ++i) {
        for (int j = 0; j < small.size(); ++j) {
            const Cost cell = m(i * m.size() / small.size(), j * m.size() / small.size());
            small(i, j) =
                static_cast<float>(cell - *low) / static_cast<float>(std::max<Cost>(1, *high - *low));
        }
    }
    return small;
}

LibraryEntry describeFile(const fs::path& path) {
    LibraryEntry entry{path};
    try {
        const OpenedInstance opened = readInstance(path);
        const Instance& instance = *opened.instance;
        entry.size = instance.size();
        entry.symmetric = instance.a().symmetric() && instance.b().symmetric();
        entry.known = recognise(instance);
        if (opened.solution) {
            entry.solutionCost = Decimal{opened.solution->cost, instance.costDecimals()};
        }
        entry.remarks = opened.remarks;
        entry.thumbnails = {thumbnailOf(instance.a()), thumbnailOf(instance.b())};
    } catch (const InputError& error) {
        entry.error = error.cause();
    }
    return entry;
}

}  // namespace qap
