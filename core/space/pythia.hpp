#pragma once

#include "core/space/geometry.hpp"
#include "core/space/parallel.hpp"
#include "core/space/prelim.hpp"

/// PYTHIA: where on the plane each algorithm is good, and which to choose.
namespace qap::space {

/// A support vector machine with a Gaussian kernel, on standardised coordinates.
struct Classifier {
    double gamma = 0;
    double offset = 0;
    std::vector<Point> supports = {};
    Column coefficients = {};

    /// Positive for "good".
    double decision(Point standardised) const;
};

struct Predictor {
    Classifier classifier = {};
    double accuracy = 0;  ///< These three by five-fold cross-validation.
    double precision = 0;
    double recall = 0;
    double intercept = 0;  ///< The loss, as a line over the decision value.
    double slope = 0;
};

struct SelectorScore {
    double good = 0;  ///< The share of instances on which its choice is good.
    double best = 0;  ///< On which no other algorithm is better.
    double loss = 0;  ///< The mean of its choices'.
};

enum class Selector {
    Precision,   ///< The toolkit's: the most precise of those predicted good, else the one most often good.
    Regression,  ///< The paper's second: the lowest predicted loss.
    SingleBest,  ///< Always the algorithm of the lowest mean loss.
};
constexpr std::array<Selector, 3> selectors{Selector::Precision, Selector::Regression, Selector::SingleBest};
std::string selectorName(Selector selector);

struct Pythia {
    Point mean = {};
    Point deviation = {};
    std::vector<Predictor> predictors = {};
    int mostOftenGood = 0;
    int singleBest = 0;
    /// Of each selector, by cross-validation. The plane and the machines' settings have seen all instances.
    std::array<SelectorScore, 3> scores = {};

    Column decisionsAt(Point point) const;
    int choose(Selector selector, const Column& decisions) const;
};

/// Trains on LIBSVM, with C and γ tuned over a Latin hypercube of 30 points.
Pythia pythia(const std::vector<Point>& points, const Labels& labels, std::uint64_t seed,
              const Work& work = {});

/// Of one choice for each instance. A missing loss counts as the instance's worst.
SelectorScore scoreOf(const std::vector<int>& choices, const Labels& labels);

}  // namespace qap::space
