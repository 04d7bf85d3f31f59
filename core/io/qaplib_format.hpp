#pragma once

#include <string_view>

#include "core/model/instance.hpp"

namespace qap {

/// Reads the instance format of QAPLIB (Burkard, Karisch and Rendl 1997): N, then A, then B, with the
/// headers and trailers listed in docs/formats.md. `file` is for messages. Throws InputError.
InstanceData parseQaplib(std::string_view text, const std::string& file, std::vector<std::string>& remarks);

/// The size and the matrices, and nothing else. Throws InputError for an instance with a linear term.
std::string formatQaplib(const Instance& instance);

}  // namespace qap
