#pragma once

#include "core/learn/slide_findings.hpp"

/// The numbers that a slide's text quotes, and its claims about them. Their names are in docs/teaching.md.
namespace qap {

constexpr std::string_view earlierFact = "before/";

struct SlideFact {
    double value = 0;
    int decimals = 0;                       ///< To show.
    std::optional<std::string> words = {};  ///< In place of the value.
};

/// A slide at one moment.
struct SlideState {
    const Slide& slide;
    const SlideFindings& found;
    const Stepper* search = nullptr;     ///< In the playground.
    const SlideState* before = nullptr;  ///< Of an answer: its question.
};

std::vector<std::string> slideFactNames();

/// Throws InputError for an unknown name, and for a solver that is not in the slide's race.
SlideParts partsForFact(const std::string& name, const Slide& slide);

/// Empty where it is undefined, as the planted cost of an instance without one.
std::optional<SlideFact> factOf(const std::string& name, const SlideState& state);

/// A sentence, which begins with its line, for each false claim, undefined fact and unsuited panel.
std::vector<std::string> mistakesOf(const SlideState& state);

}  // namespace qap
