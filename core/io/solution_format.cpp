#include "core/io/solution_format.hpp"

#include <algorithm>
#include <cmath>

#include "core/io/json_reading.hpp"
#include "core/io/named_solution.hpp"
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
    const auto isIndex = [size](const Entry& entry) { return entry.value >= 0 && entry.value <= size; };
    if (count == size && std::ranges::all_of(entries, isIndex) &&
        (count < 3 || entries[0].line != entries[1].line)) {
        return 0;
    }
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

/// Where the lines begin that each have a whole permutation, if there are several.
std::vector<std::size_t> permutationLines(const std::vector<Entry>& entries, int size) {
    std::vector<std::size_t> starts;
    for (std::size_t begin = 0, end = 0; begin < entries.size(); begin = end) {
        while (end < entries.size() && entries[end].line == entries[begin].line) {
            ++end;
        }
        if (size > 2 && end - begin == static_cast<std::size_t>(size)) {
            starts.push_back(begin);
        } else if (end - begin > 2) {
            return {};
        }
    }
    return starts.size() > 1 ? starts : std::vector<std::size_t>();
}

Solution solutionOfJson(std::string_view text, const std::string& file, const Instance& instance,
                        std::vector<std::string>& remarks) {
    const written::Json json = written::parse(text, file);
    if (!json.contains("permutation") || !json.at("permutation").is_array() ||
        std::ssize(json.at("permutation")) != instance.size()) {
        throw InputError("has no \"permutation\" of " + to_string(instance.size()) + " indices", file);
    }
    std::vector<Entry> entries;
    for (const written::Json& index : json.at("permutation")) {
        const Decimal number = Words(index.dump(), file).peekDecimal().value;
        entries.push_back({number.digits, 0, number.decimals});
    }
    const Permutation p = readPermutation(entries, file, remarks);
    const ParsedDecimal stated = parseDecimal(json.value("cost", written::Json()).dump());
    // JSON keeps some 15 digits of a cost with decimals.
    const Decimal cost{instance.cost(p), instance.costDecimals()};
    const bool agrees =
        stated.fault != ParsedDecimal::Fault::None ||
        (cost.decimals > 0 && std::abs(stated.value.real() - cost.real()) <= 1e-14 * std::abs(cost.real()));
    return agrees ? Solution{p, cost.digits} : withStatedCost(p, stated.value, file, instance, remarks);
}

Solution solutionOfNumbers(std::string_view text, const std::string& file, const Instance& instance,
                           std::vector<std::string>& remarks) {
    std::vector<Entry> entries;
    for (Words words(text, file, ",;[]"); !words.done(); words.advance()) {
        const Decimal number = words.peekDecimal().value;
        entries.push_back({number.digits, words.line(), number.decimals});
    }
    if (entries.empty()) {
        throw InputError("the file is empty; expected the size, a cost and a permutation", file, 1);
    }
    std::optional<Solution> cheapest;
    const std::vector<std::size_t> several = permutationLines(entries, instance.size());
    for (const std::size_t start : several) {
        std::vector<std::string> unsaid;
        const Permutation p = readPermutation(std::span(entries).subspan(start, instance.size()), file,
                                              start == several[0] ? remarks : unsaid);
        cheapest = !cheapest || instance.cost(p) < cheapest->cost ? Solution{p, instance.cost(p)} : cheapest;
    }
    if (cheapest) {
        remarks.push_back(file + ": holds " + to_string(several.size()) +
                          " permutations; the cheapest was taken");
        return *cheapest;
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

}  // namespace

Solution parseSolution(std::string_view text, const std::string& file, const Instance& instance,
                       std::vector<std::string>& remarks) {
    if (Words(text, file).word().starts_with('{')) {
        return solutionOfJson(text, file, instance, remarks);
    }
    try {
        return solutionOfNumbers(text, file, instance, remarks);
    } catch (const InputError&) {
        if (!looksLikeNamedSolution(text, instance)) {
            throw;
        }
    }
    const Permutation p = parseNamedSolution(text, file, instance, remarks);
    return {p, instance.cost(p)};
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

std::string formatSolutionFor(const std::string& ending, const Solution& solution, const Instance& instance) {
    if (ending == ".csv" || ending == ".tsv") {
        return formatNamedSolution(instance, solution.permutation, ending == ".csv" ? ',' : '\t');
    }
    if (ending != ".json") {
        return formatSolution(solution, instance.costDecimals());
    }
    std::string indices;
    for (const int index : solution.permutation) {
        indices += (indices.empty() ? "" : ", ") + to_string(index + 1);
    }
    return "{\"cost\": " + Decimal{solution.cost, instance.costDecimals()}.text() + ", \"permutation\": [" +
           indices + "]}\n";
}

}  // namespace qap
