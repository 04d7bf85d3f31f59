#pragma once

#include <string_view>

#include "core/model/instance.hpp"

namespace qap {

/// Whether it has rows of two cells, with names in them or one row for each index.
bool looksLikeNamedSolution(std::string_view text, const Instance& instance);

/// Reads two columns of names, in either order, with or without headings. Indices without labels go by their
/// numbers, and unused locations may be left out. Throws InputError, naming the label at fault.
Permutation parseNamedSolution(std::string_view text, const std::string& file, const Instance& instance,
                               std::vector<std::string>& remarks);

/// The instance with the facilities that only this solution names, in the place of its padding: they have no
/// flows, but need room. Nothing if there are none. Throws InputError.
std::optional<InstanceData> withIdleFacilities(std::string_view text, const std::string& file,
                                               const Instance& instance, std::vector<std::string>& remarks);

/// The facilities with their locations, under headings; `separator` is a comma or a tab.
std::string formatNamedSolution(const Instance& instance, const Permutation& p, char separator = ',');

}  // namespace qap
