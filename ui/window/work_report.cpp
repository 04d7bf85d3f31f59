#include "ui/window/work_report.hpp"

#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

#include "core/experiment/results_grid.hpp"
#include "core/experiment/sets/set_plan.hpp"
#include "core/generate/generator.hpp"
#include "core/util/error.hpp"
#include "core/util/find_named.hpp"
#include "ui/views/common/assessment_words.hpp"
#include "ui/views/common/kept_cells.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

QString inHtml(const std::string& text) {
    return QString::fromStdString(text).toHtmlEscaped();
}

/// The first row has the titles. Cells are HTML.
QString gridInHtml(const QList<QStringList>& rows) {
    QString html = "<table width='100%' cellspacing='0' cellpadding='1'><thead>";
    for (qsizetype row = 0; row < rows.size(); ++row) {
        html += "<tr>";
        for (qsizetype column = 0; column < rows[row].size(); ++column) {
            html += QString("<%1 align='%2'>%3</%1>")
                        .arg(row == 0 ? "th" : "td", column == 0 ? "left" : "right", rows[row][column]);
        }
        html += row == 0 ? "</tr></thead>" : "</tr>";
    }
    return html + "</table>";
}

QString hardnessInHtml(const DesignResults& open) {
    QString html;
    for (const auto& [name, words] : {std::pair(tr("Search"), wordsOnSearch(open)),
                                      {tr("Shortcut"), wordsOnShortcuts(open)},
                                      {tr("Funnel"), wordsOnFunnel(open)},
                                      {tr("Optima"), wordsOnLandscape(open)}}) {
        html +=
            words.isEmpty() ? QString() : QString("<p><b>%1.</b> %2</p>").arg(name, words.toHtmlEscaped());
    }
    return html.isEmpty() ? html : "<h2>" + tr("How hard is it?") + "</h2>" + html;
}

/// Turned over, since a page is narrower than the window.
QString designsInHtml(const std::vector<DesignResults>& designs) {
    QList<QStringList> rows;
    for (int column = kept::Name; column < kept::Remove; ++column) {
        rows.append({kept::columns()[column].title});
    }
    for (const DesignResults& design : designs) {
        const QStringList cells = kept::cellsOf(design, "–");
        for (qsizetype k = 0; k < rows.size(); ++k) {
            rows[k] << cells[k].toHtmlEscaped();
        }
    }
    return "<h2>" + tr("Kept designs") + "</h2><p>" +
           wordsOnComparison(comparedAmong(designs)).toHtmlEscaped() + "</p>" + gridInHtml(rows);
}

QString sweepInHtml(const SweepRecord& sweep) {
    QList<QStringList> rows(1);
    for (const SweepAxis& axis : sweep.plan.axes) {
        rows[0] << inHtml(axis.parameter);
    }
    rows[0] << tr("Instances");
    for (const std::string& measure : sweep.plan.measures) {
        rows[0] << inHtml(findNamed(sweepMeasures(), measure, "measure").label);
    }
    for (const SweepSetting& setting : sweep.result.settings) {
        QStringList& row = rows.emplace_back();
        for (const SweepAxis& axis : sweep.plan.axes) {
            row << inHtml(formatValue(setting.valueOn(axis)));
        }
        row << formatInteger(std::ssize(setting.rows));
        for (std::size_t k = 0; k < sweep.plan.measures.size(); ++k) {
            const std::vector<double> values = setting.valuesOf(k);
            row << (values.empty() ? "–" : formatSignificant(meanOf(values), 3));
        }
    }
    return "<h2>" + tr("Sweep") + "</h2><p>" + tr("The mean over the instances of each setting.") + "</p>" +
           gridInHtml(rows);
}

QString experimentInHtml(const std::filesystem::path& folder) {
    constexpr std::size_t mostRows = 60;
    const Summary summary(ResultsFolder(folder).read());
    ResultsGrid grid =
        resultsGrid(summary, {.group = summary.experiment().instances.size() > mostRows ? "size" : ""});
    grid.rows.push_back(grid.total);
    QList<QStringList> rows{{tr("Instances"), tr("Optimum")}};
    for (const std::string& solver : grid.solvers) {
        rows[0] << inHtml(solver);
    }
    for (const GridRow& each : grid.rows) {
        QStringList& row = rows.emplace_back(QStringList{inHtml(each.group.label), inHtml(each.status)});
        for (const GridCell& cell : each.cells) {
            row << (cell.best ? "<b>" + inHtml(cell.text) + "</b>" : inHtml(cell.text));
        }
    }
    QStringList sources;
    for (const InstanceSource& source : summary.experiment().plan.instances) {
        sources << inHtml(source.recipe ? findGenerator(source.recipe->family).label + " instances"
                                        : std::filesystem::path(source.path).filename().string());
    }
    sources.removeDuplicates();
    return "<p>" +
           tr("The latest experiment, on %1. The instance above need not be among these. ")
               .arg(sources.join(", ")) +
           tr("%1 of %2 runs are done, each of %5. %3: %4")
               .arg(formatInteger(summary.results().count(RunStatus::Done)),
                    formatInteger(summary.experiment().total()), inHtml(grid.title()),
                    inHtml(grid.measure.definition),
                    inHtml(summary.experiment().plan.budget.empty()
                               ? "its solver's budget"
                               : budgetInWords(summary.experiment().plan.budget))) +
           "</p>" + gridInHtml(rows);
}

}  // namespace

QString workInHtml(const std::vector<DesignResults>& designs, const Attachments& attachments) {
    const auto open = std::ranges::find(designs, true, &DesignResults::open);
    QString html =
        open != designs.end() && !hasNames(*open->snapshot->instance) ? hardnessInHtml(*open) : QString();
    html += designs.size() > 1 ? designsInHtml(designs) : QString();
    html += attachments.sweep ? sweepInHtml(*attachments.sweep) : QString();
    if (!attachments.experiment.empty()) {
        html += "<h2>" + tr("Experiment") + "</h2>";
        try {
            html += experimentInHtml(attachments.experiment);
        } catch (const InputError& error) {
            html += "<p>" + tr("Its results could not be read: %1").arg(inHtml(error.what())) + "</p>";
        }
    }
    return html;
}

void typesetPages(QTextDocument& document, QPdfWriter& writer, QPainter& painter) {
    const QRectF sheet(0, 0, writer.width(), writer.height());
    document.setPageSize(sheet.size());
    for (int page = 0; page < document.pageCount(); ++page) {
        if (page > 0) {
            writer.newPage();
        }
        painter.save();
        painter.translate(0, -page * sheet.height());
        document.drawContents(&painter, sheet.translated(0, page * sheet.height()));
        painter.restore();
    }
}

}  // namespace qap::ui
