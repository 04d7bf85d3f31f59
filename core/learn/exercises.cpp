#include "core/learn/exercises.hpp"

#include "core/experiment/results_folder.hpp"
#include "core/io/instance_saving.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"
#include "core/prove/verified.hpp"
#include "core/structure/exact_measures.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

/// The best solution, as well as a proof and then a search of `seconds` each can find it.
Verdict answerTo(const Instance& instance, double seconds, const std::stop_token& stop) {
    Verdict verdict = Verdict::initial(instance);
    const Proof proof = prove(instance, {.candidate = verdict.reference, .seconds = seconds}, stop);
    verdict.offer(proof.best);
    verdict.raise(proof.lowerBound, proof.method);
    if (!verdict.bestIsProved()) {
        verdict.offer(solve(instance, {.budget = {.seconds = seconds}, .threads = 0}, stop).best);
    }
    return verdict;
}

}  // namespace

bool writeExercises(Recipe recipe, int students, const std::filesystem::path& folder, double seconds,
                    const std::stop_token& stop, const ShareDone& progress) {
    if (students < 1 || students > 999) {
        throw InputError("an exercise set is for 1 to 999 students");
    }
    for (const char* part : {"students", "key"}) {
        if (std::error_code ignored; exists(folder / part, ignored)) {
            throw InputError("is there already; choose a folder without an exercise set", folder / part);
        }
    }
    recipe.rename = true;
    std::vector<std::pair<Recipe, Verdict>> answers;
    for (; std::ssize(answers) < students; ++recipe.seed) {
        const InstancePtr instance = generate(recipe, stop).instance;
        if (instance && instance->objectives() > 1) {
            throw InputError("an exercise set takes instances with one objective");
        }
        if (instance) {
            answers.emplace_back(recipe, answerTo(*instance, seconds, stop));
        }
        if (stop.stop_requested()) {
            return false;
        }
        if (progress) {
            progress(static_cast<double>(answers.size()) / students);
        }
    }
    makeFolder(folder / "students");
    makeFolder(folder / "key");
    std::string key = "file,seed,n,best_cost,status,lower_bound,identity_cost,mean_cost,permutation\n";
    for (int k = 0; k < students; ++k) {
        const auto& [own, verdict] = answers[k];
        const InstancePtr instance = generate(own).instance;
        const std::string name = "student-" + std::to_string(1001 + k).substr(1);
        writeTextFile(folder / "students" / (name + ".dat"), formatQaplib(*instance));
        writeTextFile(folder / "key" / (name + ".json"), formatRecipe(own));
        saveSolution(folder / "key" / (name + ".sln"), *verdict.best);

        const Status status = verdict.bestIsProved()               ? Status::Proved
                              : verdict.status() == Status::Beaten ? Status::BestFound
                                                                   : verdict.status();
        key += csvLine({name + ".dat", std::to_string(own.seed), std::to_string(instance->size()),
                        std::to_string(verdict.best->cost), csvText(statusName(status)),
                        verdict.lowerBound ? std::to_string(*verdict.lowerBound) : "",
                        std::to_string(instance->cost(identity(instance->size()))),
                        csvNumber(exactMeasures(*instance).meanCost),
                        formatPermutation(verdict.best->permutation)});
    }
    writeTextFile(folder / "key" / "answers.csv", key);
    return true;
}

}  // namespace qap
