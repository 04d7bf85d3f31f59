#pragma once

namespace qap {

/// The bytes that this process could still take without swapping, and within the limits that it runs under.
double freeMemory();

}  // namespace qap
