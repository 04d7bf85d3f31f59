#include <QComboBox>
#include <QSpinBox>

#include "core/io/qaplib_format.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/document/locator.hpp"
#include "ui/views/common/space_map.hpp"
#include "ui/widgets/format.hpp"
#include "ui/window/report.hpp"

using namespace qap;
using namespace qap::ui;

/// A result either fits its controls or is marked.
class MarksTest : public WindowFixture {
    Q_OBJECT

    void change(const char* control, int value) const {
        auto* box = window_->findChild<QAbstractSpinBox*>(control);
        box->setProperty("value", value);
    }

private slots:
    void initTestCase() { applyTheme(false); }
    void init() {
        emptyTheFolder();
        startWindow();
        const bool evolving = QTest::currentDataTag() == QByteArray("evolve");
        design(1, {{"size", std::int64_t{12}}, {"objectives", std::int64_t{evolving ? 1 : 2}}});
        set({{"evolve-goal", "favour"},
             {"evolve-moves", "100"},
             {"evolve-individuals", "2"},
             {"evolve-generations", "1"},
             {"evolve-samples", "2"}});
        change("plan-runs", 1);
    }
    void cleanup() { window_.reset(); }

    void aChangedControlMarksTheResult_data() {
        QTest::addColumn<QByteArray>("view");
        QTest::addColumn<QByteArray>("control");
        QTest::addColumn<QByteArray>("lengthening");
        QTest::addColumn<int>("length");
        const auto row = [](const char* view, const char* control, const char* lengthening, int length) {
            QTest::newRow(view) << QByteArray(view) << QByteArray(control) << QByteArray(lengthening)
                                << length;
        };
        row("solve", "solve-seed", "solve-seconds", 600);
        row("sample", "sample-seed", "sample-starts", 1'000'000);
        row("sweep", "sweep-instances", "sweep-instances", 10'000);
        row("pareto", "pareto-seed", "pareto-seconds", 600);
        row("experiment", "plan-runs", "plan-runs", 1000);
        row("evolve", "evolve-seed", "evolve-generations", 1000);
    }
    void aChangedControlMarksTheResult() {
        QFETCH(QByteArray, view);
        QFETCH(QByteArray, control);
        run(view);
        QVERIFY2(!note(view).isHidden() && !marked(view), qPrintable(note(view).fullText()));
        const int before = window_->findChild<QAbstractSpinBox*>(control)->property("value").toInt();
        change(control, before + 1);
        QVERIFY2(marked(view) && note(view).fullText().contains(
                                     QString("was “%1”, is now “%2”").arg(before).arg(before + 1)),
                 qPrintable(note(view).fullText()));
        saveAs("x.qapproj");
        startWindow();
        open("x.qapproj");
        QVERIFY(note(view).outOfDate() && !note(view).incomplete());
        change(control, before);
        QVERIFY2(!marked(view), qPrintable(note(view).fullText()));
    }

    void aCancelledRunIsMarkedAlsoInItsProject_data() { aChangedControlMarksTheResult_data(); }
    void aCancelledRunIsMarkedAlsoInItsProject() {
        QFETCH(QByteArray, view);
        QFETCH(QByteArray, lengthening);
        QFETCH(int, length);
        change(lengthening, length);
        const std::optional<Recipe> recipe = document().recipe();
        QSignalSpy found(&document(), &Document::resultsChanged);
        press(view);
        QVERIFY(found.wait(20'000) && !marked(view));
        document().jobs()->cancelAll();
        settle();
        QVERIFY2(note(view).incomplete() && !note(view).outOfDate(), qPrintable(note(view).fullText()));
        QVERIFY(document().recipe() == recipe);
        saveAs("x.qapproj");
        startWindow();
        open("x.qapproj");
        QVERIFY2(note(view).incomplete() && !note(view).outOfDate(), qPrintable(note(view).fullText()));
    }

    void anotherSearchAndAnotherBudgetAreNamed() {
        run("sample");
        set({{"sample-method", "bls"}});
        QVERIFY(note("sample").fullText().contains("“Steepest descent”, is now “Breakout local search”"));
        run("sample-extend");
        QVERIFY(marked("sample") && document().findings().survey->survey->starts == 40);
        run("experiment");
        QTest::keyClicks(&child<QLineEdit>(*window_, "plan-moves"), "0");
        QVERIFY(note("experiment").fullText().contains("Moves was"));
    }

    void aSweepIsOfItsRecipeAndNoOther() {
        run("sweep");
        design(1, {{"size", std::int64_t{20}}, {"objectives", std::int64_t{2}}});
        QVERIFY(!marked("sweep"));  // It varies the size itself.
        design(1, {{"size", std::int64_t{20}}, {"objectives", std::int64_t{2}}, {"alpha", 0.9}});
        QVERIFY(note("sweep").fullText().contains("“0.5”, is now “0.9”"));

        write("plain.dat", formatQaplib(Instance({.a = Matrix(4, 3), .flows = {Matrix(4, 2)}})));
        open("plain.dat");
        QVERIFY(note("sweep").isHidden() && !document().attachments().sweep);
        run("sweep");
        QVERIFY(shown(*window_, "sweep-failure").contains("no recipe") && !document().attachments().sweep);
    }

    void aTestOfFewInstancesSaysHowFew() {
        run("sweep");
        QCOMPARE(figure(*window_, "sweep-test", "Ruggedness φ", 3), "2 and 2");
        QCOMPARE(figure(*window_, "sweep-test", "Ruggedness φ", 6), "too few to tell");
    }

    void aClickOnTheMapOnlyAims() {
        window_->showView("space");
        settle();
        auto& map = child<SpaceMap>(*window_, "space-map");
        QTest::qWait(50);
        QPoint pixel = map.pixelOf(0, 0).toPoint();
        while (map.exampleAt(pixel)) {
            pixel.ry() += 2;
        }
        clickAndWait(map.surface(), pixel);
        QTRY_COMPARE(window_->settings()->read().at("evolve-goal"), "spot");
        QVERIFY(document().jobs()->running().isEmpty());
    }

    void theReportHasTheScreensSampleAndTheRace() {
        set({{"sample-seed", "9"}, {"sample-starts", "37"}, {"look-distance", "swaps"}});
        run("sample");
        run("solve");
        const QString page = InstanceReport(document().copyOfWork(), 0).html();
        const QString correlation =
            figure(child<QWidget>(*window_, "open-study"), "distance-figures", "Correlation");
        QVERIFY(page.contains("correlation</td><td align='right'>" + correlation + "<"));
        QVERIFY(page.contains("best " + figure(*window_, "solve-table", "Tabu")));
    }
};

QTEST_MAIN(MarksTest)
#include "marks_test.moc"
