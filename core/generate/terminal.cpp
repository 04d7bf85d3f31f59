// The terminal instances of Drezner, Hahn and Taillard (2005): blocks within blocks.

#include <algorithm>
#include <charconv>
#include <sstream>

#include "core/generate/families.hpp"
#include "core/generate/parts.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

/// The indices in a block of each level, innermost first. The last block is the instance.
std::vector<int> blockSizes(const Draft& draft) {
    const auto& text = valueOf<std::string>(draft.values, "branching");
    std::vector<int> sizes;
    std::istringstream factors(text);
    int size = 1;
    for (std::string word; std::getline(factors, word, 'x');) {
        int factor = 0;
        const char* end = word.data() + word.size();
        if (std::from_chars(word.data(), end, factor).ptr != end || factor < 2 || factor > maxInstanceSize) {
            throw InputError::inParameter(
                "branching",
                "the branching is numbers from 2 up, joined by x, such as 5x3; not \"" + text + "\"");
        }
        size = std::min(size * factor, draft.size());
        if (size < draft.size()) {
            sizes.push_back(size);
        }
    }
    sizes.push_back(draft.size());
    return sizes;
}

int levelOf(const std::vector<int>& sizes, int i, int j) {
    int level = 0;
    while (i / sizes[level] != j / sizes[level]) {
        ++level;
    }
    return level;
}

/// In every block above the innermost, changes some pairs that lie in different blocks of the level below.
template <class Change>
void disturb(Draft& draft, const std::vector<int>& sizes, Matrix& m, Change change) {
    for (std::size_t level = 1; level < sizes.size(); ++level) {
        const int inner = sizes[level - 1];
        for (int first = 0; first + inner < draft.size(); first += sizes[level]) {
            const int count = std::min(sizes[level], draft.size() - first);
            for (auto left = count / 2 + draft.random.between(1, count); left > 0;) {
                const int i = first + draft.random.below(count);
                const int j = first + draft.random.below(count);
                if (i / inner != j / inner) {
                    m(i, j) = m(j, i) = change(m(i, j));
                    --left;
                }
            }
        }
    }
}

void fillTerminalDistances(Draft& draft) {
    const std::vector<int> sizes = blockSizes(draft);
    const Cost base = draft.integer("base");
    drawCells(draft.a, true, [&](int i, int j) {
        const int level = levelOf(sizes, i, j);
        return 2 * base * level + draft.random.between(1, level == 0 ? base : base / 2);
    });
    disturb(draft, sizes, draft.a,
            [&](Cost cell) { return std::max<Cost>(0, cell - draft.random.between(1, base / 2)); });
}

void fillTerminalFlows(Draft& draft) {
    const std::vector<int> sizes = blockSizes(draft);
    const Cost base = draft.integer("base");
    drawCells(draft.b(), true,
              [&](int i, int j) { return levelOf(sizes, i, j) == 0 ? draft.random.between(1, base) : 0; });
    disturb(draft, sizes, draft.b(), [&](Cost cell) { return cell + draft.random.between(1, base / 4); });
}

}  // namespace

Generator terminalGenerator() {
    const Parameters parameters{
        {"branching", "Branching", "",
         "The blocks, innermost first: 5x3 makes groups of 5, and joins them in threes. As many of those as "
         "fit make the instance.",
         std::string("5x5")},
        wholeParameter("base", "Base value", "q", "The largest distance and flow within an innermost block.",
                       20, 4, 1000)};
    const auto preset = [](const char* name, std::int64_t size, const std::string& branching) {
        return Preset{name,
                      "Small blocks are joined into larger ones by these factors, innermost first.",
                      {{"size", size}, {"branching", branching}},
                      std::string("Blocks of ") + name};
    };
    return assembled(
        {.name = "terminal",
         .label = "Terminal",
         .instancePrefix = "term",
         .help = "Gates, wings and terminals: blocks within blocks (Drezner, Hahn and Taillard 2005).",
         .presets = {preset("5x5x3", 75, "5x5"), preset("5x3x3", 45, "5x3"), preset("3x5x7", 105, "3x5"),
                     preset("5x5x5", 125, "5x5"), preset("3x3x3x3", 81, "3x3x3")}},
        75,
        {{{"terminal", parameters, fillTerminalDistances}}, {{"terminal", parameters, fillTerminalFlows}}});
}

}  // namespace qap
