#pragma once

#include <memory>
#include <stop_token>

#include "core/model/matrix.hpp"
#include "core/model/parameters.hpp"

namespace qap {

/// A small symmetric QAP whose optimum is the identity.
struct Component {
    Matrix a;
    Matrix b;
    Cost cost = 0;
};

/// Draws uniform values, solves the QAP exactly and renames its flows (Drugan 2015, section 2).
/// All objectives of one seed share A, and each is solved on its own.
/// Recent components are cached. Null if stopped. May be called from any thread.
std::shared_ptr<const Component> makeComponent(int size, IntRange distances, IntRange flows,
                                               std::uint64_t seed, const std::stop_token& stop = {},
                                               int objective = 0);

}  // namespace qap
