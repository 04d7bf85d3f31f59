#include "core/learn/lesson.hpp"

#include <map>
#include <sstream>

#include "core/generate/generator.hpp"
#include "core/util/find_named.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

std::string trimmed(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

std::pair<std::string, std::string> firstWord(const std::string& text) {
    const std::size_t end = std::min(text.size(), text.find_first_of(" \t"));
    return {text.substr(0, end), trimmed(text.substr(end))};
}

/// "composite preset=published size=24 seed=3".
Recipe recipeOf(const std::string& text) {
    std::istringstream words(text);
    std::string family;
    words >> family;
    std::map<std::string, std::string> given;
    for (std::string word; words >> word;) {
        if (word.find('=') == std::string::npos) {
            throw InputError("a recipe takes such as size=24, not \"" + word + "\"");
        }
        given[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
    }
    Recipe recipe = presetRecipe(family, given["preset"]);
    given.erase("preset");
    Parameters parameters = findGenerator(family).parameters;
    parameters.push_back({"seed", "Seed", "", "", std::int64_t{1}, 0, 1e15});
    for (const auto& [name, value] : given) {
        recipe.values[name] = parseValue(findNamed(parameters, name, "parameter"), value);
    }
    if (const auto seed = recipe.values.extract("seed")) {
        recipe.seed = std::get<std::int64_t>(seed.mapped());
    }
    return recipe;
}

Cue cueOf(const std::string& verb, const std::string& rest, int line) {
    const auto [name, value] = firstWord(rest);
    if (verb == "@recipe") {
        return {.kind = Cue::Kind::Recipe, .recipe = recipeOf(rest), .line = line};
    }
    static const std::map<std::string, Cue::Kind> ofSlides{{"@playground", Cue::Kind::Playground},
                                                           {"@open", Cue::Kind::Open},
                                                           {"@show", Cue::Kind::Show},
                                                           {"@controls", Cue::Kind::Controls},
                                                           {"@claim", Cue::Kind::Claim}};
    if (const auto found = ofSlides.find(verb); found != ofSlides.end()) {
        return {.kind = found->second, .name = rest, .line = line};
    }
    if (verb == "@play") {
        return {.kind = Cue::Kind::Play, .name = name, .value = value, .line = line};
    }
    if (verb != "@view" && verb != "@set" && verb != "@click") {
        throw InputError("there is no " + verb +
                         "; a lesson has @playground, @recipe, @open, @show, @controls, @set, @play, @claim, "
                         "@choice, @right, @answer, @view and @click");
    }
    if (name.empty() || value.empty() == (verb == "@set")) {
        throw InputError(verb + (verb == "@set" ? " takes a name and a value" : " takes one name"));
    }
    return {verb == "@view"  ? Cue::Kind::View
            : verb == "@set" ? Cue::Kind::Set
                             : Cue::Kind::Click,
            name,
            value,
            {},
            line};
}

}  // namespace

Lesson parseLesson(std::string_view text, const std::string& file) {
    Lesson lesson{.title = {}, .file = file};
    std::istringstream lines(fromWindows1252(text));
    Scene* scene = nullptr;
    int number = 0;
    try {
        for (std::string line; std::getline(lines, line);) {
            ++number;
            const auto [verb, rest] = firstWord(trimmed(line));
            if (verb == "#" && lesson.title.empty()) {
                lesson.title = rest;
            } else if (verb == "##") {
                scene = &lesson.steps.emplace_back(LessonStep{.title = rest, .line = number}).opening;
            } else if (scene == nullptr) {
                if (!verb.empty()) {
                    throw InputError(
                        "a lesson begins with \"# Its title\", and each step with \"## Its title\"");
                }
            } else if (LessonStep& step = lesson.steps.back(); verb == "@choice" || verb == "@right") {
                step.repeatLine = verb == "@right" && step.right ? number : step.repeatLine;
                step.right =
                    verb == "@right" ? std::optional(static_cast<int>(step.choices.size())) : step.right;
                step.choices.push_back(rest);
            } else if (verb == "@answer") {
                if (step.choices.empty()) {
                    throw InputError("@answer needs a @choice before it");
                }
                step.repeatLine = scene == &step.answer ? number : step.repeatLine;
                scene = &step.answer;
            } else if (verb.starts_with('@')) {
                scene->cues.push_back(cueOf(verb, rest, number));
            } else {
                scene->text += line + "\n";
                scene->lines.push_back(number);
            }
        }
    } catch (const InputError& error) {
        throw InputError(error.cause(), file, number);
    }
    if (lesson.title.empty() || lesson.steps.empty()) {
        throw InputError("a lesson needs a title and a step", file);
    }
    return lesson;
}

}  // namespace qap
