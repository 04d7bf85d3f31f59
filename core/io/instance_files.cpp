#include "core/io/instance_files.hpp"

#include <algorithm>
#include <cctype>

#include "core/generate/generator.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/io/text_file.hpp"
#include "core/model/error.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

bool isFile(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

bool hasCompanionExtension(const fs::path& path) {
    std::string extension = path.extension();
    std::transform(extension.begin(), extension.end(), extension.begin(),
                   [](unsigned char letter) { return std::tolower(letter); });
    return extension == ".sln" || extension == ".json";
}

bool sameMatrices(const InstanceData& one, const InstanceData& other) {
    return one.a == other.a && one.flows == other.flows && one.linear == other.linear;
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
        std::vector<std::string> remarks;
        return sameMatrices(parseQaplib(readTextFile(path), path, remarks), instance.data());
    } catch (const InputError&) {
        return false;
    }
}

/// The instance that the recipe in `path` makes. Throws InputError unless it has the matrices of `stored`.
InstanceData regenerate(const fs::path& path, const InstanceData& stored) {
    const Recipe recipe = parseRecipe(readTextFile(path), path);
    const auto size = recipe.values.find("size");
    if (size == recipe.values.end() || size->second == ParameterValue(std::int64_t{stored.a.size()})) {
        try {
            const InstancePtr instance = generate(recipe).instance;
            if (sameMatrices(instance->data(), stored)) {
                return instance->data();
            }
        } catch (const InputError& error) {
            throw InputError(error.cause(), path);
        }
    }
    throw InputError("the recipe gives other matrices than the instance has", path);
}

InstanceData readMatrices(const fs::path& path, std::vector<std::string>& remarks) {
    const std::string text = readTextFile(path);
    try {
        return parseQaplib(text, path, remarks);
    } catch (const InputError& error) {
        if (!hasCompanionExtension(path)) {
            throw;
        }
        throw InputError(error.cause() + "; a " + path.extension().string() +
                             " file only accompanies an instance, so open the .dat file",
                         path, error.line());
    }
}

void setAside(const fs::path& path) {
    fs::rename(path, path.string() + ".old");
}

}  // namespace

fs::path companionPath(const fs::path& path, const std::string& extension) {
    const bool numeric = path.extension().string().find_first_not_of(".0123456789") == std::string::npos;
    return numeric ? fs::path(path.string() + extension) : fs::path(path).replace_extension(extension);
}

OpenedInstance openInstance(const fs::path& path) {
    OpenedInstance opened;
    InstanceData data = readMatrices(path, opened.remarks);
    const auto readCompanion = [&](const std::string& extension, const auto& read) {
        const fs::path companion = companionPath(path, extension);
        try {
            if (companion != path && isFile(companion)) {
                read(companion);
            }
        } catch (const InputError& error) {
            opened.remarks.push_back(std::string("ignored ") + error.what());
        }
    };
    readCompanion(".json", [&](const fs::path& recipe) {
        data = regenerate(recipe, data);
        opened.claimedStatus = claimedStatus(readTextFile(recipe));
    });
    data.name = companionPath(path, ".sln").stem();
    try {
        opened.instance = std::make_shared<const Instance>(std::move(data));
    } catch (const InputError& error) {
        throw InputError(error.cause(), path);
    }
    readCompanion(".sln", [&](const fs::path& solution) {
        const OpenedSolution stored = openSolution(solution, *opened.instance);
        opened.solution = stored.solution;
        opened.remarks.insert(opened.remarks.end(), stored.remarks.begin(), stored.remarks.end());
    });
    return opened;
}

OpenedSolution openSolution(const fs::path& path, const Instance& instance) {
    OpenedSolution opened;
    opened.solution = parseSolution(readTextFile(path), path, instance, opened.remarks);
    return opened;
}

void requireSavable(const fs::path& path, bool withRecipe) {
    requireWritable(path);
    if (hasCompanionExtension(path)) {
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
    const std::optional<Recipe>& recipe = instance.recipe();
    std::optional<Permutation> permutation = instance.planted();
    if (!permutation && solution) {
        permutation = solution->permutation;
    }
    const Cost cost = permutation ? instance.cost(*permutation) : 0;
    const fs::path solutionPath = companionPath(path, ".sln");
    const fs::path recipePath = companionPath(path, ".json");
    requireSavable(path, recipe.has_value());
    if (permutation) {
        requireWritable(solutionPath);
    }
    const bool outdatesCompanions =
        !(permutation && recipe) && isFile(path) && !holdsMatrices(path, instance);

    writeTextFile(path, formatQaplib(instance));
    std::vector<fs::path> written{path};
    if (permutation) {
        saveSolution(solutionPath, {*permutation, cost});
        written.push_back(solutionPath);
    } else if (outdatesCompanions && isFile(solutionPath)) {
        setAside(solutionPath);
    }
    if (recipe) {
        writeTextFile(recipePath, formatRecipe(*recipe, status));
        written.push_back(recipePath);
    } else if (outdatesCompanions && holdsRecipe(recipePath)) {
        setAside(recipePath);
    }
    return written;
}

void saveSolution(const fs::path& path, const Solution& solution) {
    writeTextFile(path, formatSolution(solution));
}

}  // namespace qap
