#include "core/learn/playground.hpp"

#include <algorithm>
#include <cmath>

#include "core/util/error.hpp"

namespace qap {

Instance playgroundInstance(int size, std::uint64_t seed) {
    if (size < 5 || size > 10) {
        throw InputError("the playground has 5 to 10 facilities, not " + std::to_string(size));
    }
    Random random(deriveSeed(seed, size));
    // One or two cells stay empty, so that the floor is seldom its own mirror image.
    const int columns = size <= 7 ? 3 : 4;
    Permutation cells = randomPermutation(size == 5 ? 6 : 3 * columns, random);
    cells.resize(size);
    std::sort(cells.begin(), cells.end());
    const auto floor = std::make_shared<Construction>();
    InstanceData data{.name = "playground" + std::to_string(size),
                      .a = Matrix(size),
                      .flows = {Matrix(size)},
                      .construction = floor};
    for (int i = 0; i < size; ++i) {
        const auto [row, column] = std::div(cells[i], columns);
        floor->points.push_back({column + 1.0, row + 1.0});
        data.namesB.labels.emplace_back(1, static_cast<char>('A' + i));
        const int partner = i > 0 ? random.below(i) : 0;  // So that every facility has a flow.
        for (int j = 0; j < i; ++j) {
            data.a(i, j) = data.a(j, i) =
                std::abs(row - cells[j] / columns) + std::abs(column - cells[j] % columns);
            data.flows[0](i, j) = data.flows[0](j, i) =
                j == partner || random.below(size) < 2 ? random.between(1, 9) : 0;
        }
    }
    return Instance(std::move(data));
}

std::vector<TermChange> termsOfSwap(const Instance& instance, const Permutation& p, int i, int j) {
    std::vector<TermChange> terms;
    for (const auto& [from, to] : {std::pair{i, j}, {j, i}}) {
        for (int k = 0; k < instance.size(); ++k) {
            const TermChange term{p[from], p[k], instance.b()(p[from], p[k]) + instance.b()(p[k], p[from]),
                                  instance.a()(from, k), instance.a()(to, k)};
            if (k != i && k != j && term.change() != 0) {
                terms.push_back(term);
            }
        }
    }
    return terms;
}

Cost deltaOfSwap(const Instance& instance, const Permutation& p, int i, int j) {
    Permutation swapped = p;
    std::swap(swapped[i], swapped[j]);
    return instance.cost(swapped) - instance.cost(p);
}

}  // namespace qap
