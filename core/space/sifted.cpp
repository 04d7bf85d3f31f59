#include "core/space/sifted.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <map>
#include <set>

#include "core/model/permutation.hpp"
#include "core/space/forest.hpp"
#include "core/util/error.hpp"

namespace qap::space {
namespace {

using Choice = std::vector<int>;  ///< One feature from each cluster.
using Clusters = std::vector<std::vector<int>>;

constexpr double mostEnumerated = 1000;
constexpr int clusteringStarts = 100;
constexpr int population = 50;
constexpr int mostGenerations = 100;
constexpr int patience = 5;

std::vector<int> correlated(const std::vector<Column>& features, const std::vector<Column>& losses,
                            double least) {
    std::set<int> kept;
    for (const Column& loss : losses) {
        Column strengths(features.size());
        for (int k = 0; k < std::ssize(features); ++k) {
            strengths[k] = std::abs(significantCorrelation(features[k], loss));
            if (strengths[k] > 0 && strengths[k] >= least) {
                kept.insert(k);
            }
        }
        if (const auto strongest = std::max_element(strengths.begin(), strengths.end());
            strongest != strengths.end() && *strongest > 0) {
            kept.insert(static_cast<int>(strongest - strengths.begin()));
        }
    }
    return {kept.begin(), kept.end()};
}

/// k-means under 1 - r. A centroid's correlations follow from those between the features.
Clusters featureClustersOf(const Eigen::MatrixXd& r, const std::vector<int>& members, int count,
                           Random& random) {
    Clusters best;
    double highest = -HUGE_VAL;
    for (int start = 0; start < clusteringStarts; ++start) {
        std::vector<int> seeds = members;
        random.shuffle(seeds);
        Clusters clusters;
        for (int k = 0; k < count; ++k) {
            clusters.push_back({seeds[k]});
        }
        double likeness = 0;
        Clusters before;
        for (int round = 0; round < 1000 && clusters != before; ++round) {
            before = std::exchange(clusters, Clusters(count));
            Eigen::MatrixXd near(members.size(), count);
            for (int k = 0; k < count; ++k) {
                near.col(k) = r(members, before[k]).rowwise().sum() /
                              std::sqrt(std::max(1e-12, r(before[k], before[k]).sum()));
            }
            likeness = 0;
            for (int m = 0; m < near.rows(); ++m) {
                int nearest = 0;
                likeness += near.row(m).maxCoeff(&nearest);
                clusters[nearest].push_back(members[m]);
            }
        }
        if (likeness > highest) {
            highest = likeness;
            best = clusters;
        }
    }
    std::erase(best, std::vector<int>());
    return best;
}

class Judge {
public:
    Judge(const std::vector<Column>& features, const Eigen::MatrixXd& r, const std::vector<Flags>& good,
          std::uint64_t seed)
        : features_(features), r_(r), good_(good), forests_(features.front().size(), seed) {}

    /// Puts the best first.
    void rank(std::vector<Choice>& choices, const Work& work) {
        std::vector<std::pair<const Choice, double>*> fresh;
        for (const Choice& choice : choices) {
            if (const auto [entry, added] = errors_.try_emplace(choice, INFINITY); added) {
                fresh.push_back(&*entry);
            }
        }
        work.forEach(fresh.size(), [&](std::size_t k) {
            fresh[k]->second = forests_.errorOn(principalPlane(fresh[k]->first), good_);
        });
        std::stable_sort(choices.begin(), choices.end(),
                         [&](const Choice& a, const Choice& b) { return errorOf(a) < errorOf(b); });
    }
    double errorOf(const Choice& choice) const { return errors_.at(choice); }

private:
    std::vector<Point> principalPlane(const Choice& choice) const {
        const Eigen::MatrixXd axes =
            Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(r_(choice, choice).eval()).eigenvectors();
        std::vector<Point> points(features_.front().size());
        for (int k = 0; k < axes.rows(); ++k) {
            for (std::size_t i = 0; i < points.size(); ++i) {
                points[i].x += axes(k, axes.cols() - 1) * features_[choice[k]][i];
                points[i].y += axes(k, axes.cols() - 2) * features_[choice[k]][i];
            }
        }
        return points;
    }

    const std::vector<Column>& features_;
    const Eigen::MatrixXd& r_;
    const std::vector<Flags>& good_;
    Forests forests_;
    std::map<Choice, double> errors_;
};

std::vector<Choice> everyChoice(const Clusters& clusters) {
    std::vector<Choice> all(1);
    for (const std::vector<int>& cluster : clusters) {
        for (const Choice& start : std::exchange(all, {})) {
            for (const int feature : cluster) {
                all.emplace_back(start).push_back(feature);
            }
        }
    }
    return all;
}

Choice evolvedChoice(const Clusters& clusters, Judge& judge, Random& random, const Work& work) {
    const int count = static_cast<int>(clusters.size());
    const auto anyOf = [&](int k) { return clusters[k][random.below(static_cast<int>(clusters[k].size()))]; };
    std::vector<Choice> choices(population, Choice(count));
    double record = INFINITY;
    for (int generation = 0, stalled = 0;
         generation < mostGenerations && stalled < patience && !work.stopped(); ++generation) {
        const std::vector<Choice> parents = choices;
        const auto tournament = [&] { return std::min(random.below(population), random.below(population)); };
        for (int child = generation == 0 ? 0 : 2; child < population; ++child) {
            const std::array<int, 2> pair{tournament(), tournament()};
            for (int k = 0; k < count; ++k) {
                choices[child][k] = generation == 0 || random.below(2 * count) == 0
                                        ? anyOf(k)
                                        : parents[pair[random.below(2)]][k];
            }
        }
        judge.rank(choices, work.between(1 - std::pow(0.87, generation), 1 - std::pow(0.87, generation + 1)));
        stalled = judge.errorOf(choices.front()) < record - 0.001 ? 0 : stalled + 1;
        record = std::min(record, judge.errorOf(choices.front()));
    }
    return choices.front();
}

}  // namespace

std::vector<int> sifted(const std::vector<Column>& features, const std::vector<Column>& losses,
                        const std::vector<Flags>& good, const Options& options, const Work& work) {
    std::vector<int> kept = correlated(features, losses, options.correlation);
    if (kept.size() < 2) {
        throw InputError(
            "fewer than two features correlate with performance; add instances, or lower the least "
            "correlation");
    }
    if (kept.size() <= 3 || std::ssize(kept) <= options.features) {
        return kept;
    }
    Eigen::MatrixXd r = Eigen::MatrixXd::Zero(std::ssize(features), std::ssize(features));
    for (const int a : kept) {
        for (const int b : kept) {
            r(a, b) = b < a ? r(b, a) : correlation(features[a], features[b]);
        }
    }
    Random random(deriveSeed(options.seed, 1));
    const Clusters clusters = featureClustersOf(r, kept, options.features, random);
    if (clusters.size() < 2) {
        throw InputError("the features that correlate with performance are all copies of one");
    }
    double combinations = 1;
    for (const std::vector<int>& cluster : clusters) {
        combinations *= static_cast<double>(cluster.size());
    }
    Judge judge(features, r, good, options.seed);
    std::vector<Choice> choices = combinations > mostEnumerated
                                      ? std::vector<Choice>{evolvedChoice(clusters, judge, random, work)}
                                      : everyChoice(clusters);
    judge.rank(choices, work);
    std::sort(choices.front().begin(), choices.front().end());
    return choices.front();
}

}  // namespace qap::space
