#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

/// Writers of the packed forms that the program only reads.
namespace qap::test {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

inline std::string littleEndian(std::uint64_t value, int bytes) {
    std::string text;
    for (int k = 0; k < bytes; ++k) {
        text += static_cast<char>(value >> (8 * k));
    }
    return text;
}

inline std::string gzipped(std::string text) {
    z_stream stream{};
    deflateInit2(&stream, 1, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, text.size()), '\0');
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

/// Without compression.
inline std::string zipped(const NamedTexts& entries) {
    std::string body;
    std::string directory;
    for (const auto& [name, text] : entries) {
        const uLong sum =
            crc32(0, reinterpret_cast<const Bytef*>(text.data()), static_cast<uInt>(text.size()));
        const std::string head = littleEndian(20, 2) + std::string(8, '\0') + littleEndian(sum, 4) +
                                 littleEndian(text.size(), 4) + littleEndian(text.size(), 4) +
                                 littleEndian(name.size(), 4);
        directory.append("PK\x01\x02")
            .append(littleEndian(20, 2))
            .append(head)
            .append(10, '\0')
            .append(littleEndian(body.size(), 4))
            .append(name);
        body.append("PK\x03\x04").append(head).append(name).append(text);
    }
    return body + directory + "PK\x05\x06" + std::string(4, '\0') + littleEndian(entries.size(), 2) +
           littleEndian(entries.size(), 2) + littleEndian(directory.size(), 4) + littleEndian(body.size(), 6);
}

/// Each sheet is given by its name and its XML.
inline std::string workbookOf(const NamedTexts& sheets, const std::string& sharedTexts = "<sst/>") {
    NamedTexts parts{{"xl/texts.xml", sharedTexts}};
    std::string book = "<workbook xmlns:r='r'><sheets>";
    std::string links = "<Relationships><Relationship Id='t' Type='x/sharedStrings' Target='/xl/texts.xml'/>";
    for (const auto& [name, xml] : sheets) {
        const std::string id = "s" + std::to_string(parts.size());
        book.append("<sheet name='").append(name).append("' r:id='").append(id).append("'/>");
        links.append("<Relationship Id='")
            .append(id)
            .append("' Type='x/worksheet' Target='")
            .append(id)
            .append("'/>");
        parts.emplace_back("xl/" + id, xml);
    }
    parts.emplace_back("xl/workbook.xml", book + "</sheets></workbook>");
    parts.emplace_back("xl/_rels/workbook.xml.rels", links + "</Relationships>");
    return zipped(parts);
}

}  // namespace qap::test
