#include "core/io/table_import.hpp"

#include <algorithm>
#include <iterator>

#include "core/io/forms/records.hpp"
#include "core/io/forms/sources.hpp"
#include "core/io/named_solution.hpp"
#include "core/io/solution_format.hpp"
#include "core/io/tables/joining.hpp"
#include "core/io/tables/titles.hpp"
#include "core/structure/metric.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

/// Why a part cannot be passed over, and what to do.
InputError faultOf(const SourcePart& part) {
    const InputError fault = part.fault.value_or(InputError("holds no numbers", part.name));
    return part.sheet ? InputError(fault.cause() + "; mend it, or name the sheets to read with --sheets",
                                   fault.file(), fault.line())
                            .about("sheets")
                      : fault;
}

bool namedToday(const SourcePart& part) {
    return titlesToday(part.name.substr(part.name.find_last_of(part.sheet ? ',' : '/') + 1));
}

/// A part without tables must be a solution, or a sheet of notes. Returns whether it was a solution.
bool takeLeftover(const SourcePart& part, OpenedInstance& opened) {
    std::string why = "it holds no numbers";
    if (looksLikeNamedSolution(part.text, *opened.instance) || !part.sheet) {
        try {
            const InstanceData& known = opened.instance->data();
            const bool spare = (known.namesA.padding > 0 && !known.namesA.labels.empty()) ||
                               (known.namesB.padding > 0 && !known.namesB.labels.empty());
            if (spare && !opened.solution && !looksLikeProject(part.text) &&
                looksLikeNamedSolution(part.text, *opened.instance)) {
                if (std::optional<InstanceData> data =
                        withIdleFacilities(part.text, part.name, *opened.instance, opened.remarks)) {
                    opened.instance = checkedInstance(std::move(*data), part.name);
                }
            }
            const Solution solution = parseSolution(part.text, part.name, *opened.instance, opened.remarks);
            opened.remarks.push_back(part.name + (opened.solution ? ": passed over, as a second solution"
                                                  : !opened.instance->data().namesA.labels.empty()
                                                      ? ": taken as today's layout"
                                                      : ": taken as a solution"));
            opened.solution = opened.solution.value_or(solution);
            return true;
        } catch (const InputError& error) {
            if (!part.sheet && (part.wordsOnly || looksLikeNamedSolution(part.text, *opened.instance))) {
                throw;
            }
            // Names beside room numbers are a layout, and its fault is the one to tell.
            if (const std::string cause = faultOf(part).cause();
                cause.starts_with("has one column of values") || cause.starts_with(layoutFault)) {
                throw;
            }
            why = "it is no table of numbers, and no solution: " + error.cause();
        }
    }
    if (!part.sheet || !part.wordsOnly) {
        throw faultOf(part);
    }
    opened.remarks.push_back(part.name + ": passed over, since " + why);
    return false;
}

OpenedInstance readTables(const std::vector<TextSource>& sources, Answers& answers, bool alone) {
    OpenedInstance opened;
    std::vector<NumberTable> tables;
    std::vector<SourcePart> leftovers;
    std::string names;
    for (const TextSource& source : sources) {
        const std::size_t before = tables.size();
        for (SourcePart& part : partsOf(source, answers, opened.remarks)) {
            std::ranges::move(part.tables, std::back_inserter(tables));
            if (part.fault) {
                leftovers.push_back(std::move(part));
            }
        }
        names.append(tables.size() == before ? "" : (names.empty() ? "" : " and ") + source.name);
    }
    for (const SourcePart& part : leftovers) {
        if (tables.size() < 2 && (!part.wordsOnly || (!part.sheet && !alone))) {
            throw faultOf(part);
        }
    }
    if (tables.size() < (alone ? 1 : 2)) {
        throw tables.empty() ? InputError("holds no numbers", sources.empty() ? "" : sources[0].name)
                             : InputError(
                                   "holds one matrix, and an instance needs two; join them with: qap convert "
                                   "A.csv B.csv -o X.dat",
                                   names)
                                   .about("second");
    }
    InstanceData data = joinTables(std::move(tables), names, answers, opened.remarks);
    data.name = unpackedName(sources[0].name).stem();
    opened.instance = checkedInstance(std::move(data), names);
    std::stable_partition(leftovers.begin(), leftovers.end(), namedToday);
    // A file of its own was chosen for the purpose.
    std::stable_partition(leftovers.begin(), leftovers.end(),
                          [](const SourcePart& part) { return !part.sheet; });
    const SourcePart* today = nullptr;
    for (std::size_t k = 0; k < leftovers.size() && !alone; ++k) {
        if (takeLeftover(leftovers[k], opened) &&
            std::exchange(today, today != nullptr ? today : &leftovers[k]) != nullptr && today->sheet &&
            (!namedToday(*today) || namedToday(leftovers[k]))) {
            throw InputError("holds a layout, and so does " +
                                 today->name.substr(today->name.rfind("sheet ")) +
                                 "; rename today's sheet Today, or name the sheets to read with --sheets",
                             leftovers[k].name)
                .about("sheets");
        }
    }
    return opened;
}

}  // namespace

std::filesystem::path unpackedName(std::filesystem::path path) {
    return lowerCaseExtension(path) == ".gz" ? path.replace_extension() : path;
}

InstancePtr checkedInstance(InstanceData data, const std::string& file) {
    cancellationPoint();
    data.roles = data.roles.known() ? data.roles : testRoles(data);
    try {
        return std::make_shared<const Instance>(std::move(data));
    } catch (const InputError& error) {
        throw InputError(error.cause(), file);
    }
}

OpenedInstance importTables(const std::vector<TextSource>& sources, const ParameterValues& values,
                            bool alone) {
    Answers answers(values);
    return answers.applyTo([&] { return readTables(sources, answers, alone); });
}

}  // namespace qap
