#pragma once

#include <optional>
#include <string_view>

#include "core/model/parameters.hpp"

namespace qap {

/// One thing that a lesson does to the window or, from Playground on, to a slide.
struct Cue {
    enum class Kind { View, Recipe, Set, Click, Playground, Open, Show, Controls, Play, Claim };
    Kind kind = Kind::View;
    std::string name = {};  ///< Of a workspace or a control; else all that follows the verb.
    std::string value = {};
    Recipe recipe = {};
    int line = 0;
};

struct Scene {
    std::vector<Cue> cues = {};
    std::string text = {};  ///< Markdown, in which {name} stands for what the window shows under that name.
    std::vector<int> lines = {};  ///< Where in the file each line of the text is.
};

struct LessonStep {
    std::string title;
    Scene opening = {};
    std::vector<std::string> choices = {};
    std::optional<int> right = {};
    Scene answer = {};  ///< Once the student has chosen.
    int line = 0;
    int repeatLine = 0;  ///< Of a second @right or @answer.
};

struct Lesson {
    std::string title;
    std::vector<LessonStep> steps = {};
    std::string file = {};
};

/// The format is in docs/teaching.md. Throws InputError with the line.
Lesson parseLesson(std::string_view text, const std::string& file);

}  // namespace qap
