#include "core/experiment/sets/set_making.hpp"

#include <algorithm>
#include <chrono>
#include <set>

#include "core/experiment/results_folder.hpp"
#include "core/experiment/sets/refusals.hpp"
#include "core/experiment/sets/set_instance.hpp"
#include "core/experiment/sets/set_settings.hpp"
#include "core/experiment/sets/set_sheets.hpp"
#include "core/experiment/subjects.hpp"
#include "core/generate/generator.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/recipe_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/model/labels.hpp"
#include "core/model/random.hpp"
#include "core/util/checksum.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

/// The first try has the seed that an experiment gives this copy.
std::uint64_t seedOfTry(const Recipe& recipe, int copy, int attempt) {
    return attempt == 0 ? recipe.seed + copy : deriveSeed(recipe.seed + copy, attempt);
}

class SetMaker {
public:
    SetMaker(const SetPlan& plan, const SetFolder& folder, int threads, const std::stop_token& stop,
             const std::function<void(const SetState&)>& observer)
        : plan_(plan),
          folder_(folder),
          threads_(threads),
          stop_(stop),
          observer_(observer),
          settings_(settingsOfSet(plan)) {
        for (const SetSetting& setting : settings_) {
            made_.emplace_back(setting.count);
            state_.total += setting.count;
        }
    }

    SetState run() {
        requireOwnFolder();
        readFiles();
        makeFolder(folder_.key());
        std::error_code ignored;
        permissions(folder_.key(), fs::perms::owner_all, ignored);
        const LockedFile lock(folder_.key() / ".lock", false);
        adoptStored();
        findUnlisted();
        writeTextFile(folder_.planFile(), formatSetPlan(plan_));
        makeFolder(folder_.instances());
        try {
            makeMissing();
        } catch (...) {
            writeLists();
            throw;
        }
        writeLists();
        addRemarks();
        state_.activity.clear();
        return state_;
    }

private:
    void requireOwnFolder() const {
        std::error_code ignored;
        for (const fs::path& part : {folder_.instances(), folder_.key(), folder_.path() / dataSheetName,
                                     folder_.path() / taskSheetName}) {
            if (!exists(folder_.planFile(), ignored) && !isSet(folder_.path()) && exists(part, ignored) &&
                !is_empty(part, ignored)) {
                throw InputError(
                    "its " + part.filename().string() + " belongs to something else; choose another folder",
                    folder_.path());
            }
        }
    }

    /// So that a bad one is refused before anything is written.
    void readFiles() {
        for (const SetSetting& setting : settings_) {
            const InstancePtr instance = setting.subject.recipe || stop_.stop_requested()
                                             ? nullptr
                                             : openSubject(setting.subject).instance;
            if (const std::optional<Rounding> rounding = instance ? instance->data().rounding : std::nullopt;
                rounding && rounding->coarse()) {
                throw InputError("a set would have other numbers than this file, since " + rounding->cause,
                                 setting.subject.path);
            }
            if (instance && favoursIdentity(*instance)) {
                state_.remarks.push_back(
                    setting.stem +
                    " is not renamed, and the order 1, 2, 3 and so on is a good answer to it.");
            }
        }
    }

    /// The empty place of the plan that a stored member fills.
    std::optional<SetMember>* placeFor(const SetMember& member, const std::optional<Recipe>& recipe) {
        for (std::size_t k = 0; k < settings_.size(); ++k) {
            const SetSetting& setting = settings_[k];
            const std::optional<Recipe>& wanted = setting.subject.recipe;
            const bool alike =
                wanted ? recipe && recipe->family == wanted->family && recipe->values == wanted->values
                       : !recipe && member.design == setting.design;
            for (int copy = 0; alike && copy < setting.count; ++copy) {
                if (!made_[k][copy] &&
                    (!wanted || !recipe ||
                     (setting.secret ? !isGuessable(recipe->seed)
                                     : recipe->seed == seedOfTry(*wanted, copy, member.tries - 1)))) {
                    return &made_[k][copy];
                }
            }
        }
        return nullptr;
    }

    void adoptStored() {
        for (const SetMember& member : isSet(folder_.path()) ? folder_.members() : std::vector<SetMember>()) {
            const std::optional<Recipe> recipe = folder_.recipeOf(member.name);
            if (std::error_code ignored; !exists(folder_.solutionFile(member.name), ignored)) {
                continue;  // It is examined again.
            }
            if (!recipe && !member.design.starts_with("From the file")) {
                throw InputError("is missing from the key", folder_.recipeFile(member.name));
            }
            std::optional<SetMember>* place = placeFor(member, recipe);
            if (place == nullptr || shortfallOf(member, plan_.demands) != Shortfall::None) {
                throw InputError("holds a different set: its " + member.name +
                                     (place == nullptr ? " is not among these instances"
                                                       : " is not known to meet these demands") +
                                     ". A set may only grow; else choose another folder",
                                 folder_.path());
            }
            *place = member;
            names_.insert(foldedLabel(member.name));
            digits_ = recipe ? member.name.size() - member.name.rfind('-') - 1 : digits_;
            ++state_.resumed;
            if (std::error_code ignored; recipe && !exists(folder_.instanceFile(member.name), ignored)) {
                makeFolder(folder_.instances());
                writeTextFile(folder_.instanceFile(member.name), formatQaplib(*instanceForSet(*recipe)));
            }
            try {
                folder_.requireIntact(member);
            } catch (const InputError& error) {
                throw InputError(error.cause() + (recipe ? "; delete it, and it is made again" : ""),
                                 error.file());
            }
        }
        listMembers();
    }

    /// Recipes that the manifest lacks, after a kill or a loss, may have been handed out. They are tried
    /// first, and never written over.
    void findUnlisted() {
        std::error_code ignored;
        for (const fs::path& part : {folder_.key(), folder_.instances()}) {
            for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(part, ignored), {})) {
                if (file.filename().string().starts_with(".qap-")) {  // A write that a kill cut short.
                    fs::remove(file, ignored);
                } else if (part == folder_.key() && file.extension() == ".json" &&
                           file != folder_.planFile() &&
                           names_.insert(foldedLabel(file.stem().string())).second) {
                    unlisted_[file.stem()] = folder_.recipeOf(file.stem()).value_or(Recipe());
                }
            }
        }
    }

    /// With the name that it has had, if it is an unlisted one.
    std::pair<Recipe, std::string> nextRecipe(const SetSetting& setting, Recipe recipe, int copy,
                                              int attempt) {
        recipe.seed = setting.secret ? secretSeed() : seedOfTry(recipe, copy, attempt);
        const auto known = std::ranges::find_if(unlisted_, [&](const auto& each) {
            return each.second.family == recipe.family && each.second.values == recipe.values &&
                   (setting.secret ? !isGuessable(each.second.seed) : each.second.seed == recipe.seed);
        });
        if (known == unlisted_.end()) {
            return {recipe, {}};
        }
        const auto taken = unlisted_.extract(known);
        return {taken.mapped(), taken.key()};
    }

    /// What the key holds for an unlisted instance, which may be better than a new search finds.
    std::optional<Solution> storedSolution(const std::string& name, const Instance& instance) const {
        try {
            return openSolution(folder_.solutionFile(name), instance).solution;
        } catch (const InputError&) {
            return {};
        }
    }

    void makeMissing() {
        for (int copy = 0; copy < std::ranges::max(settings_, {}, &SetSetting::count).count; ++copy) {
            for (std::size_t k = 0; k < settings_.size(); ++k) {
                try {
                    if (copy < settings_[k].count && !made_[k][copy] && !makeOne(k, copy)) {
                        return;
                    }
                } catch (const InputError& error) {
                    throw InputError(settings_[k].label + ": " + error.what(), plan_.file);
                }
            }
        }
    }

    bool makeOne(std::size_t index, int copy) {
        const SetSetting& setting = settings_[index];
        Subject subject = setting.subject;
        const int tries = subject.recipe ? plan_.demands.tries : 1;
        Refusals refusals;
        for (int attempt = 0; attempt < tries; ++attempt) {
            tell(setting.label + (attempt == 0 ? "" : "; passed over " + refusals.inWords(plan_.demands)));
            std::string name;
            if (setting.subject.recipe) {
                std::tie(subject.recipe, name) = nextRecipe(setting, *setting.subject.recipe, copy, attempt);
            }
            const OpenedInstance opened = subject.recipe
                                              ? OpenedInstance{instanceForSet(*subject.recipe, stop_), {}, {}}
                                              : openSubject(subject, stop_);
            if (stop_.stop_requested()) {
                return false;
            }
            if (opened.instance->objectives() > 1 || !opened.instance->fixed().empty()) {
                throw InputError("a set takes instances with one objective, and without fixed assignments");
            }
            const std::optional<Solution> known =
                name.empty() ? std::nullopt : storedSolution(name, *opened.instance);
            Examination found =
                examine(*opened.instance, opened.solution, plan_.demands, threads_, stop_, known);
            if (stop_.stop_requested()) {
                return false;
            }
            if (found.shortfall == Shortfall::None) {
                found.member.tries = attempt + 1;
                found.member.name = name.empty() ? freeName(index, copy, opened.instance->size()) : name;
                made_[index][copy] = store(setting, subject.recipe, *opened.instance, found);
                listMembers();
                if (std::chrono::steady_clock::now() > listsDue_) {
                    writeLists();
                }
                return true;
            }
            refusals.add(found);
        }
        state_.unmet = setting.label + ": the demands were not met in " + std::to_string(tries) +
                       (tries == 1 ? " try: " : " tries: ") + refusals.inWords(plan_.demands) + ". " +
                       refusals.advice(plan_.demands);
        return false;
    }

    std::string freeName(std::size_t index, int copy, int size) {
        const SetSetting& setting = settings_[index];
        int number = copy + 1;
        for (std::size_t k = 0; plan_.exercise && k < index; ++k) {
            number += settings_[k].count;
        }
        const bool own = !plan_.exercise && !setting.subject.recipe;
        const std::string stem = plan_.exercise ? "student"
                                 : own          ? setting.stem
                                                : setting.stem + std::to_string(size) + setting.letter;
        const std::size_t digits =
            digits_ > 0 ? digits_
                        : std::max<std::size_t>(
                              2, std::to_string(plan_.exercise ? state_.total : setting.count).size());
        for (;; ++number) {
            const std::string count = std::to_string(number);
            std::string name =
                own && number == 1
                    ? stem
                    : stem + "-" + std::string(digits - std::min(digits, count.size()), '0').append(count);
            if (names_.insert(foldedLabel(name)).second) {
                return name;
            }
        }
    }

    SetMember store(const SetSetting& setting, const std::optional<Recipe>& recipe, const Instance& instance,
                    const Examination& found) {
        const std::string matrices = formatQaplib(instance);
        const std::string solution = formatSolution(found.best, instance.costDecimals());
        const std::string described = recipe ? formatRecipe(*recipe) : "";
        SetMember member = found.member;

        member.checksum = sha256Of(matrices);
        member.design = setting.design;
        std::vector<std::pair<fs::path, std::string_view>> files{
            {folder_.solutionFile(member.name), solution}, {folder_.instanceFile(member.name), matrices}};
        files.insert(files.begin(), recipe ? 1 : 0, {folder_.recipeFile(member.name), described});
        writeTextFiles(files);
        constexpr int fewestForChance = 8;
        if (const auto [first, fresh] = answers_.try_emplace(found.best.permutation, member.name);
            !fresh && instance.size() >= fewestForChance && !std::exchange(sharesAnswers_, true)) {
            state_.remarks.push_back(
                first->second + " and " + member.name +
                " have the same solution, as instances of one seed and size do; secret seeds avoid that.");
        }
        return member;
    }

    void listMembers() {
        state_.members.clear();
        for (const auto& copies : made_) {
            for (const std::optional<SetMember>& member : copies) {
                if (member) {
                    state_.members.push_back(*member);
                }
            }
        }
    }

    /// After a kill it lacks the instances of the last second, which the next run examines again.
    void writeLists() {
        writeTextFile(folder_.manifest(), formatSetManifest(state_.members));
        writeTextFile(folder_.path() / dataSheetName, dataSheet(plan_, state_));
        if (plan_.exercise) {
            writeTextFile(folder_.path() / taskSheetName, taskSheet(plan_));
        }
        listsDue_ = std::chrono::steady_clock::now() + std::chrono::seconds(1);
    }

    void tell(const std::string& activity) {
        state_.activity = activity;
        if (observer_) {
            observer_(state_);
        }
    }

    void addRemarks() {
        if (std::ranges::any_of(settings_, [](const SetSetting& each) {
                return each.subject.recipe && !each.secret && isGuessable(each.subject.recipe->seed);
            })) {
            state_.remarks.emplace_back(
                "The seed that you gave is short enough to be guessed, and with it the planted solutions.");
        }
        if (const auto easy = std::ranges::count_if(
                state_.members, [](const SetMember& each) { return !each.shortcut.empty(); });
            easy > 0) {
            state_.remarks.push_back("A shortcut reads the best cost off the matrices of " +
                                     std::to_string(easy) + " of the " +
                                     std::to_string(state_.members.size()) + " instances.");
        }
    }

    const SetPlan& plan_;
    const SetFolder& folder_;
    int threads_;
    const std::stop_token& stop_;
    const std::function<void(const SetState&)>& observer_;
    std::vector<SetSetting> settings_;
    std::vector<std::vector<std::optional<SetMember>>> made_;  ///< For each setting and copy.
    std::set<std::string> names_;                              ///< In small letters.
    std::size_t digits_ = 0;                                   ///< Of the numbers in stored names.
    std::map<std::string, Recipe> unlisted_;
    std::map<Permutation, std::string> answers_;
    bool sharesAnswers_ = false;
    SetState state_;
    std::chrono::steady_clock::time_point listsDue_;
};

}  // namespace

SetState makeSet(const SetPlan& plan, const SetFolder& folder, int threads, const std::stop_token& stop,
                 const std::function<void(const SetState&)>& observer) {
    return SetMaker(plan, folder, threads, stop, observer).run();
}

}  // namespace qap
