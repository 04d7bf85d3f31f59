#pragma once

#include <string_view>

#include "core/io/number_table.hpp"

namespace qap {

/// What a title, a key or a file's name says that its matrix holds.
enum class Topic { Unsaid, Distances, Flows, Linear };

Topic topicOfTitle(std::string_view title);
/// By the first of its title and its hints that says anything.
Topic topicOfTable(const NumberTable& table);

/// Unknown unless one of them says what it is, and the other does not say the same.
Roles rolesByTitles(Topic a, Topic b);

/// What the heading of a column of names says that they are.
enum class Heading { Unsaid, Facilities, Locations };
Heading headingOf(std::string_view text);

/// Such as "Today" or "current-layout.csv".
bool titlesToday(std::string_view title);

/// Its runs of letters in lower case: "flowMatrix_2" gives "flow" and "matrix".
std::vector<std::string> wordsOfTitle(std::string_view title);

}  // namespace qap
