#include "ui/window/report.hpp"

#include <QBuffer>
#include <QCoreApplication>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>
#include <QUrl>

#include "core/generate/generator.hpp"
#include "core/structure/symmetries.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/design/arrangement.hpp"
#include "ui/views/landscape/fitness_distance_plot.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

using Rows = QList<std::pair<QString, QString>>;

constexpr QSize figureSize(330, 280);
constexpr int dotsPerInch = 96;

QString tableOf(const QString& title, const Rows& rows) {
    QString html = "<h3>" + title + "</h3><table width='100%' cellspacing='0'>";
    for (const auto& [name, value] : rows) {
        html += "<tr><td style='color:#5a6472'>" + name.toHtmlEscaped() + "</td><td align='right'>" +
                value.toHtmlEscaped() + "</td></tr>";
    }
    return html + "</table>";
}

Rows recipeRows(const std::optional<Recipe>& recipe) {
    if (!recipe) {
        return {{tr("None: the instance was read or edited."), {}}};
    }
    const Generator& generator = findGenerator(recipe->family);
    const ParameterValues values = resolve(generator.parameters, recipe->values);
    Rows rows{{tr("Family"), QString::fromStdString(generator.label)},
              {tr("Seed"), QString::number(recipe->seed)}};
    for (const Parameter& parameter : generator.parameters) {
        if (!parameter.hidden && recipe->values.contains(parameter.name) &&
            (!parameter.applies || parameter.applies(values))) {
            rows.append({QString::fromStdString(parameter.name),
                         QString::fromStdString(formatValue(values.at(parameter.name)))});
        }
    }
    return rows;
}

Rows statisticsRows(const Study& study, const Verdict& verdict) {
    const Snapshot& snapshot = *study.snapshot;
    const ExactMeasures& exact = snapshot.measures;
    const Survey& survey = *study.survey;
    Rows rows{{tr("Size N"), formatInteger(snapshot.instance->size())},
              {tr("Symmetric"), exact.symmetric ? tr("yes") : tr("no")}};
    const auto addCost = [&](const QString& name, std::optional<Cost> cost) {
        if (cost) {
            rows.append({name, formatDecimal(snapshot.cost(*cost))});
        }
    };
    addCost(tr("%1 cost").arg(study.referenceName),
            verdict.reference ? std::optional(verdict.reference->cost) : std::nullopt);
    addCost(tr("Best known cost"), verdict.published);
    addCost(tr("Best cost here"), verdict.best->cost);
    addCost(tr("Lower bound"), verdict.lowerBound);
    return rows +
           Rows{{tr("Mean cost"), formatSignificant(snapshot.real(exact.meanCost), 5)},
                {tr("Standard deviation"), formatSignificant(snapshot.real(exact.costStddev), 4)},
                {tr("Dominance of A"), formatReal(exact.dominanceA, 1)},
                {tr("Dominance of B"), formatReal(exact.dominanceB, 1)},
                {tr("Ruggedness φ"), formatReal(exact.ruggedness, 2)},
                {tr("Descents"), formatInteger(survey.starts)},
                {tr("Their distinct optima"), formatInteger(survey.basinsOf(BasinKind::Standard).seen)},
                {tr("Their mean length"), formatReal(survey.moves.mean, 1)},
                {tr("Fitness-distance correlation"),
                 formatReal(survey.fitnessDistance.optima.fits[0].correlation.value, 3)}};
}

QList<std::pair<QString, QImage>> figuresOf(const Study& study) {
    QList<std::pair<QString, QImage>> figures;
    const auto addMatrix = [&](const QString& title, const QString& index, const HeatmapContent& content) {
        Heatmap heatmap(title, index);
        heatmap.setContent(content);
        figures.append({title, heatmap.rendered(figureSize)});
    };
    const SnapshotPtr& snapshot = study.snapshot;
    addMatrix(tr("A, distances"), tr("Location"), Arrangement::ofA(snapshot).values());
    if (snapshot->reference) {
        addMatrix(tr("B, flows, in the order of the %1 solution").arg(study.referenceName.toLower()),
                  tr("Facility"), Arrangement::ofB(snapshot, 0).values());
    }
    addMatrix(tr("B, flows, as a solver gets them"), tr("Facility"),
              Arrangement::ofB(snapshot, snapshot->instance->size()).values());
    FitnessDistancePlot plot;
    plot.present(study, {.reference = false});
    figures.append({tr("Local optima by distance and cost"), plot.rendered(figureSize)});
    return figures;
}

}  // namespace

Study studyForReport(const SnapshotPtr& snapshot, const Job::Context& context) {
    const Instance& instance = *snapshot->instance;
    const std::int64_t starts = instance.size() <= 200 ? 1000 : instance.size() <= 600 ? 100 : 4;
    Study study;
    study.snapshot = snapshot;
    study.referenceName = instance.planted()    ? tr("Planted")
                          : snapshot->reference ? tr("Given")
                                                : tr("Best found");
    OptimaSample sample(instance, {});
    sample.extendTo(starts, 0, context.stop(), [&] {
        context.report(static_cast<double>(sample.runs().size()) / static_cast<double>(starts));
    });
    if (!context.stop().stop_requested()) {
        study.survey =
            std::make_shared<const Survey>(surveyOf(sample, snapshot->reference, Symmetries(instance)));
    }
    return study;
}

InstanceReport reportOf(const Study& study, const std::optional<Recipe>& recipe, const Verdict& verdict) {
    Verdict latest = verdict;
    latest.offer(study.survey->best);
    InstanceReport report{QString::fromStdString(study.snapshot->instance->name()), {}, {}};
    report.html = "<h1>" + report.title.toHtmlEscaped() + "</h1><p>" +
                  tr("Status: %1.").arg(QString::fromStdString(latest.describe()).toHtmlEscaped()) +
                  "</p><table cellspacing='8'><tr><td style='padding-right:32px'>" +
                  tableOf(tr("Recipe"), recipeRows(recipe)) + "</td><td>" +
                  tableOf(tr("Statistics"), statisticsRows(study, latest)) + "</td></tr>";
    inPrintTheme([&] {
        for (const auto& [title, image] : figuresOf(study)) {
            const bool left = report.figures.size() % 2 == 0;
            report.html += QString("%1<td><b>%2</b><br><img src='figure%3' width='%4' height='%5'></td>")
                               .arg(left ? "<tr>" : "", title)
                               .arg(report.figures.size())
                               .arg(figureSize.width())
                               .arg(figureSize.height());
            report.figures << image;
        }
    });
    report.html += "</table>";
    return report;
}

QByteArray typeset(const InstanceReport& report) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter writer(&file);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({14, 14, 14, 14}, QPageLayout::Millimeter);
    writer.setResolution(dotsPerInch);
    writer.setTitle(report.title);
    writer.setCreator("QAP Explorer " + QCoreApplication::applicationVersion());
    QTextDocument document;
    QFont font(QStringList{"Inter", "Noto Sans", "DejaVu Sans"});
    font.setPixelSize(12);
    document.setDefaultFont(font);
    for (int k = 0; k < report.figures.size(); ++k) {
        document.addResource(QTextDocument::ImageResource, QUrl(QString("figure%1").arg(k)),
                             report.figures[k]);
    }
    document.setHtml("<body style='color:#1b212b'>" + report.html + "</body>");
    document.setTextWidth(writer.width());
    QPainter painter(&writer);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    const double fit =
        std::min({1.0, writer.height() / document.size().height(), writer.width() / document.size().width()});
    painter.scale(fit, fit);
    document.drawContents(&painter);
    painter.end();
    return file.data();
}

}  // namespace qap::ui
