#include "core/experiment/sets/set_checking.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <set>

#include "core/experiment/sets/set_instance.hpp"
#include "core/io/instance_reading.hpp"
#include "core/io/solution_format.hpp"
#include "core/prove/verdict.hpp"

#include "core/experiment/sets/set_settings.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

InstancePtr intactInstance(const SetFolder& set, const SetMember& member) {
    set.requireIntact(member);
    return readInstance(set.instanceFile(member.name)).instance;
}

/// The cells of its row that can be checked without a search.
void verifyRow(const SetFolder& set, const SetMember& member, const Instance& instance) {
    const auto require = [&](bool holds, const std::string& fault) {
        if (!holds) {
            throw InputError("gives " + member.name + " " + fault, set.manifest());
        }
    };
    const std::array statuses{Status::Proved, Status::Planted, Status::Beaten, Status::BestKnown,
                              Status::BestFound};
    require(member.size == 0 || member.size == instance.size(), "another size than it has");
    require(std::ranges::count(statuses, member.status, statusName) > 0, "an unknown status");
    require(member.hits <= member.runs, "more hits than runs");
    require(member.status != statusName(Status::Proved) || member.lowerBound.empty() ||
                member.lowerBound == member.cost,
            "a proof, but a lower bound that is not its cost");
}

/// How many instances its plan asks for; 0 if that cannot be told, as when the files that it names have gone.
int plannedCount(const SetFolder& set, std::vector<std::string>& faults) {
    std::optional<SetPlan> plan;
    int count = 0;
    try {
        plan = parseSetPlan(readTextFile(set.planFile()), set.planFile());
        for (const SetSetting& setting : settingsOfSet(*plan)) {
            count += setting.count;
        }
    } catch (const InputError& error) {
        faults.insert(faults.end(), plan ? 0 : 1, "key/set.json: " + error.cause());
    }
    return count;
}

void verifyMember(const SetFolder& set, const SetMember& member, const std::stop_token& stop) {
    const InstancePtr instance = intactInstance(set, member);
    set.solutionOf(member, *instance);
    verifyRow(set, member, *instance);
    const std::optional<Recipe> recipe = set.recipeOf(member.name);
    if (!recipe && !member.design.empty() && !member.design.starts_with("From the file")) {
        throw InputError("is missing", set.recipeFile(member.name));
    }
    if (const InstancePtr again = recipe ? instanceForSet(*recipe, stop) : nullptr;
        again && !sameMatrices(again->data(), instance->data())) {
        throw InputError("gives other matrices than " + member.name + ".dat", set.recipeFile(member.name));
    }
}

/// In order, without hidden ones.
std::vector<fs::path> filesUnder(const fs::path& folder) {
    constexpr std::size_t mostFiles = 100'000;
    std::error_code error;
    std::vector<fs::path> files;
    for (fs::recursive_directory_iterator at(folder, fs::directory_options::skip_permission_denied, error);
         !error && at != end(at); at.increment(error)) {
        const std::string name = at->path().filename();
        if (std::error_code ignored; name.starts_with('.') || name == "__MACOSX") {
            at.disable_recursion_pending();
        } else if (at->is_regular_file(ignored)) {
            files.push_back(at->path());
        }
        if (files.size() > mostFiles) {
            throw InputError("has more than " + std::to_string(mostFiles) + " files", folder);
        }
    }
    if (error) {
        throw InputError("cannot be read as a folder: " + error.message(), folder);
    }
    std::ranges::sort(files);
    return files;
}

/// Those among the instances, and any solution beside them or hidden among them.
std::set<fs::path> filesHandedOut(const SetFolder& set) {
    std::error_code ignored;
    std::set<fs::path> files;
    for (const fs::path& folder : {set.path(), set.instances()}) {
        for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
            if (entry.path().extension() == ".sln") {
                files.insert(entry.path());
            }
        }
    }
    for (const fs::path& file :
         is_directory(set.instances(), ignored) ? filesUnder(set.instances()) : std::vector<fs::path>()) {
        files.insert(file);
    }
    return files;
}

std::string inSmallLetters(std::string text) {
    std::ranges::transform(text, text.begin(),
                           [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
    return text;
}

/// The instance that a file would answer: "x" for X.sln, X.dat.sln, X.sln.txt and "X (1).sln".
std::string answeredBy(const fs::path& file) {
    fs::path name = inSmallLetters(file.filename());
    const std::set<fs::path> endings{".sln", ".txt", ".csv", ".json"};
    if (!endings.contains(name.extension())) {
        return {};
    }
    while (endings.contains(name.extension()) || name.extension() == ".dat") {
        name = name.stem();
    }
    return name.string().ends_with(')') ? name.string().substr(0, name.string().rfind(" (")) : name.string();
}

void addRemark(MarkedAnswer& mark, const std::string& remark) {
    mark.remark.append(mark.remark.empty() ? "" : "; ").append(remark);
}

void score(MarkedAnswer& mark, const fs::path& file, const Instance& instance, const SetMember& member,
           Cost lowest) {
    std::vector<std::string> remarks;
    std::string text = readTextFile(file);
    std::ranges::replace_if(
        text, [](char c) { return c == '(' || c == ')'; }, ' ');
    const Solution answer = parseSolution(text, {}, instance, remarks);
    bool turned = false;
    for (const std::string& remark : remarks) {
        const bool inverted = remark.find("inverse") != std::string::npos;
        addRemark(mark, (inverted ? "inverted: " : "") + remark.substr(remark.starts_with(": ") ? 2 : 0));
        turned = turned || inverted;
    }
    const auto excess = static_cast<double>(answer.cost - lowest);
    mark.valid = true;
    mark.cost = Decimal{answer.cost, instance.costDecimals()};
    mark.gap =
        lowest != 0 ? std::optional(100 * excess / std::abs(static_cast<double>(lowest))) : std::nullopt;
    if (const Cost other = instance.cost(inverse(answer.permutation));
        !turned && excess > 0 && static_cast<double>(other - lowest) < excess / 4) {
        addRemark(mark, "it seems inverted: it is marked as written, but its inverse costs " +
                            Decimal{other, instance.costDecimals()}.text());
    }
    if (answer.cost < lowest) {
        addRemark(mark, "it beats the key's " + member.cost + " (" + member.status + ")");
    }
}

}  // namespace

SetVerification verifySet(const SetFolder& set, const std::stop_token& stop,
                          const std::function<void(double)>& progress) {
    const std::vector<SetMember> members = set.members();
    SetVerification result{static_cast<int>(members.size())};
    std::set<fs::path> listed;
    for (const SetMember& member : members) {
        if (stop.stop_requested()) {
            return result;
        }
        listed.insert(set.instanceFile(member.name));
        try {
            verifyMember(set, member, stop);
            ++result.intact;
        } catch (const InputError& error) {
            const std::string file = fs::path(error.file()).lexically_relative(set.path());
            result.faults.push_back((file.empty() ? member.name : file) + ": " + error.cause());
        }
        if (progress) {
            progress(static_cast<double>(listed.size()) / result.count);
        }
    }
    if (const int planned = plannedCount(set, result.faults); planned > result.count) {
        result.faults.push_back("key/manifest.csv: lists " + std::to_string(result.count) +
                                " of the plan's " + std::to_string(planned) +
                                " instances; make the set again to finish it");
        result.count = planned;
    }
    for (const fs::path& file : filesHandedOut(set)) {
        if (!listed.contains(file)) {
            result.faults.push_back(file.lexically_relative(set.path()).string() +
                                    ": is not of this set, and would be handed out with it");
        }
    }
    return result;
}

std::vector<MarkedAnswer> markAnswers(const SetFolder& set, const fs::path& answers,
                                      const std::stop_token& stop,
                                      const std::function<void(double)>& progress) {
    const std::vector<SetMember> members = set.members();
    std::vector<fs::path> others = filesUnder(answers);
    std::map<std::string, std::vector<fs::path>> handedIn;
    for (const SetMember& member : members) {
        handedIn[inSmallLetters(member.name)];
    }
    std::erase_if(others, [&](const fs::path& file) {
        const auto place = handedIn.find(answeredBy(file));
        // Beside a .sln file, a .json file is its recipe. Sorting has put that first.
        if (place != handedIn.end()) {
            std::erase_if(place->second, [&](const fs::path& earlier) {
                return file.extension() == ".sln" && earlier == fs::path(file).replace_extension(".json");
            });
            place->second.push_back(file);
        }
        return place != handedIn.end();
    });
    std::vector<MarkedAnswer> marks;
    for (std::size_t k = 0; k < members.size() && !stop.stop_requested(); ++k) {
        const SetMember& member = members[k];
        const std::vector<fs::path>& files = handedIn[inSmallLetters(member.name)];
        if (files.empty()) {
            marks.push_back(
                {.file = member.name + ".sln", .instance = member.name + ".dat", .remark = "missing"});
        }
        for (const fs::path& file : files) {
            MarkedAnswer& mark =
                marks.emplace_back(MarkedAnswer{file.lexically_relative(answers), member.name + ".dat"});
            const char* failure = "not marked, since the set is damaged: ";
            try {
                const InstancePtr instance = intactInstance(set, member);
                const Cost lowest = set.solutionOf(member, *instance).cost;
                failure = "invalid: ";
                score(mark, file, *instance, member, lowest);
            } catch (const InputError& error) {
                mark.remark = failure + (*failure == 'i' ? error.cause() : std::string(error.what()));
            }
            if (files.size() > 1) {
                addRemark(mark, "one of " + std::to_string(files.size()) + " answers to this instance");
            }
        }
        if (progress) {
            progress(static_cast<double>(k + 1) / static_cast<double>(members.size()));
        }
    }
    for (const fs::path& file : others) {
        if (!answeredBy(file).empty()) {
            marks.push_back(
                {.file = file.lexically_relative(answers), .remark = "no instance of the set has this name"});
        }
    }
    return marks;
}

std::string formatMarks(const std::vector<MarkedAnswer>& marks) {
    std::string text = "file,instance,valid,cost,gap,remark\n";
    for (const MarkedAnswer& mark : marks) {
        text += csvLine({csvText(mark.file), csvText(mark.instance), mark.valid ? "yes" : "no",
                         mark.cost ? mark.cost->text() : "", csvNumber(mark.gap), csvText(mark.remark)});
    }
    return text;
}

}  // namespace qap
