#pragma once

#include <functional>
#include <stop_token>
#include <unordered_map>

#include "core/model/instance.hpp"
#include "core/model/packed_permutation.hpp"

namespace qap {

class SwapNeighbourhood;

struct SampleMethod {
    std::uint64_t seed = 1;
    std::int64_t blsIterations = 0;  ///< For each start. With 0, one steepest descent.
    bool operator==(const SampleMethod&) const = default;
};

/// Local optima from random starts. Start k depends on the seed and on k alone, so the sample is the same on
/// any number of threads, and in however many portions it is drawn.
class OptimaSample {
public:
    struct Optimum {
        const PackedPermutation* permutation = nullptr;
        Cost cost = 0;
        std::int64_t visits = 0;
    };
    struct Run {
        int optimum = 0;  ///< Its index in optima().
        Cost startCost = 0;
        std::int64_t moves = 0;
        int improving = -1;  ///< The swaps that improve its start, if they were counted.
    };

    /// The instance must outlive the sample. Throws InputError for a negative number of iterations.
    OptimaSample(const Instance& instance, const SampleMethod& method);
    OptimaSample(const OptimaSample&) = delete;
    OptimaSample& operator=(const OptimaSample&) = delete;

    /// Draws starts until there are `total`, or until stopped. `look` may read the sample; it is called after
    /// the first start and then up to 30 times a second, for a tenth of the time at most, never on two
    /// threads at once. Throws InputError for a total that could need more than 2 GiB.
    void extendTo(std::int64_t total, int threads, const std::stop_token& stop = {},
                  const std::function<void()>& look = {});

    /// For the descents that are still to be drawn. It costs far less than going back to their starts.
    void countImprovingSwaps() { counting_ = true; }

    const Instance& instance() const { return instance_; }
    const SampleMethod& method() const { return method_; }
    const std::vector<Run>& runs() const { return runs_; }
    const std::vector<Optimum>& optima() const { return optima_; }  ///< Distinct, in the order of discovery.
    Permutation start(std::int64_t run) const;
    /// Works out where any start leads, without adding it. Nothing when stopped.
    std::optional<Solution> optimumOf(std::int64_t run, const std::stop_token& stop = {}) const;
    Solution solution(int optimum) const;
    int best() const { return best_; }  ///< The first of the cheapest optima; the sample must not be empty.

private:
    /// Leaves the neighbourhood at the optimum.
    std::optional<Run> draw(SwapNeighbourhood& neighbourhood, std::int64_t index, const std::stop_token& stop,
                            const std::function<bool()>& proceed) const;
    void add(const Solution& optimum, Run run);

    const Instance& instance_;
    SampleMethod method_;
    std::unordered_map<PackedPermutation, int, PackedPermutation::Hash> indices_;
    std::vector<Optimum> optima_;
    std::vector<Run> runs_;
    int best_ = 0;
    bool counting_ = false;
};

/// The number of swaps that lower the cost of the current solution.
int improvingSwaps(SwapNeighbourhood& neighbourhood);

/// Steepest descent from the current solution. Returns the number of moves, or nothing once `proceed` says
/// no.
std::optional<int> descendWhile(SwapNeighbourhood& neighbourhood, const std::function<bool()>& proceed);

}  // namespace qap
