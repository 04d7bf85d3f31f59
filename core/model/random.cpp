#include "core/model/random.hpp"

namespace qap {
namespace {

constexpr std::uint64_t golden = 0x9e3779b97f4a7c15;

/// The output function of SplitMix64.
std::uint64_t mix(std::uint64_t x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
}

}  // namespace

std::uint64_t deriveSeed(std::uint64_t seed, std::uint64_t stream) {
    return mix(mix(seed + golden) + (stream + 1) * golden);
}

Random::Random(std::uint64_t seed) {
    for (auto& word : state_) {
        seed += golden;
        word = mix(seed);
    }
}

std::int64_t Random::between(std::int64_t low, std::int64_t high) {
    const std::uint64_t span = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
    if (span == 0) {
        return low;
    }
    const int spareBits = std::countl_zero(span);
    std::uint64_t offset = next() >> spareBits;
    while (offset > span) {
        offset = next() >> spareBits;
    }
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(low) + offset);
}

}  // namespace qap
