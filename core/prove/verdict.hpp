#pragma once

#include "core/model/instance.hpp"

namespace qap {

enum class Status { Proved, Planted, Beaten, BestKnown, BestFound };

/// "proved optimal", "planted, not proved", "beaten", "best known" or "best found".
std::string statusName(Status status);

/// All that is known about the optimum of one instance.
struct Verdict {
    std::optional<Solution> reference = {};  ///< The planted solution, else one that came with the instance.
    bool planted = false;
    std::optional<Cost> published = {};  ///< The best cost in the literature. Never taken as proved.
    std::optional<Solution> best = {};   ///< The reference, unless a search has beaten it.
    std::optional<Cost> lowerBound = {};
    std::string method = {};          ///< What gave the lower bound.
    int decimals = 0;                 ///< Of the instance's costs.
    bool publishedAsOptimal = false;  ///< The literature reports a proof of `published`.
    FixedAssignments fixed = {};      ///< Only the solutions that keep these count, as the reference too.
    std::optional<Rounding> rounding = {};  ///< If it is coarse, no bound counts.

    /// The verdict before any check. `given` is the reference where nothing is planted.
    static Verdict initial(const Instance& instance, const std::optional<Solution>& given = {});

    /// Both return whether anything changed.
    bool offer(const Solution& solution);
    bool raise(std::optional<Cost> bound, const std::string& by);

    bool bestIsProved() const { return best && lowerBound == best->cost; }
    Status status() const;
    /// (best - lower bound) / |best|; empty without both, or for a best cost of 0.
    std::optional<double> gap() const;
    /// What the status holds for, such as " under 2 fixed assignments". Empty if it holds outright.
    std::string proviso() const;
    /// The status with its grounds, in one line.
    std::string describe() const;
};

/// Where a solution departs from the reference, and what each region of A's cells pays for that.
struct Departure {
    std::vector<int> moved;  ///< The indices of A that hold another facility.
    Cost component = 0;      ///< The change of cost on cells under one component.
    Cost overlap = 0;        ///< Under more than one.
    Cost outside = 0;        ///< Everywhere else, the diagonal and a linear term included.
};

Departure compareSolutions(const Instance& instance, const Permutation& reference, const Permutation& other);

}  // namespace qap
