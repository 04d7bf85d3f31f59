#include <gtest/gtest.h>

#include <limits>

#include "core/model/instance.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

TEST(Permutation, InverseUndoesARenaming) {
    Random random(1);
    Matrix m(9);
    for (Cost& cell : m.cells()) {
        cell = random.between(-50, 50);
    }
    const Permutation p = randomPermutation(9, random);
    EXPECT_EQ(permuted(m, p)(2, 5), m(p[2], p[5]));
    EXPECT_EQ(permuted(permuted(m, p), inverse(p)), m);
}

TEST(Permutation, RepeatsAndStraysAreRecognised) {
    EXPECT_TRUE(isPermutation({2, 0, 1}));
    EXPECT_FALSE(isPermutation({0, 0, 1}));
    EXPECT_FALSE(isPermutation({0, 1, 3}));
    EXPECT_FALSE(isPermutation({-1, 0, 1}));
    EXPECT_EQ(hammingDistance(identity(5), reversed(identity(5))), 4);
}

TEST(Permutation, EachStepTowardsTheIdentityIsAtMostOneSwap) {
    Random random(2);
    const Permutation start = randomPermutation(30, random);
    Permutation before = start;
    for (int steps = 0; steps <= 30; ++steps) {
        const Permutation p = towardsIdentity(start, steps);
        EXPECT_TRUE(isPermutation(p));
        EXPECT_LE(hammingDistance(p, before), 2);
        before = p;
    }
    EXPECT_EQ(before, identity(30));
}

template <class Draw>
double chiSquare(int outcomes, const Draw& draw) {
    constexpr int expected = 1000;
    std::map<decltype(draw()), int> counts;
    for (int k = 0; k < outcomes * expected; ++k) {
        ++counts[draw()];
    }
    EXPECT_EQ(std::ssize(counts), outcomes);
    double sum = 0;
    for (const auto& entry : counts) {
        sum += (entry.second - expected) * (entry.second - expected);
    }
    return sum / expected;
}

TEST(Random, DrawsAreUniform) {
    constexpr double critical = 49.7;  // 23 degrees of freedom, p = 0.001.
    Random random(3);
    EXPECT_LT(chiSquare(24, [&] { return random.between(-4, 19); }), critical);
    EXPECT_LT(chiSquare(24, [&] { return static_cast<int>(24 * random.unit()); }), critical);
    EXPECT_LT(chiSquare(24, [&] { return randomPermutation(4, random); }), critical);
    std::uint64_t stream = 0;
    EXPECT_LT(chiSquare(24, [&] { return Random(deriveSeed(1, stream++)).below(24); }), critical);
}

TEST(Instance, RefusesCostsThatCouldOverflow) {
    const auto filled = [](Cost value) {
        return Instance({.a = Matrix(4, value), .flows = {Matrix(4, value)}});
    };
    EXPECT_EQ(filled(Cost{1} << 27).cost(identity(4)), Cost{1} << 58);
    EXPECT_THROW(filled(Cost{1} << 30), InputError);
    EXPECT_THROW(filled(std::numeric_limits<Cost>::min()), InputError);
}

TEST(Instance, RefusesMismatchedParts) {
    EXPECT_THROW(Instance({.a = Matrix(3), .flows = {Matrix(4)}}), InputError);
    EXPECT_THROW(Instance({.a = Matrix(3)}), InputError);
    EXPECT_THROW(Instance({.a = Matrix(3), .flows = {Matrix(3)}}).cost({0, 1, 1}), InputError);
}

TEST(Instance, SplitsThePlantedCostByRegion) {
    // Two components lie on the pair (0, 1): one with a = 1 and b = 2, one with a = 3 and b = 4.
    Matrix a(3);
    Matrix b(3);
    BlockStructure blocks{{{0, 1}, {0, 1}}, {4, 24}, SquareMatrix<std::uint8_t>(3)};
    blocks.coverage(0, 1) = blocks.coverage(1, 0) = 2;
    a(0, 1) = a(1, 0) = 4;
    b(0, 1) = b(1, 0) = 6;
    a(0, 2) = 5;
    b(0, 2) = 7;
    const Instance instance(
        {.a = a, .flows = {b}, .planted = identity(3), .blocks = std::make_shared<BlockStructure>(blocks)});
    const CostSplit split = splitPlantedCost(instance).value_or(CostSplit{});
    EXPECT_EQ(split.components, 28);
    EXPECT_EQ(split.overlapResidue, 2 * (1 * 4 + 3 * 2));
    EXPECT_EQ(split.outside, 35);
    EXPECT_FALSE(splitPlantedCost(Instance({.a = a, .flows = {b}})));
}

Parameters examples() {
    return {{"count", "", "", "", std::int64_t{3}, 1, 1e9},
            {"share", "", "", "", 0.1 + 0.2, 0, 1},
            {"span", "", "", "", IntRange{-2, 5}, -9, 9},
            {"shape", "", "", "", std::string("ring"), 0, 0, {"ring", "chain"}},
            {"flag", "", "", "", true},
            {"share-b", "", "", "", 0.0, 0, 1, {}, "share"}};
}

TEST(Parameters, FormattedValuesReadBackExactly) {
    for (const Parameter& parameter : examples()) {
        EXPECT_EQ(parseValue(parameter, formatValue(parameter.initial)), parameter.initial);
    }
}

TEST(Parameters, BadTextNamesItsParameter) {
    const std::vector<std::vector<std::string>> bad = {{"", "0", "2.5", "3x", "99999999999999999999"},
                                                       {"nan", "inf", "1.01", "0,5"},
                                                       {"3", "1:", "1:2:3", "5:1", "0:10"},
                                                       {"star"},
                                                       {"maybe"}};
    const Parameters parameters = examples();
    for (std::size_t k = 0; k < bad.size(); ++k) {
        for (const std::string& text : bad[k]) {
            try {
                parseValue(parameters[k], text);
                ADD_FAILURE() << text;
            } catch (const InputError& error) {
                EXPECT_EQ(error.parameter(), parameters[k].name);
            }
        }
    }
}

TEST(Parameters, FollowersFollowUntilSetApart) {
    EXPECT_EQ(valueOf<double>(resolve(examples(), {{"share", std::int64_t{1}}}), "share-b"), 1.0);
    EXPECT_EQ(valueOf<double>(resolve(examples(), {{"share-b", 0.75}}), "share-b"), 0.75);
    EXPECT_THROW(resolve(examples(), {{"colour", true}}), InputError);
    EXPECT_THROW(resolve(examples(), {{"count", 2.5}}), InputError);
}

}  // namespace
}  // namespace qap
