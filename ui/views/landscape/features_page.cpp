#include <QVBoxLayout>
#include <cmath>

#include "core/experiment/statistics.hpp"
#include "core/space/model.hpp"
#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

/// Where a value stands among the instances of the ready map: their usual range, and the share below it.
QStringList standingOnMap(const std::string& feature, const std::optional<double>& value) {
    const std::vector<space::NamedColumn>& all = space::readyMap()->data.features;
    const auto column = std::ranges::find(all, feature, &space::NamedColumn::name);
    space::Column known = column != all.end() ? column->values : space::Column();
    std::erase_if(known, [](double each) { return std::isnan(each); });
    if (known.empty()) {
        return {"–", "–"};
    }
    double below = 0;
    for (const double each : known) {
        below += !value                           ? 0
                 : std::abs(each - *value) < 1e-4 ? 0.5
                 : each < *value                  ? 1
                                                  : 0;  // The map holds rounded values.
    }
    const auto text = [&](double share) {
        return formatReal(quantile(known, share), quantile(known, 0.9) < 10 ? 2 : 0);
    };
    return {StudyPage::tr("%1 to %2").arg(text(0.1), text(0.9)),
            value ? formatReal(100 * below / static_cast<double>(known.size()), 0) : "–"};
}

class FeaturesPage : public StudyPage {
public:
    FeaturesPage()
        : StudyPage("features"),
          table_(new FigureTable(
              {{tr("Feature"), {}},
               {tr("Value"), {}},
               {tr("Usual"), tr("The range of the middle 80 % of the instances on the ready map.")},
               {tr("Percentile"), tr("The per cent of those instances that have a lower value.")},
               {tr("What it says"), {}}})) {
        table_->setObjectName("features");
        table_->setAccessibleName(tr("Features"));
        table_->makeProse(4, 215);
        table_->setColumnIds({"feature", "value", "usual", "percentile", "meaning"});
        QFrame* card = makeCard();
        auto* layout = new QVBoxLayout(card);
        layout->setContentsMargins(theme().gap, 4, 4, 4);
        layout->addWidget(table_);
        addPlot(card);
        keepFiguresBelow();
    }

    void present(const Study& study, const Look& /*look*/) override {
        for (int row = 0; row < std::ssize(featureDescriptions()); ++row) {
            const FeatureDescription& feature = featureDescriptions()[row];
            const QString help = QString::fromStdString(feature.help);
            const QStringList standing = study.features
                                             ? standingOnMap(feature.name, study.features->values[row].value)
                                             : QStringList{"", ""};
            table_->setRow(row,
                           {QString::fromStdString(feature.label) + (feature.ours ? " *" : ""), "…",
                            standing[0], standing[1], help},
                           feature.ours
                               ? tr("%1 The paper's definition is not public; this one is ours.").arg(help)
                               : help);
            table_->setRowId(row, QString::fromStdString(feature.name));
            if (study.features) {
                table_->setMeasure(row, 1, study.features->values[row], 3);
                if (const Measure& measure = study.features->values[row]; !measure.value) {
                    table_->item(row, 4)->setText(table_->item(row, 1)->toolTip());
                }
            }
        }
        table_->makeRoomForNames();
        beginFigures();
        endFigures(
            !study.features
                ? tr("Measuring…")
                : tr("In the standard form of Christiansen and Smith-Miles, %1 is the distance matrix%3. "
                     "* marks our own definitions. Usual and Percentile refer to the %2 instances of the "
                     "ready map.")
                      .arg(study.features->form.distancesInA ? "A" : "B")
                      .arg(formatInteger(std::ssize(space::readyMap()->data.instances)))
                      .arg(study.snapshot->instance->roles().known() ? QString()
                                                                     : tr(", by its TRIPOD score alone")));
    }

private:
    FigureTable* table_;
};

}  // namespace

StudyPage* makeFeaturesPage() {
    return new FeaturesPage;
}

}  // namespace qap::ui
