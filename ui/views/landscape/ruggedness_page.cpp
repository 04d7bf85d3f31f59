#include "core/landscape/random_walk.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int mostMarks = 50;

Series exactCurveOf(const SampledDesign& design) {
    const ExactMeasures& exact = design.snapshot->measures;
    const int lags = exact.autocorrelation ? design.snapshot->instance->size() : -1;
    Series curve{.name = design.name, .colour = design.colour, .width = 2};
    for (int lag = 0; lag <= lags; lag += 1 + lags / (4 * mostMarks)) {
        curve.x << lag;
        curve.y << exactAutocorrelation(exact, lag);
    }
    return curve;
}

class RuggednessPage : public StudyPage {
public:
    RuggednessPage()
        : StudyPage("ruggedness"),
          walk_(new XyPlot(tr("Autocorrelation along a random walk"), tr("Swaps apart"),
                           tr("Correlation of costs"))),
          parts_(new XyPlot(tr("The elementary parts of the variance"), tr("Swaps apart"),
                            tr("Share still correlated (%)"))) {
        walk_->setObjectName("autocorrelation");
        parts_->setObjectName("variance-parts");
        walk_->setToolTip(
            tr("The faster the curve falls, the sooner a walk forgets its cost, and the more rugged the "
               "landscape."));
        parts_->setToolTip(
            tr("Each part starts at its share of the variance, and fades at its own rate. Together they make "
               "the exact curve."));
        addPlot(walk_);
        addPlot(parts_);
        setGuide(
            tr("A walk of random swaps slowly forgets its cost. The sooner it does for its size, the more "
               "rugged the "
               "landscape: a larger instance needs more swaps anyway.\n\nThe cost is a sum of three parts, "
               "each forgotten at its own fixed rate. Only "
               "the part of single assignments is slow, so a landscape is as smooth as that part is large."));
    }

    void present(const Study& study, const Look& /*look*/) override {
        const ExactMeasures& exact = study.snapshot->measures;
        const QStringList names{tr("Assignments"), tr("Symmetric pairs"), tr("Antisymmetric pairs")};
        const int lags = exact.autocorrelation ? study.snapshot->instance->size() : -1;
        Series curve = exactCurveOf({tr("Exact"), theme().text, study.snapshot});
        curve.width = 1;
        Series walked{tr("Walk"), Series::Style::Points, theme().accent};
        QList<Series> parts;
        for (int k = 0; k < names.size(); ++k) {
            parts << Series{.name = names[k], .colour = theme().series[k], .width = 2};
        }
        for (int lag = 0; lag <= lags; lag += 1 + lags / (4 * mostMarks)) {
            for (int k = 0; k < names.size(); ++k) {
                parts[k].x << lag;
                parts[k].y << 100 * exactAutocorrelation(exact.parts[k], lag);
            }
        }
        for (int lag = 0; study.walk && lag < std::ssize(*study.walk); lag += 1 + lags / mostMarks) {
            walked.x << lag;
            walked.y << (*study.walk)[lag];
            walked.sizes << 3.5;
        }
        QList<Series> curves{walked, curve};
        if (!study.others.empty()) {
            curves = {exactCurveOf(study.own())};
            std::ranges::transform(study.others, std::back_inserter(curves), exactCurveOf);
        }
        walk_->setSeries(curves);
        parts_->setSeries(parts);

        const auto known = [&](const std::optional<double>& value) {
            return Measure{exact.autocorrelation ? value : std::nullopt,
                           exact.autocorrelation ? "it needs N of 3 or more" : "all solutions cost the same"};
        };
        const QStringList helps{
            tr("The share of the variance that comes from where each facility lies, taken alone. It is the "
               "smooth part."),
            tr("The share that comes from pairs of facilities. It fades twice as fast, and makes a landscape "
               "rugged."),
            tr("The share that comes from the direction of flows; there is none if a matrix is symmetric.")};
        const std::array ids{"assignments", "symmetric-pairs", "antisymmetric-pairs"};
        beginFigures();
        addFigure("ruggedness", tr("Ruggedness φ"), {known(exact.ruggedness)}, 2,
                  tr("From 0 for the smoothest landscape to 100 for the most rugged."));
        addFigure(
            "autocorrelation", tr("Autocorrelation ε"), {known(exact.autocorrelation)}, 2,
            tr("About the number of swaps after which a walk has forgotten its cost: from N / 4 to N / 2."));
        addFigure("deviation-of-costs", tr("Deviation of costs"), {{study.snapshot->real(exact.costStddev)}},
                  std::max(1, study.snapshot->instance->costDecimals()),
                  tr("Over all solutions, by formula."));
        for (int k = 0; k < names.size(); ++k) {
            addFigure(ids[k], names[k] + " %", {known(100 * exact.parts[k].share)}, 2, helps[k]);
        }
        endFigures();
    }

private:
    XyPlot* walk_;
    XyPlot* parts_;
};

}  // namespace

StudyPage* makeRuggednessPage() {
    return new RuggednessPage;
}

}  // namespace qap::ui
