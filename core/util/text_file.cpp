#include "core/util/text_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <list>

#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"
#include "core/util/packed_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr const char* tooLarge = "is larger than the limit of 512 MB";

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
    if (const std::uintmax_t size = fs::file_size(path, error); !error) {
        if (size > largestFileSize) {
            throw InputError(tooLarge, path);
        }
        bytes.reserve(size);
    }
    std::array<char, 1 << 16> block{};
    while (file.read(block.data(), block.size()).gcount() > 0) {
        cancellationPoint();
        bytes.append(block.data(), file.gcount());
        if (bytes.size() > largestFileSize) {
            throw InputError(tooLarge, path);
        }
    }
    if (!file.eof()) {
        throw InputError("cannot be read: " + lastSystemError(), path);
    }
    return bytes;
}

/// The bytes of the first character, or 0 if they are not UTF-8.
std::size_t utf8Length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead < 0x80                  ? 1
                               : lead < 0xC2 || lead > 0xF4 ? 0
                               : lead < 0xE0                ? 2
                               : lead < 0xF0                ? 3
                                                            : 4;
    for (std::size_t k = 1; k < length; ++k) {
        if (k == text.size() || (text[k] & 0xC0) != 0x80) {
            return 0;
        }
    }
    return length;
}

void appendUtf8(std::string& text, unsigned code) {
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>((more == 0 ? 0 : 0xFF80U >> more) | code >> 6 * more);
    for (int k = more - 1; k >= 0; --k) {
        text += static_cast<char>(0x80 | (code >> 6 * k & 0x3F));
    }
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    const auto unitAt = [&](std::size_t i) -> unsigned {
        const unsigned first = static_cast<unsigned char>(bytes[i]);
        const unsigned second = static_cast<unsigned char>(bytes[i + 1]);
        return bigEndian ? first << 8 | second : second << 8 | first;
    };
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        unsigned code = unitAt(i);
        if (code >> 10 == 0x36 && i + 3 < bytes.size() && unitAt(i + 2) >> 10 == 0x37) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (unitAt(i += 2) & 0x3FF));
        }
        appendUtf8(text, code >> 11 == 0x1B ? '?' : code);
    }
    return text;
}

std::string decode(std::string bytes) {
    // Every format here starts with an ASCII character, so a zero byte gives away unmarked UTF-16.
    const bool bigEndian = bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == '\0');
    if (bigEndian || bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0')) {
        bytes = fromUtf16(bytes, bigEndian);
    }
    std::size_t marks = 0;
    while (std::string_view(bytes).substr(marks).starts_with("\xEF\xBB\xBF")) {
        marks += 3;
    }
    bytes.erase(0, marks);
    return bytes;
}

void unifyLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos) {
        return;
    }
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

/// A hidden file beside its target, which is removed unless it takes the target's place.
class Draft {
public:
    explicit Draft(const fs::path& path) : path_(path) {
        static std::atomic<unsigned> drafts = 0;
        requireWritable(path);
        target_ = writeTarget(path);
        draft_ =
            target_.parent_path() / (".qap-" + std::to_string(getpid()) + "-" + std::to_string(drafts++));
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() { unlink(draft_.c_str()); }

    void write(const std::function<void(const TextSink&)>& compose) const {
        unlink(draft_.c_str());  // One that a killed process of the same number left.
        std::FILE* file = std::fopen(draft_.c_str(), "wbx");
        if (file == nullptr) {
            throw InputError("cannot be written: " + lastSystemError(), path_);
        }
        std::error_code ignored;
        if (const fs::file_status old = fs::status(target_, ignored); fs::exists(old)) {
            fs::permissions(draft_, old.permissions(), ignored);
        }
        try {
            compose([&](std::string_view text) {
                require(std::fwrite(text.data(), 1, text.size(), file) == text.size());
            });
        } catch (...) {
            std::fclose(file);
            throw;
        }
        const bool written = std::fflush(file) == 0 && fsync(fileno(file)) == 0;
        require(std::fclose(file) == 0 && written);
    }

    void replaceTarget() const {
        require(std::rename(draft_.c_str(), target_.c_str()) == 0);
        if (const int folder = open(target_.parent_path().c_str(), O_RDONLY); folder >= 0) {
            fsync(folder);  // So that the new name survives a power cut.
            close(folder);
        }
    }

private:
    void require(bool done) const {
        if (!done) {
            throw std::runtime_error(path_.string() +
                                     ": writing failed, and any old file is untouched: " + lastSystemError());
        }
    }

    fs::path path_;
    fs::path target_;
    fs::path draft_;
};

}  // namespace

bool isUtf8(std::string_view text) {
    while (!text.empty() && utf8Length(text) > 0) {
        text.remove_prefix(utf8Length(text));
    }
    return text.empty();
}

std::string fromWindows1252(std::string_view bytes) {
    constexpr std::u16string_view from128 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = utf8Length(bytes);
        text.append(bytes.substr(0, length));
        if (const auto code = static_cast<unsigned char>(bytes[0]); length == 0) {
            appendUtf8(text, code < 0xA0 ? from128[code - 0x80] : code);
        }
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::string readFileBytes(const fs::path& path) {
    return gunzipped(readBytes(path), path);
}

std::string readTextFile(const fs::path& path) {
    return decodeText(readFileBytes(path), path);
}

std::string decodeText(std::string bytes, const std::string& path) {
    if (const std::string advice = adviceOnForm(bytes); !advice.empty()) {
        throw InputError(advice, path);
    }
    std::string text = decode(std::move(bytes));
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

void writeTextFiles(const std::vector<std::pair<fs::path, std::string_view>>& files) {
    std::list<Draft> drafts;
    for (const auto& file : files) {
        drafts.emplace_back(file.first).write([&](const TextSink& sink) { sink(file.second); });
    }
    for (Draft& draft : drafts) {
        draft.replaceTarget();
    }
}

void writeTextInPieces(const fs::path& path, const std::function<void(const TextSink&)>& compose) {
    const Draft draft(path);
    draft.write(compose);
    draft.replaceTarget();
}

void writeTextFile(const fs::path& path, std::string_view text) {
    writeTextFiles({{path, text}});
}

}  // namespace qap
