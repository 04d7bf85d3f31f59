#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace qap {

/// The start of an element. Names are without their namespace's prefix.
struct XmlElement {
    std::string_view name;
    const char** attributes;

    /// Empty if it has no such attribute.
    std::string operator[](std::string_view key) const;
};

using XmlStart = std::function<void(const XmlElement&)>;
using XmlEnd = std::function<void(std::string_view name, const std::string& text)>;

/// Hands over each element of a workbook's part as it starts, and as it ends with the text since the last
/// start. Throws InputError for faulty XML, and passes on what the two throw.
void walkXml(std::string_view xml, const std::string& file, const XmlStart& start, const XmlEnd& end = {});

}  // namespace qap
