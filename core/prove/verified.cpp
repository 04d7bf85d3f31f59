#include "core/prove/verified.hpp"

#include <algorithm>

#include "core/model/objective.hpp"

namespace qap {

Verdict checkObjective(const Instance& instance, int objective, const std::optional<Permutation>& given,
                       double seconds, const std::stop_token& stop) {
    const Instance single = objectiveOf(instance, objective);
    Verdict verdict = Verdict::initial(single);
    if (given) {
        verdict.offer({*given, single.cost(*given)});
    }
    const Proof proof = prove(
        single, {.candidate = verdict.best, .seconds = seconds, .stopWhenBeaten = verdict.planted}, stop);
    verdict.offer(proof.best);
    verdict.raise(proof.lowerBound, proof.method);
    return verdict;
}

CheckedInstance generateChecked(Recipe recipe, double seconds, int attempts, const std::stop_token& stop) {
    for (int beaten = 0;; ++beaten, ++recipe.seed) {
        CheckedInstance result{generate(recipe, stop), {}, beaten};
        if (!result.generated.instance) {
            return result;
        }
        const Instance& instance = *result.generated.instance;
        for (int objective = 0; objective < instance.objectives(); ++objective) {
            result.objectives.push_back(
                checkObjective(instance, objective, {}, seconds / instance.objectives(), stop));
        }
        const auto rank = [](const Verdict& verdict) {
            return verdict.status() == Status::Beaten ? 0 : verdict.status() == Status::Proved ? 2 : 1;
        };
        result.verdict = *std::min_element(
            result.objectives.begin(), result.objectives.end(),
            [&rank](const Verdict& one, const Verdict& other) { return rank(one) < rank(other); });
        if (result.verdict.status() != Status::Beaten || beaten + 1 >= attempts) {
            return result;
        }
    }
}

}  // namespace qap
