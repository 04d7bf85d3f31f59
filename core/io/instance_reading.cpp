#include "core/io/instance_reading.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>

#include "core/generate/generator.hpp"
#include "core/io/forms/sources.hpp"
#include "core/io/forms/workbook.hpp"
#include "core/io/named_solution.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"

#include "core/io/solution_format.hpp"

#include "core/io/table_import.hpp"
#include "core/io/tables/label_matching.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/words.hpp"
#include "core/model/editing.hpp"
#include "core/model/fixed.hpp"
#include "core/structure/metric.hpp"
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
    opened.instance = checkedInstance(std::move(parsed.data), path);
    judgeClaims(parsed, path, opened);
    return opened;
}

/// A text file whose name says nothing: QAPLIB's form, or else tables.
OpenedInstance fromPlainText(const std::vector<TextSource>& source, const ParameterValues& answers) {
    try {
        return fromQaplib(source[0].text, source[0].name, answers);
    } catch (const InputError& asQaplib) {
        if (!asQaplib.parameter().empty() || beginsLikeQaplib(source[0].text) ||
            std::ranges::count(source[0].text, '\n') + (source[0].text.ends_with('\n') ? 0 : 1) < 2) {
            throw;
        }
        try {
            return importTables(source, answers);
        } catch (const InputError& asTables) {
            // The error about QAPLIB's form says more, unless the file plainly has no size.
            const bool sizeless = asQaplib.cause().starts_with("the size is 0") && asTables.line() > 0;
            throw asTables.parameter().empty() && !sizeless ? InputError(asQaplib) : InputError(asTables);
        }
    }
}

bool holdsOtherJson(std::string_view text) {
    const auto has = [text](std::string_view part) { return text.find(part) != std::string_view::npos; };
    return !has("qap-recipe") && (has("[[") || has("qap-instance") || has("\"permutation\""));
}

OpenedInstance withAnsweredRoles(OpenedInstance opened, const ParameterValues& answers) {
    if (const Roles roles = Answers(answers).roles(); roles.known() && roles != opened.instance->roles()) {
        opened.instance =
            std::make_shared<const Instance>(withDistancesIn(*opened.instance, roles.distances));
    }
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
        if (holdsOtherJson(text)) {
            return;  // It is the same data, or a solution, in JSON.
        }
        opened.instance =
            checkedInstance(regenerate(parseRecipe(text, recipe), opened.instance->data(), recipe), path);
        opened.claimedStatus = claimedStatus(text);
    });
    readCompanion(".sln", [&](const fs::path& solution) {
        const InstanceData& data = opened.instance->data();
        if (opened.solution && !(data.namesA.labels.empty() && data.namesB.labels.empty())) {
            throw InputError("the workbook has a layout of its own", solution);
        }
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
    const std::string ending = lowerCaseExtension(unpackedName(path));
    return ending == ".csv" || ending == ".tsv";
}

bool isCompanion(const fs::path& path) {
    return lowerCaseExtension(path) == ".sln" || lowerCaseExtension(path) == ".json";
}

bool sameMatrices(const InstanceData& one, const InstanceData& other) {
    return one.a == other.a && one.flows == other.flows && one.linear == other.linear &&
           one.decimalsA == other.decimalsA && one.decimalsB == other.decimalsB;
}

fs::path companionPath(const fs::path& path, const std::string& extension) {
    fs::path name = unpackedName(path);
    const bool numeric = name.extension().string().find_first_not_of(".0123456789") == std::string::npos;
    return numeric ? fs::path(name.string() + extension) : name.replace_extension(extension);
}

OpenedInstance restoreInstance(const ProjectInstance& part, const fs::path& path) {
    const bool improved =
        part.found && (!part.given || !keepsFixed(part.instance->fixed(), part.given->permutation) ||
                       part.found->cost < part.given->cost);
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
        opened.instance = checkedInstance(std::move(data), path);
    } else if (!part.instance->roles().known() && testRoles(part.instance->data()).known()) {
        opened.instance = checkedInstance(part.instance->data(), path);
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
    source[0] = readSource(path);
    const std::string& text = source[0].text;
    OpenedInstance opened;
    try {
        if (lowerCaseExtension(path) == projectExtension ||
            (looksLikeProject(text) && text.find("\"qap-project\"") != std::string::npos)) {
            return withAnsweredRoles(readProject(text), answers);
        }
        opened = isSheet(path) || hasOwnSyntax(text) ? importInstance(source, answers)
                                                     : fromPlainText(source, answers);
    } catch (const InputError& error) {
        if (!isCompanion(path) ||
            (lowerCaseExtension(path) == ".json" && text.find("qap-recipe") == std::string::npos)) {
            throw;
        }
        throw InputError(error.cause() + "; a " + path.extension().string() +
                             " file only accompanies an instance, so open the .dat file",
                         path, error.line());
    }
    readCompanions(path, opened);
    return withAnsweredRoles(std::move(opened), answers);
}

OpenedInstance importInstance(const std::vector<TextSource>& sources, const ParameterValues& answers) {
    const bool sized =
        sources.size() == 1 && !hasOwnSyntax(sources[0].text) && beginsLikeQaplib(sources[0].text);
    try {
        return sized ? withAnsweredRoles(fromQaplib(sources[0].text, sources[0].name, answers), answers)
                     : importTables(sources, answers);
    } catch (const InputError& error) {
        if (!sized || !error.parameter().empty()) {
            throw;
        }
    }
    return importTables(sources, answers);
}

OpenedInstance previewMatrix(const TextSource& source, const ParameterValues& answers) {
    return importTables({source}, answers, true);
}

TextSource readSource(const fs::path& path) {
    std::string bytes = readFileBytes(path);
    return {isBinarySource(bytes) ? std::move(bytes) : decodeText(std::move(bytes), path), path};
}

std::vector<std::pair<std::string, bool>> sheetsOf(const TextSource& source) {
    std::vector<std::pair<std::string, bool>> names;
    if (isZip(source.text)) {
        if (ZipArchive archive(source.text, source.name); Workbook::isIn(archive)) {
            const Workbook book(archive, source.name);
            for (const Workbook::Tab& sheet : book.sheets()) {
                names.emplace_back(sheet.name, sheet.hidden);
            }
        }
    }
    return names;
}

OpenedSolution openSolution(const fs::path& path, const Instance& instance) {
    const TextSource source = readSource(path);
    OpenedSolution opened;
    if (sheetsOf(source).empty()) {
        opened.solution =
            parseSolution(isBinarySource(source.text) ? decodeText(source.text, path) : source.text, path,
                          instance, opened.remarks);
        return opened;
    }
    ZipArchive archive(source.text, path);
    Workbook book(archive, path);
    std::optional<InputError> fault;
    std::vector<std::string> names;
    std::vector<Workbook::Tab> sheets = book.sheets();
    std::stable_partition(sheets.begin(), sheets.end(),
                          [](const Workbook::Tab& sheet) { return titlesToday(sheet.name); });
    for (const Workbook::Tab& sheet : sheets) {
        const std::string text = sheet.hidden ? "" : book.textOf(sheet);
        if (!looksLikeNamedSolution(text, instance) ||
            (!names.empty() && titlesToday(names[0]) && !titlesToday(sheet.name))) {
            continue;
        }
        try {
            OpenedSolution read;
            read.solution = parseSolution(text, path.string() + ", sheet " + quotedLabel(sheet.name),
                                          instance, read.remarks);
            opened = read;
            names.push_back(sheet.name);
        } catch (const InputError& error) {
            if (titlesToday(sheet.name) && topicOfTitle(sheet.name) == Topic::Unsaid) {
                throw;
            }
            fault = error;
        }
    }
    if (names.size() != 1) {
        throw names.empty() ? fault.value_or(InputError("has no sheet with two columns of names", path))
                            : InputError("has layouts in the sheets " + someLabels(names) +
                                             "; name one of them Today, or save it as a file of its own",
                                         path);
    }
    opened.remarks.insert(opened.remarks.begin(), sheets.size() > 1 ? 1 : 0,
                          path.string() + ": the sheet " + quotedLabel(names[0]) + " was read");
    return opened;
}

}  // namespace qap
