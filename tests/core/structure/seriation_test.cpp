#include "core/structure/seriation.hpp"

#include <gtest/gtest.h>

#include "core/generate/generator.hpp"
#include "core/io/instance_reading.hpp"
#include "core/structure/value_levels.hpp"
#include "tests/support/public_data.hpp"

namespace qap {
namespace {

/// The order that seriation finds after a renaming, in the matrix's own indices.
Permutation recoveredOrder(const Matrix& m, std::uint64_t seed) {
    Random random(seed);
    const Permutation renaming = randomPermutation(m.size(), random);
    Permutation order = seriate(permuted(m, renaming)).value().order;
    for (int& index : order) {
        index = renaming[index];
    }
    return order;
}

/// How much the cells of neighbouring rows differ, in all.
Cost roughness(const Matrix& m) {
    Cost sum = 0;
    for (int i = 1; i < m.size(); ++i) {
        for (int k = 0; k < m.size(); ++k) {
            sum += std::abs(m(i, k) - m(i - 1, k));
        }
    }
    return sum;
}

TEST(Seriation, NeighboursInARenamedCompositeShareAComponent) {
    for (const char* preset : {"text", "published", "provable", "hard"}) {
        for (const std::int64_t size : {40, 200}) {
            Recipe recipe = presetRecipe("composite", preset);
            recipe.values["size"] = size;
            recipe.seed = size;
            recipe.rename = false;
            const InstancePtr instance = generate(recipe).instance;
            for (const Matrix* m : {&instance->a(), &instance->b()}) {
                const Permutation order = recoveredOrder(*m, size);
                int together = 0;
                for (int k = 1; k < size; ++k) {
                    together += instance->blocks()->coverage(order[k - 1], order[k]) > 0 ? 1 : 0;
                }
                EXPECT_GE(together, 0.95 * static_cast<double>(size - 1)) << preset << size;
            }
        }
    }
}

TEST(Seriation, TheBlocksOfATerminalComeBackWhole) {
    const InstancePtr instance = generate(presetRecipe("terminal", "5x5x3")).instance;
    const auto borders = [](const Permutation& order, int block) {
        int count = 0;
        for (std::size_t k = 1; k < order.size(); ++k) {
            count += order[k - 1] / block != order[k] / block ? 1 : 0;
        }
        return count;
    };
    EXPECT_EQ(borders(recoveredOrder(instance->a(), 1), 5), 14);
    EXPECT_EQ(borders(recoveredOrder(instance->a(), 2), 25), 2);
    EXPECT_LE(borders(recoveredOrder(instance->b(), 3), 5), 16);
}

TEST(Seriation, TheRowsOfTaillardsEInstancesFallIntoBlocks) {
    QAP_REQUIRE_DATA(data);
    for (const char* name : {"tai45e02.dat", "tai75e01.dat", "tai125e03.dat", "tai175e02.dat"}) {
        const InstancePtr instance = readInstance(data / "taillard-e" / name).instance;
        for (const Matrix* m : {&instance->a(), &instance->b()}) {
            EXPECT_LT(4 * roughness(permuted(*m, recoveredOrder(*m, 1))), roughness(*m)) << name;
        }
    }
}

TEST(Seriation, NoiseAndTinyMatricesKeepTheirOrder) {
    for (const Matrix& m :
         {generate(presetRecipe("uniform")).instance->a(), Matrix(1), Matrix(2, 5), Matrix(9, -3)}) {
        const Seriation found = seriate(m).value();
        EXPECT_FALSE(found.found);
        EXPECT_EQ(found.order, identity(m.size()));
    }
}

TEST(Seriation, NoiseSeldomPassesForBlocks) {
    Recipe recipe = presetRecipe("uniform");
    recipe.values["size"] = std::int64_t{100};
    int found = 0;
    for (recipe.seed = 1; recipe.seed <= 20; ++recipe.seed) {
        found += seriate(generate(recipe).instance->b()).value().found ? 1 : 0;
    }
    EXPECT_LE(found, 1);
}

TEST(ValueLevels, RanksSpreadTheValuesThatAFewLargeOnesWouldFlatten) {
    const auto levelsOf = [](Cost largest) {
        return valueLevels(4, [largest](int i, int j) { return i + j == 6 ? largest : i + j; }, {0, largest});
    };
    EXPECT_FALSE(levelsOf(6).crowded());
    EXPECT_TRUE(levelsOf(1000).crowded());
    EXPECT_DOUBLE_EQ(levelsOf(1000).rankOf(3), 0.5);
    EXPECT_DOUBLE_EQ(levelsOf(1000).rankOf(1000), 1);
}

}  // namespace
}  // namespace qap
