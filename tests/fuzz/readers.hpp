#pragma once

#include <map>
#include <stdexcept>

#include "core/experiment/plan.hpp"
#include "core/experiment/sets/set_folder.hpp"
#include "core/experiment/sets/set_plan.hpp"
#include "core/io/forms/sources.hpp"
#include "core/io/forms/writers.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"
#include "core/io/sheet_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/learn/slide.hpp"
#include "core/multi/front_format.hpp"
#include "core/project/project_format.hpp"
#include "core/space/metadata.hpp"
#include "core/space/model.hpp"
#include "core/util/error.hpp"
#include "core/util/packed_file.hpp"
#include "core/util/text_file.hpp"
#include "tests/support/packing.hpp"

namespace qap::test {

inline void expect(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
    }
}

/// Reads a source with every question answered, and writes it again.
inline void readAnyForm(const std::string& bytes) {
    const bool odd = bytes.size() % 2 == 1;
    const ParameterValues answers{{"third", std::string(odd ? "flow" : "linear")},
                                  {"triangle", std::string(odd ? "mirror" : "zero")},
                                  {"unmatched", std::string(bytes.size() % 3 == 0 ? "same" : "separate")},
                                  {"totals", std::string("yes")},
                                  {"metric", std::string(odd ? "euclidean" : "rectilinear")}};
    InstancePtr instance;
    try {
        instance = importInstance({{bytes, "x"}}, answers).instance;
    } catch (const InputError& error) {
        if (error.parameter() != "second") {
            throw;
        }
        instance = importInstance({{bytes, "x"}, {"0,4,9\n4,0,3\n9,3,0", "y"}}, answers).instance;
    }
    if (instance->size() < 20 && !instance->data().rounding) {
        const InstancePtr again = importInstance({{formatJsonInstance(*instance), "x"}}, {}).instance;
        const auto costOf = [](const Instance& each) {
            return Decimal{each.cost(identity(each.size())), each.costDecimals()}.text();
        };
        expect(again->data().rounding || costOf(*again) == costOf(*instance), "JSON round trip");
        expect(!formatSheet(*instance).empty() && !formatFromTo(*instance).empty(), "writers");
    }
}

/// Each reads a text, and checks that what it accepts survives being written and read again.
inline const std::map<std::string, std::function<void(const std::string&)>>& readers() {
    static const std::map<std::string, std::function<void(const std::string&)>> all{
        {"qaplib",
         [](const std::string& text) {
             std::vector<std::string> remarks;
             const Instance instance(
                 parseQaplibFile(text, "x", {{"third", std::string("linear")}}, remarks).data);
             const std::string written = formatQaplib(instance);
             remarks.clear();
             const Instance again(parseQaplib(written, "x", remarks));
             const auto unpadded = [](std::string cells) {
                 std::erase(cells, ' ');
                 return cells;
             };
             expect(!remarks.empty() || unpadded(formatQaplib(again)) == unpadded(written),
                    "QAPLIB round trip");
             expect(again.size() == instance.size() && again.objectives() == instance.objectives(),
                    "QAPLIB shape");
         }},
        {"set-plan",
         [](const std::string& text) {
             const SetPlan plan = parseSetPlan(text, "/x");
             expect(parseSetPlan(formatSetPlan(plan), "/x").demands == plan.demands, "set plan round trip");
         }},
        {"set-manifest",
         [](const std::string& text) {
             for (const SetMember& member : parseSetManifest(text, "x")) {
                 expect(SetFolder("set").instanceFile(member.name).parent_path() == "set/instances",
                        "a member's place");
             }
         }},
        {"sheet", readAnyForm},
        {"json", [](const std::string& text) { readAnyForm(text.starts_with('[') ? text : '{' + text); }},
        {"model-data", [](const std::string& text) { readAnyForm("param n := 3;\n" + text); }},
        {"matrix-market", [](const std::string& text) { readAnyForm("%%MatrixMarket matrix " + text); }},
        {"npy", [](const std::string& bytes) { readAnyForm("\x93NUMPY" + bytes); }},
        {"packed",
         [](const std::string& bytes) {
             const std::string content = gunzipped(bytes, "x");
             readAnyForm(isBinarySource(content) ? content : decodeText(content, "x"));
         }},
        // Random changes of a zip file seldom get past its checksums to the XML.
        {"workbook",
         [](const std::string& text) {
             readAnyForm(workbookOf({{"One", text}}, text));
         }},
        {"map",
         [](const std::string& text) {
             const std::string written = space::formatModel(*space::parseModel(text, "x"));
             expect(space::parseModel(written, "x") != nullptr, "map round trip");
         }},
        {"lesson",
         [](const std::string& text) {
             const Lesson lesson = parseLesson(text, "x");
             expect(!lesson.steps.empty() &&
                        (!isMadeOfSlides(lesson) || slidesOf(lesson).size() == lesson.steps.size()),
                    "lesson");
         }},
        {"solution",
         [](const std::string& text) {
             Matrix m(3, 2);
             m(0, 1) = 7;
             const Instance instance({.a = m,
                                      .flows = {m},
                                      .decimalsA = 1,
                                      .namesA = text.size() % 2 == 0 ? Names() : Names{{"Saw", "b"}, 1},
                                      .namesB = text.size() % 3 == 0 ? Names() : Names{{"x", "b", "7"}},
                                      .roles = {Roles::Side::B, Roles::Source::User}});
             std::vector<std::string> remarks;
             const Solution solution = parseSolution(text, "x", instance, remarks);
             expect(parseSolution(formatSolution(solution, 1), "x", instance, remarks) == solution,
                    "solution round trip");
         }},
        {"front",
         [](const std::string& text) {
             Matrix m(3);
             m(0, 1) = 1;
             const Instance instance({.a = m, .flows = {m, Matrix(3, 2)}});
             const Front front = parseFront(text, "x", instance);
             expect(parseFront(formatFront(front, 0), "x", instance) == front, "front round trip");
         }},
        {"recipe",
         [](const std::string& text) {
             const Recipe recipe = parseRecipe(text, "x");
             expect(parseRecipe(formatRecipe(recipe, claimedStatus(text)), "x") == recipe,
                    "recipe round trip");
         }},
        {"plan",
         [](const std::string& text) {
             const std::string written = formatPlan(parsePlan(text, "x"));
             expect(formatPlan(parsePlan(written, "x")) == written, "plan round trip");
         }},
        {"metadata",
         [](const std::string& text) {
             expect(space::parseMetadata(text, "x").features.size() >= 3, "metadata");
         }},
        {"project", [](const std::string& text) {
             const Project project = parseProject(text, "x");
             expect(sameMatrices(parseProject(formatProject(project), "x").instance->data(),
                                 project.instance->data()),
                    "project round trip");
         }}};
    return all;
}

/// Any bytes must be read or refused as bad input; whatever else happens is a fault.
inline void feed(const std::string& reader, const std::string& bytes) {
    try {
        readers().at(reader)(reader == "npy" || reader == "packed" ? bytes : decodeText(bytes, "x"));
    } catch (const InputError&) {
    }
}

}  // namespace qap::test
