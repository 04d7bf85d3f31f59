#include "core/util/packed_file.hpp"

#include <zip.h>
#include <zlib.h>

#include <array>

#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

using namespace std::string_view_literals;

constexpr const char* tooLargeUnpacked = "unpacks to more than the limit of 512 MB";
constexpr std::string_view gzipMark = "\x1F\x8B";

zip* openArchive(std::string_view bytes, const std::string& file) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip* archive = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr;
    if (archive == nullptr) {
        zip_source_free(source);
        throw InputError("is damaged or cut short: it begins as a zip file, but does not end as one", file);
    }
    return archive;
}

}  // namespace

std::string gunzipped(std::string bytes, const std::string& file) {
    if (!bytes.starts_with(gzipMark)) {
        return bytes;
    }
    constexpr int gzipWindow = 16 + MAX_WBITS;
    z_stream stream{};
    if (inflateInit2(&stream, gzipWindow) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string content;
    std::array<char, 1 << 16> block{};
    for (bool more = true; more;) {
        cancellationPoint();
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError("is damaged or cut short: it cannot be unpacked as gzip", file);
        }
        if (content.size() + block.size() - stream.avail_out > largestFileSize) {
            throw InputError(tooLargeUnpacked, file);
        }
        content.append(block.data(), block.size() - stream.avail_out);
        if (status == Z_STREAM_END) {  // Several packed parts may follow each other.
            more = std::string_view(bytes).substr(bytes.size() - stream.avail_in).starts_with(gzipMark) &&
                   inflateReset(&stream) == Z_OK;
        }
    }
    return content;
}

bool isZip(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04");
}

std::string adviceOnForm(std::string_view bytes) {
    struct Form {
        std::size_t offset;
        std::string_view mark;
        const char* name;
        const char* advice;
    };
    constexpr const char* unpack = "unpack it first; of packed files, only gzip is read";
    constexpr const char* asSheet = "save it as .xlsx or .csv";
    constexpr const char* asTable = "write its matrices as .csv files";
    static constexpr std::array forms{
        Form{0, "\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or one with a password",
             "save it as .xlsx or .csv, without a password"},
        Form{30, "mimetypeapplication/vnd.oasis", "an OpenDocument file (.ods)", asSheet},
        Form{0, "PK\x03\x04", "a zip archive or a workbook", "unpack it, or save the sheet as .csv"},
        Form{0, "MATLAB ", "a MATLAB file (.mat)", "write its matrices as .csv files, with writematrix"},
        Form{0, "\x89HDF", "an HDF5 file", asTable},
        Form{0, "PAR1", "a Parquet file", asTable},
        Form{0, "RDX3\n", "an R data file", asTable},
        Form{0, "X\n\0\0\0"sv, "an R data file", asTable},
        Form{0, "\x80\x04\x95", "a Python pickle", "write its matrices as .npy or .csv files"},
        Form{0, "\x80\x05\x95", "a Python pickle", "write its matrices as .npy or .csv files"},
        Form{0, "SQLite format", "an SQLite database", asTable},
        Form{4, "1AY&SY", "packed with bzip2", unpack},
        Form{0, "\xFD\x37zXZ", "packed with xz", unpack},
        Form{0, "\x28\xB5\x2F\xFD", "packed with zstd", unpack},
        Form{0, "7z\xBC\xAF", "a 7-Zip archive", unpack},
        Form{0, "Rar!\x1A", "a RAR archive", unpack},
        Form{257, "ustar", "a tar archive", "unpack it first"},
        Form{0, gzipMark, "packed twice with gzip", "unpack it first"},
        Form{0, "%PDF-", "a PDF document", "copy its table into a spreadsheet"},
        Form{0, "\x89PNG", "a picture", "its numbers must be typed into a spreadsheet"},
        Form{0, "\xFF\xD8\xFF", "a picture", "its numbers must be typed into a spreadsheet"}};
    for (const Form& form : forms) {
        if (bytes.size() > form.offset && bytes.substr(form.offset).starts_with(form.mark)) {
            return std::string("is ") + form.name + ", which cannot be read here; " + form.advice;
        }
    }
    return {};
}

ZipArchive::ZipArchive(std::string_view bytes, std::string file)
    : file_(std::move(file)), archive_(openArchive(bytes, file_), zip_discard) {}

std::vector<std::string> ZipArchive::names() const {
    std::vector<std::string> all;
    for (zip_int64_t k = 0; k < zip_get_num_entries(archive_.get(), 0); ++k) {
        if (const char* name = zip_get_name(archive_.get(), k, 0)) {
            all.emplace_back(name);
        }
    }
    return all;
}

bool ZipArchive::has(const std::string& name) const {
    return zip_name_locate(archive_.get(), name.c_str(), 0) >= 0;
}

std::string ZipArchive::read(const std::string& name) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(zip_fopen(archive_.get(), name.c_str(), 0),
                                                                  zip_fclose);
    std::string content;
    std::array<char, 1 << 16> block{};
    for (;;) {
        cancellationPoint();
        const zip_int64_t count = entry ? zip_fread(entry.get(), block.data(), block.size()) : -1;
        if (count < 0) {
            throw InputError("is damaged or has a password: its part " + name + " cannot be unpacked", file_);
        }
        if (count == 0) {
            return content;
        }
        unpacked_ += count;
        if (unpacked_ > largestFileSize) {
            throw InputError(tooLargeUnpacked, file_);
        }
        content.append(block.data(), count);
    }
}

}  // namespace qap
