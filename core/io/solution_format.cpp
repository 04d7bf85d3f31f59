#include "core/io/solution_format.hpp"

#include <algorithm>

#include "core/io/words.hpp"

namespace qap {
namespace {

using std::to_string;

struct Entry {
    std::int64_t value = 0;
    int line = 0;
    int decimals = 0;
};

/// How many of the entries come before the permutation.
std::size_t headerLength(const std::vector<Entry>& entries, int size, const std::string& file) {
    const std::int64_t count = std::ssize(entries);
    const std::int64_t first = entries[0].value;
    if (first != size && first == count - 2 && count > 2 && entries[2].line != entries[1].line) {
        throw InputError(
            "the solution has size " + to_string(first) + ", but the instance has size " + to_string(size),
            file, entries[0].line);
    }
    // A first line of "N cost" must not be drawn into a permutation that is too short.
    const bool fullHeader = size > 2 && count > 2 && first == size && entries[1].line == entries[0].line &&
                            entries[2].line != entries[0].line;
    const std::int64_t length = count - size;
    if (length < (fullHeader ? 2 : 0) || length > 2 || (length == 2 && first != size)) {
        throw InputError("expected the size " + to_string(size) + ", a cost and " + to_string(size) +
                             " indices, but the file has " + to_string(count) + " numbers, starting with " +
                             to_string(first),
                         file, entries.back().line);
    }
    return length;
}

Permutation readPermutation(std::span<const Entry> entries, const std::string& file,
                            std::vector<std::string>& remarks) {
    const bool fromZero =
        std::any_of(entries.begin(), entries.end(), [](const Entry& entry) { return entry.value == 0; });
    const int first = fromZero ? 0 : 1;
    const std::int64_t last = first + std::ssize(entries) - 1;
    Permutation permutation;
    std::vector<bool> seen(entries.size());
    for (const Entry& entry : entries) {
        if (entry.value < first || entry.value > last || entry.decimals > 0) {
            throw InputError("the index " + Decimal{entry.value, entry.decimals}.text() + " is outside " +
                                 to_string(first) + " to " + to_string(last),
                             file, entry.line);
        }
        const int index = static_cast<int>(entry.value - first);
        if (seen[index]) {
            throw InputError("the index " + to_string(entry.value) + " occurs twice", file, entry.line);
        }
        seen[index] = true;
        permutation.push_back(index);
    }
    if (fromZero) {
        remarks.push_back(file + ": the indices were read as counting from 0");
    }
    return permutation;
}

}  // namespace

Solution parseSolution(std::string_view text, const std::string& file, const Instance& instance,
                       std::vector<std::string>& remarks) {
    std::vector<Entry> entries;
    for (Words words(text, file, ",;[]"); !words.done(); words.advance()) {
        const Decimal number = words.peekDecimal().value;
        entries.push_back({number.digits, words.line(), number.decimals});
    }
    if (entries.empty()) {
        throw InputError("the file is empty; expected the size, a cost and a permutation", file, 1);
    }
    const std::size_t header = headerLength(entries, instance.size(), file);
    const Permutation permutation = readPermutation(std::span(entries).subspan(header), file, remarks);
    const Cost cost = instance.cost(permutation);
    if (header == 0 || (header == 1 && entries[0].value == instance.size())) {
        return {permutation, cost};
    }
    if (header == 1) {
        remarks.push_back(file + ": the size is missing; the first number was read as the cost");
    }
    const Entry& stated = entries[header - 1];
    return withStatedCost(permutation, {stated.value, stated.decimals}, file, instance, remarks);
}

Solution withStatedCost(const Permutation& permutation, const Decimal& stated, const std::string& file,
                        const Instance& instance, std::vector<std::string>& remarks) {
    const Decimal cost{instance.cost(permutation), instance.costDecimals()};
    const Decimal inverted{instance.cost(inverse(permutation)), instance.costDecimals()};
    // A cost with decimals may have been printed with fewer.
    const auto agrees = [&](const Decimal& value) {
        return value.inUnits(stated.decimals > 0 ? stated.decimals : value.decimals) ==
               (stated.decimals > 0 ? stated.digits : stated.inUnits(value.decimals));
    };
    if (!agrees(cost) && agrees(inverted)) {
        remarks.push_back(file + ": solution read as its inverse, which has the stated cost " +
                          stated.text() + "; as written it costs " + cost.text());
        return {inverse(permutation), inverted.digits};
    }
    if (!agrees(cost)) {
        remarks.push_back(file + ": states the cost " + stated.text() + " but costs " + cost.text() +
                          "; it has a typing error or belongs to another instance");
    }
    return {permutation, cost.digits};
}

std::string formatSolution(const Solution& solution, int decimals) {
    std::string text = to_string(solution.permutation.size()) + " " + Decimal{solution.cost, decimals}.text();
    char separator = '\n';
    for (const int index : solution.permutation) {
        text += separator + to_string(index + 1);
        separator = ' ';
    }
    return text + "\n";
}

}  // namespace qap
