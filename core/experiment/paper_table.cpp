#include "core/experiment/paper_table.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <iterator>

#include "core/experiment/sets/set_plan.hpp"
#include "core/model/decimal.hpp"
#include "core/util/latex_text.hpp"

namespace qap {
namespace {

/// Differs from measure to measure and from grouping to grouping, so that a paper can have them all.
std::string labelOfGrid(const ResultsGrid& grid) {
    std::string words;
    std::ranges::copy_if(grid.groupedBy, std::back_inserter(words),
                         [](unsigned char c) { return c < 128 && std::isalnum(c) != 0; });
    return grid.measure.name +
           (grid.groupedBy.empty()
                ? ""
                : "-by-" + (words.empty() ? std::to_string(hashOf(grid.groupedBy) % 1000) : words));
}

constexpr double pageWidth = 345;
constexpr double smallerType = 0.92;  ///< The width of 8 pt type, that of 9 pt being 1.
constexpr double columnGap = 8;
constexpr double narrowestWrapped = 46;  ///< Any piece of a breakable text fits.
constexpr double widestName = 112;
constexpr std::size_t mostFloatedRows = 20;

constexpr const char* opening =
    R"(% Compile this file twice, or \input it in a paper that has \usepackage{booktabs,longtable}.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\qapbegin{}\def\qapend{}\else
  \def\qapbegin{\documentclass{article}\usepackage{booktabs,longtable}\begin{document}}\def\qapend{\end{document}}\fi
\qapbegin
)";

struct PaperColumn {
    std::string title;  ///< Plain text.
    bool words = false;
    std::vector<std::string> plain = {};  ///< The cells.
    std::vector<bool> bold = {};
    std::vector<std::string> marks = {};  ///< In LaTeX, after a cell.
    double widest = widestName;           ///< Words wrap at this width.

    double cellWidth() const {
        double most = 0;
        for (const std::string& cell : plain) {
            most = std::max(most, latexWidth(cell));
        }
        return most + (marks.empty() ? 0 : 7);
    }
    /// A title wraps before it makes a column of numbers much wider.
    double width() const {
        const double cells = words ? std::min(cellWidth(), widest) : cellWidth();
        return std::ceil(std::max(cells, std::min(widestLatexWord(title), narrowestWrapped)));
    }
    std::string wrapped(const std::string& text, const char* place, double scale) const {
        return latexWidth(text) <= width() ? latexText(text)
                                           : std::string("\\parbox[") + place + "]{" +
                                                 std::to_string(std::lround(std::ceil(scale * width()))) +
                                                 "pt}{" + (words ? "\\raggedright" : "\\raggedleft") +
                                                 "\\strut " + breakableLatexText(text) + "\\strut}";
    }
    std::string cell(std::size_t row, double scale) const {
        const std::string text = words ? wrapped(plain[row], "t", scale) : latexText(plain[row]);
        return (!bold.empty() && bold[row] ? "\\textbf{" + text + "}" : text) +
               (marks.empty() ? "" : "\\makebox[6pt][l]{" + marks[row] + "}");
    }
};

using PaperColumns = std::vector<PaperColumn>;

double widthOfColumns(const PaperColumns& columns) {
    double width = -columnGap;
    for (const PaperColumn& column : columns) {
        width += column.width() + columnGap;
    }
    return width;
}

/// `caption` is in LaTeX. With `total`, a rule sets the last row apart.
std::string typesetTable(const PaperColumns& columns, const std::string& caption, bool total, bool smaller) {
    const double scale = smaller ? smallerType : 1;
    std::string alignment = "{@{}";
    std::string head = "\\toprule\n";
    for (const PaperColumn& column : columns) {
        alignment += column.words ? 'l' : 'r';
        head += column.wrapped(column.title, "b", scale) +
                (&column == &columns.back() ? " \\\\\n\\midrule\n" : " & ");
    }
    alignment += "@{}}\n";
    const std::size_t rows = columns[0].plain.size();
    std::string body;
    for (std::size_t row = 0; row < rows; ++row) {
        body += total && row + 1 == rows ? "\\midrule\n" : "";
        for (const PaperColumn& column : columns) {
            body += column.cell(row, scale) + (&column == &columns.back() ? " \\\\\n" : " & ");
        }
    }
    const std::string style = smaller ? "\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{3.5pt}\n"
                                      : "\\fontsize{9}{11}\\selectfont\\setlength{\\tabcolsep}{4pt}\n";
    const std::string captioned = "\\caption{\\raggedright " + caption + "}";
    if (rows <= mostFloatedRows) {
        return "\n\\begin{table*}\\centering" + style + captioned + "\\smallskip\n\\begin{tabular}" +
               alignment + head + body + "\\bottomrule\n\\end{tabular}\n\\end{table*}\n";
    }
    return "\n% A long table needs a page of one column.\n\\csname if@twocolumn\\endcsname "
           "\\onecolumn\\let\\qapcolumns\\twocolumn \\else \\let\\qapcolumns\\relax \\fi\n\\begingroup" +
           style + "\\begin{longtable}" + alignment + captioned + "\\\\\n" + head + "\\endfirsthead\n" +
           head + "\\endhead\n\\bottomrule\n\\endfoot\n" + body +
           "\\end{longtable}\n\\endgroup\\qapcolumns\n";
}

std::string markOf(OptimumStatus status) {
    return countsAsProved(status)             ? "$^*$"
           : status == OptimumStatus::Planted ? "$^\\dagger$"
           : status == OptimumStatus::Beaten  ? "$^\\ddagger$"
                                              : "";
}

/// The names and what is known of the optima, with the row of all instances last.
PaperColumns leadingColumns(const Summary& summary, const ResultsGrid& grid) {
    const bool grouped = !grid.groupedBy.empty();
    PaperColumns columns{{.title = grouped ? "Group" : "Instance", .words = true},
                         {grouped ? "Instances" : "N"},
                         {grouped ? "Proved" : "Lowest known"}};
    const auto add = [&](const GridRow& row, bool several) {
        const std::vector<int>& instances = row.group.instances;
        const auto proved = std::ranges::count_if(
            instances, [&](int k) { return countsAsProved(optimumStatus(summary, k)); });
        columns[0].plain.push_back(row.group.label);
        columns[1].plain.push_back(grouped ? std::to_string(instances.size())
                                   : several
                                       ? ""
                                       : std::to_string(summary.experiment().instances[instances[0]].size));
        columns[2].plain.push_back(grouped ? std::to_string(proved) : row.lowest);
        if (!grouped) {
            columns[2].marks.push_back(several ? "" : markOf(optimumStatus(summary, instances[0])));
        }
    };
    for (const GridRow& row : grid.rows) {
        add(row, grouped);
    }
    add(grid.total, true);
    return columns;
}

std::string captionOfGrid(const Summary& summary, const ResultsGrid& grid, const PaperColumns& leading) {
    const Plan& plan = summary.experiment().plan;
    std::string text =
        grid.title() + " in " + std::to_string(plan.runs) + (plan.runs == 1 ? " run" : " runs") +
        (plan.budget.empty() ? ""
                             : (plan.target.empty() ? " of " : " of up to ") + budgetInWords(plan.budget)) +
        " on each instance";
    for (const Contender& contender : plan.solvers) {
        text +=
            contender.budget.empty() ? "" : "; " + contender.name + " had " + budgetInWords(contender.budget);
    }
    text += ". " + grid.measure.definition +
            (plan.target.empty() ? "" : " The target is " + plan.target + ".") +
            " The best of each row is bold.";
    for (const auto& [status, words] :
         {std::pair(RunStatus::Missing, " runs are still missing."), {RunStatus::Failed, " runs failed."}}) {
        const std::int64_t count = summary.results().count(status);
        text += count > 0 ? " " + std::to_string(count) + words : "";
    }
    for (std::size_t at = 0; (at = text.find(" * N", at)) != std::string::npos;) {
        text.erase(at, 2);
    }
    text = breakableLatexText(text);
    for (const auto& [status, words] : {std::pair(OptimumStatus::Proved, "Proved optimal."),
                                        {OptimumStatus::Planted, "Planted, not proved."},
                                        {OptimumStatus::Beaten, "Below the planted cost, not proved."}}) {
        text += std::ranges::count(leading[2].marks, markOf(status)) > 0 ? " " + markOf(status) + words : "";
    }
    return text;
}

std::string gridTables(const Summary& summary, const ResultsGrid& grid) {
    PaperColumns leading = leadingColumns(summary, grid);
    PaperColumns solvers;
    for (std::size_t k = 0; k < grid.solvers.size(); ++k) {
        PaperColumn& column = solvers.emplace_back(PaperColumn{grid.solvers[k]});
        for (std::size_t row = 0; row <= grid.rows.size(); ++row) {
            const GridCell& cell = (row < grid.rows.size() ? grid.rows[row] : grid.total).cells[k];
            column.plain.push_back(cell.text);
            column.bold.push_back(cell.best);
        }
    }
    // The type gives way, and then the names, as far as they can, if all solvers then fit.
    const double wanted = widthOfColumns(leading) + columnGap + widthOfColumns(solvers);
    const double room = wanted > pageWidth ? (pageWidth - 5) / smallerType : pageWidth;
    const double spare = room - wanted;
    if (spare < 0 && leading[0].width() + spare >= narrowestWrapped) {
        leading[0].widest = std::floor(leading[0].width() + spare);
    }
    std::string text;
    for (auto next = solvers.begin(); next != solvers.end();) {
        PaperColumns columns = leading;
        do {
            columns.push_back(*next++);
        } while (next != solvers.end() && widthOfColumns(columns) + columnGap + next->width() <= room);
        text += typesetTable(columns,
                             text.empty() ? captionOfGrid(summary, grid, leading) + "\\label{tab:qap-" +
                                                labelOfGrid(grid) + "}"
                                          : latexText(grid.title() + " of further solvers."),
                             true, wanted > pageWidth);
    }
    return text;
}

std::string testTable(const Summary& summary, const ResultsGrid& grid) {
    const auto words = [](const char* title) {
        return PaperColumn{.title = title, .words = true, .widest = 70};
    };
    PaperColumns columns{words("Group"), words("First"), words("Second"), {"Effect"}, {"p (Holm)"}};
    const auto fixed = [](double value, int decimals) {
        std::string text =
            Decimal{std::llround(std::abs(value) * std::pow(10, decimals)) * 10 + 1, decimals + 1}.text();
        text.pop_back();  // That digit kept the zeros before it.
        return (value < 0 ? "−" : "") + text;
    };
    const auto add = [&](const GridRow& row) {
        std::string label = row.group.label;
        for (const Comparison& pair : summary.comparisonsOver(row.group.instances)) {
            const std::optional<double> p = pair.adjusted.value;
            columns[0].plain.push_back(std::exchange(label, {}));
            columns[1].plain.push_back(grid.solvers[pair.first]);
            columns[2].plain.push_back(grid.solvers[pair.second]);
            columns[3].plain.push_back(fixed(pair.test.effect, 2));
            columns[4].plain.push_back(!p ? "–" : *p < 1e-4 ? "<0.0001" : fixed(*p, 4));
            columns[4].bold.push_back(p.value_or(1) < 0.05);
        }
    };
    for (std::size_t k = 0; !grid.groupedBy.empty() && grid.rows.size() > 1 && k < grid.rows.size(); ++k) {
        add(grid.rows[k]);
    }
    add(grid.total);
    return columns[0].plain.empty()
               ? ""
               : typesetTable(columns,
                              "Two-sided signed-rank tests of the mean gaps, or on a single instance "
                              "rank-sum tests of the runs, with Holm's correction within each group. "
                              "The effect is the rank-biserial correlation, and is negative where the first "
                              "solver is better. Bold is $p<0.05$.\\label{tab:qap-tests-" +
                                  labelOfGrid(grid) + "}",
                              false, false);
}

}  // namespace

std::string paperTable(const Summary& summary, const GridChoice& choice) {
    const ResultsGrid grid = resultsGrid(summary, choice);
    return opening + gridTables(summary, grid) + testTable(summary, grid) + "\n\\qapend\n";
}

}  // namespace qap
