#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QMenu>
#include <QTabWidget>
#include <QTimer>
#include <QToolButton>

#include "core/io/instance_saving.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/document/prober.hpp"
#include "ui/plots/cell_averager.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/common/assessment_words.hpp"
#include "ui/widgets/format.hpp"

using namespace qap;
using namespace qap::ui;

/// The loop of Design: edit, see what that did, keep, compare.
class DesignLoopTest : public WindowFixture {
    Q_OBJECT

    static ParameterValues withAlpha(double alpha) { return {{"size", std::int64_t{24}}, {"alpha", alpha}}; }

    AssessmentPtr assessment() const { return comparedDesigns(document()).front().assessment; }
    QWidget& workspace() const { return *child<QTabWidget>(*window_, "workspace").currentWidget(); }
    QTableWidget& keptTable() const { return child<QTableWidget>(workspace(), "kept-table"); }

    QStringList namesIn(const char* plot) const {
        QStringList names;
        for (const Series& series : child<XyPlot>(workspace(), plot).series()) {
            names << series.name.section(':', 0, 0);
        }
        return names;
    }

    void clickKept(int row, int column, int fromLeft) const {
        const QRect cell = keptTable().visualItemRect(keptTable().item(row, column));
        QTest::mouseClick(keptTable().viewport(), Qt::LeftButton, {},
                          {cell.left() + fromLeft, cell.center().y()});
        settle();
    }

    void keepThree() const {
        for (const double alpha : {0.5, 0.9, 0.98}) {
            design(1, withAlpha(alpha));
            trigger("keep-design");
        }
        settle();
    }

private slots:
    void initTestCase() { applyTheme(false); }
    void init() {
        emptyTheFolder();
        startWindow();
        window_->showView("design");
        settle();
    }
    void cleanup() { window_.reset(); }

    void anEditRenewsTheResultsAndTheLastStayInGrey() {
        design(1, withAlpha(0.5));
        const QString before = shown(*window_, "hardness-landscape");
        QVERIFY(generateInto(document(), 1, withAlpha(0.9)));
        QCOMPARE(shown(*window_, "hardness-landscape"), before);
        QVERIFY(!child<QLabel>(*window_, "hardness-landscape").isEnabled());
        settle();
        QVERIFY(shown(*window_, "hardness-landscape") != before &&
                child<QLabel>(*window_, "hardness-landscape").isEnabled());
        QVERIFY(namesIn("design-landscape").contains("Before") &&
                namesIn("design-landscape").contains("Came back"));
        QVERIFY(namesIn("design-curves").contains("Tabu before") &&
                namesIn("design-curves").contains("MMAS"));

        const std::vector<RunState>& runs = assessment()->standingOf("tabu")->runs;
        const auto hits = std::ranges::count(runs, best().cost, &RunState::best);
        QVERIFY2(shown(*window_, "hardness-search").contains(QString("in %1 of 10 runs").arg(hits)),
                 qPrintable(shown(*window_, "hardness-search")));
        QVERIFY(!document().findings().race && !document().findings().survey &&
                document().work().othersWithRuns().isEmpty());
    }

    void anIdleWindowStartsNothing() {
        design(1, withAlpha(0.5));
        QTest::qWait(500);
        const QSignalSpy changes(document().jobs(), &JobBoard::changed);
        QTest::qWait(200);
        QCOMPARE(changes.size(), 0);
        for (const QTimer* timer : window_->findChildren<QTimer*>()) {
            QVERIFY(!timer->isActive());
        }
    }

    void itWaitsForTheButtonWhenOffOrLarge() {
        QTest::mouseClick(&child<QCheckBox>(*window_, "measure-live"), Qt::LeftButton, {}, {8, 8});
        design(1, withAlpha(0.5));
        QVERIFY(!assessment() && shown(*window_, "hardness-state").contains("Press Measure"));
        run("measure");
        QVERIFY(assessment()->complete && !assessment()->thorough);
        run("measure");
        QCOMPARE(assessment()->standingOf("tabu")->runs.size(), 20U);

        document().prober()->setLive(true);
        design(1, {{"size", std::int64_t{204}}});
        QVERIFY(!assessment() && shown(*window_, "hardness-state").contains("N = 200"));
        press("measure");
        document().jobs()->cancelAll();
        settle();
        QVERIFY(shown(*window_, "hardness-state").contains("cancelled"));
    }

    void itGivesWayToARunOfTheUsers() {
        set({{"sweep-instances", "10000"}});
        press("sweep");
        QVERIFY(generateInto(document(), 1, withAlpha(0.5)));
        QVERIFY(!document().prober()->job().running() &&
                shown(*window_, "hardness-state").contains("has ended"));
        run("sweep-cancel");
        QVERIFY(assessment()->complete);
    }

    void aClickTakesAResultToItsWorkspaceAndStartsNothing() {
        design(1, withAlpha(0.5));
        QTest::mouseClick(child<XyPlot>(*window_, "design-landscape").surface(), Qt::LeftButton);
        QTRY_VERIFY(child<QWidget>(*window_, "open-study").isVisible());
        QCOMPARE(figure(*window_, "distance-figures", "Correlation"),
                 formatReal(assessment()->survey->fitnessDistance.optima.fits[0].correlation.value, 3));
        QVERIFY(!marked("sample") && note("sample").fullText().startsWith("Design's short sample") &&
                !document().findings().survey);
        run("sample");
        QCOMPARE(figure(*window_, "distance-figures", "Starts"), "20");

        window_->showView("design");
        emit child<QLabel>(*window_, "hardness-search-link").linkActivated("solve");
        QVERIFY(figure(*window_, "solve-table", "BLS", 5).endsWith("/10") && !marked("solve"));
        run("solve");
        QVERIFY(figure(*window_, "solve-table", "BLS").isEmpty() && document().findings().race);
    }

    void keptDesignsAreNamedOverlaidRestoredAndSaved() {
        keepThree();
        QCOMPARE(keptTable().item(0, 0)->text(), "α 0.5");
        QCOMPARE(keptTable().item(2, 0)->text(), "α 0.98  (open)");
        const QList<std::pair<const char*, const char*>> plots{{"solve", "solve-curve"},
                                                               {"landscape", "fitness-distance"},
                                                               {"design", "design-curves"},
                                                               {"design", "design-landscape"}};
        for (const auto& [view, plot] : plots) {
            window_->showView(view);
            settle();
            QVERIFY2(namesIn(plot).contains("α 0.5") && namesIn(plot).contains("α 0.9") &&
                         namesIn(plot).contains("α 0.98"),
                     plot);
        }
        clickKept(1, 0, 10);
        QVERIFY(!namesIn("design-curves").contains("α 0.9"));
        QCOMPARE(child<QDoubleSpinBox>(*window_, "alpha").value(), 0.98);
        run("solve");
        clickKept(0, 0, 110);
        QCOMPARE(child<QDoubleSpinBox>(*window_, "alpha").value(), 0.5);

        const QString hits = keptTable().item(2, 3)->text();
        saveAs("x.qapproj");
        clickKept(2, 0, 110);
        clickKept(0, 0, 110);

        QVERIFY(!document().modified() && document().work().othersWithRuns().isEmpty());
        startWindow();
        document().prober()->setLive(false);
        open("x.qapproj");
        QCOMPARE(keptTable().item(2, 3)->text(), hits);
        QCOMPARE(keptTable().item(1, 0)->checkState(), Qt::Unchecked);
        clickKept(2, 0, 110);
        QVERIFY(document().findings().race && document().instance()->blocks() != nullptr);
    }

    void theComparisonClaimsNoMoreThanItsRunsShow() {
        design(1, withAlpha(0.5));
        const DesignResults open = comparedDesigns(document()).front();
        const Cost goal = open.goal().value();
        // Ten runs of tabu search, of which some hit after so many moves, and the others end then.
        const auto made = [&](const char* name, int hits, std::int64_t moves) {
            Assessment runs{.runs = 10,
                            .budget = {.seconds = 0.045, .moves = 40'000, .target = goal},
                            .entrants = {{"tabu"}},
                            .complete = true};
            for (int k = 0; k < 10; ++k) {
                runs.race.standings.resize(1);
                runs.race.standings[0].runs.push_back(
                    {.best = goal + (k < hits ? 0 : 1), .moves = moves + k, .movesToBest = moves + k});
            }
            DesignResults design = open;
            design.name = name;
            design.assessment = std::make_shared<const Assessment>(runs);
            return design;
        };
        QVERIFY(wordsOnComparison({made("a", 10, 900), made("b", 0, 40'000)})
                    .startsWith("Hardest for tabu search: “b” (p"));
        QVERIFY(wordsOnComparison({made("a", 10, 900), made("b", 10, 901)}).contains("may tell"));
        QVERIFY(wordsOnComparison({made("a", 10, 900), made("b", 0, 500)})
                    .startsWith("The runs on “b” were too short"));
        QVERIFY(wordsOnComparison({made("a", 0, 900), made("b", 0, 500)}).contains("neither"));
        QVERIFY(wordsOnSearch(made("b", 0, 500)).contains("45\u00a0ms") &&
                wordsOnSearch(made("b", 0, 40'000)).contains("40\u00a0k moves"));
    }

    void aDesignThatIsKeptAtOnceIsStillMeasured() {
        QVERIFY(generateInto(document(), 1, withAlpha(0.5)));
        trigger("keep-design");
        design(1, withAlpha(0.9));
        QVERIFY(allDesigns(document()).front().assessment->complete);
    }

    void eightAreKeptAndARemovalCanBeUndone() {
        document().prober()->setLive(false);
        for (int seed = 1; seed <= 9; ++seed) {
            design(seed);
            trigger("keep-design");
        }
        QCOMPARE(document().attachments().kept.size(), 8U);
        QVERIFY(shown(*window_, "read-out").contains("Eight"));
        clickKept(0, keptTable().columnCount() - 1, 10);
        QCOMPARE(keptTable().item(0, 0)->text(), "seed 2");
        clickKept(0, keptTable().columnCount() - 1, 10);
        click(workspace(), "kept-bring-back");
        click(workspace(), "kept-bring-back");
        QCOMPARE(keptTable().item(7, 0)->text(), "seed 1");
    }

    void matricesWithoutARecipeAreNotLostToAKeptDesign() {
        trigger("keep-design");
        run("solve");
        write("mine.dat", "3\n0 5 2\n5 0 1\n2 1 0\n0 4 9\n4 0 3\n9 3 0\n");
        open("mine.dat");
        clickKept(0, 0, 110);
        QVERIFY(document().recipe() && document().findings().race);
        QCOMPARE(keptTable().item(1, 0)->text(), "mine");
    }

    void keptDesignsComeAlongToAPlainFileAndAreStillUnsaved() {
        trigger("keep-design");
        write("mine.dat", "3\n0 5 2\n5 0 1\n2 1 0\n0 4 9\n4 0 3\n9 3 0\n");
        for (int round = 0; round < 2; ++round) {
            window_->files()->openFiles({path("mine.dat")});
            QVERIFY(openDialog<QMessageBox>() == nullptr);
            settle();
        }
        QVERIFY(document().attachments().kept.size() == 1 && document().modified());
        QVERIFY(!window_->close() && openDialog<QMessageBox>()->informativeText().contains("kept designs"));
    }

    void aPlainFileOfAKeptDesignsMatricesLeavesItsResultsAlone() {
        design(1, withAlpha(0.5));
        trigger("keep-design");
        const AssessmentPtr own = assessment();
        saveInstance(nativePath(path("same.dat")),
                     Instance({.a = document().instance()->a(), .flows = {document().instance()->b()}}));
        open("same.dat");
        QVERIFY(keptTable().rowCount() == 2 && assessment()->complete && !assessment()->reference);
        clickKept(0, 0, 110);
        QVERIFY(document().recipe() && assessment() == own);
    }

    void aProvableDesignShowsItsRealRangeAndItsComponents() {
        design(1, {{"size", std::int64_t{40}}});
        QVERIFY(!child<QWidget>(*window_, "lambda").isVisible() &&
                child<QWidget>(*window_, "zeta").isVisible());
        run("make-provable");
        const HeatmapContent& a = child<Heatmap>(*window_, "heatmap-a").content();
        QVERIFY(a.highest > 1000 && a.scale == ColourScale::Rank);
        QCOMPARE(child<QDoubleSpinBox>(*window_, "high-to").value(), a.highest);
        QVERIFY(child<QWidget>(*window_, "provable").isVisible());
        QVERIFY(a.levels.rankOf(a.value(0, 1)) > 0.1);
        set({{"logarithmic", "true"}});
        QCOMPARE(window_->settings()->read().at("colour-scale"), "logarithmic");
    }

    void theProductsAddUpToTheBestCost() {
        design(1, withAlpha(0.5));
        QMenu* menu = child<QToolButton>(*window_, "panel-3-menu").menu();
        emit menu->aboutToShow();
        menu->actions().at(2)->trigger();
        settle();
        const auto& products = child<Heatmap>(*window_, "products");
        Cost sum = 0;
        for (int cell = 0; cell < 24 * 24; ++cell) {
            sum += products.content().value(cell / 24, cell % 24);
        }
        QCOMPARE(sum, best().cost);
        QVERIFY(products.isVisible() && !child<Heatmap>(*window_, "composite-mask").isVisible());
    }

    void theMaskOfALargeInstanceShowsItsWholeBand() {
        design(1, {{"size", std::int64_t{1000}}});
        const auto& mask = child<Heatmap>(*window_, "composite-mask");
        QTRY_VERIFY(CellAverager::board().running().isEmpty());
        QTest::qWait(20);
        const QImage image = mask.surface()->grab().toImage();
        for (int k = 20; k < 980; k += 7) {
            const QPoint at = mask.centreOf({k, k});
            const auto inBand = [&](int shift) {
                const QColor colour = image.pixelColor(at + QPoint(shift, 0));
                return colour == theme().component || colour == theme().overlap;
            };
            QVERIFY(inBand(0) || inBand(-1) || inBand(1));
        }
    }

    void findStructureBringsTheBandOfAPlainFileBack() {
        const InstancePtr made = generate(presetRecipe("composite")).instance;
        saveInstance(nativePath(path("plain.dat")), Instance({.a = made->a(), .flows = {made->b()}}));
        document().prober()->setLive(false);
        open("plain.dat");
        const auto inBand = [&b = child<Heatmap>(*window_, "heatmap-b").content()] {
            int cells = 0;
            for (int i = 1; i < 80; ++i) {
                cells += b.value(i - 1, i) > 20 && b.value(i - 1, i) < 80 ? 1 : 0;
            }
            return cells;
        };
        QVERIFY(inBand() < 30);
        run("find-structure");
        QCOMPARE(inBand(), 79);
        QVERIFY(!document().modified());
    }

    void aPlotFillsTheWorkspaceZoomsAndPans() {
        design(1, withAlpha(0.5));
        auto& plot = child<XyPlot>(*window_, "design-landscape");
        QContextMenuEvent rightClick(QContextMenuEvent::Mouse, {50, 50}, {50, 50});
        QCoreApplication::sendEvent(plot.surface(), &rightClick);
        QVERIFY(QApplication::activePopupWidget() != nullptr);
        QApplication::activePopupWidget()->close();
        const QSize usual = plot.surface()->size();
        QTest::mouseClick(plot.surface(), Qt::LeftButton);
        QTest::mouseDClick(plot.surface(), Qt::LeftButton);
        QTest::qWait(QApplication::doubleClickInterval() + 50);
        QVERIFY(plot.isVisible() && plot.surface()->width() > workspace().width() - 40);

        const QPointF point = plot.pixelOf(12, 20);
        const double unit = plot.pixelOf(13, 20).x() - point.x();
        QWheelEvent wheel(point, {}, {}, {0, 600}, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(plot.surface(), &wheel);
        QVERIFY(QLineF(plot.pixelOf(12, 20), point).length() < 3 &&
                plot.pixelOf(13, 20).x() - point.x() > 2.5 * unit);
        QTest::mousePress(plot.surface(), Qt::LeftButton, {}, point.toPoint());
        QTest::mouseMove(plot.surface(), point.toPoint() + QPoint(40, 0));
        QTest::mouseRelease(plot.surface(), Qt::LeftButton, {}, point.toPoint() + QPoint(40, 0));
        QVERIFY(std::abs(plot.pixelOf(12, 20).x() - point.x() - 40) < 12);
        plot.showAll();

        QTest::keyClick(plot.surface(), Qt::Key_Escape);
        QTRY_COMPARE(plot.surface()->size(), usual);
        trigger("enlarge");
        QCOMPARE(window_->findChildren<Plot*>().removeIf([](const Plot* each) { return each->enlarged(); }),
                 1);
        window_->showView("solve");
        QCOMPARE(window_->findChildren<Plot*>().removeIf([](const Plot* each) { return each->enlarged(); }),
                 0);
    }
};

QTEST_MAIN(DesignLoopTest)
#include "design_loop_test.moc"
