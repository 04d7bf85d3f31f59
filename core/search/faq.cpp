#include "core/search/faq.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "core/search/descent.hpp"
#include "core/search/run/search_run.hpp"
#include "core/util/linear_assignment.hpp"

namespace qap {
namespace {

using Dense = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

constexpr double productsPerPoll = 1e8;
constexpr int sinkhornRounds = 10;
constexpr int smallestInterrupted = 200;
constexpr std::int64_t defaultSteps = 30;
constexpr double defaultTolerance = 0.03;

Dense dense(const Matrix& m) {
    using Integers = Eigen::Matrix<Cost, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    return Eigen::Map<const Integers>(m.cells().data(), m.size(), m.size()).cast<double>();
}

/// The gradient at P is the linear term plus the sum of left P right over these products.
struct Relaxation {
    std::vector<std::pair<Dense, Dense>> products;
    Dense linear;  ///< Empty if there is none.

    explicit Relaxation(const Instance& instance) {
        Dense a = dense(instance.a());
        Dense b = dense(instance.b());
        if (instance.a().symmetric()) {
            products.emplace_back(std::move(a), b + b.transpose());
        } else if (instance.b().symmetric()) {
            products.emplace_back(a + a.transpose(), std::move(b));
        } else {
            products.emplace_back(a, b.transpose());
            products.emplace_back(a.transpose(), std::move(b));
        }
        if (const std::optional<Matrix>& c = instance.linear()) {
            linear = dense(*c);
        }
    }
};

class FrankWolfe {
public:
    FrankWolfe(Walk& walk, const Relaxation& relaxation)
        : walk_(walk), relaxation_(relaxation), n_(walk.size()), scratch_(n_, n_) {}

    /// The first walk starts at the barycentre.
    void start() {
        if (walk_.index() > 0) {
            startAtRandom();
            return;
        }
        p_.setConstant(n_, n_, 1.0 / n_);
        clear(gradient_);
        for (const auto& [left, right] : relaxation_.products) {
            gradient_.noalias() += left.rowwise().mean() * right.colwise().sum();
        }
    }

    void startAt(const Permutation& p) {
        p_.setZero(n_, n_);
        for (int i = 0; i < n_; ++i) {
            p_(i, p[i]) = 1;
        }
        gradientAt(p, gradient_);
    }

    void startAtRandom() {
        p_.resize(n_, n_);
        std::generate_n(p_.data(), p_.size(), [&] { return 1 - walk_.random().unit(); });
        for (int round = 0; round < sinkhornRounds && walk_.spend(0); ++round) {
            p_.array().rowwise() /= p_.colwise().sum().eval().array();
            p_.array().colwise() /= p_.rowwise().sum().eval().array();
        }
        p_ = (p_.array() + 1.0 / n_) / 2;
        clear(gradient_);
        for (const auto& [left, right] : relaxation_.products) {
            scratch_.setZero();
            addProduct(scratch_, p_, right);
            addProduct(gradient_, left, scratch_);
        }
    }

    /// Moves towards the permutation that the gradient favours. Returns how far, in the norm over √N.
    double step() {
        const Permutation q = cheapest(gradient_);
        gradientAt(q, corner_);
        if (!walk_.running()) {
            return 0;
        }
        corner_ -= gradient_;
        scratch_ = -p_;
        for (int i = 0; i < n_; ++i) {
            scratch_(i, q[i]) += 1;
        }
        // Along the way the cost changes by slope × t + curvature × t² / 2.
        const double slope = gradient_.cwiseProduct(scratch_).sum();
        const double curvature = corner_.cwiseProduct(scratch_).sum();
        const double t = curvature > 0               ? std::clamp(-slope / curvature, 0.0, 1.0)
                         : slope + curvature / 2 < 0 ? 1
                                                     : 0;
        p_ += t * scratch_;
        gradient_ += t * corner_;
        length_ = t;
        return t * scratch_.norm() / std::sqrt(n_);
    }

    void show() const {
        walk_.note({length_});
        walk_.offerWeights([&] {
            SquareMatrix<float> weights(n_);
            std::copy_n(p_.data(), p_.size(), weights.cells().begin());
            return weights;
        });
    }

    Permutation nearestPermutation() {
        scratch_ = -p_;
        return cheapest(scratch_);
    }

private:
    void clear(Dense& gradient) const {
        gradient = relaxation_.linear.size() > 0 ? relaxation_.linear : Dense::Zero(n_, n_);
    }

    void gradientAt(const Permutation& q, Dense& gradient) {
        clear(gradient);
        for (const auto& [left, right] : relaxation_.products) {
            scratch_ = right(q, Eigen::all);
            addProduct(gradient, left, scratch_);
        }
    }

    /// In bands of rows, between which the walk can end.
    void addProduct(Dense& sum, const Dense& left, const Dense& right) {
        const int band = std::max(8, static_cast<int>(productsPerPoll / n_ / n_));
        for (int row = 0; row < n_ && walk_.spend(0); row += band) {
            const int rows = std::min(band, n_ - row);
            sum.middleRows(row, rows).noalias() += left.middleRows(row, rows) * right;
        }
    }

    /// If the walk ends in the middle of a large problem, each row takes its cheapest free column.
    Permutation cheapest(const Dense& costs) {
        const std::span<const double> cells(costs.data(), costs.size());
        if (assignment_.solveWhile(cells, n_, [&] { return n_ < smallestInterrupted || walk_.spend(0); })) {
            return assignment_.columnOfRow();
        }
        Permutation p = identity(n_);
        for (int i = 0; i < n_; ++i) {
            const auto cheaper = [&](int v, int w) { return costs(i, v) < costs(i, w); };
            std::swap(p[i], *std::min_element(p.begin() + i, p.end(), cheaper));
        }
        return p;
    }

    Walk& walk_;
    const Relaxation& relaxation_;

    int n_;
    double length_ = 0;  ///< Of the last step, as a share of the way.
    Dense p_;
    Dense gradient_;
    Dense corner_;  ///< The gradient at a permutation.
    Dense scratch_;
    LinearAssignment<double> assignment_;
};

void runOnce(Walk& walk, const Relaxation& relaxation, const ParameterValues& values) {
    const bool given = walk.hasGivenStart();
    if (!walk.visit(walk.nextStart())) {  // The answer if the first step is stopped.
        return;
    }
    FrankWolfe search(walk, relaxation);
    if (given) {
        search.startAt(walk.current().permutation);
    } else {
        search.start();
    }
    std::int64_t steps = 0;
    bool moving = true;
    for (; moving && steps < valueOf<std::int64_t>(values, "steps") && walk.running(); ++steps) {
        moving = search.step() >= valueOf<double>(values, "tolerance");
        search.show();
        walk.spend(walk.size());
    }
    if (steps > 0) {
        walk.visit(search.nearestPermutation());
    }
    if (valueOf<bool>(values, "descend") && walk.running()) {
        walk.jumpTo(Permutation(walk.current().permutation));
        descendSteepest(walk);
    }
}

void searchByFaq(SearchRun& run, const ParameterValues& values) {
    const Relaxation relaxation(run.instance());
    run.repeatWalks([&](Walk& walk) { runOnce(walk, relaxation, values); },
                    valueOf<std::int64_t>(values, "starts"));
}

}  // namespace

Permutation roundedRelaxation(Walk& walk, const Instance& instance) {
    const Relaxation relaxation(instance);
    FrankWolfe search(walk, relaxation);
    search.start();
    bool moving = true;
    for (int step = 0; moving && step < defaultSteps && walk.running(); ++step) {
        moving = search.step() >= defaultTolerance;
    }
    return search.nearestPermutation();
}

Solver faqSolver() {
    return {
        "faq",
        "FAQ",
        "Lets each position take fractions of all values, slides downhill, and rounds to a permutation.",
        {{"starts", "Starts", "", "The search ends after this many starts; with 0 only at its limit.",
          std::int64_t{0}, 0, 100'000},
         {"steps", "Steps", "", "The most steps from one start.", defaultSteps, 1, 1000},
         {"tolerance", "Tolerance", "",
          "A start ends once a step changes the matrix by less than this times √N.", defaultTolerance, 0, 1},
         {"descend", "Final descent", "", "Improves each rounded solution by steepest descent.", false}},
        searchByFaq,
        "FAQ",
        {"Step length", "Step", "Fractional assignment"}};
}

}  // namespace qap
