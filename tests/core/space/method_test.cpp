#include <gtest/gtest.h>

#include <Eigen/Eigenvalues>

#include "core/experiment/statistics.hpp"
#include "core/space/forest.hpp"
#include "core/space/model.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"
#include "tests/core/space/planted_plane.hpp"

namespace qap::space {
namespace {

std::vector<Column> scaled(const std::vector<NamedColumn>& columns) {
    std::vector<Column> all(columns.size());
    std::transform(columns.begin(), columns.end(), all.begin(),
                   [](const NamedColumn& c) { return fitScaling(c.values)(c.values); });
    return all;
}

/// The points of a 21 by 21 grid over the unit square, a little out of line.
std::vector<Point> grid() {
    Random random(1);
    std::vector<Point> points(std::size_t{21} * 21);
    for (int k = 0; k < std::ssize(points); ++k) {
        const auto [row, column] = std::div(k, 21);
        points[k] = {column / 20.0 + 1e-4 * random.unit(), row / 20.0 + 1e-4 * random.unit()};
    }
    return points;
}

Flags where(const std::vector<Point>& points, const std::function<bool(Point)>& holds) {
    Flags flags(points.size());
    std::transform(points.begin(), points.end(), flags.begin(), holds);
    return flags;
}

TEST(Metadata, NullIsMissingAndAThresholdThatAllMeetIsRemarkedOn) {
    std::string text = "instances,feature_a,feature_b,feature_c,algo_x,algo_y\n";
    for (int k = 0; k < 12; ++k) {
        text += "i" + std::to_string(k) + (k == 0 ? ",null" : ",1") + ",2,3,0.1,0.2\n";
    }
    const Metadata data = parseMetadata(text, "x");
    EXPECT_TRUE(std::isnan(data.features[0].values[0]));
    std::vector<std::string> remarks;
    cleaned(data, {}, remarks);
    EXPECT_TRUE(remarks.at(0).starts_with("every algorithm is good on every instance"));
}

TEST(Prelim, BoxCoxAgreesWithSciPyAndOutliersAreBounded) {
    const Scaling scaling = fitScaling({1, 1.5, 2, 2.5, 3, 4, 6, 9, 14, 20});
    EXPECT_NEAR(scaling.lambda, -0.158799, 1e-4);  // scipy.stats.boxcox, version 1.10.
    EXPECT_EQ(scaling.high, 3.5 + 5 * 7);
    EXPECT_EQ(scaling(1e9), scaling(scaling.high));
    EXPECT_LT(scaling(-5), scaling(1));
    EXPECT_EQ(scaling(NAN), 0);
    EXPECT_EQ(fitScaling({1, 1, 1, 1, 1, 1, 1, 9})(9), 0);
}

TEST(Prelim, LabelsFollowTheMode) {
    const Metadata data{{{"x"}, {"y"}}, {}, {{"a", {10, 4}}, {"b", {11, NAN}}, {"c", {20, 5}}}};
    const Labels relative = labelsOf(data, {.relative = true, .good = 0.15});
    EXPECT_EQ(relative.good, (std::vector<Flags>{{true, true}, {true, false}, {false, false}}));
    EXPECT_EQ(relative.easy, (Flags{true, false}));
    const Labels rising = labelsOf(data, {.maximise = true, .good = 11});
    EXPECT_EQ(rising.good, (std::vector<Flags>{{false, false}, {true, false}, {true, false}}));
    EXPECT_EQ(rising.best, (std::vector<int>{2, 2}));
}

TEST(Pilot, ReachesTheExactMinimum) {
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        const Metadata data = test::plantedPlane(60, 6, 4, 3, 0.3 * static_cast<double>(seed), seed).data;
        const std::vector<Column> x = scaled(data.features);
        const std::vector<Column> y = scaled(data.algorithms);
        Eigen::MatrixXd w(60, 9);
        for (int k = 0; k < 9; ++k) {
            w.col(k) = Eigen::VectorXd::Map((k < 6 ? x[k] : y[k - 6]).data(), 60);
        }
        const Eigen::MatrixXd features = w.leftCols(6);
        const Eigen::MatrixXd p =
            features * (features.transpose() * features).ldlt().solve(features.transpose() * w);
        const Eigen::MatrixXd h =
            Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(p.transpose() * p).eigenvectors().rightCols(2);
        const double exact = (w - p * h * h.transpose()).squaredNorm() / (60 * 9);
        EXPECT_NEAR(pilot(x, y, seed).error, exact, 1e-10);
        for (const double error : numericErrors(x, y, seed)) {
            EXPECT_NEAR(error, exact, 1e-10);
        }
    }
}

TEST(Cloister, DropsTheCornersThatACorrelationRulesOut) {
    const Column x{-1, -1, -1, 1, 1, 1, -1, 1};
    const std::vector<Column> features{x, x, {1, -1, 1, -1, 1, -1, -1, 1}};
    const std::vector<Point> weights{{1, 0}, {1, 1}, {0, 1}};
    EXPECT_DOUBLE_EQ(areaOf(cloister(features, weights, false)), 12);
    EXPECT_DOUBLE_EQ(areaOf(cloister(features, weights, true)), 8);
}

TEST(Forest, LearnsARegionAndNotACoin) {
    const std::vector<Point> points = grid();
    const Forests forests(points.size(), 1);
    Random coin(2);
    EXPECT_LT(forests.errorOn(points, {where(points,
                                             [](Point p) {
                                                 return distance(p, {0.5, 0.5}) < 0.36;
                                             })}),
              0.08);
    EXPECT_NEAR(forests.errorOn(points, {where(points, [&](Point) { return coin.below(2) == 0; })}), 0.5,
                0.1);
}

TEST(Trace, MeasuresAKnownShapeAndSettlesOverlaps) {
    const std::vector<Point> points = grid();
    const Footprint corner =
        footprintOf(points, where(points, [](Point p) { return p.x < 0.51 || p.y < 0.51; }), 0.55);
    EXPECT_NEAR(corner.area, 0.75, 0.02);
    EXPECT_EQ(corner.purity, 1);
    EXPECT_FALSE(corner.contains({0.8, 0.8}));
    EXPECT_EQ(footprintOf(points, where(points, [](Point p) { return p.x + p.y < 0.01; }), 0.55).area, 0);
    std::vector<Footprint> two{{{{{0, 0}, {0.7, 0}, {0.7, 1}, {0, 1}}}},
                               {{{{0.4, 0}, {1, 0}, {1, 1}, {0.4, 1}}}}};
    const Flags right = where(points, [](Point p) { return p.x > 0.47; });
    settleOverlaps(two, points, {right.begin(), right.end()});
    EXPECT_NEAR(two[0].area, 0.4, 1e-9);
    EXPECT_NEAR(two[1].area, 0.6, 1e-9);
}

TEST(Pipeline, RecoversAPlantedPlaneWhateverTheThreads) {
    const test::PlantedPlane plane = test::plantedPlane(200, 20, 8, 3, 0.15, 1);
    std::vector<std::string> remarks;
    const ModelPtr model = fitModel(plane.data, {.features = 4}, remarks);
    ASSERT_EQ(model->axes.size(), 4);
    EXPECT_LT(model->axes.back().feature, 8);
    for (const auto hidden : {&Point::x, &Point::y}) {
        std::array<Column, 3> columns;
        for (std::size_t i = 0; i < plane.points.size(); ++i) {
            columns[0].push_back(plane.points[i].*hidden);
            columns[1].push_back(model->points[i].x);
            columns[2].push_back(model->points[i].y);
        }
        // The map's coordinates are uncorrelated, so their shares of the variance add.
        EXPECT_GT(std::pow(correlation(columns[0], columns[1]), 2) +
                      std::pow(correlation(columns[0], columns[2]), 2),
                  0.97);
    }
    const std::array<SelectorScore, 3> unseen =
        scoresOn(*model, test::plantedPlane(300, 20, 8, 3, 0.15, 2).data);
    EXPECT_GT(unseen[1].good, 0.95);
    EXPECT_LT(unseen[2].good, 0.6);
    EXPECT_NEAR(model->pythia.scores[1].good, unseen[1].good, 0.05);

    const std::string text = formatModel(*model);
    EXPECT_EQ(formatModel(*fitModel(plane.data, {.features = 4}, remarks, {.threads = 1})), text);
    EXPECT_EQ(parseModel(text, "x")->points, model->points);
    EXPECT_EQ(formatModel(*parseModel(text, "x")), text);
}

TEST(Pipeline, SaysWhatItLeavesOutAndWhatItCannotDo) {
    Metadata data = test::plantedPlane(30, 4, 4, 3, 0.1, 1).data;
    std::fill_n(data.features[0].values.begin(), 7, NAN);
    data.algorithms.push_back({"never", Column(30, 5)});
    data.algorithms.push_back({"always", Column(30, 0)});
    data.algorithms[0].values[3] = NAN;
    std::vector<std::string> remarks;
    EXPECT_GE(fitModel(data, {}, remarks)->pythia.scores[1].good, 0.9);
    EXPECT_EQ(remarks.size(), 2);
    EXPECT_THROW(fitModel(data, {.good = -100}, remarks), InputError);
    EXPECT_THROW(fitModel(test::plantedPlane(9, 4, 4, 2, 0.1, 1).data, {}, remarks), InputError);
    std::stop_source stopped;
    stopped.request_stop();
    EXPECT_EQ(fitModel(data, {}, remarks, {.stop = stopped.get_token()}), nullptr);
}

TEST(Metadata, ReadsSpreadsheetsAndNamesTheLineOfAFault) {
    const Metadata data = parseMetadata(
        "Instances;Source;feature_a;feature_b;feature_c;note;algo_x\n\"p;q\";s;0,5;NaN;;hello;1e-3\n\n", "x");
    EXPECT_EQ(data.instances.at(0).name, "p;q");
    EXPECT_EQ(data.features[0].values, Column{0.5});
    EXPECT_TRUE(std::isnan(data.features[1].values[0]) && std::isnan(data.features[2].values[0]));
    for (const char* row : {"p,1,2,x,4", "p,1,2,3", "Total,1,2,3,4"}) {
        try {
            parseMetadata(std::string("instances,feature_a,feature_b,feature_c,algo_x\no,1,2,3,4\n") + row,
                          "x");
            ADD_FAILURE() << row;
        } catch (const InputError& error) {
            EXPECT_EQ(error.line(), 3);
        }
    }
}

TEST(ModelFormat, Version1OpensAndDamageIsRefused) {
    const std::string whole = readTextFile(QAP_SOURCE_DIR "/tests/core/space/samples/version1.qapspace");
    EXPECT_EQ(formatModel(*parseModel(whole, "x")), whole);
    Random random(1);
    int refused = 0;
    for (int trial = 0; trial < 300; ++trial) {
        std::string text = whole;
        text.replace(random.below(static_cast<int>(text.size())), random.below(3), 1,
                     "0-9e,"[random.below(5)]);
        try {
            parseModel(text, "x");
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 100);
}

}  // namespace
}  // namespace qap::space
