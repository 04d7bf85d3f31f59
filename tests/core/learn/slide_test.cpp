#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/learn/glossary.hpp"
#include "core/learn/playground.hpp"
#include "core/learn/slide_facts.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

std::vector<SlideStep> stepsOf(const std::string& steps) {
    return slidesOf(parseLesson("# Title\n" + steps, "x.md"));
}

std::vector<Lesson> lessonsIn(const std::string& folder) {
    const std::filesystem::directory_iterator files(QAP_SOURCE_DIR "/" + folder);
    std::vector<Lesson> lessons;
    for (const std::filesystem::path& path : std::set<std::filesystem::path>(begin(files), end(files))) {
        lessons.push_back(parseLesson(readTextFile(path), path.string()));
    }
    return lessons;
}

TEST(Slide, KeepsOnlyTheInstanceOfTheStepBefore) {
    const std::vector<SlideStep> steps = stepsOf(
        "## One\n@recipe composite size=16\n@show a b\n@set renamed 40\n@controls alpha\n@choice A\n@answer\n"
        "@play renamed 100\n## Two\n@show mask\n");
    EXPECT_EQ(steps[0].answer.panels, steps[0].question.panels);
    EXPECT_EQ(steps[0].answer.animation.value_or(Slide::Animation()).from, 40);
    EXPECT_EQ(steps[0].answer.number("renamed"), 100);
    EXPECT_EQ(steps[1].question.subject, steps[0].question.subject);
    EXPECT_EQ(steps[1].question.number("renamed"), 0);
    EXPECT_TRUE(steps[1].question.controls.empty());
}

TEST(Slide, AMistakeNamesItsLineAndItsCause) {
    for (const auto& [line, cause] : {std::pair("@show flor", "flor"),
                                      {"@show a b mask", "one or two"},
                                      {"It costs {cots}.", "cots"},
                                      {"{hits/mmas}", "descent tabu"},
                                      {"{before/cost}", "only an answer"},
                                      {"@set solvers external", "external"},
                                      {"@set start ABB", "different letters"},
                                      {"@set moves many", "many"},
                                      {"@claim cost<3", "spaces"},
                                      {"@play budget 5", "moves, frame or renamed"},
                                      {"@controls method solvers", "solvers"},
                                      {"##Two", "a space"},
                                      {"@controls moves=5:9", "must hold its value"},
                                      {"@click solve", "@show"}}) {
        try {
            stepsOf("## One\n@playground\n" + std::string(line));
            ADD_FAILURE() << line;
        } catch (const InputError& error) {
            EXPECT_EQ(error.line(), 4) << line;
            EXPECT_NE(error.cause().find(cause), std::string::npos) << error.what();
        }
    }
}

TEST(Slide, WhatSuitsOnlyTheQuestionOrIsSaidTwiceIsRefused) {
    for (const char* lines : {"@playground size=6\n@set start FEDCBA\n@choice a\n@answer\n@playground size=8",
                              "@playground\n@right a\n@right b", "@playground\n@choice {cost}",
                              "@recipe composite\n@set size 25", "@recipe uniform\n@play moves 3"}) {
        EXPECT_THROW(stepsOf(std::string("## One\n") + lines), InputError) << lines;
    }
}

TEST(Slide, AClaimGoesByTheNumbersAsShownAndNeverByWords) {
    const Slide slide =
        stepsOf("## One\n@recipe uniform size=40\n@show mask\n@claim ruggedness = 98\n@claim name = 0")[0]
            .question;
    const SlideFindings found = findingsOf(slide);
    EXPECT_EQ(mistakesOf({slide, found}),
              (std::vector<std::string>{"line 2: mask needs a composite instance",
                                        "line 6: a claim compares numbers, not words"}));
}

TEST(Slide, AFalseClaimAndAnUndefinedFactAreMistakes) {
    const Slide slide = stepsOf(
                            "## One\n@recipe uniform size=5\n@claim solutions = 120\n@claim size > "
                            "0.5*solutions\n{reference-cost}")[0]
                            .question;
    const SlideFindings found = findingsOf(slide);
    EXPECT_EQ(mistakesOf({slide, found}),
              (std::vector<std::string>{"line 6: reference-cost has no value on this slide",
                                        "line 5: the claim is false, since it reads 5 > 60"}));
}

TEST(Slide, TheFactsOfAPlaygroundAgreeWithEnumeration) {
    for (int seed = 1; seed <= 5; ++seed) {
        const Slide slide = stepsOf("## One\n@playground size=6 seed=" + std::to_string(seed) +
                                    "\n@set moves 50\n{optimum} {bound} {proved} {cost}")[0]
                                .question;
        const SlideFindings found = findingsOf(slide);
        const Stepper search = searchOf(slide, found.instance);
        const auto fact = [&](const char* name) {
            return factOf(name, {slide, found, &search}).value_or(SlideFact{-1}).value;
        };
        const Instance released = playgroundInstance(6, seed);
        Permutation p = identity(6);
        Cost optimum = released.cost(p);
        while (std::next_permutation(p.begin(), p.end())) {
            optimum = std::min(optimum, released.cost(p));
        }
        EXPECT_EQ(fact("optimum"), optimum);
        EXPECT_LE(fact("bound"), optimum);
        EXPECT_EQ(fact("proved"), 1);
        EXPECT_EQ(fact("cheaper-neighbours"), 0);
        EXPECT_EQ(fact("cost"), released.cost(search.now().solution.permutation));
    }
}

TEST(Stepper, AnnealingClimbsCoolsAndRepeatsItself) {
    const auto instance = std::make_shared<const Instance>(oneWayPlayground(7, 3));
    Stepper search(instance, identity(7), 3);
    int climbs = 0;
    while (search.moves() < 200 && search.step(Stepper::Method::Annealing)) {
        const Stepper::State now = search.now();
        EXPECT_EQ(now.solution.cost, instance->cost(now.solution.permutation));
        climbs += now.move.value_or(Move()).delta > 0 ? 1 : 0;
        search.back();
        EXPECT_TRUE(search.moves() == 0 || now.temperature < search.now().temperature);
        search.step(Stepper::Method::Annealing);
        EXPECT_EQ(search.now().solution, now.solution);
    }
    EXPECT_GT(climbs, 3);
    EXPECT_TRUE(search.atLocalOptimum());
}

TEST(Course, ExplainsEachTermWhereItFirstAppears) {
    const Glossary glossary(readTextFile(QAP_SOURCE_DIR "/docs/glossary.md"));
    std::string course;
    const std::vector<Lesson> lessons = lessonsIn("resources/lessons");
    for (const Lesson& lesson : lessons) {
        EXPECT_FALSE(slidesOf(lesson).empty());
        for (const LessonStep& step : lesson.steps) {
            course += step.opening.text;
            for (const std::string& choice : step.choices) {
                course += choice + '\n';
            }
            course += step.answer.text;
        }
    }
    std::ranges::replace(course, '\n', ' ');
    for (std::size_t open = course.find('{'); open != std::string::npos; open = course.find('{')) {
        course.replace(open, course.find('}') + 1 - open, "0");
    }
    const std::vector<Glossary::Use> uses = glossary.usesIn(course);
    for (const Glossary::Use& use : uses) {
        EXPECT_TRUE(course[use.at - 1] == '*' && course[use.at + use.length] == '*')
            << course.substr(use.at, 50);
    }
    EXPECT_EQ(lessons.size(), 10U);
    EXPECT_GT(uses.size(), 50U);
}

TEST(Course, ReleasedLessonsAreNotTakenForSlides) {
    const std::vector<Lesson> lessons = lessonsIn("tests/ui/samples/lessons1");
    EXPECT_EQ(lessons.size(), 6U);
    EXPECT_TRUE(std::ranges::none_of(lessons, isMadeOfSlides));
}

TEST(Course, TheManualListsEveryPanelSettingAndFact) {
    const std::string manual = readTextFile(QAP_SOURCE_DIR "/docs/teaching.md");
    std::vector<std::string> names = slideFactNames();
    std::ranges::transform(slidePanels(), std::back_inserter(names), &SlidePanel::name);
    std::ranges::transform(slideParameters(), std::back_inserter(names), &Parameter::name);
    for (const std::string& name : names) {
        EXPECT_NE(manual.find('`' + name + '`'), std::string::npos) << name;
    }
}

}  // namespace
}  // namespace qap
