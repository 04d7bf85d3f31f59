#include <QCheckBox>
#include <QComboBox>
#include <QListWidget>
#include <QSpinBox>
#include <QTemporaryDir>

#include "core/io/instance_saving.hpp"
#include "tests/ui/driving.hpp"
#include "ui/document/storage.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/solve/solve_view.hpp"
#include "ui/widgets/figure_table.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

using namespace qap;
using namespace qap::ui;

namespace {

/// Ticks exactly these solvers, by keyboard.
void tick(const QWidget& view, const QStringList& names) {
    auto& list = child<QListWidget>(view, "solvers");
    QTest::keyClick(&list, Qt::Key_Home);
    for (int row = 0; row < std::ssize(solvers()); ++row) {
        if ((list.item(row)->checkState() == Qt::Checked) != names.contains(solvers()[row].name.c_str())) {
            QTest::keyClick(&list, Qt::Key_Space);
        }
        QTest::keyClick(&list, Qt::Key_Down);
    }
}

void clickRow(FigureTable& table, int row) {
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                      table.visualItemRect(table.item(row, 0)).center());
}

/// Flows on a 4 by 3 grid.
Instance gridInstance() {
    Matrix distances(12);
    Matrix flows(12);
    Random random(1);
    for (int i = 0; i < 12; ++i) {
        for (int j = 0; j < i; ++j) {
            distances(i, j) = distances(j, i) = std::abs(i / 4 - j / 4) + std::abs(i % 4 - j % 4);
            flows(i, j) = flows(j, i) = random.below(10);
        }
    }
    return Instance({.a = distances, .flows = {flows}});
}

}  // namespace

class SolveTest : public QObject {
    Q_OBJECT
private slots:
    void init() { applyTheme(false); }

    void pauseHoldsAndCancelKeepsTheCurvesAndTheBestSolution() {
        Document document;
        SolveView view(&document);
        view.show();
        QVERIFY(!child<QPushButton>(view, "solve").isEnabled());
        QVERIFY(generateInto(document));
        const auto& curve = child<XyPlot>(view, "solve-curve");
        QVERIFY(!curve.isVisible());
        child<QDoubleSpinBox>(view, "solve-seconds").setValue(600);
        click(view, "solve-first");
        QTRY_VERIFY(curve.series().size() == 3 && curve.series().last().low.size() > 10);
        const auto reach = [&] { return curve.series().last().x.last(); };
        click(view, "solve-pause");
        QCOMPARE(child<QPushButton>(view, "solve-pause").text(), "Resume");
        const auto holds = [&] {
            const double before = reach();
            QTest::qWait(300);
            return reach() == before;
        };
        QTRY_VERIFY(holds());
        const double held = reach();
        click(view, "solve-pause");
        QTRY_VERIFY(reach() > held);
        click(view, "solve-pause");
        click(view, "solve-cancel");
        QVERIFY(settles(document));
        QCOMPARE(child<QPushButton>(view, "solve-pause").text(), "Pause");

        const Solution found = document.findings().found.value();
        const Instance& instance = *document.instance();
        QCOMPARE(shown(view, "solve-best"), formatInteger(instance.cost(found.permutation)));
        QCOMPARE(curve.levels().first().y, document.reference().value().cost);
        QCOMPARE(curve.levels().last().y, document.verdict().lowerBound.value());
        const HeatmapContent& a = child<Heatmap>(view, "solution-a").content();
        const HeatmapContent& b = child<Heatmap>(view, "solution-b").content();
        Cost product = 0;
        for (int k = 0; k < a.size * a.size; ++k) {
            product += a.value(k / a.size, k % a.size) * b.value(k / a.size, k % a.size);
        }
        QCOMPARE(product, found.cost);

        const double cost = curve.series().last().y.first();
        const auto goal = static_cast<double>(document.bestSolution().value().cost);
        QTest::keyClick(&child<QComboBox>(view, "solve-height"), Qt::Key_Down);
        QCOMPARE(curve.series().last().y.first(), 100 * (cost - goal) / goal);
        applyTheme(true);
        QCOMPARE(curve.series().last().colour, solverColour("mmas"));
    }

    void everySolverRacesAndShowsItsInside() {
        Document document;
        SolveView view(&document);
        view.resize(1280, 660);
        view.resize(1400, 900);
        view.show();
        QVERIFY(generateInto(document));
        tick(view, {});
        click(view, "solve");
        QTRY_VERIFY(shown(view, "solve-failure").contains("at least one solver"));

        QStringList all;
        for (const Solver& solver : solvers()) {
            all << solver.name.c_str();
        }
        tick(view, all);
        child<QDoubleSpinBox>(child<QWidget>(view, "bma-parameters"), "short-run").setValue(1);
        child<QDoubleSpinBox>(view, "solve-seconds").setValue(0.2);
        child<QSpinBox>(view, "solve-repeats").setValue(1);
        click(view, "solve");
        QVERIFY(settles(document));
        auto& table = child<FigureTable>(view, "solve-table");
        QCOMPARE(table.rowCount(), all.size());
        for (int row = 0; row < table.rowCount(); ++row) {
            QVERIFY(table.item(row, 1)->text().front().isDigit());
            clickRow(table, row);
            QCOMPARE(child<XyPlot>(view, "solve-gauge").title().toStdString(),
                     "Inside " + solvers()[row].shortLabel);
        }
        clickRow(table, static_cast<int>(all.indexOf("bma")));
        QVERIFY(child<XyPlot>(view, "solve-population").isVisible());
        clickRow(table, static_cast<int>(all.indexOf("mmas")));
        QVERIFY(child<Heatmap>(view, "solve-weights").isVisible());
        QVERIFY(!child<XyPlot>(view, "solve-floor").isVisible());
    }

    void theStandingsNameTheShortcutThatFoundTheBestCost() {
        Document document;
        SolveView view(&document);
        view.show();
        QVERIFY(generateInto(document));
        child<QCheckBox>(view, "solve-stop").click();
        child<QDoubleSpinBox>(view, "solve-seconds").setValue(60);
        child<QSpinBox>(view, "solve-repeats").setValue(1);
        tick(view, {"match"});
        click(view, "solve");
        QVERIFY(settles(document));
        QVERIFY(child<QLabel>(view, "solve-shortcut").isVisible());
        QCOMPARE(shown(view, "solve-shortcut"), "A shortcut found this cost: refinement.");
        tick(view, {"faq"});
        click(view, "solve");
        QVERIFY(settles(document));
        QVERIFY(!child<QLabel>(view, "solve-shortcut").isVisible());
        QVERIFY(generateInto(document, 1, presetRecipe("composite", "hidden").values));
        tick(view, {"match"});
        click(view, "solve");
        QVERIFY(settles(document));
        QVERIFY(shown(view, "solve-shortcut").startsWith("No shortcut"));
    }

    void theStandingsDropColumnsBeforeTheyClipAName() {
        FigureTable table({{"Solver", {}}, {"Best", {}}, {"Speed", {}}});
        table.setOptionalColumns({2});
        table.setRow(0, {"Annealing", "5 546 779 450 996", "123 456 789"});
        table.resize(500, 100);
        table.show();
        QVERIFY(!table.isColumnHidden(2));
        table.resize(250, 100);
        QTRY_VERIFY(table.isColumnHidden(2));
        QTRY_VERIFY(table.columnWidth(0) > table.fontMetrics().horizontalAdvance("Annealing"));
        QVERIFY(table.text().contains("123 456 789"));
        table.resize(500, 100);
        QTRY_VERIFY(!table.isColumnHidden(2));
    }

    void aGridGetsAFloorPlanAndARaceCanStartFromAFile() {
        const QTemporaryDir folder;
        const Instance instance = gridInstance();
        const Solution start{identity(12), instance.cost(identity(12))};
        saveInstance(folder.filePath("grid.dat").toStdString(), instance);
        saveSolution(folder.filePath("mine.sln").toStdString(), start);
        Document document;
        SolveView view(&document);
        view.show();
        for (const char* name : {"grid.dat", "mine.sln"}) {
            document.storage()->open(folder.filePath(name));
            QVERIFY(settles(document));
        }
        tick(view, {"descent"});
        QTest::keyClick(&child<QComboBox>(view, "solve-start"), Qt::Key_End);
        child<QCheckBox>(view, "solve-stop").click();
        click(view, "solve");
        QVERIFY(settles(document));
        QCOMPARE(shown(view, "solve-best"), formatInteger(start.cost));
        QCOMPARE(child<FigureTable>(view, "solve-table").item(0, 6)->text(), "–");
        const auto& floor = child<XyPlot>(view, "solve-floor");
        QVERIFY(floor.isVisible());
        QCOMPARE(floor.series().last().x.size(), 12);
        QSignalSpy saved(&view, &SolveView::saveRequested);
        click(view, "solve-save");
        QCOMPARE(saved.takeFirst().first().value<Solution>(), start);
    }

    void aNewInstanceDropsTheRun() {
        Document document;
        SolveView view(&document);
        view.show();
        QVERIFY(generateInto(document));
        child<QDoubleSpinBox>(view, "solve-seconds").setValue(600);
        click(view, "solve");
        QTRY_VERIFY(shown(view, "solve-best").front().isDigit());
        QVERIFY(generateInto(document, 2));
        QTest::qWait(100);
        QTRY_VERIFY_WITH_TIMEOUT(document.jobs()->running().isEmpty(), 30'000);
        QVERIFY(!document.findings().found);
        QCOMPARE(shown(view, "solve-best"), "–");
        QVERIFY(child<QPushButton>(view, "solve-first").isVisible());
    }
};

QTEST_MAIN(SolveTest)
#include "solve_test.moc"
