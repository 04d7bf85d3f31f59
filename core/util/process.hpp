#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace qap {

/// The words of a command, apart by spaces. Single or double quotes keep spaces in a word; nothing else is
/// special. Throws InputError for an open quote.
std::vector<std::string> splitCommand(const std::string& command);

/// Another program, started without a shell and without input. It and all that it starts end with this
/// object.
class Process {
public:
    using Reader = std::function<void(std::string_view bytes, bool fromErrors)>;

    /// An empty `folder` is the current one. Throws std::runtime_error if the program cannot be started.
    Process(const std::vector<std::string>& words, const std::string& folder);
    /// The same, without the variables of the environment whose names begin with one of `withheld`.
    Process(const std::vector<std::string>& words, const std::string& folder,
            const std::vector<std::string>& withheld);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Waits at most this long for output, and passes some on. False once the program has ended and all of
    /// its output is read.
    bool read(int milliseconds, const Reader& reader);
    /// After the end: "ended with status 3" or the like, or nothing if it ended well.
    const std::string& fault() const { return fault_; }

private:
    bool hasEnded();
    void release();

    int id_ = -1;
    int pipes_[2] = {-1, -1};  ///< Its output and its errors.
    bool ended_ = false;
    std::string fault_;
};

/// Runs a program to its end and returns its output. Throws std::runtime_error, with its errors, if it fails.
std::string outputOf(const std::vector<std::string>& words);
std::string outputOf(const std::vector<std::string>& words, const std::vector<std::string>& withheld);

/// A new folder among the temporary files, removed with this object.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    const std::string& path() const { return path_; }

private:
    std::string path_;
};

}  // namespace qap
