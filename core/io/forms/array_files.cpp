#include "core/io/forms/array_files.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>

#include "core/io/tables/pair_list.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

constexpr std::string_view npyMark = "\x93NUMPY";

int requireSquare(std::int64_t rows, std::int64_t columns, const std::string& file, int line) {
    if (rows != columns || rows < 1 || rows > maxInstanceSize) {
        throw InputError("the matrix has " + std::to_string(rows) + " rows and " + std::to_string(columns) +
                             " columns, but must be square, with 1 to " + std::to_string(maxInstanceSize),
                         file, line);
    }
    return static_cast<int>(rows);
}

/// Reads the entries of a Matrix Market file.
class MarketReader {
public:
    MarketReader(std::string_view text, const std::string& file)
        : banner_(foldedLabel(text.substr(0, std::min<std::size_t>(200, text.find('\n')))) + ' '),
          words_(text, file),
          table_{.digits = {}, .origin = {.file = file, .exact = true}} {}

    NumberTable read() {
        if (says("complex") || says("hermitian") || !says("matrix") || says("coordinate") == says("array")) {
            throw table_.error("is a Matrix Market file, but not of a real, integer or pattern matrix");
        }
        const int line = words_.line();
        const std::int64_t rows = words_.takeInteger();
        table_.digits = Matrix(requireSquare(rows, words_.takeInteger(), table_.origin.file, line));
        says("coordinate") ? readCoordinate() : readArray();
        if (!words_.done()) {
            throw words_.error("there are more entries than the header says");
        }
        return std::move(table_);
    }

private:
    bool says(const std::string& word) const { return banner_.find(' ' + word + ' ') != std::string::npos; }

    void takeValue(int row, int column) {
        ParsedDecimal value{.value = {1, 0}};
        if (!pattern_) {
            value = words_.peekDecimal();
            words_.advance();
        }
        table_.take(row, column, value);
        if ((symmetric_ || skew_) && row != column) {
            value.value.digits = skew_ ? -std::max(value.value.digits, -INT64_MAX) : value.value.digits;
            table_.take(column, row, value);
        }
    }

    void readCoordinate() {
        for (std::int64_t left = words_.takeInteger(); left > 0; --left) {
            cancellationPoint();
            const int line = words_.line();
            const std::int64_t row = words_.takeInteger();
            const std::int64_t column = words_.takeInteger();
            if (std::min(row, column) < 1 || std::max(row, column) > table_.rows()) {
                throw InputError(
                    "the entry lies outside rows and columns 1 to " + std::to_string(table_.rows()),
                    table_.origin.file, line);
            }
            if (table_.digits(static_cast<int>(row) - 1, static_cast<int>(column) - 1) != 0) {
                throw InputError("this cell has had a value already", table_.origin.file, line);
            }
            takeValue(static_cast<int>(row) - 1, static_cast<int>(column) - 1);
        }
    }

    void readArray() {
        for (int column = 0; column < table_.rows(); ++column) {
            cancellationPoint();
            for (int row = skew_ ? column + 1 : symmetric_ ? column : 0; row < table_.rows(); ++row) {
                takeValue(row, column);
            }
        }
    }

    std::string banner_;
    bool pattern_ = says("pattern") && says("coordinate");
    bool symmetric_ = says("symmetric");
    bool skew_ = says("skew-symmetric");
    Words words_;
    NumberTable table_;
};

struct NpyHeader {
    char kind = 'i';
    std::size_t width = 0;
    bool bigEndian = false;
    bool byColumns = false;
    std::vector<std::int64_t> shape = {};
    std::string_view data = {};
};

std::uint64_t wholeOfBytes(std::string_view bytes, bool bigEndian) {
    std::uint64_t value = 0;
    for (std::size_t k = 0; k < bytes.size(); ++k) {
        value = value << 8U | static_cast<unsigned char>(bytes[bigEndian ? k : bytes.size() - 1 - k]);
    }
    return value;
}

NpyHeader npyHeaderOf(std::string_view bytes, const std::string& file) {
    const std::size_t start = bytes.size() > npyMark.size() && bytes[npyMark.size()] == 1 ? 10 : 12;
    const std::size_t length =
        bytes.size() < start ? bytes.size() : wholeOfBytes(bytes.substr(8, start - 8), false);
    if (start + length > bytes.size()) {
        throw InputError("is damaged or cut short: the header of the array does not end", file);
    }
    const std::string_view dictionary = bytes.substr(start, length);
    const auto after = [&](std::string_view key) {
        const std::size_t at = dictionary.find(key);
        return at == std::string_view::npos ? std::string_view() : dictionary.substr(at + key.size());
    };
    const std::string type(Words(after("descr"), file, "'\":,").word());
    NpyHeader header{.kind = type.size() == 3 ? type[1] : ' ',
                     .width = type.size() == 3 ? static_cast<std::size_t>(type[2] - '0') : 0,
                     .bigEndian = type.starts_with('>'),
                     .byColumns = Words(after("fortran_order"), file, "'\":,}").word() == "True",
                     .data = bytes.substr(start + length)};
    const bool whole = header.kind == 'i' || header.kind == 'u' || header.kind == 'b';
    if (!(whole || (header.kind == 'f' && header.width >= 4)) || !std::has_single_bit(header.width) ||
        header.width > 8) {
        throw InputError(
            "the array has the type " + excerpt(type) + "; save it as integers, float32 or float64", file);
    }
    const std::string_view shape = after("shape");
    for (Words sides(shape.substr(0, shape.find(')')), file, "'\":,(L"); !sides.done();) {
        header.shape.push_back(sides.takeInteger());
    }
    return header;
}

/// The shortest digits that mean it.
std::string npyCell(const NpyHeader& header, std::size_t index) {
    const std::uint64_t bits =
        wholeOfBytes(header.data.substr(index * header.width, header.width), header.bigEndian);
    const std::size_t unused = 64 - 8 * header.width;
    std::array<char, 32> text{};
    const auto written = [&](auto value) {
        return std::string(text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr);
    };
    if (header.kind == 'f') {
        return header.width == 4 ? written(std::bit_cast<float>(static_cast<std::uint32_t>(bits)))
                                 : written(std::bit_cast<double>(bits));
    }
    return header.kind == 'i' ? written(static_cast<std::int64_t>(bits << unused) >> unused) : written(bits);
}

}  // namespace

bool isMatrixMarket(std::string_view text) {
    return foldedLabel(text.substr(0, 14)) == "%%matrixmarket";
}

NumberTable parseMatrixMarket(std::string_view text, const std::string& file) {
    return MarketReader(text, file).read();
}

bool isNpy(std::string_view bytes) {
    return bytes.starts_with(npyMark);
}

std::vector<NumberTable> parseNpy(std::string_view bytes, const std::string& file) {
    const NpyHeader header = npyHeaderOf(bytes, file);
    const std::vector<std::int64_t>& shape = header.shape;
    if (shape.size() < 2 || shape.size() > 3 ||
        (shape.size() == 3 && (shape[0] < 1 || shape[0] > static_cast<int>(mostMatrices)))) {
        throw InputError("the array must have the shape (N, N), or (K, N, N) for up to " +
                             std::to_string(mostMatrices) + " matrices",
                         file);
    }
    const std::size_t size = requireSquare(shape[shape.size() - 2], shape.back(), file, 0);
    const std::size_t count = shape.size() == 3 ? shape[0] : 1;
    if (header.data.size() != count * size * size * header.width) {
        throw InputError("is damaged or cut short: its length is not that of its shape", file);
    }
    std::vector<NumberTable> tables;
    for (std::size_t k = 0; k < count; ++k) {
        tables.push_back(tableOfRows({.digits = {}, .origin = {.file = file, .exact = true}},
                                     static_cast<int>(size), [&](std::size_t i) {
                                         std::vector<std::string> row(size);
                                         for (std::size_t j = 0; j < size; ++j) {
                                             row[j] = npyCell(header, header.byColumns
                                                                          ? k + count * (i + size * j)
                                                                          : (k * size + i) * size + j);
                                         }
                                         return row;
                                     }));
        requireFewCells(tables);
    }
    return tables;
}

}  // namespace qap
