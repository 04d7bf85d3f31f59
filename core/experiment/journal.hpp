#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <mutex>

#include "core/model/permutation.hpp"

namespace qap {

enum class RunStatus : std::uint8_t {
    Missing,
    Done,
    Failed,
    Superseded,  ///< It will not be done, since its solver has changed; see revisions.hpp.
};

/// What the tables need of one run.
struct RunResult {
    Cost cost = 0;
    std::int64_t moves = 0;
    float seconds = 0;
    float secondsToBest = 0;
    RunStatus status = RunStatus::Missing;
};

/// All that is stored of one run.
struct RunRecord {
    std::uint64_t key = 0;  ///< Experiment::keyOf.
    std::uint64_t seed = 0;
    RunResult result = {};
    Permutation permutation = {};
    std::vector<std::pair<std::int64_t, Cost>> improvements = {};  ///< Moves, and the best cost then.

    /// When something happened, in the two measures of an Improvement besides the moves.
    struct Moment {
        std::int64_t effort = 0;
        float seconds = 0;
    };
    /// Of each improvement, then of the run's end. Empty in a run that version 0.1 stored.
    std::vector<Moment> moments = {};
};

/// A file that no other process may lock in the same way while this object lives. The system lets go of it
/// when the process dies.
class LockedFile {
public:
    /// Creates the file. Throws InputError if it is locked, or cannot be written.
    LockedFile(const std::filesystem::path& path, bool shared);
    LockedFile(const LockedFile&) = delete;
    LockedFile& operator=(const LockedFile&) = delete;
    ~LockedFile();

    int descriptor() const { return descriptor_; }

private:
    int descriptor_;
};

/// A file that grows by one line for each run. A line carries a checksum, so that one cut short by a kill or
/// a full disk counts as not written.
class Journal {
public:
    explicit Journal(const std::filesystem::path& path);
    Journal(const Journal&) = delete;
    Journal& operator=(const Journal&) = delete;
    ~Journal();

    /// From any thread. Throws std::runtime_error if the write fails.
    void append(const RunRecord& record);

private:
    std::filesystem::path path_;
    LockedFile file_;
    std::mutex mutex_;
    bool torn_ = false;  ///< The last line has no end.
    std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

/// Hands over every whole line of every journal in the folder, which may be absent.
void readJournals(const std::filesystem::path& folder, const std::function<void(const RunRecord&)>& take);

}  // namespace qap
