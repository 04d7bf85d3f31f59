#include <charconv>
#include <cmath>

#include "core/experiment/exports.hpp"
#include "core/model/decimal.hpp"
#include "core/util/csv.hpp"
#include "core/util/latex_text.hpp"

namespace qap {
namespace {

using Row = std::vector<std::string>;

/// Cells and lines in one of the three markups.
class Table {
public:
    struct Column {
        std::string key;  ///< Its title in CSV.
        std::string title;
    };

    /// The first `names` columns hold text.
    Table(Markup markup, const std::vector<Column>& columns, std::size_t names) : markup_(markup) {
        Row titles;
        Row rule;
        for (const Column& column : columns) {
            rule.emplace_back(titles.size() < names ? "---" : "---:");
            titles.push_back(markup == Markup::Csv ? column.key : text(column.title));
        }
        if (markup == Markup::Latex) {
            text_ = "\\begin{tabular}{" + std::string(names, 'l') + std::string(columns.size() - names, 'r') +
                    "}\n\\hline\n";
        }
        add(titles);
        if (markup == Markup::Markdown) {
            add(rule);
        }
        addRule();
    }

    std::string text(const std::string& plain) const {
        if (markup_ != Markup::Markdown) {
            return markup_ == Markup::Csv ? csvText(plain) : latexText(plain);
        }
        const std::string_view special = "\\`*_[]<>|&~$";
        std::string escaped;
        for (const char c : plain) {
            escaped.append(special.find(c) != std::string_view::npos ? "\\" : "")
                .push_back(c == '\n' ? ' ' : c);
        }
        return escaped;
    }

    /// In full for CSV.
    std::string number(std::optional<double> value, int decimals) const {
        if (markup_ == Markup::Csv || !value) {
            return markup_ == Markup::Csv ? csvNumber(value) : markup_ == Markup::Latex ? "--" : "–";
        }
        std::array<char, 64> digits{};
        return {digits.data(),
                std::to_chars(digits.begin(), digits.end(), *value, std::chars_format::fixed, decimals).ptr};
    }

    std::string chance(const Measure& p) const {
        return markup_ != Markup::Csv && p.value.value_or(1) < 1e-4 ? text("< 0.0001") : number(p.value, 4);
    }

    void add(const Row& row) {
        if (markup_ == Markup::Csv) {
            text_ += csvLine(row);
            return;
        }
        const bool latex = markup_ == Markup::Latex;
        for (std::size_t k = 0; k < row.size(); ++k) {
            text_.append(latex ? (k == 0 ? "" : " & ") : (k == 0 ? "| " : " | ")).append(row[k]);
        }
        text_ += latex ? " \\\\\n" : " |\n";
    }

    void addRule() { text_ += markup_ == Markup::Latex ? "\\hline\n" : ""; }
    std::string finish() const {
        return text_ + (markup_ == Markup::Latex ? "\\hline\n\\end{tabular}\n" : "");
    }

private:
    Markup markup_;
    std::string text_;
};

const std::string allInstances = "(all)";

}  // namespace

std::string resultsTable(const Summary& summary, Markup markup) {
    const Experiment& experiment = summary.experiment();
    std::vector<Table::Column> columns{{"instance", "Instance"},
                                       {"solver", "Solver"},
                                       {"lowest_known", "Lowest known"},
                                       {"gilmore_lawler_gap", "GL gap %"},
                                       {"projection_gap", "Proj. gap %"},
                                       {"mean_gap", "Mean gap %"},
                                       {"best_gap", "Best gap %"},
                                       {"hits", "Hits"},
                                       {"runs", "Runs"},
                                       {"failed", "Failed"},
                                       {"seconds_to_best", "To best (s)"},
                                       {"k", "K"},
                                       {"performance", "Perf."}};
    const bool wide = markup == Markup::Csv;
    const std::vector<Facet> facets = wide ? facetsOf(experiment) : std::vector<Facet>();
    if (wide) {
        columns.insert(columns.end(), {{"seconds_spent", {}}, {"status", {}}});
    }
    for (const Facet& facet : facets) {
        columns.push_back({facet.key, {}});
    }
    Table table(markup, columns, 2);
    const auto addRows = [&](std::optional<int> instance, const Row& facts) {
        for (int solver = 0; solver < experiment.solverCount(); ++solver) {
            const SolverTally& tally = summary.tally(instance, solver);
            const auto once = [&](int k) { return solver == 0 || markup == Markup::Csv ? facts[k] : ""; };
            Row row{once(0),
                    table.text(experiment.plan.solvers[solver].name),
                    once(1),
                    once(2),
                    once(3),
                    table.number(tally.meanGap, 3),
                    table.number(tally.bestGap, 3),
                    std::to_string(tally.hits),
                    std::to_string(tally.runs),
                    std::to_string(tally.failed),
                    table.number(tally.secondsToBest, 3),
                    table.number(tally.k, 2),
                    table.number(tally.performance, 2)};
            if (wide) {
                row.push_back(csvNumber(tally.secondsSpent));
                row.push_back(instance ? csvText(optimumStatusName(optimumStatus(summary, *instance))) : "");
            }
            for (const Facet& facet : facets) {
                row.push_back(instance ? csvText(facet.values[*instance]) : "");
            }
            table.add(row);
        }
    };
    for (int instance = 0; instance < std::ssize(experiment.instances); ++instance) {
        const Subject& subject = experiment.instances[instance];
        const std::optional<Cost> lowest = summary.lowest(instance);
        const auto below = [&](std::optional<double> bound) {
            const auto cost = static_cast<double>(lowest.value_or(0));
            return table.number(
                bound && cost != 0 ? std::optional(100 * (cost - *bound) / std::abs(cost)) : std::nullopt, 2);
        };
        addRows(instance, {table.text(subject.name), lowest ? Decimal{*lowest, subject.decimals}.text() : "",
                           below(subject.gilmoreLawler), below(subject.projection)});
    }
    table.addRule();
    addRows(std::nullopt, {allInstances, "", "", ""});
    return table.finish();
}

std::string gridTable(const Summary& summary, Markup markup, const GridChoice& choice) {
    const ResultsGrid grid = resultsGrid(summary, choice);
    const bool single = choice.group.empty();
    std::vector<Table::Column> columns{{single ? "instance" : "group", grid.title()}, {"status", "Status"}};
    if (single) {
        columns.insert(columns.end(),
                       {{"design", "Design"}, {"size", "N"}, {"lowest_known", "Lowest known"}});
    }
    for (const std::string& solver : grid.solvers) {
        columns.push_back({csvText(solver), solver});
    }
    Table table(markup, columns, single ? 3 : 2);
    const auto add = [&](const GridRow& each, const std::string& name) {
        Row row{table.text(name), table.text(each.status)};
        if (single) {
            row.insert(row.end(), {table.text(each.design), csvNumber(each.group.number),
                                   each.lowest == "–" ? "" : each.lowest});
        }
        for (const GridCell& cell : each.cells) {
            row.push_back(markup == Markup::Csv ? (cell.atLeast ? ">" : "") + csvNumber(cell.value)
                          : cell.best && markup == Markup::Markdown ? "**" + table.text(cell.text) + "**"
                                                                    : table.text(cell.text));
        }
        table.add(row);
    };
    for (const GridRow& row : grid.rows) {
        add(row, row.group.label);
    }
    add(grid.total, allInstances);
    return table.finish();
}

std::string testsTable(const Summary& summary, Markup markup) {
    return testsTable(summary, markup, {});
}

std::string testsTable(const Summary& summary, Markup markup, const std::string& group) {
    const Experiment& experiment = summary.experiment();
    Table table(markup,
                {{"instance", "Instance"},
                 {"test", "Test"},
                 {"first", "First"},
                 {"second", "Second"},
                 {"p", "p"},
                 {"p_holm", "p (Holm)"},
                 {"effect", "Effect"}},
                4);
    const std::vector<GridRow> rows = resultsGrid(summary, {.group = group}).rows;
    for (int k = -1; k < std::ssize(rows); ++k) {
        for (const Comparison& pair :
             k < 0 ? summary.comparisons(std::nullopt) : summary.comparisonsOver(rows[k].group.instances)) {
            table.add({k < 0 ? allInstances : table.text(rows[k].group.label),
                       k < 0 || rows[k].group.instances.size() > 1 ? "signed-rank" : "rank-sum",
                       table.text(experiment.plan.solvers[pair.first].name),
                       table.text(experiment.plan.solvers[pair.second].name), table.chance(pair.test.p),
                       table.chance(pair.adjusted), table.number(pair.test.effect, 2)});
        }
    }
    return table.finish();
}

}  // namespace qap
