#include "core/io/tables/label_matching.hpp"

#include <algorithm>
#include <array>

#include "core/io/words.hpp"
#include "core/model/labels.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

using Labels = std::vector<std::string>;

constexpr std::size_t mostCompared = 300;  ///< Labels without a partner, for a likeness of spelling.

/// Whether they are bare numbers, or names such as V1 that programs give to columns without any.
bool areMereNumbers(const Labels& labels) {
    constexpr std::array stems{"", "v", "x", "col", "column", "var", "row"};
    return !numbersIn(labels).empty() &&
           std::ranges::count(
               stems, foldedLabel(labels[0].substr(0, labels[0].find_last_not_of("0123456789") + 1))) > 0;
}

bool merelyCounts(const Labels& labels) {
    const std::vector<int> numbers = numbersIn(labels);
    return areMereNumbers(labels) && numbers[0] <= 1 &&
           std::ranges::adjacent_find(numbers, [](int one, int next) { return next != one + 1; }) ==
               numbers.end();
}

/// Finds a place for each label of a second list: that of its partner in the first, or a new one.
class Matcher {
public:
    /// The two names say what the lists are, for messages about `table`.
    Matcher(const Labels& first, const Labels& second, const NumberTable& table, std::string firstName,
            std::string secondName)
        : first_(first),
          second_(second),
          table_(table),
          firstName_(std::move(firstName)),
          secondName_(std::move(secondName)),
          places_(second.size(), -1),
          taken_(first.size()) {}

    /// Returns the places; `united` gets the first list and the new labels.
    std::vector<int> match(int room, Answers& answers, std::vector<std::string>& remarks, Labels& united) {
        matchNames();
        if (const std::string said = settleRest(room, answers); !said.empty()) {
            remarks.push_back(table_.remark(said));
        }
        united = first_;
        for (std::size_t k = 0; k < second_.size(); ++k) {
            if (places_[k] < 0) {
                places_[k] = static_cast<int>(united.size());
                united.push_back(second_[k]);
            }
        }
        if (std::ssize(united) > maxInstanceSize) {
            throw table_.error("has more than " + std::to_string(maxInstanceSize) + " different labels");
        }
        return places_;
    }

private:
    void pair(int inFirst, int inSecond) {
        places_[inSecond] = inFirst;
        taken_[inFirst] = true;
    }

    void matchNames() {
        const bool inStep = std::ranges::equal(first_, second_, {}, foldedLabel, foldedLabel);
        const LabelIndex index(first_);
        for (const std::optional<std::string>& repeated :
             {index.repeated(), LabelIndex(second_).repeated()}) {
            if (repeated && !inStep) {
                throw table_.error("the label " + quotedLabel(*repeated) + " stands twice, so " + firstName_ +
                                   " and " + secondName_ + " cannot be matched");
            }
        }
        for (int k = 0; k < std::ssize(second_); ++k) {
            const std::optional<int> place = inStep ? std::optional(k) : index.find(second_[k]);
            if (place && taken_[*place]) {
                throw table_.error("the label " + quotedLabel(second_[k]) + " stands twice among " +
                                   secondName_);
            }
            if (place) {
                pair(*place, k);
            }
        }
    }

    std::vector<int> alone(bool inFirst) const {
        std::vector<int> indices = identity(static_cast<int>(inFirst ? first_.size() : second_.size()));
        std::erase_if(indices,
                      [&](int k) { return inFirst ? static_cast<bool>(taken_[k]) : places_[k] >= 0; });
        return indices;
    }

    std::string whoIsAlone() const {
        std::string text;
        for (const bool inFirst : {true, false}) {
            Labels names;
            for (const int k : alone(inFirst)) {
                names.push_back((inFirst ? first_ : second_)[k]);
            }
            if (!names.empty()) {
                text += (text.empty() ? "only " : ", and only ") + (inFirst ? firstName_ : secondName_) +
                        " have " + someLabels(names);
            }
        }
        return text;
    }

    /// Those that are spelled like one another, and like no third.
    std::vector<std::pair<int, int>> lookalikes() const {
        const std::vector<int> left = alone(true);
        const std::vector<int> right = alone(false);
        std::vector<std::pair<int, int>> pairs;
        for (std::size_t i = 0; i < std::min(left.size(), mostCompared); ++i) {
            cancellationPoint();
            for (std::size_t k = 0; k < std::min(right.size(), mostCompared); ++k) {
                if (spelledAlike(first_[left[i]], second_[right[k]])) {
                    pairs.emplace_back(left[i], right[k]);
                }
            }
        }
        std::vector<int> inFirst(first_.size());
        std::vector<int> inSecond(second_.size());
        for (const auto& [i, k] : pairs) {
            ++inFirst[i];
            ++inSecond[k];
        }
        std::erase_if(pairs,
                      [&](const auto& each) { return inFirst[each.first] + inSecond[each.second] > 2; });
        return pairs;
    }

    /// For lists without a common label, of which one only numbers its entries. Returns what it did.
    std::string matchByCounting() {
        const std::vector<int> left = numbersIn(first_);
        const std::vector<int> right = numbersIn(second_);
        const bool byNumber =
            (areMereNumbers(first_) || areMereNumbers(second_)) && std::ranges::is_permutation(left, right);
        if (!byNumber && (merelyCounts(first_) == merelyCounts(second_) ? !merelyCounts(first_)
                                                                        : !left.empty() && !right.empty())) {
            return {};
        }
        for (int k = 0; k < std::ssize(second_); ++k) {
            pair(byNumber ? static_cast<int>(std::ranges::find(left, right[k]) - left.begin()) : k, k);
        }
        return firstName_ + " and " + secondName_ + " have different labels; they were matched by " +
               (byNumber ? "their numbers" : "position");
    }

    /// Returns what it assumed.
    std::string settleRest(int room, Answers& answers) {
        const std::vector<int> left = alone(true);
        const std::vector<int> right = alone(false);
        const std::string who = whoIsAlone();
        const auto all = std::ssize(first_) + std::ssize(right);
        const bool tooMany = room > 0 && all > room;
        if (who.empty()) {
            return {};
        }
        if (left.empty() || right.empty()) {
            if (tooMany && std::ssize(first_) - std::ssize(left) <= room) {
                throw table_.error(who + "; that makes " + std::to_string(all) +
                                   ", and the other matrix has " + std::to_string(room));
            }
            return who + "; that makes " + std::to_string(all) + " in all, with empty cells for the rest";
        }
        const bool apart = left.size() == first_.size() && right.size() == second_.size();
        if (apart && left.size() == right.size() && answers.given("unmatched") != "separate") {
            if (std::string said = matchByCounting(); !said.empty()) {
                return said;
            }
        }
        std::vector<std::pair<int, int>> pairs = lookalikes();
        // Labels that differ where they stand at the same place are likely other names, even if there is room
        // for both.
        const bool inPlace = left == right && first_.size() == second_.size();
        const bool misspelt = !pairs.empty() && !(inPlace && pairs.size() < left.size()) &&
                              (room > 0 ? tooMany && all - std::ssize(pairs) <= room
                                        : pairs.size() == std::max(left.size(), right.size()));
        std::string answer = answers.given("unmatched");
        if (!misspelt && (apart || inPlace || tooMany || !pairs.empty())) {
            answer = answers.settle(table_
                                        .error(who + "; say --unmatched same if they are other names for the "
                                                     "same ones, or --unmatched separate")
                                        .about("unmatched"));
        } else if (!misspelt || answer == "auto") {
            answer = misspelt ? "same" : "separate";
        }
        if (answer == "separate") {
            return who + "; that makes " + std::to_string(all) + " in all";
        }
        for (std::size_t k = 0, count = pairs.empty() || ((apart || inPlace) && !misspelt)
                                            ? std::min(left.size(), right.size())
                                            : 0;
             k < count; ++k) {
            pairs.resize(k);
            pairs.emplace_back(left[k], right[k]);
        }
        for (const auto& [i, k] : pairs) {
            pair(i, k);
        }
        return quotedLabel(second_[pairs[0].second]) + " among " + secondName_ + " was taken for " +
               quotedLabel(first_[pairs[0].first]) +
               (pairs.size() > 1 ? ", and so with " + std::to_string(pairs.size() - 1) + " more" : "") +
               (whoIsAlone().empty() ? "" : "; " + whoIsAlone());
    }

    const Labels& first_;
    const Labels& second_;
    const NumberTable& table_;
    std::string firstName_;
    std::string secondName_;
    std::vector<int> places_;
    std::vector<bool> taken_;
};

}  // namespace

std::string someLabels(const Labels& labels, std::size_t most) {
    std::string text;
    for (std::size_t k = 0; k < std::min(most, labels.size()); ++k) {
        text += (k == 0 ? "" : k + 1 == labels.size() ? " and " : ", ") + quotedLabel(labels[k]);
    }
    return labels.size() > most ? text + " and " + std::to_string(labels.size() - most) + " more" : text;
}

NumberTable rearranged(const NumberTable& table, const std::vector<int>& rows,
                       const std::vector<int>& columns, Labels labels, Labels columnLabels) {
    const auto reach = [](const std::vector<int>& places) {
        return places.empty() ? 0 : 1 + std::ranges::max(places);
    };
    const int size = std::max(
        {reach(rows), reach(columns), static_cast<int>(std::max(labels.size(), columnLabels.size()))});
    NumberTable result{.digits = Matrix(size),
                       .labels = std::move(labels),
                       .title = table.title,
                       .rounded = table.rounded,
                       .columnLabels = std::move(columnLabels),
                       .blank = SquareMatrix<std::uint8_t>(size, 1),
                       .origin = table.origin};
    for (int i = 0; i < table.rows(); ++i) {
        cancellationPoint();
        for (int j = 0; j < table.columns() && rows[i] >= 0; ++j) {
            if (columns[j] >= 0 && !table.isBlank(i, j)) {
                result.set(rows[i], columns[j], table.at(i, j));
                result.blank(rows[i], columns[j]) = 0;
            }
        }
    }
    return result;
}

void uniteLabels(NumberTable& table, int room, Answers& answers, std::vector<std::string>& remarks) {
    if (table.columnLabels.empty()) {
        return;
    }
    // The lower half of a chart has its first label among the columns alone.
    const bool columnsLead = !LabelIndex(table.labels).find(table.columnLabels[0]) &&
                             LabelIndex(table.columnLabels).find(table.labels[0]);
    Matcher matcher = columnsLead
                          ? Matcher(table.columnLabels, table.labels, table, "the columns", "the rows")
                          : Matcher(table.labels, table.columnLabels, table, "the rows", "the columns");
    Labels united;
    const std::vector<int> places = matcher.match(room, answers, remarks, united);
    const bool cropped = std::ssize(united) > table.digits.size();
    table = rearranged(table, columnsLead ? places : identity(table.rows()),
                       columnsLead ? identity(table.columns()) : places, united);
    if (cropped) {
        table.origin.shape = TableOrigin::Shape::Triangle;
    }
}

void alignFlows(std::span<NumberTable> flows, int room, Answers& answers, std::vector<std::string>& remarks) {
    Labels all;
    for (NumberTable& table : flows) {
        if (all.empty()) {
            all = table.labels;
        } else if (!table.labels.empty() && table.labels != all) {
            const Labels before = all;
            const std::vector<int> places =
                Matcher(before, table.labels, table, "the earlier flows", "these flows")
                    .match(room, answers, remarks, all);
            if (!std::ranges::is_sorted(places)) {
                remarks.push_back(
                    table.remark("these flows were put in the order of the earlier ones' labels"));
            }
            table = rearranged(table, places, places, all);
        }
    }
    for (NumberTable& table : flows) {
        if (table.labels.empty() && !all.empty()) {
            remarks.push_back(
                table.remark("these flows have no labels, and were matched with the others by position"));
            table.labels = std::ssize(all) == table.rows() ? all : Labels();
        } else if (table.labels.size() < all.size()) {
            table = rearranged(table, identity(table.rows()), identity(table.rows()), all);
        }
    }
}

}  // namespace qap
