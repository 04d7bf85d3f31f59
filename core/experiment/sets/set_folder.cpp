#include "core/experiment/sets/set_folder.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "core/io/recipe_format.hpp"
#include "core/io/sheet_cells.hpp"
#include "core/io/solution_format.hpp"
#include "core/model/labels.hpp"
#include "core/util/checksum.hpp"
#include "core/util/csv.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

namespace fs = std::filesystem;

struct ManifestColumn {
    std::string_view title;
    std::variant<std::string SetMember::*, int SetMember::*> field;
    bool number = false;
};

/// After "file".
const std::vector<ManifestColumn>& manifestColumns() {
    static const std::vector<ManifestColumn> all{{"n", &SetMember::size},
                                                 {"sha256", &SetMember::checksum},
                                                 {"cost", &SetMember::cost, true},
                                                 {"status", &SetMember::status},
                                                 {"lower_bound", &SetMember::lowerBound, true},
                                                 {"method", &SetMember::method},
                                                 {"planted_cost", &SetMember::plantedCost, true},
                                                 {"mean_cost", &SetMember::meanCost, true},
                                                 {"shortcut", &SetMember::shortcut},
                                                 {"solver", &SetMember::solver},
                                                 {"budget", &SetMember::budget},
                                                 {"hits", &SetMember::hits},
                                                 {"runs", &SetMember::runs},
                                                 {"mean_gap", &SetMember::meanGap, true},
                                                 {"tries", &SetMember::tries},
                                                 {"design", &SetMember::design}};
    return all;
}

/// Of a file in the set's own folder, whatever the manifest says.
std::string memberNameOf(const std::string& file) {
    if (file.size() < 5 || !file.ends_with(".dat") || file.starts_with('.') ||
        file.find_first_of(std::string("/\\\0", 3)) != std::string::npos) {
        throw InputError("'" + file + "' is not the name of a .dat file");
    }
    return file.substr(0, file.size() - 4);
}

void readField(SetMember& member, const ManifestColumn& column, std::string_view cell) {
    if (const auto* text = std::get_if<std::string SetMember::*>(&column.field)) {
        member.** text = labelOf(cell);
        if (column.title == "cost" && parseDecimal(cell).fault != ParsedDecimal::Fault::None) {
            throw InputError("the cost '" + std::string(cell) + "' is no number");
        }
        return;
    }
    int& whole = member.*std::get<int SetMember::*>(column.field);
    if (const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), whole);
        error != std::errc() || end != cell.data() + cell.size()) {
        throw InputError(std::string(column.title) + " is '" + std::string(cell) +
                         "', which is no whole number");
    }
}

}  // namespace

std::string formatSetManifest(const std::vector<SetMember>& members) {
    std::vector<std::string> fields{"file"};
    for (const ManifestColumn& column : manifestColumns()) {
        fields.emplace_back(column.title);
    }
    std::string text = csvLine(fields);
    for (const SetMember& member : members) {
        fields = {csvText(member.name + ".dat")};
        for (const ManifestColumn& column : manifestColumns()) {
            const auto* words = std::get_if<std::string SetMember::*>(&column.field);
            fields.push_back(words == nullptr
                                 ? std::to_string(member.*std::get<int SetMember::*>(column.field))
                             : column.number ? member.**words
                                             : csvText(member.**words));
        }
        text += csvLine(fields);
    }
    return text;
}

std::vector<SetMember> parseSetManifest(std::string_view text, const std::string& file) {
    const Sheet sheet = splitSheet(text, file);
    const auto header = std::ranges::find_if(sheet.rows, [](const SheetRow& row) {
        return std::ranges::count(row.cells, "sha256", foldedLabel) > 0;
    });
    const auto placeOf = [&](std::string_view title) {
        return static_cast<std::size_t>(std::ranges::find(header->cells, title, foldedLabel) -
                                        header->cells.begin());
    };
    for (const char* title : {"sha256", "file", "cost", "status"}) {
        if (header == sheet.rows.end() || placeOf(title) == header->cells.size()) {
            throw InputError(std::string("is no manifest of a set: it has no column '") + title + "'", file);
        }
    }
    std::vector<SetMember> members;
    std::set<std::string> names;
    for (auto row = header + 1; row != sheet.rows.end(); ++row) {
        if (std::ranges::all_of(row->cells, isBlank)) {
            continue;
        }
        try {
            if (row->cells.size() != header->cells.size()) {
                throw InputError("has " + std::to_string(row->cells.size()) + " cells, and the header " +
                                 std::to_string(header->cells.size()));
            }
            SetMember& member =
                members.emplace_back(SetMember{memberNameOf(labelOf(row->cells[placeOf("file")]))});
            if (!names.insert(member.name).second) {
                throw InputError(member.name + ".dat is listed twice");
            }
            for (const ManifestColumn& column : manifestColumns()) {
                if (const std::size_t place = placeOf(column.title); place < row->cells.size()) {
                    readField(member, column, row->cells[place]);
                }
            }
        } catch (const InputError& error) {
            throw InputError(error.cause(), file, row->line);
        }
    }
    return members;
}

void SetFolder::requireOutside(const fs::path& file) const {
    std::error_code ignored;
    const fs::path folder = weakly_canonical(absolute(file), ignored).parent_path();
    if (equivalent(folder, key(), ignored) || equivalent(folder, instances(), ignored)) {
        throw InputError("would lie among the set's own files; choose another place", file);
    }
}

void SetFolder::requireIntact(const SetMember& member) const {
    const fs::path file = instanceFile(member.name);
    if (std::error_code ignored; !exists(file, ignored)) {
        throw InputError("is missing", file);
    }
    const std::string bytes = readFileBytes(file);
    if (sha256Of(bytes) != member.checksum) {
        throw InputError(sha256Of(decodeText(bytes, file)) == member.checksum
                             ? "has other line ends or another encoding than it had"
                             : "has changed: its checksum is not the manifest's",
                         file);
    }
}

std::vector<SetMember> SetFolder::members() const {
    if (!isSet(path_)) {
        throw InputError("is no benchmark set with its key: it has no key/manifest.csv", path_);
    }
    return parseSetManifest(readTextFile(manifest()), manifest());
}

Solution SetFolder::solutionOf(const SetMember& member, const Instance& instance) const {
    std::vector<std::string> remarks;
    const fs::path file = solutionFile(member.name);
    Solution solution = parseSolution(readTextFile(file), file, instance, remarks);
    if (const std::string cost = Decimal{solution.cost, instance.costDecimals()}.text();
        cost != parseDecimal(member.cost).value.text()) {
        throw InputError(
            "costs " + cost + " on " + member.name + ".dat, but the manifest says " + member.cost, file);
    }
    return solution;
}

std::optional<Recipe> SetFolder::recipeOf(const std::string& name) const {
    std::error_code ignored;
    const fs::path file = recipeFile(name);
    return exists(file, ignored) ? std::optional(parseRecipe(readTextFile(file), file)) : std::nullopt;
}

bool isSet(const fs::path& folder) {
    std::error_code ignored;
    return exists(SetFolder(folder).manifest(), ignored);
}

std::optional<SetFolder> setOfInstance(const fs::path& file) {
    const fs::path folder = file.parent_path();
    return folder.filename() == "instances" && isSet(folder.parent_path())
               ? std::optional(SetFolder(folder.parent_path()))
               : std::nullopt;
}

}  // namespace qap
