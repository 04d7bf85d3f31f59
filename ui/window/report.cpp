#include "ui/window/report.hpp"

#include <QBuffer>
#include <QCoreApplication>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>
#include <QUrl>

#include "core/generate/generator.hpp"
#include "core/structure/symmetries.hpp"
#include "core/util/cancellation.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/common/fitness_distance_plot.hpp"
#include "ui/views/common/labels.hpp"
#include "ui/views/common/terms.hpp"
#include "ui/views/design/arrangement.hpp"
#include "ui/views/landscape/study.hpp"
#include "ui/views/solve/race_curves.hpp"
#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"
#include "ui/window/work_report.hpp"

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
              {tr("Seed"), isGuessable(recipe->seed) ? QString::number(recipe->seed) : tr("secret")}};
    for (const Parameter& parameter : generator.parameters) {
        if (!parameter.hidden && recipe->values.contains(parameter.name) &&
            (!parameter.applies || parameter.applies(values))) {
            const bool raised = parameter.name.starts_with("high") && values.contains("provable") &&
                                valueOf<bool>(values, "provable");
            rows.append({captionOf(parameter),
                         raised ? tr("raised for the proof")
                                : QString::fromStdString(formatValue(values.at(parameter.name)))});
        }
    }
    return rows;
}

Rows statisticsRows(const Snapshot& snapshot, const Verdict& verdict, const QString& referenceName) {
    const ExactMeasures& exact = snapshot.measures;
    Rows rows{{tr("Size N"), formatInteger(snapshot.instance->size())},
              {tr("Symmetric"), exact.symmetric ? tr("yes") : tr("no")}};
    const auto addCost = [&](const QString& name, std::optional<Cost> cost) {
        if (cost) {
            rows.append({name, formatDecimal(snapshot.cost(*cost))});
        }
    };
    addCost(tr("%1 cost").arg(referenceName),
            verdict.reference ? std::optional(verdict.reference->cost) : std::nullopt);
    addCost(tr("Best known cost"), verdict.published);
    addCost(tr("Best cost here"), verdict.best ? std::optional(verdict.best->cost) : std::nullopt);
    addCost(tr("Lower bound"), verdict.lowerBound);
    return rows + Rows{{tr("Mean cost"), formatSignificant(snapshot.real(exact.meanCost), 5)},
                       {tr("Standard deviation"), formatSignificant(snapshot.real(exact.costStddev), 4)},
                       {tr("Dominance of A"), formatReal(exact.dominanceA, 1)},
                       {tr("Dominance of B"), formatReal(exact.dominanceB, 1)},
                       {tr("Ruggedness φ"), formatReal(exact.ruggedness, 2)}};
}

void addCompleteness(Rows& rows, const std::optional<Provenance>& provenance) {
    if (provenance && !provenance->complete) {
        rows.append({tr("Incomplete"), tr("stopped at %1 %").arg(percentDone(*provenance))});
    }
}

Rows sampleRows(const SurveyRecord& record, Distance distance) {
    const Survey& survey = *record.survey;
    const std::int64_t iterations = record.method.blsIterations;
    Rows rows{
        {tr("Search"), iterations > 0 ? tr("BLS, %1 iterations").arg(iterations) : tr("Steepest descent")},
        {tr("Starts, and their seed"),
         QString("%1; %2").arg(formatInteger(survey.starts)).arg(record.method.seed)},
        {tr("Distinct optima"), formatInteger(survey.basinsOf(BasinKind::Standard).seen)},
        {tr("Mean moves"), formatReal(survey.moves.mean, 1)},
        {tr("Distance"),
         (distance == Distance::Hamming ? tr("Hamming, to the %1 solution") : tr("Swaps, to the %1 solution"))
             .arg(shownReferenceName(record.referenceName).toLower())},
        {tr("Fitness-distance correlation"),
         formatReal(survey.fitnessDistance.optima.fits[static_cast<int>(distance)].correlation.value, 3)}};
    addCompleteness(rows, record.provenance);
    return rows;
}

RacePicture pictureOf(const RaceRecord& record, const Snapshot& snapshot, const Verdict& verdict) {
    RacePicture picture;
    picture.entrants = record.entrants;
    picture.state = record.state;
    picture.measureAgainst(snapshot, verdict);
    return picture;
}

Rows raceRows(const RaceRecord& record, const RacePicture& race) {
    Rows rows;
    for (std::size_t k = 0; k < race.state.standings.size(); ++k) {
        if (const std::vector<RunState>& runs = race.state.standings[k].runs; !runs.empty()) {
            const Score score = scoreOf(runs, race.goal, race.meanCost);
            rows.append({QString::fromStdString(findSolver(race.entrants[k].solver).shortLabel),
                         tr("best %1, hits %2/%3")
                             .arg(formatDecimal({score.best, race.decimals}))
                             .arg(score.hits)
                             .arg(runs.size())});
        }
    }
    const Settings settings = record.provenance.value_or(Provenance{}).settings;
    for (const auto& [key, label] : {std::pair("solve-seconds", tr("Seconds per run")),
                                     {"solve-seed", tr("Seed")},
                                     {"solve-start", tr("Start from")}}) {
        if (settings.contains(key)) {
            rows.append({label, QString::fromStdString(settings.at(key))});
        }
    }
    addCompleteness(rows, record.provenance);
    return rows;
}

}  // namespace

InstanceReport::InstanceReport(const Work& work, int objective, std::vector<DesignResults> designs)
    : snapshot_(objective == 0 ? work.shown : work.shown->later.at(objective - 1)),
      recipe_(work.shown->instance->recipe()),
      remarks_(work.shown->remarks),
      title_(QString::fromStdString(work.shown->instance->name()) +
             (work.shown->later.empty()
                  ? QString()
                  : tr(", objective %1 of %2").arg(objective + 1).arg(work.shown->instance->objectives()))),
      front_(work.results().front),
      verdict_(work.verdict(objective)),
      race_(work.results().of(objective).race),
      sample_(work.results().of(objective).survey),
      designs_(std::move(designs)),
      attachments_(work.attachments),
      distance_(work.settings.contains("look-distance") && work.settings.at("look-distance") == "swaps"
                    ? Distance::Swap
                    : Distance::Hamming),
      layout_(snapshot_, work.today(objective), work.shownDesign.trial) {
    const auto open = std::ranges::find(designs_, true, &DesignResults::open);
    if (!sample_ && open != designs_.end() && open->assessment && open->assessment->survey) {
        sample_ = std::make_shared<const SurveyRecord>(
            SurveyRecord{{}, referenceName().toStdString(), open->assessment->survey});
        distance_ = Distance::Hamming;  // As in Design.
    }
    layout_.setObjective(objective, work.shown->instance->objectives());
}

QString InstanceReport::referenceName() const {
    return verdict_.planted ? tr("Planted") : verdict_.reference ? tr("Given") : tr("Best");
}

void InstanceReport::addMatrix(const QString& title, const QString& index, HeatmapContent content) {
    constexpr int side = 720;
    content.cells = HeatmapPicture{content, QRectF(0, 0, content.size, content.size), {}}.cellImage(side);
    figures_.append({title, [=] {
                         Heatmap heatmap(title, index);
                         heatmap.setContent(content);
                         return heatmap.rendered(figureSize);
                     }});
}

void InstanceReport::prepare(const Job::Context& context) {
    const Instance& instance = *snapshot_->instance;
    work_ = workInHtml(designs_, attachments_);
    drewSample_ = !sample_;
    if (drewSample_) {
        const std::int64_t starts = instance.size() <= 200 ? 1000 : instance.size() <= 600 ? 100 : 4;
        OptimaSample sample(instance, {});
        sample.extendTo(starts, 0, context.stop(), [&] {
            context.report(static_cast<double>(sample.runs().size()) / static_cast<double>(starts));
        });
        throwIfStopped(context.stop());
        const auto survey =
            std::make_shared<const Survey>(surveyOf(sample, snapshot_->reference, Symmetries(instance)));
        sample_ =
            std::make_shared<const SurveyRecord>(SurveyRecord{{}, referenceName().toStdString(), survey});
        verdict_.offer(survey->best);
    }
    layout_.prepare(verdict_, context.stop());
    const Roles& roles = instance.roles();
    addMatrix(matrixTitle(roles, true), indexTitle(roles, true), Arrangement::ofA(snapshot_).values());
    // Beside the next picture, this one tells the solution.
    if (snapshot_->reference && (!recipe_ || isGuessable(recipe_->seed))) {
        addMatrix(tr("%1, in the order of the %2 solution")
                      .arg(matrixTitle(roles, false), referenceName().toLower()),
                  indexTitle(roles, false), Arrangement::ofB(snapshot_, 0).values());
    }
    addMatrix((roles.known() ? tr("%1, as a solver gets them") : tr("%1, as a solver gets it"))
                  .arg(matrixTitle(roles, false)),
              indexTitle(roles, false), Arrangement::ofB(snapshot_, instance.size()).values());
    figures_.append({verdict_.fixed.empty() ? tr("Local optima by distance and cost")
                                            : tr("Local optima, without the pins"),
                     [this] {
                         FitnessDistancePlot plot;
                         plot.present({.own = {.snapshot = snapshot_, .survey = sample_->survey},
                                       .referenceName = shownReferenceName(sample_->referenceName)},
                                      {.distance = distance_,
                                       .height = Height::Cost,
                                       .reference = sample_->survey->funnel.has_value()});
                         return plot.rendered(figureSize);
                     }});
    if (race_ && race_->state.best) {
        figures_.append({tr("The race: best cost so far"), [this] {
                             const RacePicture picture = pictureOf(*race_, *snapshot_, verdict_);
                             RaceCurves curves;
                             curves.present(&picture);
                             return curves.plot()->rendered(figureSize);
                         }});
    }
}

bool InstanceReport::drawNextFigure() {
    for (Figure& figure : figures_) {
        if (figure.draw) {
            inPrintTheme([&] { figure.image = std::exchange(figure.draw, {})(); });
            return true;
        }
    }
    return layout_.drawNextFigure();
}

QString InstanceReport::html() const {
    QStringList cells{tableOf(tr("Recipe"), recipeRows(recipe_)),
                      tableOf(tr("Statistics"), statisticsRows(*snapshot_, verdict_, referenceName())) +
                          tableOf(verdict_.fixed.empty() ? tr("Sample") : tr("Sample, without the pins"),
                                  sampleRows(*sample_, distance_))};
    for (const std::string& remark : recipe_ ? remarks_ : std::vector<std::string>()) {
        cells[0] += "<p style='color:#5a6472'>" +
                    tr("Note: %1").arg(QString::fromStdString(remark).toHtmlEscaped()) + "</p>";
    }
    if (front_ && !front_->found.front.empty()) {
        Rows rows{{tr("Points found"), formatInteger(std::ssize(front_->found.front))},
                  {tr("Time"), formatSeconds(front_->found.seconds)}};
        addCompleteness(rows, front_->provenance);
        cells[0] += tableOf(tr("Pareto search"), rows);
    }
    for (int k = 0; k < figures_.size(); ++k) {
        cells << QString("<b>%1</b><br><img src='figure%2' width='%3' height='%4'>")
                     .arg(figures_[k].title)
                     .arg(k)
                     .arg(figureSize.width())
                     .arg(figureSize.height());
    }
    if (race_ && race_->state.best) {
        cells << tableOf(tr("Race"), raceRows(*race_, pictureOf(*race_, *snapshot_, verdict_)));
    }
    // Where the given solution is today's layout, the status that matters is the best one's.
    const bool ownData =
        hasNames(*snapshot_->instance) && verdict_.status() == Status::Beaten && !verdict_.planted;
    const std::string status = ownData ? statusOfBest(verdict_) : verdict_.describe();
    QString page = "<h1>" + title_.toHtmlEscaped() + "</h1><p>" +
                   tr("Status: %1.").arg(QString::fromStdString(status).toHtmlEscaped()) +
                   "</p><table cellspacing='8'>";
    for (int k = 0; k < cells.size(); ++k) {
        page +=
            (k % 2 == 0 ? "<tr><td width='362' style='padding-right:32px'>" : "<td>") + cells[k] + "</td>";
    }
    return page + "</table>";
}

QByteArray InstanceReport::typeset() const {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter writer(&file);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({14, 14, 14, 14}, QPageLayout::Millimeter);
    writer.setResolution(dotsPerInch);
    writer.setTitle(title_);
    writer.setCreator("QAP Explorer " + QCoreApplication::applicationVersion());
    QTextDocument document;
    QFont font(QStringList{"Inter", "Noto Sans", "DejaVu Sans"});
    font.setPixelSize(12);
    document.setDefaultFont(font);
    for (int k = 0; k < figures_.size(); ++k) {
        document.addResource(QTextDocument::ImageResource, QUrl(QString("figure%1").arg(k)),
                             figures_[k].image);
    }
    document.setHtml("<body style='color:#1b212b'>" + html() + "</body>");
    document.setTextWidth(writer.width());
    QPainter painter(&writer);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    const bool layoutLeads = !layout_.isEmpty() && hasNames(*snapshot_->instance);
    if (layoutLeads) {
        layout_.typeset(writer, painter, font);
        writer.newPage();
    }
    const double fit =
        std::min({1.0, writer.height() / document.size().height(), writer.width() / document.size().width()});
    painter.translate((writer.width() - fit * document.size().width()) / 2, 0);
    painter.scale(fit, fit);
    document.drawContents(&painter);
    painter.resetTransform();
    if (!work_.isEmpty()) {
        writer.newPage();
        document.setHtml("<body style='color:#1b212b'>" + work_ + "</body>");
        typesetPages(document, writer, painter);
    }
    if (!layout_.isEmpty() && !layoutLeads) {
        writer.newPage();
        layout_.typeset(writer, painter, font);
    }
    painter.end();
    return file.data();
}

}  // namespace qap::ui
