#pragma once

#include <string_view>

#include "core/multi/front.hpp"

namespace qap {

/// Reads a .PO file (Knowles and Corne 2003): on each line the location of every facility, then the costs,
/// which must be the instance's own. `file` is for messages. Throws InputError.
Front parseFront(std::string_view text, const std::string& file, const Instance& instance);

std::string formatFront(const Front& front, int decimals);

}  // namespace qap
