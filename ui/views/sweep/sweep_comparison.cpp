#include "ui/views/sweep/sweep_comparison.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>

#include "core/experiment/statistics.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

SweepComparison::SweepComparison(QWidget* parent)
    : QFrame(parent),
      settings_{new QComboBox, new QComboBox},
      table_(new FigureTable(
          {{tr("Measure"), {}},
           {tr("First"), tr("The plotted value at the first setting.")},
           {tr("Second"), tr("The plotted value at the second setting.")},
           {tr("Effect"), tr("From −1, if every value of the first lies below all of the second, to 1.")},
           {tr("p"),
            tr("The chance of so large a difference in ranks if both settings were alike (Wilcoxon's "
               "rank-sum test, two-sided). It is not corrected for trying many pairs.")},
           {tr("At the 5 % level"),
            tr("Whether p is below 0.05, and which setting then has the higher values.")}})) {
    setProperty("role", "card");
    table_->setObjectName("sweep-test");
    table_->setAccessibleName(tr("Rank-sum tests"));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(theme().margin, theme().gap, theme().gap, 4);
    grid->setHorizontalSpacing(theme().margin);
    grid->addWidget(makeLabel(tr("Compare two settings"), "heading"), 0, 0, 1, 2);
    for (int k = 0; k < 2; ++k) {
        const QString name = k == 0 ? tr("First") : tr("Second");
        settings_[k]->setObjectName(k == 0 ? "sweep-compare-first" : "sweep-compare-second");
        settings_[k]->setAccessibleName(name);
        settings_[k]->setToolTip(tr("One of the two settings whose instances are compared."));
        settings_[k]->setMinimumWidth(170);
        grid->addWidget(makeLabel(name), k + 1, 0);
        grid->addWidget(settings_[k], k + 1, 1);
        connect(settings_[k], &QComboBox::activated, this, &SweepComparison::compare);
    }
    grid->addWidget(table_, 0, 2, 3, 1);
    grid->setColumnStretch(2, 1);
    setFixedHeight(120);
}

void SweepComparison::present(const std::shared_ptr<const SweepPicture>& picture) {
    if (!picture_ || picture_->plan.axes != picture->plan.axes || picture_->plan.base != picture->plan.base) {
        QStringList names;
        for (const SweepSetting& setting : picture->result.settings) {
            names << picture->describe(setting);
        }
        for (QComboBox* menu : settings_) {
            menu->clear();
            menu->addItems(names);
        }
        settings_[1]->setCurrentIndex(settings_[1]->count() - 1);
    }
    picture_ = picture;
    compare();
}

void SweepComparison::compare() {
    const SweepSetting& first = picture_->result.settings[settings_[0]->currentIndex()];
    const SweepSetting& second = picture_->result.settings[settings_[1]->currentIndex()];
    table_->setRowCount(static_cast<int>(picture_->plan.measures.size()));
    for (int row = 0; row < table_->rowCount(); ++row) {
        const auto centre = [&](const SweepSetting& setting) {
            const std::optional<double> value = picture_->centreOf(setting, row);
            return value ? formatSignificant(*value, 3) : "–";
        };
        const TestResult test = rankSumTest(first.valuesOf(row), second.valuesOf(row));
        const QString verdict = !test.p.value           ? QString::fromStdString(test.p.reason)
                                : *test.p.value >= 0.05 ? tr("no difference shown")
                                : test.effect > 0       ? tr("first is higher")
                                                        : tr("second is higher");
        table_->setRow(
            row, {QString::fromStdString(findSweepMeasure(picture_->plan.measures[row]).label), centre(first),
                  centre(second), formatReal(test.effect, 2), formatProbability(test.p.value), verdict});
    }
}

}  // namespace qap::ui
