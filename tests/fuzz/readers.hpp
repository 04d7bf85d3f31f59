#pragma once

#include <map>
#include <stdexcept>

#include "core/experiment/plan.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"
#include "core/io/sheet_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/multi/front_format.hpp"
#include "core/project/project_format.hpp"
#include "core/space/metadata.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::test {

inline void expect(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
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
        {"sheet",
         [](const std::string& text) {
             const InstancePtr instance =
                 importInstance({{text, "x"}}, {{"third", std::string("flow")}}).instance;
             expect(!formatSheet(*instance).empty(), "sheet");
         }},
        {"solution",
         [](const std::string& text) {
             Matrix m(3, 2);
             m(0, 1) = 7;
             const Instance instance({.a = m, .flows = {m}, .decimalsA = 1});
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
        readers().at(reader)(decodeText(bytes, "x"));
    } catch (const InputError&) {
    }
}

}  // namespace qap::test
