#include "core/util/latex_text.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <map>
#include <vector>

#include "core/util/text_file.hpp"

namespace qap {
namespace {

struct Letter {
    char32_t code = 0;
    std::string bytes;
};

std::vector<Letter> lettersOf(std::string_view text) {
    std::vector<Letter> letters;
    for (const char c : fromWindows1252(text)) {
        const auto byte = static_cast<unsigned char>(c);
        if ((byte & 0xC0) == 0x80 && !letters.empty()) {
            letters.back().code = (letters.back().code << 6) | (byte & 0x3FU);
        } else {
            letters.push_back({byte & (byte < 0x80   ? 0x7FU
                                       : byte < 0xE0 ? 0x1FU
                                       : byte < 0xF0 ? 0x0FU
                                                     : 0x07U),
                               {}});
        }
        letters.back().bytes += c;
    }
    return letters;
}

/// Empty for any other letter.
std::string mathOf(char32_t code) {
    constexpr std::array small{"\\alpha",   "\\beta",   "\\gamma",    "\\delta", "\\varepsilon",
                               "\\zeta",    "\\eta",    "\\theta",    "\\iota",  "\\kappa",
                               "\\lambda",  "\\mu",     "\\nu",       "\\xi",    "o",
                               "\\pi",      "\\rho",    "\\varsigma", "\\sigma", "\\tau",
                               "\\upsilon", "\\varphi", "\\chi",      "\\psi",   "\\omega"};
    constexpr std::array capital{"A",       "B",    "\\Gamma", "\\Delta",  "E",       "Z", "H",
                                 "\\Theta", "I",    "K",       "\\Lambda", "M",       "N", "\\Xi",
                                 "O",       "\\Pi", "P",       "",         "\\Sigma", "T", "\\Upsilon",
                                 "\\Phi",   "X",    "\\Psi",   "\\Omega"};
    static const std::map<char32_t, const char*> signs{
        {U'<', "<"},    {U'>', ">"},     {U'|', "|"},         {U'~', "\\sim"},    {U'\\', "\\backslash"},
        {U'≤', "\\le"}, {U'≥', "\\ge"},  {U'≠', "\\ne"},      {U'≈', "\\approx"}, {U'×', "\\times"},
        {U'±', "\\pm"}, {U'−', "-"},     {U'µ', "\\mu"},      {U'·', "\\cdot"},   {U'∞', "\\infty"},
        {U'→', "\\to"}, {U'ϕ', "\\phi"}, {U'ϵ', "\\epsilon"}, {U'°', "^\\circ"},  {U'²', "^2"},
        {U'³', "^3"}};
    if (code >= U'α' && code <= U'ω') {
        return small.at(code - U'α');
    }
    if (code >= U'Α' && code <= U'Ω') {
        return capital.at(code - U'Α');
    }
    if (code >= U'₀' && code <= U'₉') {
        return "_" + std::to_string(code - U'₀');
    }
    return signs.contains(code) ? signs.at(code) : "";
}

/// The accented letters that LaTeX builds in its default fonts.
bool isBuilt(char32_t code) {
    constexpr std::u32string_view others = U"ÐðÞþ÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    return code >= U'À' && code <= U'ž' && others.find(code) == std::u32string_view::npos;
}

std::string commandFor(const Letter& letter) {
    static const std::map<char32_t, const char*> commands{{U'^', "\\textasciicircum{}"},
                                                          {U'[', "{[}"},
                                                          {U'*', "{*}"},
                                                          {U'"', "''"},
                                                          {U'`', "{`}"},
                                                          {U'–', "--"},
                                                          {U'—', "---"},
                                                          {U'’', "'"},
                                                          {U'\u00A0', "~"}};
    if (const std::string math = mathOf(letter.code); !math.empty()) {
        return "${" + math + "}$";
    }
    if (commands.contains(letter.code)) {
        return commands.at(letter.code);
    }
    if (letter.code < ' ' || letter.code == 0x7F) {
        return " ";
    }
    if (letter.code < 0x80 || isBuilt(letter.code)) {
        return (std::string_view("&%$#_{}").find(letter.bytes) != std::string_view::npos ? "\\" : "") +
               letter.bytes;
    }
    std::array<char, 16> number{};
    std::snprintf(number.data(), number.size(), "{[}U+%04X]", static_cast<unsigned>(letter.code));
    return number.data();
}

/// Rounded up to a few classes. Digits and their signs have the width of bold ones.
double widthOf(const Letter& letter) {
    static const std::vector<std::pair<std::string_view, double>> classes{
        {",:;ijl'!|[]", 2.9},    {" .-f", 3.1},        {"()Irst", 3.7}, {"cez", 4.2},    {"ago*?", 4.7},
        {"bdhknpquvxy_JS", 5.2}, {"0123456789/", 5.4}, {"w", 6.7},      {"m%#=+~", 7.8}, {"MW<>", 9.6}};
    if (letter.code >= 0x80) {
        return commandFor(letter).starts_with("{[}")        ? 44
               : letter.code >= U'α' && letter.code <= U'ω' ? 6.4
                                                            : 9.6;
    }
    const auto found = std::ranges::find_if(
        classes, [&](const auto& each) { return each.first.find(letter.bytes) != std::string_view::npos; });
    return found != classes.end() ? found->second : 7.3;
}

}  // namespace

std::string latexText(std::string_view text) {
    std::string escaped;
    for (const Letter& letter : lettersOf(text)) {
        escaped += commandFor(letter);
    }
    return escaped;
}

std::string breakableLatexText(std::string_view text) {
    constexpr double longestPiece = 44;
    std::string escaped;
    double piece = 0;
    bool afterSign = false;
    for (const Letter& letter : lettersOf(text)) {
        piece = letter.code == ' ' ? 0 : piece + widthOf(letter);
        if (letter.code != ' ' && (afterSign || piece > longestPiece)) {
            escaped += afterSign ? "\\allowbreak{}" : "\\penalty500{}";
            piece = widthOf(letter);
        }
        escaped += commandFor(letter);
        afterSign = letter.code == '-' || letter.code == '_' || letter.code == '/';
    }
    return escaped;
}

double latexWidth(std::string_view text) {
    double width = 0;
    for (const Letter& letter : lettersOf(text)) {
        width += widthOf(letter);
    }
    return width;
}

double widestLatexWord(std::string_view text) {
    double widest = 0;
    double word = 0;
    for (const Letter& letter : lettersOf(text)) {
        word = letter.code == ' ' ? 0 : word + widthOf(letter);
        widest = std::max(widest, word);
    }
    return widest;
}

}  // namespace qap
