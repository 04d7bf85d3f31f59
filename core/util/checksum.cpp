#include "core/util/checksum.hpp"

#include <openssl/sha.h>

#include <array>

namespace qap {

std::string sha256Of(std::string_view bytes) {
    std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
    SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), digest.data());
    constexpr std::string_view digits = "0123456789abcdef";
    std::string text;
    for (const unsigned char byte : digest) {
        text.append({digits[byte / 16], digits[byte % 16]});
    }
    return text;
}

}  // namespace qap
