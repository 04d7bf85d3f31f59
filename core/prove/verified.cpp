#include "core/prove/verified.hpp"

namespace qap {

CheckedInstance generateChecked(Recipe recipe, double seconds, int attempts, const std::stop_token& stop) {
    for (int beaten = 0;; ++beaten, ++recipe.seed) {
        CheckedInstance result{generate(recipe, stop), {}, beaten};
        if (!result.generated.instance) {
            return result;
        }
        const Instance& instance = *result.generated.instance;
        result.verdict = Verdict::initial(instance);
        const Proof proof = prove(
            instance, {.candidate = result.verdict.best, .seconds = seconds, .stopWhenBeaten = true}, stop);
        result.verdict.offer(proof.best);
        result.verdict.raise(proof.lowerBound, proof.method);
        if (result.verdict.status() != Status::Beaten || beaten + 1 >= attempts) {
            return result;
        }
    }
}

}  // namespace qap
