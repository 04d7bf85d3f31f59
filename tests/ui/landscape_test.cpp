#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>
#include <QTabBar>
#include <QTemporaryDir>
#include <numeric>

#include "core/io/instance_saving.hpp"
#include "tests/ui/driving.hpp"
#include "ui/document/storage.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/landscape/landscape_view.hpp"
#include "ui/views/landscape/study_panel.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

using namespace qap;
using namespace qap::ui;

class LandscapeTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Document> document_;
    std::unique_ptr<LandscapeView> view_;

    StudyPanel& open() { return child<StudyPanel>(*view_, "open-study"); }
    static Series seriesNamed(const XyPlot& plot, const QString& name) {
        const auto found = std::ranges::find(plot.series(), name, &Series::name);
        return found == plot.series().end() ? Series() : *found;
    }

    bool sample(int starts) {
        child<QSpinBox>(*view_, "sample-starts").setValue(starts);
        click(*view_, "sample");
        return settles(*document_);
    }
    bool turnTo(StudyPanel::Page page) {
        auto& tabs = child<QTabBar>(*view_, "landscape-pages");
        QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(page).center());
        return settles(*document_) && tabs.currentIndex() == page;
    }

private slots:
    void init() {
        applyTheme(false);
        document_ = std::make_unique<Document>();
        view_ = std::make_unique<LandscapeView>(document_.get());
        view_->resize(1280, 660);
        view_->show();
    }
    void cleanup() { view_.reset(); }

    void theCorrelationIsThatOfTheExportedPointsAndAClickShowsOne() {
        QVERIFY(generateInto(*document_));
        QVERIFY(sample(30));
        click(*view_, "sample-extend");
        QVERIFY(settles(*document_));
        QTest::keyClick(&child<QComboBox>(*view_, "look-distance"), Qt::Key_Down);
        constexpr int starts = 60;
        const auto& plot = child<XyPlot>(open(), "fitness-distance");
        const QStringList rows = QString::fromStdString(plot.csv()).split('\n', Qt::SkipEmptyParts).mid(1);
        QCOMPARE(rows.size(), starts);
        const auto centred = [&](int column) {
            std::vector<double> values;
            for (const QString& row : rows) {
                values.push_back(row.section(',', column, column).toDouble());
            }
            const double mean = std::accumulate(values.begin(), values.end(), 0.0) / starts;
            for (double& value : values) {
                value -= mean;
            }
            return values;
        };
        const auto dot = [&](int first, int second) {
            const std::vector<double> x = centred(first);
            return std::inner_product(x.begin(), x.end(), centred(second).begin(), 0.0);
        };
        QCOMPARE(figure(open(), "distance-figures", "Correlation"),
                 formatReal(dot(0, 1) / std::sqrt(dot(0, 0) * dot(1, 1)), 3));

        const Series points = seriesNamed(plot, "Optima of random starts");
        const auto lowest = std::min_element(points.y.begin(), points.y.end()) - points.y.begin();
        QTest::qWait(50);
        QTest::mouseClick(plot.surface(), Qt::LeftButton, {},
                          plot.pixelOf(points.x[lowest], points.y[lowest]).toPoint());
        QVERIFY(settles(*document_));
        const Solution chosen = *open().study().chosen;
        QVERIFY(rows.contains(
            QString("%1,%2")
                .arg(swapDistance(chosen.permutation, document_->reference().value().permutation))
                .arg(document_->instance()->cost(chosen.permutation))));
        QVERIFY(shown(open(), "distance-remark").contains(formatInteger(chosen.cost)));
    }

    void aSampleFillsLiveTurnsToADensityAndSurvivesCancel() {
        QVERIFY(generateInto(*document_, 1, {{"size", std::int64_t{40}}}));
        child<QSpinBox>(*view_, "sample-starts").setValue(1000000);
        QTest::keyClick(&child<QComboBox>(*view_, "sample-reference"), Qt::Key_Down);
        click(*view_, "sample");
        QTRY_VERIFY_WITH_TIMEOUT(open().study().survey && open().study().survey->starts > 5000, 60'000);
        click(*view_, "sample-cancel");
        QVERIFY(settles(*document_));
        const auto& plot = child<XyPlot>(open(), "fitness-distance");
        QVERIFY(plot.levels().first().name.endsWith(formatInteger(document_->findings().found.value().cost)));
        QVERIFY(seriesNamed(plot, "Optima of random starts").x.isEmpty() &&
                !seriesNamed(plot, "Their regression").x.isEmpty());
    }

    void everyPageOfASmallInstanceFills() {
        QVERIFY(generateInto(
            *document_, 1,
            {{"size", std::int64_t{8}}, {"component-size", std::int64_t{4}}, {"overlap", std::int64_t{2}}}));
        QVERIFY(sample(3000));
        for (const auto& [page, plot] : {std::pair(StudyPanel::Basins, "basin-growth"),
                                         {StudyPanel::Costs, "cost-histogram"},
                                         {StudyPanel::Ruggedness, "autocorrelation"},
                                         {StudyPanel::Network, "network"},
                                         {StudyPanel::Exact, "exact-basins"}}) {
            QVERIFY(turnTo(page));
            QVERIFY2(!child<XyPlot>(open(), plot).series().first().x.isEmpty(), plot);
        }
        QVERIFY(child<XyPlot>(open(), "network").csv().starts_with("run,fit1,node1,fit2,node2\n1,"));
        QCOMPARE(figure(open(), "exact-figures", "Lowest cost"),
                 formatInteger(document_->bestSolution().value().cost));
        QCOMPARE(figure(open(), "exact-figures", "Basins").toInt(),
                 child<QTableView>(open(), "exact-optima").model()->rowCount());
        QVERIFY(turnTo(StudyPanel::FeatureList));
        QCOMPARE(child<QTableWidget>(open(), "features").rowCount(), 40);
        QCOMPARE(figure(open(), "features", "Ruggedness"),
                 formatReal(document_->snapshot()->measures.ruggedness, 3));
    }

    void aFlatLandscapeIsUndefinedWithItsReason() {
        const QTemporaryDir folder;
        saveInstance(folder.filePath("flat.dat").toStdString(),
                     Instance({.a = Matrix(5, 3), .flows = {Matrix(5, 2)}}));
        document_->storage()->open(folder.filePath("flat.dat"));
        QVERIFY(settles(*document_));
        QVERIFY(sample(200));
        QCOMPARE(figure(open(), "distance-figures", "Correlation"), "undefined");
        QVERIFY(shown(open(), "distance-remark").contains("all costs are equal"));
        for (int page = StudyPanel::Basins; page <= StudyPanel::Exact; ++page) {
            QVERIFY(turnTo(static_cast<StudyPanel::Page>(page)));
            QVERIFY(!view_->grab().isNull());
        }
        for (const QTableWidget* table : open().findChildren<QTableWidget*>()) {
            QVERIFY(table->findItems("nan", Qt::MatchExactly).isEmpty());
        }
    }

    void aKeptDesignLiesUnderTheNextOnTheSameAxes() {
        QVERIFY(generateInto(*document_));
        QVERIFY(sample(20));
        click(*view_, "sample-pin");
        QVERIFY(generateInto(*document_, 1, {{"alpha", 0.95}}));
        QVERIFY(sample(20));
        // The optima lie about 170 % and 44 % above the planted cost.
        const auto& plot = child<XyPlot>(open(), "fitness-distance");
        QVERIFY(std::abs(seriesNamed(plot, "α 0.5").y.value(0) - 170) < 15);
        QVERIFY(std::abs(seriesNamed(plot, "α 0.95").y.value(0) - 44) < 10);
        QVERIFY(turnTo(StudyPanel::Ruggedness));
        QVERIFY(!seriesNamed(child<XyPlot>(open(), "autocorrelation"), "α 0.5").x.isEmpty());
    }

    void plateausAreMeasuredAndASmallInstanceGetsItsTree() {
        for (const std::int64_t size : {8, 12}) {
            QVERIFY(generateInto(
                *document_, 1,
                {{"size", size}, {"component-size", std::int64_t{4}}, {"overlap", std::int64_t{2}}}));
            QVERIFY(sample(20) && turnTo(StudyPanel::Plateaus));
            QVERIFY(!figure(*view_, "plateaus-figures", "Neutral swaps %").isEmpty());
            const auto& tree = child<XyPlot>(*view_, "barriers");
            QCOMPARE(tree.isVisible(), size == 8);
            if (size == 8) {
                QCOMPARE(QString::number(std::ranges::count(tree.csv(), '\n') - 1),
                         figure(*view_, "plateaus-figures", "Valleys"));
            }
        }
    }
};

QTEST_MAIN(LandscapeTest)
#include "landscape_test.moc"
