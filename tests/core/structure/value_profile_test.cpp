#include "core/structure/value_profile.hpp"

#include <gtest/gtest.h>

#include <set>

namespace qap {

TEST(ValueProfile, EqualsAPlainCountWhereValuesAreFew) {
    Random random(3);
    InstanceData data{.a = Matrix(30), .flows = {Matrix(30)}};
    for (Matrix* matrix : {&data.a, &data.flows[0]}) {
        for (Cost& cell : matrix->cells()) {
            cell = random.between(-9, 9);
        }
    }
    const Instance instance(data);
    const Permutation p = randomPermutation(30, random);
    std::set<std::pair<Cost, Cost>> pairs;
    std::vector<std::int64_t> counts(19);
    for (int i = 0; i < 30; ++i) {
        for (int j = 0; j < 30; ++j) {
            if (i != j) {
                pairs.emplace(data.a(i, j), data.flows[0](p[i], p[j]));
                ++counts[data.a(i, j) + 9];
            }
        }
    }
    const ValueProfile profile = valueProfile(instance, p);
    EXPECT_EQ(profile.a.counts, counts);
    EXPECT_EQ(profile.pairs[0].size(), pairs.size());
    EXPECT_EQ(std::set(profile.pairs[0].begin(), profile.pairs[0].end()), pairs);
}

}  // namespace qap
