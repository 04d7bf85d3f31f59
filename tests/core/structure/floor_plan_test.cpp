#include "core/structure/floor_plan.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "core/project/project_files.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/public_data.hpp"

namespace qap::test {
namespace {

double distance(const FloorPlan::Place& a, const FloorPlan::Place& b, bool rectilinear) {
    return rectilinear ? std::abs(a.x - b.x) + std::abs(a.y - b.y) : std::hypot(a.x - b.x, a.y - b.y);
}

TEST(FloorPlan, RebuildsPointsFromTheirDistancesInEitherMatrix) {
    constexpr int size = 23;  // A grid with a short last row.
    Random random(1);
    for (const bool rectilinear : {true, false}) {
        std::vector<FloorPlan::Place> places;
        for (const int cell : randomPermutation(size, random)) {
            const std::div_t at = std::div(cell, 5);
            places.push_back(rectilinear ? FloorPlan::Place{100.0 * at.quot, 100.0 * at.rem}
                                         : FloorPlan::Place{500 * random.unit(), 300 * random.unit()});
        }
        Matrix d(size);
        for (int k = 0; k < size * size; ++k) {
            d.cells()[k] = std::lround(distance(places[k / size], places[k % size], rectilinear));
        }
        const Matrix flows = randomMatrix(size, 9, false, random);
        const FloorPlan plan =
            findFloorPlan(Instance({.a = rectilinear ? d : flows, .flows = {rectilinear ? flows : d}}))
                .value_or(FloorPlan());
        ASSERT_EQ(std::ssize(plan.places), size);
        EXPECT_EQ(plan.rectilinear, rectilinear);
        EXPECT_EQ(plan.distancesInA, rectilinear);
        for (int k = 0; k < size * size; ++k) {
            EXPECT_NEAR(distance(plan.places[k / size], plan.places[k % size], rectilinear), d.cells()[k],
                        15);
        }
        const FloorPlan::Flow& top = plan.flows.front();
        EXPECT_EQ(top.amount, flows(top.from, top.to) + flows(top.to, top.from));
        EXPECT_GE(top.amount, plan.flows.back().amount);
    }
    EXPECT_FALSE(findFloorPlan(randomInstance(size, 3)));
    EXPECT_FALSE(findFloorPlan(flatInstance(size)));
}

TEST(FloorPlan, IsFoundForTheLibrarysPlanarFamiliesOnly) {
    QAP_REQUIRE_DATA(data);
    for (const std::string name :
         {"nug14", "nug30", "sko100a", "tho40", "wil50", "ste36a", "ste36c", "tai50b"}) {
        EXPECT_TRUE(findFloorPlan(*openInstance(data / "qaplib" / (name + ".dat")).instance)) << name;
    }
    for (const std::string name : {"tai30a", "lipa30a", "esc32a", "esc16f"}) {
        EXPECT_FALSE(findFloorPlan(*openInstance(data / "qaplib" / (name + ".dat")).instance)) << name;
    }
}

}  // namespace
}  // namespace qap::test
