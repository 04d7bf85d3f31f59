#include <QVBoxLayout>

#include "ui/views/landscape/pages.hpp"
#include "ui/widgets/card.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

class FeaturesPage : public StudyPage {
public:
    FeaturesPage()
        : StudyPage("features"),
          table_(new FigureTable({{tr("Feature"), {}}, {tr("Value"), {}}, {tr("What it says"), {}}})) {
        table_->setObjectName("features");
        table_->setAccessibleName(tr("Features"));
        table_->makeProse(2, 215);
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
            table_->setRow(
                row, {QString::fromStdString(feature.label) + (feature.ours ? " *" : ""), "…", help},
                feature.ours ? tr("%1 The paper's definition is not public; this one is ours.").arg(help)
                             : help);
            table_->setRowId(row, QString::fromStdString(feature.name));
            if (study.features) {
                table_->setMeasure(row, 1, study.features->values[row], 3);
                if (const Measure& measure = study.features->values[row]; !measure.value) {
                    table_->item(row, 2)->setText(table_->item(row, 1)->toolTip());
                }
            }
        }
        beginFigures();
        endFigures(
            !study.features
                ? tr("Measuring…")
                : tr("In the standard form of Christiansen and Smith-Miles, %1 is the distance matrix. "
                     "* marks our own definitions.")
                      .arg(study.features->form.distancesInA ? "A" : "B"));
    }

private:
    FigureTable* table_;
};

}  // namespace

StudyPage* makeFeaturesPage() {
    return new FeaturesPage;
}

}  // namespace qap::ui
