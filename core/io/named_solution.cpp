#include "core/io/named_solution.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/io/sheet_block.hpp"
#include "core/io/tables/label_matching.hpp"
#include "core/io/tables/titles.hpp"
#include "core/io/words.hpp"
#include "core/model/editing.hpp"
#include "core/model/labels.hpp"
#include "core/util/csv.hpp"
#include "core/util/text_file.hpp"

namespace qap {
namespace {

struct NamePair {
    std::array<std::string, 2> names;
    int line = 0;
};

struct NameColumns {
    std::array<std::size_t, 2> places{0, 1};
    bool headed = false;
    std::string remark = {};  ///< On the columns that are left out.
    std::string doubt = {};   ///< Why the headings do not settle it.
};

/// Of two columns of locations it takes today's.
std::optional<NameColumns> headedColumnsOf(const SheetRow& row) {
    const auto facilities = static_cast<std::size_t>(
        std::ranges::find(row.cells, Heading::Facilities, headingOf) - row.cells.begin());
    std::vector<std::size_t> locations;
    std::vector<std::size_t> today;
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
        const bool named = headingOf(row.cells[k]) == Heading::Locations;
        locations.insert(locations.end(), named ? 1 : 0, k);
        today.insert(today.end(),
                     titlesToday(row.cells[k]) && (named || wordsOfTitle(row.cells[k]).size() == 1) ? 1 : 0,
                     k);
    }
    if (facilities == row.cells.size() || locations.size() > 2 || (locations.empty() && today.empty())) {
        return std::nullopt;
    }
    const std::vector<std::size_t>& chosen = today.empty() ? locations : today;
    NameColumns columns{.places = {std::min(facilities, chosen[0]), std::max(facilities, chosen[0])},
                        .headed = true};
    if (chosen.size() > 1) {
        columns.doubt = "has two columns of locations, " + quotedLabel(labelOf(row.cells[chosen[0]])) +
                        " and " + quotedLabel(labelOf(row.cells[chosen[1]])) +
                        "; take one out, or head today's \"Current location\"";
    }
    return columns;
}

/// Those that are headed as facilities and as locations, else the first two that are in use.
NameColumns nameColumnsOf(const Sheet& sheet) {
    const auto inUse = [](const SheetRow& row) {
        return std::ranges::count_if(row.cells, [](std::string_view cell) { return !cell.empty(); });
    };
    const auto top = std::ranges::find_if(sheet.rows, [&](const SheetRow& row) { return inUse(row) >= 2; });
    if (top == sheet.rows.end()) {
        return {};
    }
    std::set<std::size_t> used;
    for (const SheetRow& row : sheet.rows) {
        for (std::size_t k = 0, count = inUse(row) < 2 ? 0 : row.cells.size(); k < count; ++k) {
            if (!row.cells[k].empty()) {
                used.insert(k);
            }
        }
    }
    NameColumns columns =
        headedColumnsOf(*top).value_or(NameColumns{{*used.begin(), *std::next(used.begin())}});
    const auto nameOfColumn = [&](std::size_t k) {
        return columns.headed ? quotedLabel(labelOf(top->cells[k])) : std::to_string(k + 1);
    };
    if (used.size() > 2) {
        columns.remark = "the columns " + nameOfColumn(columns.places[0]) + " and " +
                         nameOfColumn(columns.places[1]) + " were read, and the others left out";
    }
    return columns;
}

/// What people write beside a location that nothing uses.
bool namesNothing(std::string_view cell) {
    constexpr std::array words{"empty", "vacant", "free", "unused", "spare", "none", "leer", "frei"};
    const std::vector<std::string> said = wordsOfTitle(cell);
    return said.size() == 1 && std::ranges::count(words, said[0]) > 0;
}

struct NamePairs {
    std::vector<NamePair> pairs = {};
    NameColumns columns = {};
    std::size_t otherRows = 0;  ///< Those with too many numbers for a layout.
};

/// The rows that have a cell in both. "Hall → Lathe" is such a row too.
NamePairs namePairsOf(std::string_view text, const std::string& file) {
    std::string plain = fromWindows1252(text.substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0));
    for (std::size_t at = 0; (at = plain.find(" → ", at)) != std::string::npos; ++at) {
        plain.replace(at, std::string_view(" → ").size(), "\t    ");
    }
    const Sheet sheet = splitSheet(plain, file);
    NamePairs found{.columns = nameColumnsOf(sheet)};
    const auto [first, second] = found.columns.places;
    for (const SheetRow& row : sheet.rows) {
        const std::span<const std::string_view> cells = row.cells;
        if (second < cells.size() && !cells[first].empty() && !cells[second].empty()) {
            found.pairs.push_back({{labelOf(cells[first]), labelOf(cells[second])}, row.line});
        }
        found.otherRows += !found.columns.headed && std::ranges::count_if(cells, looksNumeric) > 2 ? 1 : 0;
    }
    return found;
}

/// The indices of one matrix, by label or, without labels, by number.
class NameLookup {
public:
    NameLookup(const Names& names, int size)
        : index_(names.labels), labelled_(!names.labels.empty()), size_(size) {}

    std::optional<int> find(const std::string& name) const {
        const int number = wholeLabel(name).value_or(0);
        return labelled_                        ? index_.find(name)
               : number >= 1 && number <= size_ ? std::optional(number - 1)
                                                : std::nullopt;
    }

private:
    LabelIndex index_;
    bool labelled_;
    int size_;
};

class NamedSolutionReader {
public:
    NamedSolutionReader(NamePairs found, const std::string& file, const Instance& instance)
        : pairs_(std::move(found.pairs)),
          columns_(std::move(found.columns)),
          file_(file),
          data_(instance.data()),
          size_(instance.size()),
          sides_{NameLookup(data_.namesA, size_), NameLookup(data_.namesB, size_)} {}

    Permutation read(std::vector<std::string>& remarks) {
        if (!columns_.doubt.empty()) {
            throw InputError(columns_.doubt, file_);
        }
        remarks.insert(remarks.end(), columns_.remark.empty() ? 0 : 1, file_ + ": " + columns_.remark);
        const std::optional<int> headed = takeHeadings();
        std::erase_if(pairs_, [&](const NamePair& pair) {
            return std::ranges::any_of(pair.names, [&](const std::string& name) {
                return namesNothing(name) && !sides_[0].find(name) && !sides_[1].find(name);
            });
        });
        if (pairs_.empty()) {
            throw InputError("gives no facility a location", file_);
        }
        const int straight = matches(0);
        const int turned = matches(1);
        Permutation p =
            placed(straight != turned ? (turned > straight ? 1 : 0) : headed.value_or(0), remarks);
        if (straight == turned && !headed && p != placed(1, remarks)) {
            throw InputError(std::string("either column could hold the locations; put the headings ") +
                                 (data_.roles.known() ? "\"Facility\" and \"Location\"" : "\"A\" and \"B\"") +
                                 " over them",
                             file_, pairs_[0].line);
        }
        return p;
    }

    /// After read(): the names that took the place of padding.
    const std::vector<std::string>& idle() const { return idle_; }

private:
    /// Takes off the rows above the first that has a known name. Returns the column of A, if they say.
    std::optional<int> takeHeadings() {
        const auto known = [&](const NamePair& pair) {
            return std::ranges::any_of(pair.names, [&](const std::string& name) {
                return sides_[0].find(name) || sides_[1].find(name);
            });
        };
        const auto columnOfA = [&](const NamePair& pair) -> std::optional<int> {
            const std::array<Heading, 2> headings{headingOf(pair.names[0]), headingOf(pair.names[1])};
            if (headings[0] != headings[1] && data_.roles.known() && !known(pair)) {
                const bool locationsFirst =
                    headings[0] == Heading::Locations || headings[1] == Heading::Facilities;
                return locationsFirst == data_.roles.distancesInB() ? 1 : 0;
            }
            const std::string both = foldedLabel(pair.names[0] + ',' + pair.names[1]);
            return both == "a,b" || both == "in a,in b"   ? std::optional(0)
                   : both == "b,a" || both == "in b,in a" ? std::optional(1)
                                                          : std::nullopt;
        };
        std::optional<int> column;
        auto first = pairs_.begin();
        for (;
             first != pairs_.end() && (!known(*first) || (pairs_.end() - first > size_ && columnOfA(*first)));
             ++first) {
            column = columnOfA(*first);
        }
        if (first == pairs_.end()) {
            throw InputError("none of its names is a label of the instance", file_);
        }
        pairs_.erase(pairs_.begin(), first);
        return column;
    }

    int matches(int columnOfA) const {
        int count = 0;
        for (const NamePair& pair : pairs_) {
            count += (sides_[0].find(pair.names[columnOfA]) ? 1 : 0) +
                     (sides_[1].find(pair.names[1 - columnOfA]) ? 1 : 0);
        }
        return count;
    }

    const Names& names(int side) const { return side == 0 ? data_.namesA : data_.namesB; }

    std::string kindOf(int side) const {
        return !data_.roles.known()                        ? (side == 0 ? "A" : "B")
               : data_.roles.distancesInB() == (side == 1) ? "the locations"
                                                           : "the facilities";
    }

    std::string hintFor(const std::string& name, int side) const {
        const std::vector<std::string>& labels = names(side).labels;
        const auto alike =
            std::ranges::find_if(labels, [&](const std::string& label) { return spelledAlike(label, name); });
        return alike == labels.end()                      ? ""
               : foldedLabel(*alike) == foldedLabel(name) ? " alone: several have it"
                                                          : "; " + quotedLabel(*alike) + " is one";
    }

    Permutation placed(int columnOfA, std::vector<std::string>& remarks) {
        std::array<Permutation, 2> partners{Permutation(size_, -1), Permutation(size_, -1)};
        std::vector<std::string> idle;
        for (const NamePair& pair : pairs_) {
            std::array<int, 2> indices{};
            for (const int side : {0, 1}) {
                const std::string& name = pair.names[side == 0 ? columnOfA : 1 - columnOfA];
                indices[side] = sides_[side].find(name).value_or(-1);
                if (indices[side] < 0 && names(side).padding == 0) {
                    throw InputError(
                        quotedLabel(name) + " is no label of " + kindOf(side) + hintFor(name, side), file_,
                        pair.line);
                }
                if (indices[side] < 0) {
                    idle.push_back(name);
                } else if (partners[side][indices[side]] >= 0) {
                    throw InputError(quotedLabel(name) + " occurs twice", file_, pair.line);
                }
            }
            if (indices[0] >= 0 && indices[1] >= 0) {
                partners[0][indices[0]] = indices[1];
                partners[1][indices[1]] = indices[0];
            }
        }
        complete(partners, idle);
        idle_ = idle;
        if (!idle.empty()) {
            remarks.push_back(file_ + ": the instance has no " + someLabels(idle) +
                              "; those locations count as unused, and can be pinned to stay so");
        }
        return partners[0];
    }

    /// Pairs what is left, which on the smaller side may only be padding.
    void complete(std::array<Permutation, 2>& partners, const std::vector<std::string>& idle) const {
        const int smaller = names(0).padding > names(1).padding ||
                                    (names(0).padding == names(1).padding && data_.roles.distancesInB())
                                ? 0
                                : 1;
        std::vector<std::string> missing;
        for (int k = 0; k < size_ - names(smaller).padding; ++k) {
            missing.insert(missing.end(), partners[smaller][k] < 0 ? 1 : 0, nameOf(names(smaller), k, size_));
        }
        if (!missing.empty()) {
            throw InputError("it leaves out " + someLabels(missing) +
                                 (idle.empty() ? "" : ", and the instance has no " + someLabels(idle)),
                             file_);
        }
        for (int i = 0, k = 0; i < size_; ++i) {
            if (partners[0][i] < 0) {
                k = static_cast<int>(std::find(partners[1].begin() + k, partners[1].end(), -1) -
                                     partners[1].begin());
                partners[0][i] = k++;
            }
        }
    }

    std::vector<NamePair> pairs_;
    NameColumns columns_;
    const std::string& file_;
    const InstanceData& data_;
    int size_;
    std::array<NameLookup, 2> sides_;
    std::vector<std::string> idle_;
};

}  // namespace

bool looksLikeNamedSolution(std::string_view text, const Instance& instance) {
    try {
        const NamePairs found = namePairsOf(text, {});
        const std::vector<NamePair>& pairs = found.pairs;
        const bool words = std::ranges::any_of(pairs, [](const NamePair& pair) {
            return !looksNumeric(pair.names[0]) || !looksNumeric(pair.names[1]);
        });
        const int facilities =
            instance.size() - std::max(instance.data().namesA.padding, instance.data().namesB.padding);
        return pairs.size() > 1 && found.otherRows == 0 &&
               (words || std::ssize(pairs) >= std::max(3, facilities));
    } catch (const InputError&) {
        return false;
    }
}

Permutation parseNamedSolution(std::string_view text, const std::string& file, const Instance& instance,
                               std::vector<std::string>& remarks) {
    return NamedSolutionReader(namePairsOf(text, file), file, instance).read(remarks);
}

std::optional<InstanceData> withIdleFacilities(std::string_view text, const std::string& file,
                                               const Instance& instance, std::vector<std::string>& remarks) {
    std::vector<std::string> unsaid;
    NamedSolutionReader reader(namePairsOf(text, file), file, instance);
    reader.read(unsaid);
    const std::vector<std::string>& idle = reader.idle();
    const bool ofA = instance.data().namesA.padding > 0;
    const Names& known = ofA ? instance.data().namesA : instance.data().namesB;
    if (idle.empty() || std::ssize(idle) > known.padding ||
        std::ssize(known.labels) + known.padding != instance.size() || LabelIndex(idle).repeated()) {
        return std::nullopt;
    }
    InstanceData data = instance.data();
    Names& names = ofA ? data.namesA : data.namesB;
    names.labels.insert(names.labels.end(), idle.begin(), idle.end());
    names.padding -= static_cast<int>(idle.size());
    remarks.push_back(file + ": the flows have no " + someLabels(idle) +
                      "; that was added without any, and keeps a location");
    return data;
}

std::string formatNamedSolution(const Instance& instance, const Permutation& p, char separator) {
    const InstanceData& data = instance.data();
    const bool facilitiesInB = data.roles.distances == Roles::Side::A;
    const Permutation places = facilitiesInB ? inverse(p) : p;
    std::string text = (data.roles.known() ? "Facility" : "In A") +
                       (separator + std::string(data.roles.known() ? "Location\n" : "In B\n"));
    for (int k = 0; k < instance.size(); ++k) {
        const std::string first = nameOf(facilitiesInB ? data.namesB : data.namesA, k, instance.size());
        const std::string second =
            nameOf(facilitiesInB ? data.namesA : data.namesB, places[k], instance.size());
        if (!first.empty() && !second.empty()) {
            text += csvText(first) + separator + csvText(second) + '\n';
        }
    }
    // Without the mark, Excel takes UTF-8 for another encoding.
    return std::ranges::any_of(text, [](unsigned char letter) { return letter >= 0x80; })
               ? "\xEF\xBB\xBF" + text
               : text;
}

}  // namespace qap
