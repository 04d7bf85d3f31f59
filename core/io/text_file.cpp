#include "core/io/text_file.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <fstream>

#include "core/model/error.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largestFile = std::size_t{1} << 30;

std::string lastSystemError() {
    return std::generic_category().message(errno);
}

std::string readBytes(const fs::path& path) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error) {
        throw InputError("cannot be read: " + error.message(), path);
    }
    if (!fs::is_regular_file(status) && !fs::is_fifo(status)) {
        throw InputError(fs::is_directory(status) ? "is a folder, not a file" : "is not a file", path);
    }
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (file.read(block.data(), block.size()).gcount() > 0) {
        bytes.append(block.data(), file.gcount());
        if (bytes.size() > largestFile) {
            throw InputError("is larger than 1 GiB", path);
        }
    }
    if (!file.eof()) {
        throw InputError("cannot be read: " + lastSystemError(), path);
    }
    return bytes;
}

/// Surrogates are converted one by one: they can occur only in comments and in error messages.
std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const unsigned first = static_cast<unsigned char>(bytes[i]);
        const unsigned second = static_cast<unsigned char>(bytes[i + 1]);
        const unsigned unit = bigEndian ? first << 8 | second : second << 8 | first;
        if (unit < 0x80) {
            text += static_cast<char>(unit);
            continue;
        }
        if (unit < 0x800) {
            text += static_cast<char>(0xC0 | unit >> 6);
        } else {
            text += static_cast<char>(0xE0 | unit >> 12);
            text += static_cast<char>(0x80 | (unit >> 6 & 0x3F));
        }
        text += static_cast<char>(0x80 | (unit & 0x3F));
    }
    return text;
}

std::string decode(std::string bytes) {
    // Every format here starts with an ASCII character, so a zero byte gives away unmarked UTF-16.
    const bool bigEndian = bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == '\0');
    if (bigEndian || bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0')) {
        bytes = fromUtf16(bytes, bigEndian);
    }
    while (bytes.starts_with("\xEF\xBB\xBF")) {
        bytes.erase(0, 3);
    }
    return bytes;
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = 0;
    char previous = '\0';
    for (const char character : text) {
        if (character != '\n' || previous != '\r') {
            text[kept++] = character == '\r' ? '\n' : character;
        }
        previous = character;
    }
    text.resize(kept);
}

/// The file that a write replaces: a link stays a link.
fs::path writeTarget(const fs::path& path) {
    std::error_code error;
    const fs::path target = fs::canonical(path, error);
    return error ? fs::absolute(path) : target;
}

}  // namespace

std::string readTextFile(const fs::path& path) {
    std::string text = decode(readBytes(path));
    if (text.find('\0') != std::string::npos) {
        throw InputError("is not a text file; unpack it, or save it as plain text", path);
    }
    unifyLineEnds(text);
    return text;
}

void requireWritable(const fs::path& path) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (!path.has_filename() || (fs::exists(status) && !fs::is_regular_file(status))) {
        throw InputError("the output must be the name of a file, not of a folder or a device", path);
    }
    const fs::path folder = writeTarget(path).parent_path();
    if (!fs::is_directory(folder, error)) {
        throw InputError("the folder " + folder.string() + " does not exist", path);
    }
    if (access(folder.c_str(), W_OK) != 0 || (access(path.c_str(), W_OK) != 0 && errno != ENOENT)) {
        throw InputError("cannot be written: " + lastSystemError(), path);
    }
}

void writeTextFile(const fs::path& path, std::string_view text) {
    static std::atomic<unsigned> writes = 0;
    requireWritable(path);
    const fs::path target = writeTarget(path);
    const fs::path draft =
        target.parent_path() / (".qap-" + std::to_string(getpid()) + "-" + std::to_string(writes++));
    std::FILE* file = std::fopen(draft.c_str(), "wbx");
    if (file == nullptr) {
        throw InputError("cannot be written: " + lastSystemError(), path);
    }
    std::error_code ignored;
    if (const fs::file_status old = fs::status(target, ignored); fs::exists(old)) {
        fs::permissions(draft, old.permissions(), ignored);
    }
    const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size() &&
                         std::fflush(file) == 0 && fsync(fileno(file)) == 0;
    if (std::fclose(file) != 0 || !written || std::rename(draft.c_str(), target.c_str()) != 0) {
        const std::string cause = lastSystemError();
        fs::remove(draft, ignored);
        throw std::runtime_error(path.string() + ": writing failed: " + cause);
    }
}

}  // namespace qap
