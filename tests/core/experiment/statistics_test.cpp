#include "core/experiment/statistics.hpp"

#include <gtest/gtest.h>

namespace qap::test {
namespace {

TEST(Statistics, TheRankSumTestGivesSciPysValues) {
    const TestResult exact = rankSumTest({1.5, 3, 9, 4.2}, {2, 7, 8, 10, 11, 12});
    EXPECT_EQ(exact.statistic, 5);
    EXPECT_NEAR(exact.effect, 2 * 5 / 24.0 - 1, 1e-12);
    EXPECT_NEAR(exact.p.value.value_or(0), 0.17142857142857143, 1e-12);
    EXPECT_NEAR(
        rankSumTest({1, 2, 2, 3, 5, 5, 5, 8, 9}, {2, 5, 6, 7, 7, 9, 10, 11, 12, 12}).p.value.value_or(0),
        0.02367906215256943, 1e-12);
    EXPECT_NEAR(rankSumTest({1, 4, 6, 7, 9, 12, 13, 15, 16}, {2, 3, 5, 8, 10, 11, 14, 17, 18, 19})
                    .p.value.value_or(0),
                0.5956108994757296, 1e-12);
    EXPECT_FALSE(rankSumTest({3, 3}, {3}).p.value);
    EXPECT_FALSE(rankSumTest({}, {3}).p.value);
}

TEST(Statistics, QuantilesInterpolate) {
    EXPECT_EQ(quantile({4, 1, 2, 10}, 0.5), 3);
    EXPECT_EQ(quantile({4, 1, 2, 10}, 0.75), 5.5);
    EXPECT_EQ(quantile({7}, 1), 7);
}

}  // namespace
}  // namespace qap::test
