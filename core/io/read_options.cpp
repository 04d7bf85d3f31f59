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
                 {"mirror", "zero"})};
    return all;
}

std::string answerTo(const ParameterValues& answers, const std::string& name) {
    return valueOf<std::string>(resolve(readParameters(), answers), name);
}

}  // namespace qap
