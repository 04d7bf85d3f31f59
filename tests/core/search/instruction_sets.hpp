#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <functional>

#include "core/search/kernel/swap_kernel.hpp"

namespace qap::test {

inline void onEachInstructionSet(const std::function<void()>& check) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        SCOPED_TRACE(kernel::select().instructionSet);
        check();
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace qap::test
