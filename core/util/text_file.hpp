#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace qap {

/// The file's bytes, unpacked if it is gzip. Throws InputError if it is unreadable or too large.
std::string readFileBytes(const std::filesystem::path& path);

/// The file's text, unpacked if it is gzip, with '\n' as its only line end and no byte-order mark. UTF-16
/// becomes UTF-8; other encodings pass unchanged. Throws InputError if the file is unreadable or not text.
std::string readTextFile(const std::filesystem::path& path);

/// The same for bytes from elsewhere; `path` is for messages.
std::string decodeText(std::string bytes, const std::string& path);

bool isUtf8(std::string_view text);
/// Bytes that are UTF-8 already stay as they are.
std::string fromWindows1252(std::string_view bytes);

/// Throws InputError unless `path` names a file that could be written.
void requireWritable(const std::filesystem::path& path);

/// Replaces the file in one step, so that a failure leaves the old one whole.
/// Throws InputError for an unusable path, std::runtime_error if the write fails.
void writeTextFile(const std::filesystem::path& path, std::string_view text);

/// The same for a text too long to hold: `compose` hands it over piece by piece.
using TextSink = std::function<void(std::string_view)>;
void writeTextInPieces(const std::filesystem::path& path,
                       const std::function<void(const TextSink&)>& compose);

/// The same for files that belong together: none is replaced before all are written.
void writeTextFiles(const std::vector<std::pair<std::filesystem::path, std::string_view>>& files);

}  // namespace qap
