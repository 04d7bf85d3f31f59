// QAP-SAT (Verel, Thomson and Rifki 2024): can every flow clause lie on distances of 1?

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>

#include "core/generate/families.hpp"
#include "core/generate/parts.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr const char* qapSatPart = "qap-sat";
using Triple = std::array<int, 3>;
constexpr std::array<Triple, 3> clauseFlows{{{0, 1, 2}, {2, 0, 1}, {3, 1, 0}}};

Triple drawTriple(Draft& draft) {
    for (;;) {
        const Triple t{draft.random.below(draft.size()), draft.random.below(draft.size()),
                       draft.random.below(draft.size())};
        if (t[0] != t[1] && t[0] != t[2] && t[1] != t[2]) {
            return t;
        }
    }
}

void fillQapSatDistances(Draft& draft) {
    const int size = draft.size();
    const int asked = draft.integer("distance-clauses");
    for (int left = asked > 0 ? asked : 2 * size; left > 0; --left) {
        const Triple triple = drawTriple(draft);
        for (const int i : triple) {
            for (const int j : triple) {
                draft.a(i, j) = i != j ? 1 : 0;
            }
        }
    }
    std::vector<int> unset;
    for (int cell = 0; cell < size * size; ++cell) {
        if (draft.a.cells()[cell] == 0 && cell % (size + 1) != 0) {
            unset.push_back(cell);
        }
    }
    draft.random.shuffle(unset);
    const double share = 1 - static_cast<double>(unset.size()) / (size * (size - 1));
    for (Cost distance = 2; !unset.empty(); ++distance) {
        for (auto left = std::max(1LL, std::llround(share * static_cast<double>(unset.size()))); left > 0;
             --left) {
            draft.a.cells()[unset.back()] = distance;
            unset.pop_back();
        }
    }
}

void fillQapSatFlows(Draft& draft) {
    const std::int64_t size = draft.size();
    const int count = draft.integer("flow-clauses");
    if (const std::int64_t most = size * (size - 1) * (size - 2); count > most) {
        throw InputError::inParameter("flow-clauses",
                                      "this size has only " + std::to_string(most) + " different clauses");
    }
    for (std::set<Triple> used; std::ssize(used) < count;) {
        if (const Triple triple = drawTriple(draft); used.insert(triple).second) {
            for (int cell = 0; cell < 9; ++cell) {
                draft.b()(triple[cell / 3], triple[cell % 3]) += clauseFlows[cell / 3][cell % 3];
            }
        }
    }
    if (draft.distancePart == qapSatPart) {
        draft.construction.lowerBound =
            std::accumulate(draft.b().cells().begin(), draft.b().cells().end(), Cost{0});
    }
}

}  // namespace

Generator qapSatGenerator() {
    const Parameter distances = wholeParameter(
        "distance-clauses", "Distance clauses (0: 2 N)", "",
        "Triples of locations at distance 1 from each other. 0 stands for 2 N.", 0, 0, 100'000);
    const Parameter flows = wholeParameter(
        "flow-clauses", "Flow clauses", "m",
        "Triples of facilities with flows that sum to 10. No solution costs less than 10 m.", 14, 1, 10'000);
    return assembled(
        {.name = qapSatPart,
         .label = "QAP-SAT",
         .instancePrefix = "qapsat",
         .help =
             "Triples of flows to be placed on triples of near locations (Verel, Thomson and Rifki 2024).",
         .presets = {{"easy",
                      "Few flow clauses, as in the easy set of Christiansen and Smith-Miles.",
                      {},
                      "Few flow clauses"},
                     {"hard",
                      "As in the hard set of Christiansen and Smith-Miles.",
                      {{"flow-clauses", std::int64_t{30}}},
                      "Many flow clauses"}}},
        50, {{{qapSatPart, {distances}, fillQapSatDistances}}, {{qapSatPart, {flows}, fillQapSatFlows}}});
}

}  // namespace qap
