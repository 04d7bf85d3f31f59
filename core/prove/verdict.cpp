#include "core/prove/verdict.hpp"

#include <cmath>
#include <iomanip>
#include <sstream>

#include "core/model/decimal.hpp"
#include "core/model/fixed.hpp"
#include "core/structure/best_known.hpp"

namespace qap {

std::string statusName(Status status) {
    switch (status) {
        case Status::Proved:
            return "proved optimal";
        case Status::Planted:
            return "planted, not proved";
        case Status::Beaten:
            return "beaten";
        case Status::BestKnown:
            return "best known";
        case Status::BestFound:
            break;
    }
    return "best found";
}

Verdict Verdict::initial(const Instance& instance, const std::optional<Solution>& given) {
    Verdict verdict{.reference = given, .planted = instance.planted().has_value()};
    verdict.decimals = instance.costDecimals();
    verdict.fixed = instance.fixed();
    verdict.rounding = instance.data().rounding;
    if (const auto& planted = instance.planted()) {
        verdict.reference = Solution{*planted, instance.cost(*planted)};
    } else if (const std::optional<KnownInstance> known = recognise(instance);
               known && verdict.fixed.empty() && !verdict.rounding) {
        verdict.published = known->cost;
        verdict.publishedAsOptimal = known->proved;
    }
    if (verdict.reference && !keepsFixed(verdict.fixed, verdict.reference->permutation)) {
        verdict.reference.reset();
        verdict.planted = false;
    }
    verdict.best = verdict.reference;
    if (const Construction* construction = instance.construction()) {
        verdict.raise(construction->lowerBound,
                      verdict.planted ? "construction" : "the family's lower bound");
    }
    if (given) {
        verdict.offer(*given);
    }
    return verdict;
}

bool Verdict::offer(const Solution& solution) {
    if ((best && best->cost <= solution.cost) || !keepsFixed(fixed, solution.permutation)) {
        return false;
    }
    best = solution;
    return true;
}

bool Verdict::raise(std::optional<Cost> bound, const std::string& by) {
    if (bound <= lowerBound || (rounding && rounding->coarse())) {
        return false;
    }
    lowerBound = bound;
    method = by;
    return true;
}

Status Verdict::status() const {
    if (reference && best && best->cost < reference->cost) {
        return Status::Beaten;
    }
    if (bestIsProved()) {
        return Status::Proved;
    }
    if (planted) {
        return Status::Planted;
    }
    return published && (!best || *published <= best->cost) ? Status::BestKnown : Status::BestFound;
}

std::optional<double> Verdict::gap() const {
    if (!best || !lowerBound || best->cost == 0) {
        return std::nullopt;
    }
    return static_cast<double>(best->cost - *lowerBound) / std::abs(static_cast<double>(best->cost));
}

std::string Verdict::proviso() const {
    std::string text;
    if (!fixed.empty()) {
        text = " under " + std::to_string(fixed.size()) +
               (fixed.size() == 1 ? " fixed assignment" : " fixed assignments");
    }
    return rounding ? text + ", for " + describeRounding(*rounding) : text;
}

std::string Verdict::describe() const {
    std::ostringstream text;
    text << statusName(status());
    if (status() == Status::Beaten && best) {
        text << " by a solution of cost " << Decimal{best->cost, decimals}.text()
             << (bestIsProved() ? ", which is proved optimal" : "");
    } else if (status() == Status::BestKnown && published) {
        text << " (" << *published << " in the literature"
             << (publishedAsOptimal ? ", which has proved it optimal)" : ")");
        if (publishedAsOptimal) {
            return text.str();  // The gap of our own bound would only cast doubt on that.
        }
    }
    if (bestIsProved()) {
        text << " by " << method;
    }
    text << proviso();
    if (rounding && rounding->coarse()) {
        text << "; no proof is possible, since " << rounding->cause;
    } else if (const std::optional<double> share = gap(); share && !bestIsProved()) {
        text << "; gap to the lower bound " << std::fixed << std::setprecision(2) << 100 * *share << "%";
    }
    return text.str();
}

Departure compareSolutions(const Instance& instance, const Permutation& reference, const Permutation& other) {
    Departure result;
    const BlockStructure* blocks = instance.blocks();
    for (int i = 0; i < instance.size(); ++i) {
        if (reference[i] != other[i]) {
            result.moved.push_back(i);
        }
        for (int j = 0; blocks != nullptr && j < instance.size(); ++j) {
            if (const int cover = blocks->coverage(i, j); cover > 0) {
                (cover == 1 ? result.component : result.overlap) +=
                    instance.a()(i, j) *
                    (instance.b()(other[i], other[j]) - instance.b()(reference[i], reference[j]));
            }
        }
    }
    result.outside = instance.cost(other) - instance.cost(reference) - result.component - result.overlap;
    return result;
}

}  // namespace qap
