#pragma once

#include <string_view>

#include "core/model/parameters.hpp"

namespace qap {

/// Whether the text is JSON that calls itself a recipe, of whatever version.
bool isRecipe(std::string_view text);

/// Throws InputError for anything but a recipe of a known version and family with valid values.
Recipe parseRecipe(std::string_view text, const std::string& file);

std::string formatRecipe(const Recipe& recipe);

}  // namespace qap
