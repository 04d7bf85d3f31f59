#include "core/io/tables/joining.hpp"

#include <algorithm>

#include "core/io/tables/halves.hpp"
#include "core/io/tables/label_matching.hpp"
#include "core/io/tables/linear_term.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/structure/metric.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

using Tables = std::vector<NumberTable>;

/// As our own files call the flows after the first.
bool titlesLaterObjective(const std::string& title) {
    return title.starts_with("B, objective") || (title.starts_with('b') && wholeLabel(title.substr(1)));
}

/// Moves a table that is titled as the linear term to the end, and returns whether the last table is one.
bool endsInLinearTerm(Tables& tables, const std::string& file, Answers& answers) {
    if (tables.size() < 3) {
        return false;
    }
    const auto others = std::stable_partition(tables.begin(), tables.end(), [](const NumberTable& table) {
        return topicOfTable(table) != Topic::Linear;
    });
    const auto count = [&](Topic topic) { return std::ranges::count(tables, topic, topicOfTable); };

    if (answers.given("third") == "auto") {
        if (others != tables.end() || joinsBoth(tables.back(), tables[0], tables[1])) {
            return true;
        }
        if (titlesLaterObjective(tables.back().title)) {
            return false;
        }
    }
    // Beside one of distances and one of flows, the third is the other one, wherever it stands.
    const auto other = std::ranges::find(tables, Topic::Unsaid, topicOfTable);
    const bool plain = tables.size() == 3 && count(Topic::Distances) == 1 && count(Topic::Flows) == 1 &&
                       other != tables.end();
    const std::string which = plain && !other->title.empty() ? quotedLabel(other->title) : "the last";
    const bool linear =
        answers.settle(InputError("holds " + std::to_string(tables.size()) + " matrices; say what " + which +
                                      " is with --third linear or --third flow",
                                  file)
                           .about("third")) == "linear";
    if (linear && plain) {
        std::rotate(other, other + 1, tables.end());
    }
    if (linear && topicOfTable(tables.back()) == Topic::Distances) {
        throw tables.back().error(
            "is titled as distances, and so is no linear term; put that last, or title it \"linear\"");
    }
    return linear;
}

/// Several objectives share A, so that must be the table which is unlike the others.
void putSharedFirst(std::span<NumberTable> tables, bool mayMove, std::vector<std::string>& remarks) {
    if (tables.size() < 3 || titlesLaterObjective(tables.back().title)) {
        return;
    }
    const auto common = [&](std::size_t one, std::size_t other) {
        const LabelIndex index(tables[one].labels);
        return std::ranges::count_if(tables[other].labels,
                                     [&](const std::string& label) { return index.find(label).has_value(); });
    };
    auto shared = std::ranges::find(tables, Topic::Distances, topicOfTable);
    if (std::ranges::count(tables, Topic::Distances, topicOfTable) > 1) {
        throw tables.back().error("more than one matrix is titled as distances, and an instance has one");
    }
    if (shared == tables.end()) {
        shared = tables.begin() + (common(0, 2) > std::max(common(1, 2), common(0, 1))   ? 1
                                   : common(0, 1) > std::max(common(0, 2), common(1, 2)) ? 2
                                                                                         : 0);
    }
    if (shared != tables.begin()) {
        if (!mayMove) {
            throw shared->error(
                "with several objectives and a linear term without labels, this matrix must come first");
        }
        remarks.push_back(shared->remark("this matrix became A, which all objectives share"));
        std::rotate(tables.begin(), shared, shared + 1);
    }
}

/// A list whose names are numbers from 0 or 1 need not mention them all.
void fillNumbering(NumberTable& table, int room, std::vector<std::string>& remarks) {
    std::vector<int> places;
    for (const std::string& label : table.labels) {
        places.push_back(wholeLabel(label).value_or(-1));
    }
    if (!table.origin.indexed || places.empty() || std::ranges::min(places) < 0) {
        return;
    }
    const int base = std::ranges::min(places) == 0 ? 0 : 1;
    const int size = std::ranges::max(places) + 1 - base;
    std::vector<int> sorted = places;
    std::ranges::sort(sorted);
    if (size > std::max(room, table.rows()) || std::ranges::adjacent_find(sorted) != sorted.end()) {
        return;
    }
    std::vector<std::string> labels(size);
    for (int k = 0; k < size; ++k) {
        labels[k] = std::to_string(k + base);
    }
    std::ranges::for_each(places, [base](int& place) { place -= base; });
    if (labels != table.labels) {
        table = rearranged(table, places, places, labels);
    }
    if (base == 0) {
        remarks.push_back(table.remark("its numbers count from 0"));
    }
}

/// Numbers from 1 in their order are what a matrix goes by anyway.
void forgetNumbering(NumberTable& table) {
    bool counts = table.origin.indexed;
    for (std::size_t k = 0; k < table.labels.size(); ++k) {
        counts = counts && table.labels[k] == std::to_string(k + 1);
    }
    if (counts) {
        table.labels.clear();
    }
}

Roles rolesOfTables(std::span<const NumberTable> tables) {
    const Roles stated = tables.size() == 1 ? rolesByTitles(topicOfTable(tables[0]), Topic::Unsaid)
                                            : rolesByTitles(topicOfTable(tables[0]), topicOfTable(tables[1]));
    if (stated.known() || tables.size() < 2 || std::ranges::none_of(tables, isHalf)) {
        return stated;
    }
    const auto metric = [](const NumberTable& table) {
        const auto decimals = table.decimals.cells();
        return betweenness(table.rows(), unitOf(decimals.empty() ? 0 : std::ranges::max(decimals)),
                           [&](int i, int j) { return mirroredCell(table, i, j).real(); });
    };
    return rolesByBetweenness(metric(tables[0]), metric(tables[1]));
}

/// A typing error often shows as one pair of distances that differ, or as a negative value.
void remarkOnOddValues(const NumberTable& table, bool distances, std::vector<std::string>& remarks) {
    std::int64_t uneven = 0;
    std::string first;
    std::string negative;
    for (int i = 0; i < table.rows(); ++i) {
        cancellationPoint();
        for (int j = 0; j < table.rows(); ++j) {
            const auto cell = [&] {
                return table.at(i, j).text() + " from " + table.nameOf(i) + " to " + table.nameOf(j);
            };
            if (negative.empty() && table.digits(i, j) < 0) {
                negative = cell();
            }
            if (distances && j > i && table.at(i, j) != table.at(j, i) &&
                table.at(i, j).real() != table.at(j, i).real() && uneven++ == 0) {
                first = cell() + ", but " + table.at(j, i).text() + " back";
            }
        }
    }
    if (!negative.empty()) {
        remarks.push_back(table.remark("has a negative value: " + negative));
    }
    if (uneven > 0) {
        remarks.push_back(table.remark(
            "has the distance " + first +
            (uneven > 1 ? ", and " + std::to_string(uneven - 1) + " more pairs differ so" : "")));
    }
}

void requireRoom(const NumberTable& distances, const NumberTable& flows) {
    if (flows.rows() > distances.rows()) {
        const std::string& alike = flows.origin.misspellings;
        throw flows.error("has " + std::to_string(flows.rows()) +
                          " facilities, but the distances have only " + std::to_string(distances.rows()) +
                          " locations" +
                          (!alike.empty()         ? "; " + alike
                           : flows.labels.empty() ? ""
                                                  : "; they are " + someLabels(flows.labels, 30)));
    }
}

}  // namespace

InstanceData joinTables(Tables tables, const std::string& file, Answers& answers,
                        std::vector<std::string>& remarks) {
    for (NumberTable& table : tables) {
        table.origin.file = table.origin.file.empty() ? file : table.origin.file;
    }
    requireFewCells(tables);
    const bool linear = endsInLinearTerm(tables, file, answers);
    const std::span<NumberTable> main = std::span(tables).first(tables.size() - (linear ? 1 : 0));
    putSharedFirst(main, !linear || !tables.back().labels.empty(), remarks);

    const auto roomFor = [&](std::size_t k) {
        const NumberTable& other = main[k == 0 && main.size() > 1 ? 1 : 0];
        // A list of flows may leave facilities out, and so sets no limit.
        const bool open =
            other.origin.shape == TableOrigin::Shape::List && topicOfTable(other) != Topic::Distances;
        return main.size() > 1 && other.columnLabels.empty() && !open &&
                       topicOfTable(main[k]) != Topic::Distances
                   ? other.rows()
                   : 0;
    };
    // Distances go first, since their size tells how many facilities there can be.
    const bool secondFirst =
        main.size() > 1 && rolesByTitles(topicOfTable(main[0]), topicOfTable(main[1])).distancesInB();
    for (std::size_t step = 0; step < main.size(); ++step) {
        const std::size_t k = secondFirst && step < 2 ? 1 - step : step;
        uniteLabels(main[k], roomFor(k), answers, remarks);
        fillNumbering(main[k], roomFor(k), remarks);
    }
    alignFlows(main.subspan(1), main[0].rows(), answers, remarks);

    const Roles titled =
        answers.roles().known()
            ? answers.roles()
            : rolesByTitles(topicOfTable(main[0]), main.size() > 1 ? topicOfTable(main[1]) : Topic::Unsaid);
    for (std::size_t k = 0; k < main.size(); ++k) {
        // Zeros are true one-way flows, but no distances.
        if (titled.known() ? titled.distancesInB() == (k > 0) : main[k].rows() > 3) {
            blankZeroHalf(main[k]);
        }
    }
    const Roles roles = answers.roles().known() ? answers.roles() : rolesOfTables(main);
    settleHalves(main, roles, answers, remarks);
    if (roles.stated() && main.size() > 1) {
        requireRoom(main[roles.distancesInB() ? 1 : 0], main[roles.distancesInB() ? 0 : 1]);
    }
    for (std::size_t k = 0; k < main.size() && roles.stated(); ++k) {
        remarkOnOddValues(main[k], roles.distancesInB() == (k > 0), remarks);
    }
    if (linear) {
        alignLinear(tables.back(), main[0], main[1], roles, remarks);
    }
    std::ranges::for_each(main, forgetNumbering);
    if (tables.size() == 1) {
        tables.push_back(tables[0]);
    }
    InstanceData data = assemble(std::move(tables), linear, file, remarks);
    data.roles = roles.stated() ? roles : Roles();
    if (const Roles tested = roles.source == Roles::Source::Titles ? testRoles(data) : Roles();
        tested.known() && tested.distances != roles.distances) {
        remarks.push_back(file + ": by the titles the distances are in " +
                          (roles.distancesInB() ? "B" : "A") +
                          ", but only the other matrix obeys the triangle inequality");
    }
    return data;
}

}  // namespace qap
