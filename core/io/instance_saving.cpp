#include "core/io/instance_saving.hpp"

#include <algorithm>

#include "core/io/instance_reading.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"
#include "core/io/sheet_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

bool isFile(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

bool holdsRecipe(const fs::path& path) {
    try {
        return isFile(path) && isRecipe(readTextFile(path));
    } catch (const InputError&) {
        return false;
    }
}

bool holdsMatrices(const fs::path& path, const Instance& instance) {
    try {
        return sameMatrices(readInstance(path).instance->data(), instance.data());
    } catch (const InputError&) {
        return false;
    }
}

/// The text of X.sln, if X.dat is this instance and that solution costs less than `cost`.
std::string cheaperSolutionText(const fs::path& path, const Instance& instance, Cost cost) {
    const fs::path solution = companionPath(path, ".sln");
    try {
        return isFile(solution) && openSolution(solution, instance).solution.cost < cost &&
                       holdsMatrices(path, instance)
                   ? readTextFile(solution)
                   : "";
    } catch (const InputError&) {
        return {};
    }
}

void setAside(const fs::path& path) {
    fs::rename(path, path.string() + ".old");
}

}  // namespace

void requireSavable(const fs::path& path, bool withRecipe) {
    requireWritable(path);
    if (isCompanion(path)) {
        throw InputError(".sln and .json are the endings of an instance's companions; use .dat", path);
    }
    if (withRecipe) {
        const fs::path recipe = companionPath(path, ".json");
        requireWritable(recipe);
        if (isFile(recipe) && !holdsRecipe(recipe)) {
            throw InputError("is not a recipe and would be overwritten by one; choose another name", recipe);
        }
    }
}

std::vector<fs::path> saveInstance(const fs::path& path, const Instance& instance,
                                   const std::optional<Solution>& solution, const std::string& status) {
    const bool given = solution && !instance.planted();
    return saveInstanceWith(path, instance, given ? solution->permutation : instance.planted(), status);
}

std::vector<fs::path> saveInstanceWith(const fs::path& path, const Instance& instance,
                                       const std::optional<Permutation>& permutation,
                                       const std::string& status) {
    const std::optional<Recipe>& recipe = instance.recipe();
    const Cost cost = permutation ? instance.cost(*permutation) : 0;
    const fs::path solutionPath = companionPath(path, ".sln");
    const fs::path recipePath = companionPath(path, ".json");
    requireSavable(path, recipe.has_value());
    if (permutation) {
        requireWritable(solutionPath);
    }
    const bool outdatesCompanions =
        !(permutation && recipe) && isFile(path) && !holdsMatrices(path, instance);

    const std::string matrices = isSheet(path)
                                     ? formatSheet(instance, lowerCaseExtension(path) == ".csv" ? ',' : '\t')
                                     : formatQaplib(instance);
    const std::string solutionText =
        permutation ? formatSolution({*permutation, cost}, instance.costDecimals()) : "";
    const std::string recipeText = recipe ? formatRecipe(*recipe, status) : "";
    std::vector<std::pair<fs::path, std::string_view>> files{
        {path, matrices}, {solutionPath, solutionText}, {recipePath, recipeText}};
    std::erase_if(files, [](const auto& file) { return file.second.empty(); });
    if (const std::string cheaper = permutation ? cheaperSolutionText(path, instance, cost) : "";
        !cheaper.empty()) {
        writeTextFile(solutionPath.string() + ".old", cheaper);
    }
    writeTextFiles(files);
    if (!permutation && outdatesCompanions && isFile(solutionPath)) {
        setAside(solutionPath);
    }
    if (!recipe && outdatesCompanions && holdsRecipe(recipePath)) {
        setAside(recipePath);
    }
    std::vector<fs::path> written(files.size());
    std::transform(files.begin(), files.end(), written.begin(), [](const auto& file) { return file.first; });
    return written;
}

void saveSolution(const fs::path& path, const Solution& solution, int decimals) {
    writeTextFile(path, formatSolution(solution, decimals));
}

}  // namespace qap
