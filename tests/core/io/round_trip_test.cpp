#include <gtest/gtest.h>

#include "core/model/editing.hpp"
#include "tests/core/search/small_instances.hpp"
#include "tests/fuzz/readers.hpp"

namespace qap::test {
namespace {

Instance anyInstance(Random& random, bool labelled) {
    const int size = 2 + random.below(6);
    const auto matrix = [&] {
        Matrix m = randomMatrix(size, random.below(2) == 0 ? 2 : 100'000, random.below(2) == 0, random);
        m(0, 1) = 10 * m(0, 1) + 1;  // So that every decimal is needed.
        return m;
    };
    InstanceData data{.name = "x",
                      .a = matrix(),
                      .flows = {matrix()},
                      .decimalsA = random.below(5),
                      .decimalsB = random.below(4)};
    if (random.below(3) == 0) {
        data.flows.push_back(matrix());
    }
    if (random.below(3) == 0) {
        data.linear = matrix();
    }
    std::vector<std::string> labels{"=1+1", "<b>x</b>", "a,b;c", "say \"hi\"", "Süd 😀", "7",
                                    "'tis", "-",        "@x",    "1,5",        "#1",    "Total x"};
    for (Names* names : {&data.namesA, &data.namesB}) {
        random.shuffle(labels);
        names->labels.assign(labels.begin(), labels.begin() + (labelled ? size : 0));
    }
    return Instance(std::move(data));
}

TEST(RoundTrip, EveryFormatGivesBackWhatWasWritten) {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const Instance instance = anyInstance(random, trial % 2 == 0);
        std::vector<std::string> remarks;
        EXPECT_TRUE(sameMatrices(parseQaplib(formatQaplib(instance), "x", remarks), instance.data()))
            << formatQaplib(instance);
        const Permutation p = randomPermutation(instance.size(), random);
        const Solution solution{p, instance.cost(p)};
        EXPECT_EQ(parseSolution(formatSolution(solution, instance.costDecimals()), "x", instance, remarks),
                  solution);
        EXPECT_EQ(remarks, std::vector<std::string>());
        const Project project =
            parseProject(formatProject({std::make_shared<Instance>(instance), solution}), "x");
        EXPECT_EQ(project.given, solution);
        const std::string sheet = formatSheet(instance, trial % 4 < 2 ? ',' : '\t');
        SCOPED_TRACE(sheet);
        for (const InstancePtr& again : {project.instance, importInstance({{sheet, "x"}}, {}).instance}) {
            EXPECT_TRUE(sameMatrices(again->data(), instance.data()));
            EXPECT_EQ(again->data().namesA, instance.data().namesA);
            EXPECT_EQ(again->data().namesB, instance.data().namesB);
        }
        EXPECT_EQ(sheet.find(",="), std::string::npos);
        EXPECT_EQ(sheet.find("\n="), std::string::npos);
    }
}

TEST(RoundTrip, DamagedFilesAreReadOrRefused) {
    Random random(2);
    for (const auto& [reader, sample] : {std::pair("qaplib", "version1.dat"),
                                         {"sheet", "labelled.csv"},
                                         {"sheet", "people/linear-labels.csv"},
                                         {"sheet", "people/from-to-4.csv"},
                                         {"sheet", "people/matrix.mtx"},
                                         {"json", "people/edges.json"},
                                         {"model-data", "people/ampl.dat"},
                                         {"solution", "people/several.sln"},
                                         {"lesson", "../../../ui/samples/version1.md"},
                                         {"lesson", "../../../ui/samples/panels.md"},
                                         {"solution", "version1.sln"},
                                         {"front", "front.PO"},
                                         {"recipe", "version1.json"},
                                         {"plan", "version1.plan"},
                                         {"metadata", "../../space/samples/metadata.csv"},
                                         {"project", "version1.qapproj"}}) {
        const std::string whole =
            readTextFile(std::string(QAP_SOURCE_DIR "/tests/core/io/samples/") + sample);
        for (std::size_t trial = 0; trial < 200'000 / (200 + whole.size()); ++trial) {
            std::string text = whole;
            for (int change = random.below(3); change >= 0; --change) {
                text.replace(random.below(static_cast<int>(text.size()) + 1), random.below(4),
                             random.below(3), "0-9.e,;\"\n []{}"[random.below(14)]);
            }
            EXPECT_NO_THROW(feed(reader, text)) << text;
        }
    }
}

TEST(Editing, ChangesTheCellAndItsMirrorAndRescalesForDecimals) {
    InstanceData data = randomInstance(4, 4).data();
    data.planted = identity(4);
    const Instance before(data);
    const Instance after = edited(before, {{0, 1, 2, {25, 1}}, {1, 0, 3, {7, 0}, false}});
    EXPECT_FALSE(after.planted());
    EXPECT_EQ(after.a()(2, 1), 25);
    EXPECT_EQ(after.a()(0, 1), 10 * before.a()(0, 1));
    EXPECT_EQ(after.b()(3, 0), before.b()(3, 0));
    EXPECT_EQ(after.linear().value_or(Matrix(4))(1, 1), 10 * data.linear.value_or(Matrix(4))(1, 1));
    EXPECT_THROW(edited(before, {{0, 1, 2, {INT64_MAX, 0}}}), InputError);
    EXPECT_THROW(edited(before, {{2, 0, 0}}), InputError);
}

}  // namespace
}  // namespace qap::test
