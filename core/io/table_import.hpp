#pragma once

#include "core/io/instance_reading.hpp"

namespace qap {

/// The instance of all the tables in these sources, with the solution that one of them may hold. With
/// `alone`, one table is enough. Throws InputError.
OpenedInstance importTables(const std::vector<TextSource>& sources, const ParameterValues& values,
                            bool alone = false);

/// Tests for its roles if they are unknown. Throws InputError about `file`.
InstancePtr checkedInstance(InstanceData data, const std::string& file);

/// Without ".gz".
std::filesystem::path unpackedName(std::filesystem::path path);

}  // namespace qap
