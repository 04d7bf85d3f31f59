#include "core/hardness/attempts.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>

#include "core/search/match.hpp"
#include "core/util/threads.hpp"

namespace qap {
namespace {

/// `how` has the solver and its values for each attempt. All get their first run before any gets its second.
Attempts runAttempts(const Instance& instance, std::vector<Attempt> each,
                     const std::vector<SolveOptions>& how, const AttemptOptions& options,
                     const std::stop_token& stop) {
    const std::size_t total = each.size() * options.runs;
    std::vector<CostTrace> traces(total);
    std::vector<std::optional<SolveResult>> results(total);
    const auto began = std::chrono::steady_clock::now();
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> failed = false;
    runOnThreads(std::min(threadCount(options.threads), static_cast<int>(total)), failed, [&](int) {
        for (std::size_t k = next++; k < total && !failed && !stop.stop_requested(); k = next++) {
            const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began;
            if (k >= each.size() && options.seconds && spent.count() > *options.seconds) {
                break;
            }
            SolveOptions run = how[k % each.size()];
            run.budget = options.budget;
            run.seed = options.seed + k / each.size();
            results[k] = solve(instance, run, stop, [&](const SolveProgress& now) { traces[k].add(now); });
            traces[k] = stop.stop_requested() ? CostTrace() : std::move(traces[k]);
        }
    });
    Attempts attempts;
    for (std::size_t k = 0; k < total; ++k) {
        const std::optional<SolveResult>& result = results[k];
        if (!result) {
            continue;
        }
        if (!attempts.best || result->best.cost < attempts.best->cost) {
            attempts.best = result->best;
        }
        if (Attempt& attempt = each[k % each.size()]; !traces[k].empty()) {
            attempt.runs.push_back(std::move(traces[k]));
            attempt.applied = how[k % each.size()].solver != "match" || !result->shortcut.empty();
            attempt.outOfTime = result->cutShort;
        }
    }
    std::erase_if(each, [](const Attempt& attempt) { return attempt.runs.empty(); });
    attempts.each = std::move(each);
    return attempts;
}

/// The chance of a hit at which `hits` or fewer in `runs` have a probability of 2.5 %.
double highestChance(int hits, int runs) {
    constexpr int halvings = 30;
    double low = 0;
    double high = 1;
    for (int step = 0; hits < runs && step < halvings; ++step) {
        const double chance = (low + high) / 2;
        double logTerm = runs * std::log1p(-chance);
        double tail = 0;
        for (int k = 0; k <= hits; ++k) {
            tail += std::exp(logTerm);
            logTerm += std::log((runs - k) / (k + 1.0) * chance / (1 - chance));
        }
        (tail > 0.025 ? low : high) = chance;
    }
    return high;
}

}  // namespace

Attempts attemptShortcuts(const Instance& instance, const AttemptOptions& options,
                          const std::stop_token& stop) {
    std::vector<Attempt> each;
    std::vector<SolveOptions> how;
    for (const Shortcut& shortcut : shortcuts()) {
        each.push_back({shortcut.name, shortcut.name});
        how.push_back({.solver = "match", .values = {{"shortcut", shortcut.name}}});
    }
    AttemptOptions once = options;
    once.runs = 1;
    once.budget.target.reset();  // A random start could meet it, before the shortcut has had its turn.
    return runAttempts(instance, std::move(each), how, once, stop);
}

Attempts attemptSolvers(const Instance& instance, const AttemptOptions& options,
                        const std::stop_token& stop) {
    std::vector<Attempt> each{
        {"descent", "descent"}, {"tabu", "tabu search"}, {"bls", "BLS"}, {"mmas", "MMAS"}, {"faq", "FAQ"}};
    std::vector<SolveOptions> how(each.size());
    std::ranges::transform(each, how.begin(),
                           [](const Attempt& attempt) { return SolveOptions{.solver = attempt.name}; });
    return runAttempts(instance, std::move(each), how, options, stop);
}

AttemptScore scoreAgainst(const Attempt& attempt, Cost goal) {
    const auto runs = static_cast<int>(attempt.runs.size());
    AttemptScore score{.best = attempt.runs.front().latest().best};
    std::vector<double> times;
    double excess = 0;
    for (const CostTrace& run : attempt.runs) {
        score.best = std::min(score.best, run.latest().best);
        score.secondsPerRun += run.latest().seconds / runs;
        excess += static_cast<double>(run.latest().best - goal) / runs;
        const auto hit =
            std::ranges::find_if(run.improvements(), [&](const auto& point) { return point.best <= goal; });
        if (attempt.applied && hit != run.improvements().end()) {
            times.push_back(hit->seconds);
        }
    }
    std::sort(times.begin(), times.end());
    score.hits = static_cast<int>(times.size());
    if (!times.empty()) {
        score.secondsToHit = (times[(times.size() - 1) / 2] + times[times.size() / 2]) / 2;
    }
    if (goal != 0) {
        score.gap = 100 * excess / std::abs(static_cast<double>(goal));
    }
    score.chance = {1 - highestChance(runs - score.hits, runs), highestChance(score.hits, runs)};
    return score;
}

}  // namespace qap
