#include "core/experiment/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <fstream>

#include "core/experiment/experiment.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

std::string lastError() {
    return std::generic_category().message(errno);
}

std::string lineOf(const RunRecord& record) {
    std::string line;
    const auto put = [&](auto... numbers) {
        std::array<char, 32> digits{};
        (line.append(digits.data(), std::to_chars(digits.begin(), digits.end(), numbers).ptr).push_back(' '),
         ...);
    };
    const RunResult& result = record.result;
    put(record.key, record.seed, result.status == RunStatus::Done ? 1 : 0, result.cost, result.moves,
        result.seconds, result.secondsToBest, record.permutation.size());
    for (const int value : record.permutation) {
        put(value + 1);
    }
    put(record.improvements.size());
    for (const auto& [moves, cost] : record.improvements) {
        put(moves, cost);
    }
    put(hashOf(line));
    if (!record.moments.empty()) {  // After the checksum, where earlier versions stop reading.
        for (const RunRecord::Moment& moment : record.moments) {
            put(moment.effort, moment.seconds);
        }
        put(hashOf(line));
    }
    line.back() = '\n';
    return line;
}

bool readLine(std::string_view line, RunRecord& record) {
    const char* at = line.data();
    const char* const end = at + line.size();
    const auto next = [&](auto& number) {
        const auto [stop, error] = std::from_chars(at, end, number);
        at = stop == end ? end : stop + 1;
        return error == std::errc();
    };
    const auto get = [&](auto&... numbers) { return (next(numbers) && ...); };
    RunResult& result = record.result;
    int done = 0;
    std::size_t count = 0;
    if (!get(record.key, record.seed, done, result.cost, result.moves, result.seconds, result.secondsToBest,
             count) ||
        count > line.size()) {
        return false;
    }
    result.status = done == 1 ? RunStatus::Done : RunStatus::Failed;
    record.permutation.resize(count);
    for (int& value : record.permutation) {
        if (!get(value) || value < 1) {
            return false;
        }
        --value;
    }
    if (!get(count) || count > line.size()) {
        return false;
    }
    record.improvements.resize(count);
    for (auto& [moves, cost] : record.improvements) {
        get(moves, cost);
    }
    const auto sumHolds = [&] {
        const std::uint64_t expected = hashOf(line.substr(0, at - line.data()));
        std::uint64_t checksum = 0;
        return get(checksum) && checksum == expected;
    };
    if (!sumHolds()) {
        return false;
    }
    record.moments.resize(at == end ? 0 : count + 1);
    for (RunRecord::Moment& moment : record.moments) {
        get(moment.effort, moment.seconds);
    }
    return record.moments.empty() || sumHolds();
}

}  // namespace

LockedFile::LockedFile(const fs::path& path, bool shared)
    : descriptor_(open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) {
        throw InputError("cannot be written: " + lastError(), path);
    }
    // Some clusters' file systems have no locks. A run that is stored twice still counts once.
    if (flock(descriptor_, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(descriptor_);
        throw InputError("is in use: this experiment is running already", path.parent_path());
    }
}

LockedFile::~LockedFile() {
    flock(descriptor_, LOCK_UN);  // A child that is being started may still hold a copy of the descriptor.
    close(descriptor_);
}

Journal::Journal(const fs::path& path) : path_(path), file_(path, false) {
    const off_t size = lseek(file_.descriptor(), 0, SEEK_END);
    char last = '\n';
    torn_ = size > 0 && (pread(file_.descriptor(), &last, 1, size - 1) != 1 || last != '\n');
}

Journal::~Journal() {
    fdatasync(file_.descriptor());
}

void Journal::append(const RunRecord& record) {
    std::string line = lineOf(record);
    const std::lock_guard lock(mutex_);
    if (std::exchange(torn_, true)) {
        line.insert(line.begin(), '\n');
    }
    const auto require = [this](bool done) {
        if (!done) {
            throw std::runtime_error(path_.string() + ": a run could not be stored: " + lastError() +
                                     ". The earlier runs are safe, and the same command resumes");
        }
    };
    for (std::string_view rest = line; !rest.empty();) {
        const ssize_t written = TEMP_FAILURE_RETRY(write(file_.descriptor(), rest.data(), rest.size()));
        require(written > 0);
        rest.remove_prefix(written);
    }
    torn_ = false;
    // A kill loses nothing that is written. This bounds what a power cut loses.
    if (const auto now = std::chrono::steady_clock::now(); now - synced_ > std::chrono::seconds(1)) {
        synced_ = now;
        require(fdatasync(file_.descriptor()) == 0 || errno == EINVAL);
    }
}

void readJournals(const fs::path& folder, const std::function<void(const RunRecord&)>& take) {
    std::error_code absent;
    std::vector<fs::path> files(fs::directory_iterator(folder, absent), {});
    std::sort(files.begin(), files.end());
    RunRecord record;
    for (const fs::path& path : files) {
        if (path.extension() != ".log" || !is_regular_file(path, absent)) {
            continue;
        }
        std::ifstream file(path, std::ios::binary);
        if (!file) {
            throw InputError("cannot be read: " + lastError(), path);
        }
        for (std::string line; std::getline(file, line);) {
            if (readLine(line, record)) {
                take(record);
            }
        }
    }
}

}  // namespace qap
