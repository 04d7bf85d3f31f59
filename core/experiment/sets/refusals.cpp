#include "core/experiment/sets/refusals.hpp"

#include <algorithm>

namespace qap {

void Refusals::add(const Examination& examination) {
    ++counts_[examination.shortfall];
    shortcut_ = examination.member.shortcut.empty() ? shortcut_ : examination.member.shortcut;
}

std::string Refusals::inWords(const SetDemands& demands) const {
    std::string text;
    for (const auto& [shortfall, count] : counts_) {
        text.append(text.empty() ? "" : ", ").append(std::to_string(count));
        text += shortfall == Shortfall::NotProved
                    ? " not proved within " + formatValue(demands.seconds) + " s"
                : shortfall == Shortfall::Shortcut
                    ? " solved by a shortcut (" + shortcut_ + ")"
                    : " solved by " + demands.missedBy + " within " + budgetInWords(demands.budget);
    }
    return text;
}

std::string Refusals::advice(const SetDemands& demands) const {
    const Shortfall chief =
        std::ranges::max_element(counts_, {}, [](const auto& each) { return each.second; })->first;
    if (chief == Shortfall::Hit) {
        return "Take a larger size, a harder design or a smaller budget.";
    }
    if (demands.proved && demands.noShortcut) {
        return "What lets a large instance be proved mostly lets a shortcut solve it; drop one of the "
               "two demands, or take sizes that branch and bound can prove.";
    }
    return chief == Shortfall::Shortcut
               ? "Take a design that hides its solution, or drop this demand."
               : "Take a design that is made provable, a smaller size or more time for the proof.";
}

}  // namespace qap
