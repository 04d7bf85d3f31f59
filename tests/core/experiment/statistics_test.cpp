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

TEST(SignedRank, AgreesWithSciPy) {  // Version 1.10; method="approx" for the ties.
    const TestResult exact = signedRankTest({6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75});
    EXPECT_EQ(exact.statistic, 24);
    EXPECT_DOUBLE_EQ(*exact.p.value, 0.041259765625);
    EXPECT_DOUBLE_EQ(exact.effect, 0.6);
    EXPECT_NEAR(*signedRankTest({1, -2, 2, 3, 3, -3, 0, 4, 5, 5, 0, 7}).p.value, 0.04069953279149723, 1e-12);
    std::vector<double> many;
    for (int k = 1; k <= 60; ++k) {
        many.push_back(k * 37 % 101 - 40 + k / 1000.0);
    }
    EXPECT_NEAR(*signedRankTest(many).p.value, 0.007871355636524647, 1e-12);
    EXPECT_FALSE(signedRankTest({0, 0}).p.value);
}

TEST(SignedRank, WithTiesAndZerosTheExactTestCountsAllSigns) {
    EXPECT_EQ(exactSignedRankTest({1, 2, 3, 4, 5, 0}).p.value, 2.0 / 32);
    const std::vector<double> ranks{1, 2.5, 2.5, 5, 5, 5, 7};
    int asExtreme = 0;
    for (unsigned signs = 0; signs < 128; ++signs) {
        double sum = 0;
        for (unsigned k = 0; k < 7; ++k) {
            sum += (signs >> k & 1U) * ranks[k];
        }
        asExtreme += std::min(sum, 28 - sum) <= 7.5 ? 1 : 0;
    }
    EXPECT_EQ(exactSignedRankTest({1, -2, 2, 3, 3, -3, 0, 4}).p.value, asExtreme / 128.0);
}

TEST(Holm, StepsDownAndNeverFalls) {
    const std::vector<Measure> adjusted = holmAdjusted({{0.01}, {0.04}, {}, {0.03}, {0.005}});
    EXPECT_DOUBLE_EQ(*adjusted[0].value, 0.03);
    EXPECT_DOUBLE_EQ(*adjusted[1].value, 0.06);
    EXPECT_FALSE(adjusted[2].value);
    EXPECT_DOUBLE_EQ(*adjusted[3].value, 0.06);
    EXPECT_DOUBLE_EQ(*adjusted[4].value, 0.02);
}

}  // namespace
}  // namespace qap::test
