#include "core/io/tables/titles.hpp"

#include <algorithm>

#include "core/model/labels.hpp"

namespace qap {
namespace {

/// A word that ends in a star stands for all that begin so.
bool hasWord(const std::vector<std::string>& words, std::initializer_list<std::string_view> known) {
    return std::ranges::any_of(words, [&](const std::string& word) {
        return std::ranges::any_of(known, [&](std::string_view each) {
            return each.ends_with('*') ? word.starts_with(each.substr(0, each.size() - 1)) : word == each;
        });
    });
}

}  // namespace

std::vector<std::string> wordsOfTitle(std::string_view title) {
    const auto small = [](char letter) { return (letter >= 'a' && letter <= 'z') || (letter & 0x80) != 0; };
    std::vector<std::string> words(1);
    for (const char letter : title.substr(0, 500)) {
        const bool capital = letter >= 'A' && letter <= 'Z';
        if (!words.back().empty() && !small(letter) &&
            (!capital || (words.back().back() >= 'a' && words.back().back() <= 'z'))) {
            words.emplace_back();
        }
        words.back().append(capital || small(letter) ? 1 : 0, letter);
    }
    std::erase(words, "");
    std::ranges::transform(words, words.begin(), foldedLabel);
    return words;
}

Topic topicOfTitle(std::string_view title) {
    std::vector<std::string> words = wordsOfTitle(title);
    words.erase(std::ranges::find(words, "per"), words.end());  // A cost per metre is no distance.
    const std::string whole = foldedLabel(title);
    if (hasWord(words, {"linear"})) {
        return Topic::Linear;
    }
    const bool distances = whole == "d" || whole == "m" ||
                           hasWord(words, {"dist", "dists", "distanc*", "distanz*", "distmat*", "entfernung*",
                                           "abstand*", "metres", "meters", "km", "kilomet*", "feet", "miles",
                                           "coord*", "length", "lengths"});
    const bool flows = whole == "f" || whole == "w" ||
                       hasWord(words, {"flow*", "fluss*", "materialfl*", "flujo*", "flux*", "trips",
                                       "traffic", "pallets", "loads", "shipments", "moves", "amount",
                                       "quantity", "volume*", "frequenc*", "demand*"});
    return distances == flows ? Topic::Unsaid : distances ? Topic::Distances : Topic::Flows;
}

Topic topicOfTable(const NumberTable& table) {
    Topic topic = table.origin.site ? Topic::Distances : topicOfTitle(table.title);
    for (std::size_t k = 0; k < table.origin.hints.size() && topic == Topic::Unsaid; ++k) {
        topic = topicOfTitle(table.origin.hints[k]);
    }
    return topic;
}

Roles rolesByTitles(Topic a, Topic b) {
    const bool inA = a == Topic::Distances || b == Topic::Flows;
    const bool inB = b == Topic::Distances || a == Topic::Flows;
    return inA == inB ? Roles() : Roles{inA ? Roles::Side::A : Roles::Side::B, Roles::Source::Titles};
}

Heading headingOf(std::string_view text) {
    const std::vector<std::string> words = wordsOfTitle(text);
    const bool facilities = hasWord(
        words, {"facilit*", "department*", "dept*", "machine*", "unit", "units", "team*", "abteilung*"});
    const bool locations = hasWord(words, {"location*", "site", "sites", "place", "places", "position*",
                                           "bay", "bays", "room*", "slot*", "standort*"});
    return facilities == locations ? Heading::Unsaid : facilities ? Heading::Facilities : Heading::Locations;
}

bool titlesToday(std::string_view title) {
    const std::vector<std::string> words = wordsOfTitle(title);
    return hasWord(words, {"today*", "current", "now", "existing", "present", "actual", "baseline", "ist",
                           "heute"}) ||
           (hasWord(words, {"as"}) && hasWord(words, {"is"}));
}

}  // namespace qap
