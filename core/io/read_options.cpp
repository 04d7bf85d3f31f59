#include "core/io/read_options.hpp"

namespace qap {

const Parameters& readParameters() {
    const auto question = [](const char* name, const char* label, const char* help,
                             std::vector<std::string> choices) {
        choices.insert(choices.begin(), "auto");
        return Parameter{name, label, "", help, std::string("auto"), 0, 0, choices};
    };
    static const Parameters all{
        question("third", "Third matrix",
                 "Whether a third matrix is a linear term or the flows of a second objective.",
                 {"linear", "flow"}),
        question("decimal", "Decimal mark",
                 "Whether 1.234 or 1,234 is a little more than 1; the other mark groups thousands.",
                 {"point", "comma"}),
        question("labels", "Numbers as labels",
                 "Whether numbers in a table's first row and column are labels.", {"yes", "no"}),
        question("triangle", "Triangle", "Whether the blank half of a table mirrors the other, or is zero.",
                 {"mirror", "zero"}),
        question(
            "unmatched", "Unmatched labels",
            "Whether labels that only the rows or only the columns have are other names for the same ones.",
            {"same", "separate"}),
        question("totals", "Sums as totals",
                 "Whether a row or column that has the sums of the others is left out.", {"yes", "no"}),
        question("metric", "Metric",
                 "How distances follow from coordinates: along x and y, or in a straight line.",
                 {"rectilinear", "euclidean"}),
        {.name = "distances",
         .label = "Distances",
         .symbol = "",
         .help = "Which matrix holds the distances. Costs and permutations do not depend on it.",
         .initial = std::string("auto"),
         .choices = {"auto", "A", "B"},
         .hidden = true},
        {.name = "sheets",
         .label = "Sheets",
         .symbol = "",
         .help = "The sheets of a workbook to read, by name or number, with commas between them.",
         .initial = std::string("auto"),
         .hidden = true}};
    return all;
}

std::string answerTo(const ParameterValues& answers, const std::string& name) {
    return valueOf<std::string>(resolve(readParameters(), answers), name);
}

Roles Answers::roles() const {
    return given("distances") == "auto"
               ? Roles()
               : Roles{given("distances") == "A" ? Roles::Side::A : Roles::Side::B, Roles::Source::User};
}

const std::string& Answers::settle(const InputError& question) {
    if (given(question.parameter()) == "auto") {
        throw InputError(question);
    }
    used_.insert(question.parameter());
    return given(question.parameter());
}

bool Answers::imposeUnused() {
    for (const char* name : {"labels", "decimal"}) {
        if (given(name) != "auto" && !used_.contains(name)) {
            imposed_.insert(name);
        }
    }
    return !imposed_.empty();
}

}  // namespace qap
