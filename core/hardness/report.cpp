#include "core/hardness/report.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/generate/generator.hpp"
#include "core/prove/prove.hpp"
#include "core/search/match.hpp"
#include "core/structure/best_known.hpp"
#include "core/structure/symmetries.hpp"
#include "core/util/error.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

// The most that each stage may take of the time. The solvers get what the first two leave.
constexpr double shareOfShortcuts = 0.4;
constexpr double shareOfProof = 0.15;
constexpr double shareOfFunnel = 0.12;
constexpr double leastShareOfSolvers = 0.3;

class Reporter {
public:
    Reporter(const Instance& instance, const HardnessOptions& options, const std::stop_token& stop,
             const HardnessObserver& observer)
        : instance_(instance),
          options_(options),
          stop_(stop),
          observer_(observer),
          threads_(threadCount(options.threads)) {}

    /// The shortcuts come first, since a proof may need their solution.
    HardnessReport run() {
        const std::optional<KnownInstance> known = recognise(instance_);
        report_ = {.size = instance_.size(),
                   .identityCost = instance_.cost(identity(instance_.size())),
                   .verdict = options_.known ? *options_.known : Verdict::initial(instance_),
                   .provedInLiterature = known && known->proved};
        if (const std::optional<Recipe>& recipe = instance_.recipe();
            recipe && instance_.planted() && isGuessable(recipe->seed)) {
            report_.guessableSeed = recipe->seed;
        }
        if (enter("shortcuts")) {
            const double each = shareOfShortcuts * options_.seconds / turnsFor(std::ssize(shortcuts()));
            report_.shortcuts = keep(attemptShortcuts(instance_, attemptOptions(each), stop_));
        }
        if (!report_.verdict.bestIsProved() && enter("proof")) {
            tryProof();
        }
        if (enter("solvers")) {
            const double left = std::max((1 - shareOfFunnel) * options_.seconds - elapsed(),
                                         leastShareOfSolvers * options_.seconds);
            report_.secondsPerRun = left / turnsFor(std::int64_t{attemptedSolvers} * options_.runs);
            AttemptOptions options = attemptOptions(report_.secondsPerRun);
            options.seconds = left + shareOfFunnel * options_.seconds;
            report_.solvers = keep(attemptSolvers(instance_, options, stop_));
        }
        if (const std::optional<Solution>& best = report_.verdict.best; best && enter("funnel")) {
            const double left = std::max(options_.seconds - elapsed(), shareOfFunnel * options_.seconds);
            const Symmetries symmetries(instance_);
            report_.funnel = sampleFunnel(
                instance_, best->permutation,
                {.seed = options_.seed, .threads = threads_, .seconds = left, .symmetries = &symmetries},
                stop_);
        }
        report_.stage.clear();
        report_.seconds = elapsed();
        return std::move(report_);
    }

private:
    double elapsed() const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    }
    double turnsFor(std::int64_t runs) const { return std::ceil(static_cast<double>(runs) / threads_); }

    bool enter(const char* stage) {
        report_.stage = stage;
        report_.seconds = elapsed();
        if (observer_ && !stop_.stop_requested()) {
            observer_(report_);
        }
        return !stop_.stop_requested();
    }

    /// A run ends early only at the lower bound. One that ended at a planted cost could not show it beaten.
    AttemptOptions attemptOptions(double seconds) const {
        return {.budget = {.seconds = seconds, .target = report_.verdict.lowerBound},
                .runs = options_.runs,
                .seed = options_.seed,
                .threads = threads_};
    }

    std::vector<Attempt> keep(Attempts attempts) {
        if (attempts.best) {
            report_.verdict.offer(*attempts.best);
        }
        return std::move(attempts.each);
    }

    void tryProof() {
        const Proof proof = prove(instance_,
                                  {.candidate = report_.verdict.best,
                                   .seconds = shareOfProof * options_.seconds,
                                   .threads = threads_,
                                   .seed = options_.seed},
                                  stop_);
        report_.verdict.offer(proof.best);
        report_.verdict.raise(proof.lowerBound, proof.method);
    }

    const Instance& instance_;
    const HardnessOptions& options_;
    const std::stop_token& stop_;
    const HardnessObserver& observer_;
    int threads_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    HardnessReport report_;
};

}  // namespace

std::optional<Cost> HardnessReport::referenceCost() const {
    return verdict.best ? std::min(verdict.best->cost, verdict.published.value_or(verdict.best->cost))
                        : verdict.published;
}

const Attempt* HardnessReport::bestHit(const std::vector<Attempt>& attempts) const {
    const Attempt* best = nullptr;
    std::pair most{0, 0.0};
    for (const Attempt& attempt : attempts) {
        const AttemptScore score = scoreAgainst(attempt, referenceCost().value_or(0));
        if (const std::pair merit{score.hits, -score.secondsToHit.value_or(0)}; merit > most) {
            most = merit;
            best = &attempt;
        }
    }
    return best;
}

HardnessReport reportHardness(const Instance& instance, const HardnessOptions& options,
                              const std::stop_token& stop, const HardnessObserver& observer) {
    if (!(std::isfinite(options.seconds) && options.seconds > 0)) {
        throw InputError("the time limit must be a positive number of seconds");
    }
    if (options.runs < 1) {
        throw InputError("each solver needs at least one run, not " + std::to_string(options.runs));
    }
    return Reporter(instance, options, stop, observer).run();
}

}  // namespace qap
