#pragma once

#include <string_view>

#include "core/model/decimal.hpp"
#include "core/model/instance.hpp"

namespace qap {

/// An instance file's matrices, with what it says beside them. None of that has been checked.
struct QaplibFile {
    InstanceData data;
    std::optional<Decimal> claimedCost = {};   ///< An optimum or best known cost.
    std::optional<Decimal> claimedBound = {};  ///< A lower bound.
    std::string claimPlace = {};               ///< "after the matrices" or "after the size".
    std::optional<Permutation> permutation = {};
};

/// Reads the instance format of QAPLIB (Burkard, Karisch and Rendl 1997): N, then A, then B, with the
/// headers and trailers listed in docs/formats.md. `file` is for messages, and `answers` are values of
/// readParameters(). Throws InputError.
QaplibFile parseQaplibFile(std::string_view text, const std::string& file, const ParameterValues& answers,
                           std::vector<std::string>& remarks);
/// The matrices alone, with a remark on what was passed over.
InstanceData parseQaplib(std::string_view text, const std::string& file, std::vector<std::string>& remarks);

/// Whether the first line is a header of this format, and not a row of a table.
bool beginsLikeQaplib(std::string_view text);

/// The size and the matrices, and nothing else. A linear term comes last, with a comment that says what it
/// is.
std::string formatQaplib(const Instance& instance);

}  // namespace qap
