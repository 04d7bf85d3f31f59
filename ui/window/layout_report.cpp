#include "ui/window/layout_report.hpp"

#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>
#include <QUrl>

#include "core/util/cancellation.hpp"
#include "ui/views/solve/floor_plan_plot.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/widgets/translate.hpp"
#include "ui/window/work_report.hpp"

namespace qap::ui {
namespace {

/// As high as the plan needs at the width of the page, within limits.
QSize sizeOfPlan(const FloorPlan& plan) {
    const auto [left, right] = std::ranges::minmax(plan.places, {}, &FloorPlan::Place::x);
    const auto [bottom, top] = std::ranges::minmax(plan.places, {}, &FloorPlan::Place::y);
    const double shape = right.x > left.x ? (top.y - bottom.y) / (right.x - left.x) : 1;
    return {660, qRound(std::clamp(120 + 540 * shape, 200.0,
                                   plan.places.size() > 12 || shape > 1 ? 385.0 : 270.0))};
}

}  // namespace

LayoutReport::LayoutReport(const SnapshotPtr& snapshot, const std::optional<Solution>& today,
                           const std::optional<TrialLayout>& trial)
    : layouts_{.instance = snapshot->instance, .plan = {}, .today = today}, trial_(trial) {}

void LayoutReport::prepare(const Verdict& verdict, const std::stop_token& stop) {
    const InstanceData& data = layouts_.instance->data();
    const bool asked = hasNames(*layouts_.instance) || trial_ || !data.fixed.empty();
    const std::optional<FloorPlan> plan = asked ? sketchFloorPlan(*layouts_.instance, stop)
                                          : data.roles.source == Roles::Source::Generator
                                              ? std::nullopt
                                              : findFloorPlan(*layouts_.instance, stop);
    throwIfStopped(stop);
    if (!plan) {
        return;
    }
    layouts_.plan = std::make_shared<const FloorPlan>(*plan);
    layouts_.best = verdict.best;
    layouts_.proved = verdict.bestIsProved();
    status_ =
        QString::fromStdString(statusOfBest(verdict)) + (verdict.bestIsProved() || verdict.publishedAsOptimal
                                                             ? QString()
                                                             : tr("; a better layout may still exist"));
    if (layouts_.today && layouts_.today != layouts_.best) {
        plans_.append({layouts_.nameOfToday(), *layouts_.today});
    }
    if (layouts_.best) {
        plans_.append({tr("Best"), *layouts_.best});
    }
    if (trial_ && std::ranges::none_of(plans_, [&](const auto& each) {
            return each.second.permutation == trial_->permutation;
        })) {
        layouts_.trial = {trial_->permutation, layouts_.instance->cost(trial_->permutation)};
        plans_.append({tr("With your swaps"), *layouts_.trial});
    }
}

bool LayoutReport::drawNextFigure() {
    if (images_.size() == plans_.size()) {
        return false;
    }
    inPrintTheme([&] {
        FloorPlanPlot plot;
        plot.present(layouts_.instance, layouts_.plan, plans_[images_.size()].second.permutation);
        images_ << plot.rendered(sizeOfPlan(*layouts_.plan));
    });
    return true;
}

QString LayoutReport::html() const {
    if (plans_.isEmpty()) {
        return {};
    }
    const QString summary = layouts_.comparison() +
                            (layouts_.best ? ' ' + tr("Status: %1.").arg(status_) : QString()) + ' ' +
                            layouts_.caveat();
    QString page = "<h1>" + QString::fromStdString(layouts_.instance->name()).toHtmlEscaped() + "</h1><h2>" +
                   layouts_.headline().toHtmlEscaped() + "</h2><p>" + summary.toHtmlEscaped() + ' ' +
                   tr("A cost is the sum of each flow times its distance, in the units of the tables.") +
                   ' ' + tr("Lines are the heaviest flows, and a filled box is pinned.") + "</p>";
    for (int k = 0; k < plans_.size(); ++k) {
        page += QString("<p%6><b>%1: %2</b><br><img src='plan%3' width='%4' height='%5'></p>")
                    .arg(plans_[k].first, layouts_.costText(plans_[k].second.cost))
                    .arg(k)
                    .arg(sizeOfPlan(*layouts_.plan).width())
                    .arg(sizeOfPlan(*layouts_.plan).height())
                    .arg(k == 2 ? " style='page-break-before:always'" : "");
    }
    const auto row = [&](const QStringList& cells, const char* tag) {
        QString line = "<tr>";
        for (int k = 0; k < cells.size(); ++k) {
            if ((k != 1 || layouts_.today) && (k != 4 || layouts_.trial) &&
                (k != 3 || !layouts_.instance->fixed().empty())) {
                line += QString("<%1 align='left'>%2</%1>").arg(tag, cells[k].toHtmlEscaped());
            }
        }
        return line + "</tr>";
    };
    page += "<table width='100%' cellspacing='0'><thead>" +
            row({tr("Facility"), layouts_.nameOfToday(), tr("Best"), tr("Pinned at"), tr("With your swaps")},
                "th") +
            "</thead>";
    for (const QStringList& cells : layouts_.rows()) {
        page += row(cells, "td");
    }
    return page + "</table>";
}

void LayoutReport::typeset(QPdfWriter& writer, QPainter& painter, const QFont& font) const {
    QTextDocument document;
    document.setDefaultFont(font);
    for (int k = 0; k < images_.size(); ++k) {
        document.addResource(QTextDocument::ImageResource, QUrl(QString("plan%1").arg(k)), images_[k]);
    }
    document.setHtml("<body style='color:#1b212b'>" + html() + "</body>");
    typesetPages(document, writer, painter);
}

}  // namespace qap::ui
