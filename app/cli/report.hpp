#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/model/decimal.hpp"
#include "core/model/permutation.hpp"

namespace qap::cli {

struct Fact;

/// Facts that make one object in JSON, and an indented block in text.
struct Group {
    std::vector<Fact> facts;
};

/// A list of objects in JSON, and aligned columns in text. All rows have the same facts, each of one value.
struct Table {
    std::vector<Group> rows;
};

/// A string in JSON, and wrapped lines in text.
struct Paragraph {
    std::string text;
};

/// A list of strings in JSON, and one indented line for each in text.
struct Lines {
    std::vector<std::string> lines;
};

/// A list of numbers in units of 10^-decimals.
struct Costs {
    std::vector<Cost> units;
    int decimals = 0;
};

/// One result of a command.
struct Fact {
    /// An empty optional is an undefined value. A permutation is shown counted from 1.
    using Value = std::variant<bool, std::int64_t, std::uint64_t, std::optional<double>, std::string,
                               Permutation, std::vector<std::string>, Group, std::vector<Group>, Decimal,
                               Lines, Costs, Table, Paragraph>;
    std::string key;    ///< In JSON.
    std::string label;  ///< In text.
    Value value;
};

using Report = std::vector<Fact>;

/// One aligned line for each fact.
std::string formatText(const Report& report);
/// One object on one line.
std::string formatJson(const Report& report);

}  // namespace qap::cli
