#include "core/space/pythia.hpp"

#include <libsvm/svm.h>

#include <algorithm>
#include <mutex>

#include "core/experiment/statistics.hpp"
#include "core/model/permutation.hpp"

namespace qap::space {
namespace {

constexpr int folds = 5;
constexpr int trials = 30;
constexpr std::size_t mostTabulated = 2000;

/// The points as LIBSVM takes them. Few enough get their kernel as a table, which all folds and algorithms
/// share.
class Trainer {
public:
    Trainer(const std::vector<Point>& points, double gamma, bool shared)
        : points_(points),
          gamma_(gamma),
          tabulated_(shared && points.size() <= mostTabulated),
          width_(tabulated_ ? points.size() + 2 : 3) {
        static std::once_flag silenced;
        std::call_once(silenced, [] { svm_set_print_string_function([](const char*) {}); });
        nodes_.assign(points.size() * width_, {-1, 0});
        for (int i = 0; i < std::ssize(points); ++i) {
            svm_node* row = &nodes_[i * width_];
            row[0] = tabulated_ ? svm_node{0, i + 1.0} : svm_node{1, points[i].x};
            row[1] = {2, points[i].y};
            for (int j = 0; tabulated_ && j <= i; ++j) {
                row[j + 1] = {j + 1, kernel(points[i], points[j], gamma)};
                nodes_[j * width_ + i + 1] = {i + 1, row[j + 1].value};
            }
        }
    }

    static double kernel(Point a, Point b, double gamma) {
        return std::exp(-gamma * ((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)));
    }

    /// On the instances outside the fold `out`. Both classes weigh the same.
    Classifier train(const Flags& good, double penalty, const std::vector<int>& fold, int out) {
        std::vector<int> members;
        std::vector<svm_node*> rows;
        Column classes;
        for (int i = 0; i < std::ssize(points_); ++i) {
            if (fold[i] != out) {
                members.push_back(i);
                rows.push_back(&nodes_[i * width_]);
                classes.push_back(good[i] ? 1 : -1);
            }
        }
        const auto positives = std::count(classes.begin(), classes.end(), 1);
        if (positives == 0 || positives == std::ssize(classes)) {
            return {gamma_, classes.front()};
        }
        int label = 1;
        double weight = static_cast<double>(std::ssize(classes) - positives) / static_cast<double>(positives);
        svm_parameter settings{};
        settings.svm_type = C_SVC;
        settings.kernel_type = tabulated_ ? PRECOMPUTED : RBF;
        settings.gamma = gamma_;
        settings.cache_size = 100;
        settings.eps = 1e-3;
        settings.C = penalty;
        settings.nr_weight = 1;
        settings.weight_label = &label;
        settings.weight = &weight;
        const svm_problem problem{static_cast<int>(rows.size()), classes.data(), rows.data()};
        svm_model* model = svm_train(&problem, &settings);
        const double sign = model->label[0];
        Classifier classifier{gamma_, -sign * model->rho[0]};
        for (int k = 0; k < model->l; ++k) {
            classifier.supports.push_back(points_[members[model->sv_indices[k] - 1]]);
            classifier.coefficients.push_back(sign * model->sv_coef[0][k]);
        }
        svm_free_and_destroy_model(&model);
        return classifier;
    }

private:
    const std::vector<Point>& points_;
    double gamma_;
    bool tabulated_;
    std::size_t width_;
    std::vector<svm_node> nodes_;
};

std::vector<int> stratifiedFolds(const Flags& good, Permutation order) {
    std::stable_partition(order.begin(), order.end(), [&](int i) { return good[i]; });
    std::vector<int> fold(order.size());
    for (int k = 0; k < std::ssize(order); ++k) {
        fold[order[k]] = k % folds;
    }
    return fold;
}

struct Trial {
    double penalty = 0;
    double gamma = 0;
    std::vector<Column> decisions = {};  ///< For each algorithm, of each instance while it was held out.
};

std::vector<Trial> latinHypercube(Random& random) {
    const Permutation strata = randomPermutation(trials, random);
    const auto within = [&](int stratum) { return std::exp2(-10 + 14 * (stratum + random.unit()) / trials); };
    std::vector<Trial> all(trials);
    for (int k = 0; k < trials; ++k) {
        all[k] = {within(k), within(strata[k])};
    }
    return all;
}

Predictor predictorOf(const Column& decisions, const Flags& good) {
    std::array<std::array<double, 2>, 2> counts{};  // By prediction, then by truth.
    for (std::size_t i = 0; i < good.size(); ++i) {
        ++counts[decisions[i] > 0 ? 1 : 0][good[i] ? 1 : 0];
    }
    const double hits = counts[1][1];
    return {{},
            (hits + counts[0][0]) / static_cast<double>(good.size()),
            hits / std::max(1.0, hits + counts[1][0]),
            hits / std::max(1.0, hits + counts[0][1])};
}

void fitLine(Predictor& predictor, const std::vector<Point>& points, const Column& loss) {
    Column x;
    Column y;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!std::isnan(loss[i])) {
            x.push_back(predictor.classifier.decision(points[i]));
            y.push_back(loss[i]);
        }
    }
    predictor.slope = deviationOf(x) > 1e-12 ? correlation(x, y) * deviationOf(y) / deviationOf(x) : 0;
    predictor.intercept =
        y.empty() ? std::numeric_limits<double>::max() : meanOf(y) - predictor.slope * meanOf(x);
}

/// Each instance's loss, as predicted by a machine and a line that have not seen it.
Column heldOutLosses(const std::vector<Point>& places, const Flags& good, const Column& loss,
                     const Trial& trial, const std::vector<int>& fold) {
    Trainer trainer(places, trial.gamma, false);
    Column predicted(places.size());
    for (int out = 0; out < folds; ++out) {
        Predictor predictor{trainer.train(good, trial.penalty, fold, out)};
        Column seen = loss;
        for (std::size_t i = 0; i < seen.size(); ++i) {
            seen[i] = fold[i] == out ? NAN : seen[i];
        }
        fitLine(predictor, places, seen);
        for (std::size_t i = 0; i < seen.size(); ++i) {
            if (fold[i] == out) {
                predicted[i] =
                    predictor.intercept + predictor.slope * predictor.classifier.decision(places[i]);
            }
        }
    }
    return predicted;
}

Point standardised(const Pythia& model, Point point) {
    return {(point.x - model.mean.x) / model.deviation.x, (point.y - model.mean.y) / model.deviation.y};
}

Pythia withBaselines(const std::vector<Point>& points, const Labels& labels) {
    Column x;
    Column y;
    for (const Point point : points) {
        x.push_back(point.x);
        y.push_back(point.y);
    }
    Pythia model{{meanOf(x), meanOf(y)}, {std::max(1e-9, deviationOf(x)), std::max(1e-9, deviationOf(y))}};
    const auto always = [&](int algorithm) {
        return scoreOf(std::vector<int>(points.size(), algorithm), labels);
    };
    for (int k = 0; k < std::ssize(labels.good); ++k) {
        model.mostOftenGood = always(k).good > always(model.mostOftenGood).good ? k : model.mostOftenGood;
        model.singleBest = always(k).loss < always(model.singleBest).loss ? k : model.singleBest;
    }
    return model;
}

}  // namespace

std::string selectorName(Selector selector) {
    return selector == Selector::Precision    ? "precision"
           : selector == Selector::Regression ? "regression"
                                              : "single best";
}

double Classifier::decision(Point standardised) const {
    double sum = offset;
    for (std::size_t k = 0; k < supports.size(); ++k) {
        sum += coefficients[k] * Trainer::kernel(supports[k], standardised, gamma);
    }
    return sum;
}

Column Pythia::decisionsAt(Point point) const {
    Column decisions(predictors.size());
    for (std::size_t k = 0; k < predictors.size(); ++k) {
        decisions[k] = predictors[k].classifier.decision(standardised(*this, point));
    }
    return decisions;
}

int Pythia::choose(Selector selector, const Column& decisions) const {
    int choice = selector == Selector::Precision ? mostOftenGood : singleBest;
    double record = -HUGE_VAL;
    for (int k = 0; selector != Selector::SingleBest && k < std::ssize(predictors); ++k) {
        const Predictor& predictor = predictors[k];
        const double merit = selector == Selector::Regression
                                 ? -(predictor.intercept + predictor.slope * decisions[k])
                             : decisions[k] > 0 ? predictor.precision
                                                : -HUGE_VAL;
        choice = merit > record ? k : choice;
        record = std::max(record, merit);
    }
    return choice;
}

SelectorScore scoreOf(const std::vector<int>& choices, const Labels& labels) {
    SelectorScore sum;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        double worst = -HUGE_VAL;
        for (const Column& loss : labels.loss) {
            worst = std::fmax(worst, loss[i]);
        }
        const double loss = labels.loss[choices[i]][i];
        sum.good += labels.good[choices[i]][i] ? 1 : 0;
        sum.best += loss == labels.loss[labels.best[i]][i] ? 1 : 0;
        sum.loss += std::isnan(loss) ? worst : loss;
    }
    const auto count = static_cast<double>(choices.size());
    return {sum.good / count, sum.best / count, sum.loss / count};
}

Pythia pythia(const std::vector<Point>& points, const Labels& labels, std::uint64_t seed, const Work& work) {
    Pythia model = withBaselines(points, labels);
    std::vector<Point> places(points.size());
    std::transform(points.begin(), points.end(), places.begin(),
                   [&](Point point) { return standardised(model, point); });
    Random random(deriveSeed(seed, 3));
    const Permutation order = randomPermutation(static_cast<int>(points.size()), random);
    std::vector<Trial> all = latinHypercube(random);
    work.forEach(all.size(), [&](std::size_t t) {
        Trainer trainer(places, all[t].gamma, true);
        for (const Flags& good : labels.good) {
            const std::vector<int> fold = stratifiedFolds(good, order);
            Column& decisions = all[t].decisions.emplace_back(places.size());
            for (int out = 0; out < folds && !work.stopped(); ++out) {
                const Classifier classifier = trainer.train(good, all[t].penalty, fold, out);
                for (std::size_t i = 0; i < places.size(); ++i) {
                    decisions[i] = fold[i] == out ? classifier.decision(places[i]) : decisions[i];
                }
            }
        }
    });
    std::vector<Column> heldOut(points.size());  // For each instance, of each algorithm.
    std::vector<Column> heldOutLoss(points.size());
    for (std::size_t k = 0; k < labels.good.size() && !work.stopped(); ++k) {
        const Trial& best = *std::max_element(all.begin(), all.end(), [&](const Trial& a, const Trial& b) {
            return predictorOf(a.decisions[k], labels.good[k]).accuracy <
                   predictorOf(b.decisions[k], labels.good[k]).accuracy;
        });
        Predictor& predictor = model.predictors.emplace_back(predictorOf(best.decisions[k], labels.good[k]));
        predictor.classifier =
            Trainer(places, best.gamma, false).train(labels.good[k], best.penalty, order, -1);
        fitLine(predictor, places, labels.loss[k]);
        const Column losses = heldOutLosses(places, labels.good[k], labels.loss[k], best,
                                            stratifiedFolds(labels.good[k], order));
        for (std::size_t i = 0; i < points.size(); ++i) {
            heldOut[i].push_back(best.decisions[k][i]);
            heldOutLoss[i].push_back(losses[i]);
        }
    }
    for (std::size_t s = 0; s < selectors.size(); ++s) {
        std::vector<int> choices(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Column& losses = heldOutLoss[i];
            choices[i] =
                selectors[s] == Selector::Regression
                    ? static_cast<int>(std::min_element(losses.begin(), losses.end()) - losses.begin())
                    : model.choose(selectors[s], heldOut[i]);
        }
        model.scores[s] = scoreOf(choices, labels);
    }
    return model;
}

}  // namespace qap::space
