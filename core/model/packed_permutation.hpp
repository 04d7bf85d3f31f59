#pragma once

#include <algorithm>
#include <string>

#include "core/model/permutation.hpp"

namespace qap {

/// A permutation at two bytes a position, for keeping and comparing many.
class PackedPermutation {
public:
    explicit PackedPermutation(const Permutation& p) : cells_((p.size() + block - 1) / block * block, 0) {
        std::copy(p.begin(), p.end(), cells_.begin());
    }

    int operator[](int position) const { return cells_[position]; }
    Permutation unpacked(int size) const { return {cells_.begin(), cells_.begin() + size}; }
    bool operator==(const PackedPermutation&) const = default;

    friend int hammingDistance(const PackedPermutation& p, const PackedPermutation& q) {
        std::uint16_t count = 0;
        for (std::size_t i = 0, end = p.cells_.size() / block * block; i < end; ++i) {
            count += p.cells_[i] != q.cells_[i] ? 1 : 0;
        }
        return count;
    }

    struct Hash {
        std::size_t operator()(const PackedPermutation& p) const {
            return std::hash<std::u16string>()(p.cells_);
        }
    };

private:
    static constexpr std::size_t block = 8;  ///< Whole blocks let compilers compare in vectors.
    std::u16string cells_;
};

}  // namespace qap
