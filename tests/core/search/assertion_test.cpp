#include <gtest/gtest.h>

#include "core/search/run/search_run.hpp"
#include "tests/core/search/small_instances.hpp"

namespace qap {
namespace {

/// Moves after visit(), which leaves the deltas of the solution before it in place.
void moveWithStaleDeltas() {
    const Instance instance = test::randomInstance(12, 3, 1000);
    const SolveOptions options{.budget = {.moves = 100}};
    const std::stop_token stop;
    const SolveObserver observer;
    SearchRun(instance, options, stop, observer).walkOnEachThread([](Walk& walk) {
        walk.startAtRandom();
        walk.visit(walk.nextStart());
        walk.apply({0, 1});
    });
}

TEST(WalkDeathTest, AWrongRunningCostTripsTheAssertion) {
    // A build with the address sanitizer is there to check, so it must not have turned the assertions off.
#if defined(NDEBUG) && !defined(__SANITIZE_ADDRESS__)
    GTEST_SKIP() << "assertions are off";
#endif
    EXPECT_DEATH(moveWithStaleDeltas(), "current\\(\\).cost ==");
}

}  // namespace
}  // namespace qap
