#include "ui/views/space/model_card.hpp"

#include <QLabel>

#include "ui/document/locator.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

void showModel(const space::Model& model, FigureTable& selectors, FigureTable& footprints) {
    const auto percent = [](double share) { return formatReal(100 * share, 0); };
    const QStringList names{
        tr("Most precise"), tr("Regression"),
        tr("Always %1").arg(solverLabel(model.data.algorithms[model.pythia.singleBest].name))};
    const QStringList helps{
        tr("Of the solvers predicted to be good, the one whose predictions are the most precise."),
        tr("The solver of the best predicted performance. This one names the predicted winner."),
        tr("The best single solver, which a selector has to beat.")};
    for (int k = 0; k < names.size(); ++k) {
        const space::SelectorScore& score = model.pythia.scores[k];
        selectors.setRow(k, {names[k], percent(score.good), formatSignificant(score.loss, 2)}, helps[k]);
    }
    const int algorithms = static_cast<int>(model.good.size());
    footprints.setRowCount(algorithms + 1);
    for (int k = 0; k <= algorithms; ++k) {
        const space::Footprint& footprint = k < algorithms ? model.good[k] : model.hard;
        const bool there = footprint.area > 0 && model.everything.area > 0;
        footprints.setRow(k, {k < algorithms ? solverLabel(model.data.algorithms[k].name) : tr("Hard"),
                              there ? percent(footprint.area / model.everything.area) : "0",
                              there ? formatSignificant(footprint.density, 2) : "–",
                              there ? percent(footprint.purity) : "–"});
    }
    selectors.fitHeight();
    footprints.fitHeight();
}

}  // namespace

QWidget* makeModelCard(Locator* locator) {
    QLabel* verdict = named(makeLabel({}, "heading"), "space-verdict", {},
                            tr("The solver that the map expects to do best on the open instance."));
    QLabel* warning = named(makeLabel({}, "warning"), "space-warning", {}, {});
    warning->setWordWrap(true);
    auto* selectors = named(new FigureTable({{tr("Selector"), {}}, {tr("Good %"), {}}, {tr("Loss"), {}}}),
                            "space-selectors", tr("Selectors"), {});
    selectors->horizontalHeaderItem(1)->setToolTip(
        tr("How often its choice is good, by five-fold cross-validation."));
    selectors->horizontalHeaderItem(2)->setToolTip(
        tr("The mean performance of its choices; lower is better."));
    auto* footprints =
        named(new FigureTable(
                  {{tr("Good for"), tr("Where each solver is predicted to be good, and where few are.")},
                   {tr("Area %"), tr("Of the area that all instances cover.")},
                   {tr("Density"), tr("Instances in each unit of area.")},
                   {tr("Pure %"), tr("The share of the instances in it that have its label: predicted for a "
                                     "solver, observed for Hard.")}}),
              "space-footprints", tr("Footprints"), {});
    verdict->setWordWrap(true);
    QLabel* scope = named(makeLabel({}, "muted"), "space-scope", {}, {});
    scope->setWordWrap(true);
    QWidget* card =
        lineUp(Qt::Vertical,
               {{cardOf({{makeLabel(tr("The open instance"), "muted"), 0}, {verdict, 0}, {warning, 0}}), 0},
                {cardOf({{makeLabel(tr("How good the map is"), "heading"), 0},
                         {scope, 0},
                         {selectors, 0},
                         {footprints, 0}}),
                 0}});
    const auto showPlace = [=] {
        verdict->setText(locator->verdict());
        warning->setText(locator->warning());
        warning->setVisible(!warning->text().isEmpty());
    };
    const auto showMap = [=] {
        showPlace();
        if (locator->map()) {
            showModel(*locator->map(), *selectors, *footprints);
            scope->setText(tr("Over its own %1 instances. These figures say nothing of the open one.")
                               .arg(formatInteger(std::ssize(locator->map()->data.instances))));
        }
    };
    QObject::connect(locator, &Locator::moved, card, showPlace);
    QObject::connect(locator, &Locator::mapChanged, card, showMap);
    showMap();
    return card;
}

}  // namespace qap::ui
