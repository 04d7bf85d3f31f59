#include "core/io/instance_saving.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "core/io/forms/writers.hpp"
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

/// Whether X.sln beside `path` is a solution of this instance that costs less than `cost`.
bool holdsCheaperSolution(const fs::path& path, const Instance& instance, Cost cost) {
    try {
        const fs::path solution = companionPath(path, ".sln");
        return isFile(solution) && openSolution(solution, instance).solution.cost < cost &&
               holdsMatrices(path, instance);
    } catch (const InputError&) {
        return false;
    }
}

bool holdsOtherText(const fs::path& path, std::string_view text) {
    try {
        return isFile(path) && readTextFile(path) != text;
    } catch (const InputError&) {
        return true;
    }
}

/// X.old, or X.old2 and so on if that is taken.
fs::path freeOldName(const fs::path& path) {
    fs::path name = path.string() + ".old";
    for (int number = 2; exists(name); ++number) {
        name = path.string() + ".old" + std::to_string(number);
    }
    return name;
}

void setAside(const fs::path& path) {
    fs::rename(path, freeOldName(path));
}

std::string formatInstance(const fs::path& path, const Instance& instance) {
    switch (formOfPath(path)) {
        case InstanceForm::Sheet:
            return formatSheet(instance, lowerCaseExtension(path) == ".csv" ? ',' : '\t');
        case InstanceForm::FromTo:
            return formatFromTo(instance);
        case InstanceForm::Json:
            return formatJsonInstance(instance);
        case InstanceForm::MiniZinc:
            return formatMiniZinc(instance);
        case InstanceForm::Qaplib:
            break;
    }
    return formatQaplib(instance);
}

}  // namespace

InstanceForm formOfPath(const fs::path& path) {
    static const std::set<std::string> foreign{
        ".xlsx", ".xlsm",   ".xlsb", ".xls",  ".ods",    ".numbers", ".npy",     ".npz",     ".mat",
        ".mtx",  ".h5",     ".hdf5", ".pkl",  ".pickle", ".parquet", ".feather", ".rds",     ".rdata",
        ".db",   ".sqlite", ".gz",   ".tgz",  ".bz2",    ".xz",      ".zst",     ".zip",     ".7z",
        ".rar",  ".tar",    ".xml",  ".html", ".htm",    ".yaml",    ".yml",     ".toml",    ".jsonl",
        ".mzn",  ".fzn",    ".mod",  ".ampl", ".gms",    ".lp",      ".mps",     ".pdf",     ".png",
        ".jpg",  ".jpeg",   ".svg",  ".doc",  ".docx",   ".odt",     ".tex",     ".qapspace"};
    const std::string ending = lowerCaseExtension(path);
    if (foreign.contains(ending)) {
        throw InputError(ending +
                             " files cannot be written. Instances can be .dat, .csv, .tsv, .fromto.csv, "
                             ".json, .dzn or .qapproj, and solutions .sln, .csv, .tsv or .json",
                         path);
    }
    if (isSheet(path)) {
        return ending == ".csv" && lowerCaseExtension(path.stem()) == ".fromto" ? InstanceForm::FromTo
                                                                                : InstanceForm::Sheet;
    }
    return ending == ".json"  ? InstanceForm::Json
           : ending == ".dzn" ? InstanceForm::MiniZinc
                              : InstanceForm::Qaplib;
}

void requireSavable(const fs::path& path, bool withRecipe) {
    requireWritable(path);
    const bool json = formOfPath(path) == InstanceForm::Json;
    if (isCompanion(path) && (!json || withRecipe || holdsRecipe(path))) {
        throw InputError(
            json ? "a recipe has this name, as the companion of an instance; use .dat, or another name"
                 : ".sln is the ending of an instance's companion; use .dat",
            path);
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

    const std::string matrices = formatInstance(path, instance);
    const std::string solutionText =
        permutation ? formatSolution({*permutation, cost}, instance.costDecimals()) : "";
    const std::string recipeText = recipe ? formatRecipe(*recipe, status) : "";
    std::vector<std::pair<fs::path, std::string_view>> files{
        {path, matrices}, {solutionPath, solutionText}, {recipePath, recipeText}};
    std::erase_if(files, [](const auto& file) { return file.second.empty(); });
    // Beside a file that is new, companions belong to another, such as X.dat beside X.csv.
    std::vector<fs::path> copies;
    for (const auto& [companion, text] : std::span(files).subspan(1)) {
        if (isFile(path) ? companion == solutionPath && holdsCheaperSolution(path, instance, cost)
                         : holdsOtherText(companion, text)) {
            copy_file(companion, copies.emplace_back(freeOldName(companion)));
        }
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
    written.insert(written.end(), copies.begin(), copies.end());
    return written;
}

void requireSolutionEnding(const fs::path& path) {
    if (formOfPath(path) == InstanceForm::MiniZinc || lowerCaseExtension(path) == projectExtension ||
        holdsRecipe(path)) {
        throw InputError(
            "this is the name of an instance or of its recipe; a solution can be .sln, .csv, .tsv or .json",
            path);
    }
}

void saveSolution(const fs::path& path, const Solution& solution, int decimals) {
    writeTextFile(path, formatSolution(solution, decimals));
}

}  // namespace qap
