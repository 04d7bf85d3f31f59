#include <algorithm>
#include <iterator>
#include <sstream>

#include <cstdlib>
#include "core/generate/generator.hpp"
#include "core/learn/playground.hpp"
#include "core/learn/slide.hpp"
#include "core/learn/slide_facts.hpp"
#include "core/search/solver.hpp"
#include "core/util/find_named.hpp"

namespace qap {
namespace {

constexpr std::size_t mostPanels = 2;
constexpr std::size_t mostControls = 3;
constexpr std::size_t mostChoices = 4;

std::vector<std::string> wordsOf(const std::string& text) {
    std::istringstream words(text);
    return {std::istream_iterator<std::string>(words), {}};
}

double realOf(const std::string& text, const std::string& what) {
    const Parameter real{.name = what,
                         .label = what,
                         .symbol = {},
                         .help = {},
                         .initial = 0.0,
                         .minimum = -1e18,
                         .maximum = 1e18};
    return std::get<double>(parseValue(real, text));
}

PlaygroundChoice playgroundOf(const std::string& text) {
    static const Parameters known{{"size", "Size", "", "", std::int64_t{6}, 5, 10},
                                  {"seed", "Seed", "", "", std::int64_t{1}, 0, 999'999}};
    ParameterValues values = resolve(known, {});
    for (const std::string& word : wordsOf(text)) {
        const std::size_t equals = word.find('=');
        if (equals == std::string::npos) {
            throw InputError("@playground takes such as size=6 seed=3, not \"" + word + "\"");
        }
        const Parameter& parameter = findNamed(known, word.substr(0, equals), "parameter");
        values[parameter.name] = parseValue(parameter, word.substr(equals + 1));
    }
    return {static_cast<int>(valueOf<std::int64_t>(values, "size")),
            static_cast<std::uint64_t>(valueOf<std::int64_t>(values, "seed"))};
}

std::filesystem::path pathOf(std::string name, const std::filesystem::path& lesson) {
    if (name.size() > 2 && name.starts_with('"') && name.ends_with('"')) {
        name = name.substr(1, name.size() - 2);
    }
    const char* home = std::getenv("HOME");
    return home != nullptr && name.starts_with("~/") ? std::filesystem::path(home) / name.substr(2)
                                                     : lesson.parent_path() / name;
}

/// "alpha", or "size=16:80".
Slide::Control controlOf(const std::string& word, const Slide& slide) {
    const std::size_t equals = word.find('=');
    Slide::Control control{word.substr(0, equals)};
    if (control.name == "drag" || control.name == "step" || control.name == "method") {
        return control;
    }
    const Parameter& parameter = slide.parameter(control.name);
    if (std::holds_alternative<std::string>(parameter.initial) ||
        std::holds_alternative<IntRange>(parameter.initial)) {
        throw InputError(control.name + " is no number and no tick, so it can only be set with @set");
    }
    if (equals != std::string::npos) {
        const std::size_t colon = word.find(':', equals);
        const std::string low = word.substr(equals + 1, colon - equals - 1);
        const std::string high = colon == std::string::npos ? low : word.substr(colon + 1);
        parseValue(parameter, low);
        parseValue(parameter, high);
        control.range = {realOf(low, control.name), realOf(high, control.name)};
        if (control.range->first >= control.range->second) {
            throw InputError("a slider takes a range such as size=16:80, not \"" + word + "\"");
        }
    }
    return control;
}

/// "hits/tabu", "0.5" or "2*gap/tabu".
Slide::Quantity quantityOf(const std::string& word) {
    if (const std::size_t times = word.find('*'); times != std::string::npos) {
        return {word.substr(times + 1), realOf(word.substr(0, times), "a factor")};
    }
    return word.find_first_of("-0123456789") == 0 ? Slide::Quantity{{}, realOf(word, "a number")}
                                                  : Slide::Quantity{word};
}

void addClaim(Slide& slide, const Cue& cue) {
    const std::vector<std::string> words = wordsOf(cue.name);
    if (words.size() != 3 || std::ranges::count(wordsOf("< <= = != >= >"), words[1]) == 0) {
        throw InputError("@claim takes such as \"hits/tabu > 0\", with spaces round one of < <= = != >= >");
    }
    slide.claims.push_back({.left = quantityOf(words[0]),
                            .relation = words[1],
                            .right = quantityOf(words[2]),
                            .line = cue.line});
    for (const Slide::Quantity& side : {slide.claims.back().left, slide.claims.back().right}) {
        if (!side.fact.empty()) {
            slide.facts.emplace(side.fact, cue.line);
        }
    }
}

/// The letters of a start, a pair or a swap must be those of the slide's playground.
void checkLetters(const Slide& slide, const std::string& setting) {
    const auto* playground = std::get_if<PlaygroundChoice>(&slide.subject);
    if (playground == nullptr) {
        throw InputError(setting + " needs a @playground");
    }
    const int count = setting == "start" ? playground->size : 2;
    if (std::ssize(facilitiesOf(slide.word(setting), playground->size)) != count) {
        throw InputError(setting + " takes " + std::to_string(count) + " letters");
    }
}

void setValue(Slide& slide, const Cue& cue) {
    const ParameterValue value = parseValue(slide.parameter(cue.name), cue.value);
    slide.set(cue.name, value);
    if (slide.value(cue.name) != value) {
        throw InputError(cue.name + " cannot be " + cue.value + " here; the nearest is " +
                         formatValue(slide.value(cue.name)));
    }
    if (cue.name == "solvers") {
        for (const std::string& name : slide.solvers()) {
            findNamed(solvers(), name, "solver");  // Never a program of the user's.
        }
    } else if (cue.name == "start" || cue.name == "pair" || cue.name == "swap") {
        checkLetters(slide, cue.name);
    }
}

void checkRange(const Slide& slide, const Slide::Control& control) {
    if (control.range) {
        const double value = realOf(formatValue(slide.value(control.name)), control.name);
        if (value < control.range->first || value > control.range->second) {
            throw InputError("the range of " + control.name + " must hold its value, " + formatValue(value));
        }
    }
}

void checkChoices(const std::vector<std::string>& choices) {
    if (choices.size() > mostChoices) {
        throw InputError("a slide has room for " + std::to_string(mostChoices) + " choices");
    }
    for (const std::string& choice : choices) {
        if (choice.empty() || !placeholdersOf({.text = choice}).empty()) {
            throw InputError("each choice needs a text, which cannot hold a fact");
        }
    }
}

class SlideReader {
public:
    explicit SlideReader(const Lesson& lesson) : lesson_(lesson) {}

    std::vector<SlideStep> read() {
        std::vector<SlideStep> steps;
        try {
            for (const LessonStep& step : lesson_.steps) {
                steps.push_back(stepOf(step));
            }
        } catch (const InputError& error) {
            throw InputError(error.cause(), lesson_.file, line_);
        }
        return steps;
    }

private:
    SlideStep stepOf(const LessonStep& written) {
        SlideStep step{
            .title = written.title, .question = {}, .choices = written.choices, .right = written.right};
        line_ = written.repeatLine;
        if (line_ > 0) {
            throw InputError("a step has only one @right, and one @answer");
        }
        line_ = written.line;
        checkChoices(step.choices);
        step.question =
            slideOf(written.opening, {.values = resolve(slideParameters(), {}), .line = written.line});
        addParts(step.question, nullptr);
        if (!step.choices.empty()) {
            step.answer = slideOf(
                written.answer,
                {.panels = step.question.panels, .values = step.question.values, .line = written.line});
            addParts(step.answer, &step.question);
        }
        return step;
    }

    Slide slideOf(const Scene& scene, Slide slide) {
        for (const Cue& cue : scene.cues) {  // The instance first, since the other lines depend on it.
            line_ = cue.line;
            takeSubject(cue);
        }
        line_ = slide.line;
        if (!subject_) {
            throw InputError("the first step needs an instance: @playground, @recipe or @open");
        }
        slide.subject = *subject_;
        slide.subjectLine = subjectLine_;
        for (const Cue& cue : scene.cues) {
            line_ = cue.line;
            carryOut(cue, slide);
        }
        checkScene(scene, slide);
        subject_ = slide.subject;
        slide.text = scene.text;
        slide.facts.merge(placeholdersOf(scene));
        return slide;
    }

    /// What can only be judged once all its lines have been read.
    void checkScene(const Scene& scene, const Slide& slide) {
        line_ = subjectLine_;
        for (const char* setting : {"start", "pair", "swap"}) {  // An answer has those of its question.
            if (!slide.word(setting).empty() && std::holds_alternative<PlaygroundChoice>(slide.subject)) {
                checkLetters(slide, setting);
            }
        }
        for (const Cue& cue : scene.cues) {
            line_ = cue.line;
            for (std::size_t k = 0; cue.kind == Cue::Kind::Controls && k < slide.controls.size(); ++k) {
                checkRange(slide, slide.controls[k]);
            }
        }
        std::istringstream lines(scene.text);
        std::string text;
        for (const int line : scene.lines) {
            line_ = line;
            if (std::getline(lines, text) && text.starts_with("##") && !text.starts_with("###")) {
                throw InputError("a step's title needs a space after ##");
            }
        }
    }

    void takeSubject(const Cue& cue) {
        if (cue.kind == Cue::Kind::Playground || cue.kind == Cue::Kind::Recipe ||
            cue.kind == Cue::Kind::Open) {
            subjectLine_ = cue.line;
        }
        if (cue.kind == Cue::Kind::Playground) {
            subject_ = playgroundOf(cue.name);
        } else if (cue.kind == Cue::Kind::Recipe) {
            subject_ = cue.recipe;
        } else if (cue.kind == Cue::Kind::Open) {
            if (cue.name.empty()) {
                throw InputError("@open takes the name of a file");
            }
            subject_ = pathOf(cue.name, lesson_.file);
        }
    }

    void carryOut(const Cue& cue, Slide& slide) const {
        if (cue.kind == Cue::Kind::View || cue.kind == Cue::Kind::Click) {
            throw InputError("a lesson of slides has no @view and no @click; @show names its panels");
        }
        if (cue.kind == Cue::Kind::Show) {
            show(cue, slide);
        } else if (cue.kind == Cue::Kind::Controls) {
            for (const std::string& word : wordsOf(cue.name)) {
                slide.controls.push_back(controlOf(word, slide));
            }
            if (slide.controls.empty() || slide.controls.size() > mostControls) {
                throw InputError("@controls takes 1 to " + std::to_string(mostControls) + " names");
            }
            const bool searches = slide.offers("drag") || slide.offers("step") || slide.offers("method") ||
                                  slide.offers("moves");
            need(slide, searches ? SlideParts{SlidePart::Search} : SlideParts(), "this control");
        } else if (cue.kind == Cue::Kind::Claim) {
            addClaim(slide, cue);
        } else if (cue.kind == Cue::Kind::Play) {
            if (cue.name != "moves" && cue.name != "frame" && cue.name != "renamed") {
                throw InputError("@play takes moves, frame or renamed, and the value at which to stop");
            }
            need(slide, cue.name == "moves" ? SlideParts{SlidePart::Search} : SlideParts(), cue.name);
            slide.animation = {cue.name, std::max(0, slide.number(cue.name))};
        }
        if (cue.kind == Cue::Kind::Set || cue.kind == Cue::Kind::Play) {
            setValue(slide, cue);
        }
    }

    void show(const Cue& cue, Slide& slide) const {
        slide.panels = wordsOf(cue.name);
        if (slide.panels.empty() || slide.panels.size() > mostPanels) {
            throw InputError("@show takes one or two panels");
        }
        for (const std::string& name : slide.panels) {
            need(slide, findNamed(slidePanels(), name, "panel").parts, name);
        }
    }

    void need(Slide& slide, const SlideParts& parts, const std::string& what) const {
        if (parts.contains(SlidePart::Search) && !std::holds_alternative<PlaygroundChoice>(slide.subject)) {
            throw InputError(what + " needs a @playground");
        }
        for (const SlidePart part : parts) {
            slide.parts.insert(part);
            slide.partLines.emplace(part, line_);
        }
    }

    void addParts(Slide& slide, Slide* question) {
        line_ = slide.line;
        for (const std::string& name : slide.panels) {
            need(slide, findNamed(slidePanels(), name, "panel").parts, name);
        }
        if (slide.number("frame") >= 0 || slide.offers("frame")) {
            slide.set("frame", std::int64_t{std::max(0, slide.number("frame"))});
            slide.parts.insert(SlidePart::Assembly);
        }
        for (const auto& [name, line] : slide.facts) {
            line_ = line;
            const bool earlier = name.starts_with(earlierFact);
            if (earlier && question == nullptr) {
                throw InputError("only an answer can speak of " + name);
            }
            Slide& source = earlier ? *question : slide;
            need(source, partsForFact(name.substr(earlier ? earlierFact.size() : 0), source), name);
        }
    }

    const Lesson& lesson_;
    std::optional<SlideSubject> subject_;
    int subjectLine_ = 0;
    int line_ = 0;
};

}  // namespace

bool isMadeOfSlides(const Lesson& lesson) {
    const auto ofSlides = [](const Cue& cue) { return cue.kind >= Cue::Kind::Playground; };
    return std::ranges::any_of(lesson.steps, [&](const LessonStep& step) {
        return std::ranges::any_of(step.opening.cues, ofSlides) ||
               std::ranges::any_of(step.answer.cues, ofSlides);
    });
}

std::vector<SlideStep> slidesOf(const Lesson& lesson) {
    return SlideReader(lesson).read();
}

std::map<std::string, int> placeholdersOf(const Scene& scene) {
    std::map<std::string, int> names;
    std::istringstream lines(scene.text);
    std::size_t number = 0;
    for (std::string line; std::getline(lines, line); ++number) {
        for (std::size_t open = line.find('{'); open != std::string::npos; open = line.find('{', open + 1)) {
            const std::size_t close = line.find_first_of("{}", open + 1);
            if (close != std::string::npos && line[close] == '}' && close > open + 1 &&
                (open == 0 || line[open - 1] != '\\')) {
                names.emplace(line.substr(open + 1, close - open - 1),
                              number < scene.lines.size() ? scene.lines[number] : 0);
            }
        }
    }
    return names;
}

}  // namespace qap
