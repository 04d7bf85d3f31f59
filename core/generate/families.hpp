#pragma once

#include "core/generate/generator.hpp"

/// The registry: one line for each file that defines `Generator <name>Generator()`.
// clang-format off
#define QAP_FAMILIES(FAMILY) \
    FAMILY(composite)        \
    FAMILY(palubeckis)       \
    FAMILY(drezner)          \
    FAMILY(uniform)          \
    FAMILY(taillard)         \
    FAMILY(stuetzle)         \
    FAMILY(terminal)         \
    FAMILY(hypercube)        \
    FAMILY(qapSat)           \
    FAMILY(flowCluster)
// clang-format on

namespace qap {

#define QAP_DECLARE_FAMILY(name) Generator name##Generator();
QAP_FAMILIES(QAP_DECLARE_FAMILY)
#undef QAP_DECLARE_FAMILY

}  // namespace qap
