#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace qap {

/// The seed of the independent stream number `stream` under `seed`.
std::uint64_t deriveSeed(std::uint64_t seed, std::uint64_t stream);

/// xoshiro256** (Blackman and Vigna 2021) with distributions that are the same on every platform.
/// Stored recipes depend on every bit of this class.
class Random {
public:
    explicit Random(std::uint64_t seed);

    std::uint64_t next() {
        const std::uint64_t result = std::rotl(state_[1] * 5, 7) * 9;
        const std::uint64_t shifted = state_[1] << 17;
        state_[2] ^= state_[0];
        state_[3] ^= state_[1];
        state_[1] ^= state_[2];
        state_[0] ^= state_[3];
        state_[2] ^= shifted;
        state_[3] = std::rotl(state_[3], 45);
        return result;
    }

    /// Uniform in [0, 1).
    double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    /// Uniform in low..high, ends included.
    std::int64_t between(std::int64_t low, std::int64_t high);
    /// Uniform in 0..count - 1.
    int below(int count) { return static_cast<int>(between(0, count - 1)); }

    template <class T>
    void shuffle(std::vector<T>& items) {
        for (int i = static_cast<int>(items.size()) - 1; i > 0; --i) {
            std::swap(items[i], items[below(i + 1)]);
        }
    }

private:
    std::uint64_t state_[4]{};
};

}  // namespace qap
