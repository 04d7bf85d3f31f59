#pragma once

namespace qap {

/// The share h of high cells, in each matrix, that hides a solution best at this size; docs/hardness.md has
/// the measurements. Stored recipes depend on it.
double hidingShare(int size);

}  // namespace qap
