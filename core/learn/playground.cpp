#include "core/learn/playground.hpp"

#include <algorithm>
#include <cmath>
#include <set>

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

Instance oneWayPlayground(int size, std::uint64_t seed) {
    InstanceData data = playgroundInstance(size, seed).data();
    Matrix& flows = data.flows[0];
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < i; ++j) {
            flows(j, i) += std::exchange(flows(i, j), 0);
        }
    }
    data.roles = {Roles::Side::A, Roles::Source::Generator};
    return Instance(std::move(data));
}

const std::string& departmentOf(int facility) {
    static const std::vector<std::string> names{"Admissions", "Blood lab",   "Casualty", "Dispensary",
                                                "Eye clinic", "Fractures",   "Gym",      "Heart unit",
                                                "Imaging",    "Joint clinic"};
    return names.at(facility);
}

std::string lettersOf(const Permutation& p) {
    std::string text;
    for (const int facility : p) {
        text.append(text.empty() ? "" : " ") += static_cast<char>('A' + facility);
    }
    return text;
}

std::vector<int> facilitiesOf(const std::string& letters, int size) {
    std::vector<int> facilities;
    for (const char letter : letters) {
        if (letter == ' ') {
            continue;
        }
        if (letter < 'A' || letter >= 'A' + size || std::ranges::count(facilities, letter - 'A') > 0) {
            throw InputError("\"" + letters + "\" must be different letters from A to " +
                             static_cast<char>('A' + size - 1));
        }
        facilities.push_back(letter - 'A');
    }
    return facilities;
}

std::vector<CostTerm> termsOfCost(const Instance& instance, const Permutation& p) {
    const Permutation location = inverse(p);
    std::vector<CostTerm> terms;
    for (int i = 0; i < instance.size(); ++i) {
        for (int j = i + 1; j < instance.size(); ++j) {
            if (const Cost flow = instance.b()(i, j) + instance.b()(j, i); flow != 0) {
                terms.push_back({.first = i,
                                 .second = j,
                                 .flow = flow,
                                 .distance = instance.a()(location[i], location[j])});
            }
        }
    }
    return terms;
}

std::vector<Permutation> plateauOf(const Instance& instance, const Permutation& p) {
    const Cost cost = instance.cost(p);
    std::vector<Permutation> plateau{p};
    std::set<Permutation> seen{p};
    for (std::size_t next = 0; next < plateau.size(); ++next) {
        for (int i = 0; i < instance.size(); ++i) {
            for (int j = 0; j < i; ++j) {
                Permutation neighbour = plateau[next];
                std::swap(neighbour[i], neighbour[j]);
                if (instance.cost(neighbour) == cost && seen.insert(neighbour).second) {
                    plateau.push_back(std::move(neighbour));
                }
            }
        }
    }
    return plateau;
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
