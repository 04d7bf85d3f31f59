#include "core/io/instance_reading.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>

#include "core/generate/generator.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"
#include "core/io/sheet_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

constexpr int largestJudged = 1000;  ///< Sorting the cells of larger instances would slow their reading.

/// The instance that the recipe makes. Throws InputError unless it has the matrices of `stored`.
InstanceData regenerate(const Recipe& recipe, const InstanceData& stored, const fs::path& path) {
    const auto size = recipe.values.find("size");
    if (size == recipe.values.end() || size->second == ParameterValue(std::int64_t{stored.a.size()})) {
        try {
            const InstancePtr instance = generate(recipe, CancellationScope::token()).instance;
            cancellationPoint();
            if (sameMatrices(instance->data(), stored)) {
                InstanceData data = instance->data();
                data.name = stored.name;
                return data;
            }
        } catch (const InputError& error) {
            throw InputError(error.cause(), path);
        }
    }
    throw InputError("the recipe gives other matrices than the instance has", path);
}

InstancePtr build(InstanceData data, const std::string& file) {
    cancellationPoint();
    try {
        return std::make_shared<const Instance>(std::move(data));
    } catch (const InputError& error) {
        throw InputError(error.cause(), file);
    }
}

/// Whether a number lies between the least and the greatest product of the sorted cells.
bool couldBeCost(const Instance& instance, Cost claimed) {
    if (instance.size() > largestJudged || instance.linear()) {
        return std::abs(static_cast<double>(claimed)) <= instance.costBound();
    }
    Cost least = 0;
    Cost greatest = 0;
    for (const bool diagonal : {false, true}) {
        std::array<std::vector<Cost>, 2> cells;
        for (std::size_t k = 0; k < instance.a().cells().size(); ++k) {
            if ((k % (instance.size() + 1) == 0) == diagonal) {
                cells[0].push_back(instance.a().cells()[k]);
                cells[1].push_back(instance.b().cells()[k]);
            }
        }
        for (std::vector<Cost>& values : cells) {
            cancellationPoint();
            std::sort(values.begin(), values.end());
        }
        least = std::inner_product(cells[0].begin(), cells[0].end(), cells[1].rbegin(), least);
        greatest = std::inner_product(cells[0].begin(), cells[0].end(), cells[1].begin(), greatest);
    }
    return claimed >= least && claimed <= greatest;
}

void judgeClaims(const QaplibFile& parsed, const std::string& file, OpenedInstance& opened) {
    const Instance& instance = *opened.instance;
    if (const std::optional<Permutation>& p = parsed.permutation) {
        opened.remarks.push_back(file + ": permutation after the matrices taken as a solution");
        opened.solution = parsed.claimedCost
                              ? withStatedCost(*p, *parsed.claimedCost, file, instance, opened.remarks)
                              : Solution{*p, instance.cost(*p)};
    } else if (parsed.claimedCost) {
        const std::optional<Cost> cost = parsed.claimedCost->inUnits(instance.costDecimals());
        opened.claimedCost = cost && couldBeCost(instance, *cost) ? cost : std::nullopt;
        const std::string claim = parsed.claimedBound
                                      ? "a claimed best cost (" + parsed.claimedCost->text() +
                                            ", with the lower bound " + parsed.claimedBound->text() + ")"
                                      : "a claimed optimum (" + parsed.claimedCost->text() + ")";
        opened.remarks.push_back(file + ": number " + parsed.claimPlace +
                                 (opened.claimedCost ? " taken as " + claim + ", unchecked"
                                                     : " passed over, since no solution can cost that"));
    }
}

OpenedInstance fromQaplib(std::string_view text, const fs::path& path, const ParameterValues& answers) {
    OpenedInstance opened;
    QaplibFile parsed = parseQaplibFile(text, path, answers, opened.remarks);
    parsed.data.name = companionPath(path, ".sln").stem();
    opened.instance = build(std::move(parsed.data), path);
    judgeClaims(parsed, path, opened);
    return opened;
}

OpenedInstance fromTables(const std::vector<TextSource>& sources, const ParameterValues& answers) {
    OpenedInstance opened;
    std::vector<NumberTable> tables;
    std::string names;
    for (const TextSource& source : sources) {
        for (NumberTable& table : parseSheet(source.text, source.name, answers, opened.remarks)) {
            tables.push_back(std::move(table));
        }
        names.append(names.empty() ? "" : " and ").append(source.name);
    }
    InstanceData data = instanceOfTables(std::move(tables), names, answers, opened.remarks);
    data.name = fs::path(sources[0].name).stem();
    opened.instance = build(std::move(data), names);
    return opened;
}

void readCompanions(const fs::path& path, OpenedInstance& opened) {
    const auto readCompanion = [&](const std::string& extension, const auto& read) {
        const fs::path companion = companionPath(path, extension);
        try {
            if (std::error_code absent; companion != path && fs::is_regular_file(companion, absent)) {
                read(companion);
            }
        } catch (const InputError& error) {
            opened.remarks.push_back(std::string("ignored ") + error.what());
        }
    };
    readCompanion(".json", [&](const fs::path& recipe) {
        const std::string text = readTextFile(recipe);
        opened.instance = build(regenerate(parseRecipe(text, recipe), opened.instance->data(), recipe), path);
        opened.claimedStatus = claimedStatus(text);
    });
    readCompanion(".sln", [&](const fs::path& solution) {
        const OpenedSolution stored = openSolution(solution, *opened.instance);
        opened.solution = stored.solution;
        opened.remarks.insert(opened.remarks.end(), stored.remarks.begin(), stored.remarks.end());
    });
}

}  // namespace

std::string lowerCaseExtension(const fs::path& path) {
    std::string extension = path.extension();
    std::transform(extension.begin(), extension.end(), extension.begin(),
                   [](unsigned char letter) { return letter < 0x80 ? std::tolower(letter) : letter; });
    return extension;
}

bool isSheet(const fs::path& path) {
    return lowerCaseExtension(path) == ".csv" || lowerCaseExtension(path) == ".tsv";
}

bool isCompanion(const fs::path& path) {
    return lowerCaseExtension(path) == ".sln" || lowerCaseExtension(path) == ".json";
}

bool sameMatrices(const InstanceData& one, const InstanceData& other) {
    return one.a == other.a && one.flows == other.flows && one.linear == other.linear &&
           one.decimalsA == other.decimalsA && one.decimalsB == other.decimalsB;
}

fs::path companionPath(const fs::path& path, const std::string& extension) {
    const bool numeric = path.extension().string().find_first_not_of(".0123456789") == std::string::npos;
    return numeric ? fs::path(path.string() + extension) : fs::path(path).replace_extension(extension);
}

OpenedInstance restoreInstance(const ProjectInstance& part, const fs::path& path) {
    const bool improved = part.found && (!part.given || part.found->cost < part.given->cost);
    OpenedInstance opened{.instance = part.instance,
                          .solution = improved ? part.found : part.given,
                          .remarks = {},
                          .claimedStatus = part.status,
                          .beaten = improved ? part.given : std::nullopt};
    if (const std::optional<Recipe>& recipe = part.instance->recipe()) {
        InstanceData data;
        try {
            data = regenerate(*recipe, part.instance->data(), path);
        } catch (const InputError& error) {
            opened.remarks.push_back(std::string("kept the matrices, but not the recipe of ") + error.what());
            data = part.instance->data();
            data.recipe.reset();
        }
        opened.instance = build(std::move(data), path);
    }
    return opened;
}

OpenedInstance readInstance(const fs::path& path, const ParameterValues& answers) {
    return readInstance(path, answers, [&](std::string_view text) {
        return restoreInstance(parseProjectInstance(text, path), path);
    });
}

OpenedInstance readInstance(const fs::path& path, const ParameterValues& answers,
                            const std::function<OpenedInstance(std::string_view text)>& readProject) {
    std::vector<TextSource> source(1);
    source[0] = {readTextFile(path), path};
    OpenedInstance opened;
    try {
        if (lowerCaseExtension(path) == projectExtension || looksLikeProject(source[0].text)) {
            return readProject(source[0].text);
        }

        opened = isSheet(path) ? importInstance(source, answers) : fromQaplib(source[0].text, path, answers);
    } catch (const InputError& error) {
        if (!isCompanion(path)) {
            throw;
        }
        throw InputError(error.cause() + "; a " + path.extension().string() +
                             " file only accompanies an instance, so open the .dat file",
                         path, error.line());
    }
    readCompanions(path, opened);
    return opened;
}

OpenedInstance importInstance(const std::vector<TextSource>& sources, const ParameterValues& answers) {
    const bool sized = sources.size() == 1 && beginsLikeQaplib(sources[0].text);
    try {
        return sized ? fromQaplib(sources[0].text, sources[0].name, answers) : fromTables(sources, answers);
    } catch (const InputError& error) {
        if (!sized || !error.parameter().empty()) {
            throw;
        }
    }
    return fromTables(sources, answers);
}

OpenedSolution openSolution(const fs::path& path, const Instance& instance) {
    OpenedSolution opened;
    opened.solution = parseSolution(readTextFile(path), path, instance, opened.remarks);
    return opened;
}

}  // namespace qap
