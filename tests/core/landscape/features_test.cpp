#include "core/landscape/features.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "core/project/project_files.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/support/public_data.hpp"

namespace qap::test {
namespace {

constexpr std::size_t exactFeatures = 32;

Features featuresOf(const Matrix& a, const Matrix& b) {
    return measureFeatures(Instance({.a = a, .flows = {b}}), {.threads = 1, .starts = 40})
        .value_or(Features());
}

double valueOf(const Features& features, const std::string& name) {
    const auto& all = featureDescriptions();
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const auto& feature) { return feature.name == name; });
    return features.values.at(found - all.begin()).value.value_or(-99);
}

Matrix affine(Matrix m, Cost factor, Cost onDiagonal, Cost offDiagonal) {
    for (std::size_t k = 0; k < m.cells().size(); ++k) {
        m.cells()[k] = factor * m.cells()[k] + (k % (m.size() + 1) == 0 ? onDiagonal : offDiagonal);
    }
    return m;
}

TEST(Features, AreFortyWithFourDefinitionsOfOurOwn) {
    const auto& all = featureDescriptions();
    ASSERT_EQ(all.size(), 40U);
    for (std::size_t k = 0; k < all.size(); ++k) {
        EXPECT_EQ(all[k].name.starts_with("landscape_"), k >= exactFeatures);
    }
    EXPECT_EQ(std::count_if(all.begin(), all.end(), [](const auto& feature) { return feature.ours; }),
              2 * 3 + 1);
}

TEST(Features, TheExactOnesIgnoreThePapersEquivalences) {
    Random random(1);
    for (int trial = 0; trial < 120; ++trial) {
        const int size = 2 + trial % 10;
        const Cost largest = trial % 3 == 0 ? 1 : 40;
        const Matrix a = randomMatrix(size, largest, (trial / 10 & 1) != 0, random);
        const Matrix b = randomMatrix(size, largest, (trial / 10 & 2) != 0, random);
        const Features expected = featuresOf(a, b);
        for (const Features& other : {featuresOf(b, a),
                                      featuresOf(permuted(a, randomPermutation(size, random)),
                                                 permuted(b, randomPermutation(size, random))),
                                      featuresOf(affine(a, 7, 0, 0), affine(b, 1000, 0, 0)),
                                      featuresOf(affine(a, 1, 500, -31), affine(b, 1, -3, 100'000))}) {
            for (std::size_t k = 0; k < exactFeatures; ++k) {
                EXPECT_NEAR(other.values.at(k).value.value_or(-99), expected.values.at(k).value.value_or(-99),
                            1e-7)
                    << featureDescriptions()[k].name << ", trial " << trial;
            }
        }
    }
}

TEST(Features, TheStandardFormAndTheImprovingAssignmentsAgreeWithEnumeration) {
    constexpr int n = 6;
    for (int shape = 0; shape < 4; ++shape) {
        const Instance instance = randomInstance(n, shape);
        const Features features = featuresOf(instance.a(), instance.b());
        const StandardForm& form = features.form;
        double sum = 0;
        double squares = 0;
        RealMatrix given(n);
        forEachPermutation(n, [&](const Permutation& p) {
            double cost = 0;
            for (int k = 0; k < n * n; ++k) {
                cost += form.distances.cells()[k] * form.flows(p[k / n], p[k % n]);
            }
            sum += cost / 720;
            squares += cost * cost / 720;
            for (int i = 0; i < n; ++i) {
                given(i, p[i]) += cost / 120;
            }
        });
        EXPECT_NEAR(sum, 0, 1e-9);
        EXPECT_NEAR(squares, 1, 1e-9);
        EXPECT_NEAR(deviationOf(form.distances), deviationOf(form.flows), 1e-9);
        const auto improving = std::count_if(given.cells().begin(), given.cells().end(),
                                             [](double mean) { return mean < -0.5 / std::sqrt(n); });
        EXPECT_NEAR(valueOf(features, "improving_assignments"), static_cast<double>(improving) / (n * n),
                    1e-12);
    }
}

TEST(Features, TheReferenceMatricesHaveTheirKnownValues) {
    Matrix lone(5);
    lone(0, 1) = 9;
    const MatrixFeatures features = matrixFeatures(lone);
    EXPECT_NEAR(features[0].value.value_or(-1), 1 / 25.0, 1e-12);
    EXPECT_NEAR(features[2].value.value_or(-1), 24 / 25.0, 1e-12);
    EXPECT_NEAR(features[dominanceFeature].value.value_or(-1), 0, 1e-12);
    Matrix line(9);
    for (int k = 0; k < 81; ++k) {
        line.cells()[k] = std::abs(k / 9 - k % 9);
    }
    EXPECT_NEAR(matrixFeatures(line)[tripodFeature].value.value_or(-1), 1, 1e-12);
    EXPECT_GT(matrixFeatures(line)[11].value.value_or(-1), 0.9);
}

TEST(Features, DegenerateInstancesAreUndefinedWithAReason) {
    Random random(1);
    for (const int size : {1, 2, 3, 8}) {
        for (const Features& features :
             {featuresOf(Matrix(size, 4), randomMatrix(size, 9, false, random)),
              featuresOf(randomMatrix(size, 9, true, random), randomMatrix(size, 9, false, random))}) {
            ASSERT_EQ(features.values.size(), 40U);
            for (const Measure& measure : features.values) {
                EXPECT_TRUE(measure.value ? std::isfinite(*measure.value) : !measure.reason.empty());
            }
        }
    }
}

/// In these families the distance matrix is the one without a zero off its diagonal, or with fewer.
TEST(Features, TripodPicksTheLibrarysDistanceMatrices) {
    QAP_REQUIRE_DATA(data);
    int checked = 0;
    for (const auto& file : std::filesystem::directory_iterator(data / "qaplib")) {
        const std::string name = file.path().stem();
        const std::string family = name.substr(0, 3);
        if (file.path().extension() == ".dat" &&
            (std::string("nug sko tho wil kra ste").find(family) != std::string::npos ||
             (family == "tai" && name.back() == 'b'))) {
            const InstancePtr instance = openInstance(file.path()).instance;
            const auto zeros = [](const Matrix& m) {
                return std::count(m.cells().begin(), m.cells().end(), 0);
            };
            EXPECT_EQ(featuresOf(instance->a(), instance->b()).form.distancesInA,
                      zeros(instance->a()) < zeros(instance->b()))
                << name;
            ++checked;
        }
    }
    EXPECT_GE(checked, 50);
}

}  // namespace
}  // namespace qap::test
