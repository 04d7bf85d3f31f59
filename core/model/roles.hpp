#pragma once

#include <string>

namespace qap {

/// Which matrix of an instance holds the distances, and how that is known. Costs do not depend on it.
struct Roles {
    enum class Side { Unknown, A, B };
    enum class Source { None, Generator, Titles, Test, User };

    Side distances = Side::Unknown;
    Source source = Source::None;

    bool operator==(const Roles&) const = default;

    bool known() const { return distances != Side::Unknown; }
    bool distancesInB() const { return distances == Side::B; }
    /// Whether only the file or the user could tell, so that a copy of the matrices alone would not.
    bool stated() const { return source == Source::Titles || source == Source::User; }
};

/// Such as "A, by the titles", or "unknown".
std::string describeRoles(const Roles& roles);

}  // namespace qap
