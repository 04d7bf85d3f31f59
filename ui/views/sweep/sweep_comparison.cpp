#include "ui/views/sweep/sweep_comparison.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>

#include "core/experiment/statistics.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

namespace {

/// Whether samples of these sizes could differ at the 5 % level at all: 2 / C(n + m, n) is the least p.
bool canDiffer(std::size_t first, std::size_t second) {
    double ways = 1;
    for (std::size_t k = 1; k <= first && ways <= 40; ++k) {
        ways *= static_cast<double>(second + k) / static_cast<double>(k);
    }
    return ways > 40;
}

QStringList comparisonRow(const SweepPicture& picture, const SweepSetting& first, const SweepSetting& second,
                          std::size_t measure) {
    const auto centre = [&](const SweepSetting& setting) {
        const std::optional<double> value = picture.centreOf(setting, measure);
        return value ? formatSignificant(*value, 3) : "–";
    };
    const std::vector<double> ones = first.valuesOf(measure);
    const std::vector<double> others = second.valuesOf(measure);
    const TestResult test = rankSumTest(ones, others);
    const QString verdict =
        !test.p.value                           ? QString::fromStdString(test.p.reason)
        : *test.p.value < 0.05                  ? (test.effect > 0 ? SweepComparison::tr("first is higher")
                                                                   : SweepComparison::tr("second is higher"))
        : canDiffer(ones.size(), others.size()) ? SweepComparison::tr("no difference shown")
                                                : SweepComparison::tr("too few to tell");
    return {QString::fromStdString(findSweepMeasure(picture.plan.measures[measure]).label),
            centre(first),
            centre(second),
            SweepComparison::tr("%1 and %2").arg(ones.size()).arg(others.size()),
            formatReal(test.effect, 2),
            formatProbability(test.p.value),
            verdict};
}

}  // namespace

SweepComparison::SweepComparison(JobBoard* board, QWidget* parent)
    : QFrame(parent),
      settings_{new QComboBox, new QComboBox},
      table_(new FigureTable(
          {{tr("Measure"), {}},
           {tr("First"), tr("The plotted value at the first setting.")},
           {tr("Second"), tr("The plotted value at the second setting.")},
           {tr("Instances"),
            tr("Those with a value of this measure, at the first and at the second setting.")},
           {tr("Effect"), tr("From −1, if every value of the first lies below all of the second, to 1.")},
           {tr("p"),
            tr("The chance of so large a difference in ranks if both settings were alike (Wilcoxon's "
               "rank-sum test, two-sided). It is not corrected for trying many pairs.")},
           {tr("At the 5 % level"),
            tr("Whether p is below 0.05, and which setting then has the higher values.")}})),
      testing_(tr("Testing"), board) {
    table_->setColumnIds({"measure", "first", "second", "instances", "effect", "p", "verdict"});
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
        settings_[k]->setMinimumWidth(120);
        settings_[k]->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        grid->addWidget(makeLabel(name), k + 1, 0);
        grid->addWidget(settings_[k], k + 1, 1);
        connect(settings_[k], &QComboBox::currentIndexChanged, this, [this] {
            testing_.abandon();
            table_->setRowCount(0);
            compare();
        });
    }
    grid->addWidget(table_, 0, 2, 3, 1);
    grid->setColumnStretch(2, 1);
    table_->setOptionalColumns({4, 3, 5});
    setMinimumHeight(100);
}

void SweepComparison::present(const std::shared_ptr<const SweepPicture>& picture) {
    if (!picture_ || picture_->plan.axes != picture->plan.axes || picture_->plan.base != picture->plan.base) {
        picture_.reset();
        for (QComboBox* menu : settings_) {
            menu->clear();
            for (const SweepSetting& setting : picture->result.settings) {
                QStringList place;
                for (const SweepAxis& axis : picture->plan.axes) {
                    place << QString::fromStdString(axis.parameter + '=' +
                                                    formatValue(setting.valueOn(axis)));
                }
                menu->addItem(picture->describe(setting), place.join(' '));
            }
        }
        settings_[1]->setCurrentIndex(settings_[1]->count() - 1);
    }
    picture_ = picture;
    compare();
}

void SweepComparison::compare() {
    if (!picture_) {
        return;
    }
    testing_.follow([this, picture = picture_, first = settings_[0]->currentIndex(),
                     second = settings_[1]->currentIndex()](const Job::Context&) -> Job::Delivery {
        QList<QStringList> rows;
        for (std::size_t measure = 0; measure < picture->plan.measures.size(); ++measure) {
            rows << comparisonRow(*picture, picture->result.settings[first], picture->result.settings[second],
                                  measure);
        }
        return [this, picture, rows] {
            table_->setRowCount(static_cast<int>(rows.size()));
            for (int row = 0; row < rows.size(); ++row) {
                table_->setRow(row, rows[row]);
                table_->setRowId(row, QString::fromStdString(picture->plan.measures[row]));
            }
            table_->makeRoomForNames();
        };
    });
}

}  // namespace qap::ui
