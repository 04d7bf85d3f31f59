#pragma once

#include <filesystem>
#include <set>

#include "core/learn/lesson.hpp"

/// Lessons made of slides. A slide is a value: it holds all that its picture and its numbers depend on.
namespace qap {

struct PlaygroundChoice {
    int size = 6;
    std::uint64_t seed = 1;
    bool operator==(const PlaygroundChoice&) const = default;
};

using SlideSubject = std::variant<PlaygroundChoice, Recipe, std::filesystem::path>;

/// What may have to be worked out for a slide, besides its instance. Search is that of the playground.
enum class SlidePart {
    Search,
    Exact,
    Barriers,
    Spread,
    Assembly,
    Sample,
    Funnel,
    Neutrality,
    Network,
    Race,
    Trajectories,
    Bound,
    Proof
};
using SlideParts = std::set<SlidePart>;

struct SlidePanel {
    std::string name;
    SlideParts parts = {};
};

const std::vector<SlidePanel>& slidePanels();
/// What `@set` can set, besides the parameters of a recipe.
const Parameters& slideParameters();

struct Slide {
    struct Control {
        std::string name;
        std::optional<std::pair<double, double>> range = {};
    };
    /// A whole number of slideParameters() goes from this value to the slide's, and stops there.
    struct Animation {
        std::string name;
        std::int64_t from = 0;
    };
    /// A fact times a factor or, without a name, the factor alone.
    struct Quantity {
        std::string fact = {};
        double factor = 1;
    };
    struct Claim {
        Quantity left;
        std::string relation;
        Quantity right;
        int line = 0;
    };

    SlideSubject subject = {};
    std::vector<std::string> panels = {};
    std::vector<Control> controls = {};
    ParameterValues values = {};  ///< Of all slideParameters().
    std::optional<Animation> animation = {};
    std::string text = {};  ///< Markdown, in which {name} stands for a fact.
    std::vector<Claim> claims = {};
    /// The facts of its text and its claims, each with its first line. In an answer, "before/NAME" is NAME of
    /// the question's slide.
    std::map<std::string, int> facts = {};
    SlideParts parts = {};
    std::map<SlidePart, int> partLines = {};  ///< Where each is first asked for.
    int line = 0;
    int subjectLine = 0;  ///< Where its instance is named.

    int number(const std::string& name) const {
        return static_cast<int>(valueOf<std::int64_t>(values, name));
    }
    const std::string& word(const std::string& name) const { return valueOf<std::string>(values, name); }
    bool offers(const std::string& control) const;
    std::vector<std::string> solvers() const;

    /// One of slideParameters(), or of its recipe. Throws InputError.
    const Parameter& parameter(const std::string& name) const;
    ParameterValue value(const std::string& name) const;
    void set(const std::string& name, const ParameterValue& value);
};

struct SlideStep {
    std::string title;
    Slide question;
    std::vector<std::string> choices = {};
    std::optional<int> right = {};
    Slide answer = {};  ///< The question's, with what follows `@answer`. Only where there are choices.

    const Slide& last() const { return choices.empty() ? question : answer; }
};

/// Whether it has a line that only slides have. Any other lesson works the controls of the window.
bool isMadeOfSlides(const Lesson& lesson);

/// A step keeps the instance of the step before, unless it names one; all else begins at its default. Paths
/// are taken from the folder of the lesson's file. Throws InputError with the line.
std::vector<SlideStep> slidesOf(const Lesson& lesson);

/// The names in braces in a scene's text, each with its first line. A brace after a backslash is plain text.
std::map<std::string, int> placeholdersOf(const Scene& scene);

}  // namespace qap
