#pragma once

#include <string_view>

#include "core/model/parameters.hpp"

namespace qap {

/// Whether the text is JSON that calls itself a recipe, of whatever version.
bool isRecipe(std::string_view text);

/// Throws InputError for anything but a recipe of a known version and family with valid values.
Recipe parseRecipe(std::string_view text, const std::string& file);

/// `status` is what was known of the planted solution; it is left out when empty.
std::string formatRecipe(const Recipe& recipe, const std::string& status = {});

/// The status that a recipe states, or nothing. It is only a claim.
std::string claimedStatus(std::string_view text);

}  // namespace qap
