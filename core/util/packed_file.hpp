#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace qap {

/// It holds for what a packed file unpacks to as well.
constexpr std::size_t largestFileSize = std::size_t{512} << 20;

/// The content of gzip data; other bytes as they are. Throws InputError if it is damaged or too large.
std::string gunzipped(std::string bytes, const std::string& file);

bool isZip(std::string_view bytes);

/// If the first bytes are those of a form that is no text: its name and what to do, as the cause of an error.
/// Else empty.
std::string adviceOnForm(std::string_view bytes);

/// A zip file in memory. All that is read from it counts towards one limit of size.
class ZipArchive {
public:
    /// `bytes` must outlive it. Throws InputError.
    ZipArchive(std::string_view bytes, std::string file);

    std::vector<std::string> names() const;
    bool has(const std::string& name) const;
    /// Throws InputError if the entry is missing, damaged or too large.
    std::string read(const std::string& name);

private:
    std::string file_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
};

}  // namespace qap
