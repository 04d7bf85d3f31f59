#include "core/model/permutation.hpp"

#include <algorithm>
#include <numeric>

namespace qap {

Permutation identity(int size) {
    Permutation p(size);
    std::iota(p.begin(), p.end(), 0);
    return p;
}

Permutation randomPermutation(int size, Random& random) {
    Permutation p = identity(size);
    random.shuffle(p);
    return p;
}

Permutation inverse(const Permutation& p) {
    Permutation q(p.size());
    for (int i = 0; i < std::ssize(p); ++i) {
        q[p[i]] = i;
    }
    return q;
}

Permutation reversed(const Permutation& p) {
    return {p.rbegin(), p.rend()};
}

bool isPermutation(const Permutation& p) {
    std::vector<bool> seen(p.size());
    for (const int value : p) {
        if (value < 0 || value >= std::ssize(p) || seen[value]) {
            return false;
        }
        seen[value] = true;
    }
    return true;
}

int hammingDistance(const Permutation& p, const Permutation& q) {
    int distance = 0;
    for (std::size_t i = 0; i < p.size(); ++i) {
        distance += p[i] != q[i] ? 1 : 0;
    }
    return distance;
}

Matrix permuted(const Matrix& m, const Permutation& p) {
    Matrix result(m.size());
    for (int i = 0; i < m.size(); ++i) {
        for (int j = 0; j < m.size(); ++j) {
            result(i, j) = m(p[i], p[j]);
        }
    }
    return result;
}

Permutation towardsIdentity(Permutation p, int steps) {
    Permutation place = inverse(p);
    for (int i = 0; i < std::min(steps, static_cast<int>(p.size())); ++i) {
        place[p[i]] = place[i];
        std::swap(p[i], p[place[i]]);
    }
    return p;
}

std::string formatPermutation(const Permutation& p) {
    std::string text;
    for (const int value : p) {
        text.append(text.empty() ? "" : " ").append(std::to_string(value + 1));
    }
    return text;
}

}  // namespace qap
