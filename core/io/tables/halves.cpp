#include "core/io/tables/halves.hpp"

#include <algorithm>

#include "core/util/cancellation.hpp"

namespace qap {
namespace {

/// The pairs of different indices, by which of their two cells have a value.
struct PairCounts {
    std::int64_t above = 0;
    std::int64_t below = 0;
    std::int64_t both = 0;
    std::int64_t neither = 0;
    std::pair<int, int> firstMissing = {};
};

PairCounts countPairs(const NumberTable& table) {
    PairCounts counts;
    for (int i = 0; i < table.blank.size(); ++i) {
        cancellationPoint();
        for (int j = i + 1; j < table.blank.size(); ++j) {
            const bool above = !table.isBlank(i, j);
            const bool below = !table.isBlank(j, i);
            counts.firstMissing = counts.neither == 0 ? std::pair(i, j) : counts.firstMissing;
            ++(above && below ? counts.both : above ? counts.above : below ? counts.below : counts.neither);
        }
    }
    return counts;
}

/// Whether some order of the indices puts all values above the diagonal.
bool leadsOnlyForwards(const NumberTable& table) {
    const int size = table.rows();
    std::vector<int> arriving(size);
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            arriving[j] += i != j && !table.isBlank(i, j) ? 1 : 0;
        }
    }
    for (int step = 0; step < size; ++step) {
        const auto first = static_cast<int>(std::ranges::find(arriving, 0) - arriving.begin());
        if (first == size) {
            return false;
        }
        for (int j = 0; j < size; ++j) {
            arriving[j] -= j == first || !table.isBlank(first, j) ? 1 : 0;
        }
    }
    return true;
}

void zeroBlanks(NumberTable& table) {
    for (std::size_t k = 0; k < table.blank.cells().size(); ++k) {
        table.digits.cells()[k] = table.blank.cells()[k] != 0 ? 0 : table.digits.cells()[k];
    }
}

void completeDistances(NumberTable& table, bool stated, std::vector<std::string>& remarks) {
    const PairCounts counts = countPairs(table);
    if (table.origin.repeats) {
        throw table.error("gives the distance of a pair more than once");
    }
    if (counts.neither > 0) {
        const std::string gap =
            "gives no distance between " + table.nameOf(counts.firstMissing.first) + " and " +
            table.nameOf(counts.firstMissing.second) +
            (counts.neither > 1 ? ", nor for " + std::to_string(counts.neither - 1) + " more pairs" : "");
        if (stated) {
            throw table.error(gap + "; every pair needs one, also if it is 0");
        }
        remarks.push_back(table.remark(gap + "; empty cells were read as zeros"));
    }
    if (counts.above + counts.below > 0) {
        mirrorBlanks(table);
        remarks.push_back(table.remark("distances that are given one way only were mirrored"));
    }
}

/// Returns what it assumed.
std::string completeFlows(NumberTable& table, bool knownAsFlows, Answers& answers) {
    const PairCounts counts = countPairs(table);
    const bool list = table.origin.shape == TableOrigin::Shape::List;
    zeroBlanks(table);
    if (!isHalf(table)) {
        return !list && counts.above + counts.below + counts.neither > 0 ? "empty cells were read as zeros"
                                                                         : "";
    }
    std::string answer = answers.given("triangle");
    if (list && (knownAsFlows || counts.neither > 0)) {
        answer = answer == "auto" ? "zero" : answer;
    } else if (table.origin.shape == TableOrigin::Shape::Triangle && counts.neither == 0) {
        answer = answer == "auto" ? "mirror" : answer;
    } else {
        answer = answers.settle(table
                                    .error("gives each pair in one direction only; say --triangle mirror if "
                                           "the other direction is the same, "
                                           "or --triangle zero if these are one-way flows")
                                    .about("triangle"));
    }
    if (answer == "zero") {
        return list ? "each flow goes one way; --triangle mirror would add the way back"
                    : "the blank half is zero, so each flow goes one way";
    }
    mirrorBlanks(table);
    return "the triangle was mirrored; --triangle zero would leave its blank half zero";
}

}  // namespace

bool isTriangular(const NumberTable& table) {
    const PairCounts counts = countPairs(table);
    return counts.both == 0 && (counts.above == 0) != (counts.below == 0);
}

bool isHalf(const NumberTable& table) {
    const PairCounts counts = countPairs(table);
    return counts.both == 0 && counts.above + counts.below > 0 &&
           (counts.above == 0 || counts.below == 0 ||
            (!table.labels.empty() && (counts.neither == 0 || leadsOnlyForwards(table))));
}

void blankZeroHalf(NumberTable& table) {
    const int size = table.rows();
    if (size < 3 || table.origin.exact || !table.columnLabels.empty()) {
        return;
    }
    const bool zerosAbove = table.digits(0, 1) == 0;
    const auto forPairs = [&](const auto& holds) {
        for (int i = 0; i < size; ++i) {
            cancellationPoint();
            for (int j = i + 1; j < size; ++j) {
                if (!(zerosAbove ? holds(i, j) : holds(j, i))) {
                    return false;
                }
            }
        }
        return true;
    };
    if (forPairs([&](int i, int j) { return table.digits(i, j) == 0 && table.digits(j, i) > 0; })) {
        forPairs([&](int i, int j) {
            table.setBlank(i, j);
            return true;
        });
    }
}

Decimal mirroredCell(const NumberTable& table, int row, int column) {
    return table.isBlank(row, column) ? table.at(column, row) : table.at(row, column);
}

void mirrorBlanks(NumberTable& table) {
    for (int i = 0; i < table.blank.size(); ++i) {
        cancellationPoint();
        for (int j = 0; j < table.blank.size(); ++j) {
            table.set(i, j, mirroredCell(table, i, j));
        }
    }
}

void settleHalves(std::span<NumberTable> tables, const Roles& roles, Answers& answers,
                  std::vector<std::string>& remarks) {
    // An answer is about the flows, unless it can only be about the distances.
    const bool keepsZeros = answers.given("triangle") == "zero" && std::ranges::count_if(tables, isHalf) == 1;
    for (std::size_t k = 0; k < tables.size(); ++k) {
        NumberTable& table = tables[k];
        if (table.origin.exact) {
            continue;
        }
        if (roles.known() && roles.distancesInB() == (k > 0) && !(keepsZeros && isHalf(table))) {
            completeDistances(table, roles.stated(), remarks);
        } else if (const std::string said = completeFlows(table, roles.known(), answers); !said.empty()) {
            remarks.push_back(table.remark(said));
        }
    }
}

}  // namespace qap
