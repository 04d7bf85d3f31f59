#pragma once

#include "app/cli/command.hpp"

namespace qap::cli {

/// qap(1), in roff.
std::string manualPage(const std::vector<Command>& commands);
/// For bash, and through bashcompinit for zsh.
std::string completionScript(const std::vector<Command>& commands);

}  // namespace qap::cli
