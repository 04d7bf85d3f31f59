#include "core/util/csv.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace qap {

std::string csvText(const std::string& text) {
    std::string field = text.find_first_of("=+-@\t'") == 0 ? "'" : "";
    field += text;
    if (field.find_first_of(",;\"\n\r\t") == std::string::npos) {
        return field;
    }
    std::string quoted = "\"";
    for (const char letter : field) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return quoted + '"';
}

std::string csvNumber(std::optional<double> value) {
    if (!value) {
        return {};
    }
    if (std::abs(*value) < 0x1p53 && *value == std::floor(*value)) {
        return std::to_string(static_cast<std::int64_t>(*value));
    }
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), *value).ptr};
}

std::string csvLine(const std::vector<std::string>& fields) {
    std::string line;
    for (std::size_t k = 0; k < fields.size(); ++k) {
        line.append(k > 0 ? "," : "").append(fields[k]);
    }
    return line + '\n';
}

}  // namespace qap
