#include <QComboBox>
#include <QListWidget>
#include <QRadioButton>
#include <QTableView>

#include "tests/ui/window_fixture.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/files/import_dialog.hpp"
#include "ui/views/solve/floor_plan_plot.hpp"
#include "ui/widgets/format.hpp"
#include "ui/window/report.hpp"

using namespace qap;
using namespace qap::ui;

/// A planner's way from a workbook to a layout.
class PlantTest : public WindowFixture {
    Q_OBJECT

    static QString sample(const QString& name) {
        return QAP_SOURCE_DIR "/tests/core/io/samples/people/" + name;
    }

    ImportDialog& preview(const QStringList& files) const {
        window_->files()->openFiles(files);
        settle();
        return *openDialog<ImportDialog>();
    }

    void importPlant() const {
        click(preview({sample("plant.xlsx")}), "import");
        QTest::qWait(5);
        answer(QMessageBox::Discard);
        settle();
        trigger("prove-now");
        settle();
    }

    FloorPlanPlot& plan(const char* name) const { return child<FloorPlanPlot>(*window_, name); }

    void drag(const char* name, int from, int to) const {
        QTest::mousePress(plan(name).surface(), Qt::LeftButton, {}, plan(name).pixelOfPlace(from));
        QTest::mouseMove(plan(name).surface(), plan(name).pixelOfPlace(to));
        QTest::mouseRelease(plan(name).surface(), Qt::LeftButton, {}, plan(name).pixelOfPlace(to));
        settle();
    }

    void pin(const char* name, int place) const {
        QTest::mouseClick(plan(name).surface(), Qt::LeftButton, {}, plan(name).pixelOfPlace(place));
        settle();
    }

private slots:
    void initTestCase() { applyTheme(false); }
    void init() { startWindow(); }
    void cleanup() { window_.reset(); }

    void thePreviewChoosesSheetsAndAsksInWords() {
        ImportDialog& dialog = preview({sample("plant.xlsx")});
        QVERIFY(child<QRadioButton>(dialog, "import-distances-b").isChecked());
        QVERIFY(shown(dialog, "import-remarks").contains(formatDecimal({711375, 1})));
        child<QListWidget>(dialog, "import-sheets-1").item(2)->setCheckState(Qt::Unchecked);
        settle();
        QVERIFY(!child<QPushButton>(dialog, "import").isEnabled());

        write("rooms.csv", "Room,x,y\nP,0,0\nQ,3,4\nR,9,9");
        dialog.setFiles({sample("label-case.csv"), path("rooms.csv")});
        settle();
        QVERIFY(shown(dialog, "import-error").contains("coordinates") &&
                !shown(dialog, "import-error").contains("--"));
        click(dialog, "answer-metric-euclidean");
        settle();
        QCOMPARE(child<QTableView>(dialog, "import-b").model()->index(0, 1).data().toString(), "5");
    }

    void todayStandsBesideTheBestAndADragShowsItsCost() {
        importPlant();
        QVERIFY(plan("layout-today").isVisible());
        QCOMPARE(shown(*window_, "layout-saving"), "The best layout saves 52.1\u00A0%");
        QVERIFY(QString::fromStdString(plan("layout-today").csv()).contains("Receiving,Bay A4,0,37.5"));
        QVERIFY(shown(*window_, "layout-details").contains("moves 10 of 12"));

        Permutation p = document().today().value_or(Solution{}).permutation;
        std::iter_swap(std::ranges::find(p, 0), std::ranges::find(p, 5));
        const QString cost = formatDecimal({document().instance()->cost(p), 1});
        drag("layout-today", 0, 5);
        QVERIFY(shown(*window_, "layout-hint").contains("Raw stores and Drilling swapped, it costs " + cost));
        QVERIFY(plan("layout-today").title().contains(cost));
        click(*window_, "layout-save");
        QVERIFY(nameTheFile(path("mine.csv")));
        settle();
        click(*window_, "layout-drop");
        QCOMPARE(plan("layout-today").title(), "Today: " + formatDecimal({711375, 1}));
        open("mine.csv");
        QCOMPARE(document().today().value_or(Solution{}).cost, 711375);
        QVERIFY(plan("layout-best").title().startsWith("Yours: " + cost));
        click(*window_, "layout-open");
        QVERIFY(nameTheFile(path("mine.csv")));
        settle();
        QCOMPARE(document().today().value_or(Solution{}).permutation, p);
    }

    void aLayoutThatMovesAPinSaysSoAndCountsOnceThePinIsGone() {
        importPlant();
        click(*window_, "layout-save");
        QVERIFY(nameTheFile(path("free.csv")));
        settle();
        pin("layout-today", 0);
        open("free.csv");
        QVERIFY(shown(*window_, "layout-details").contains("moves what is pinned: Raw stores"));
        click(*window_, "layout-release");
        settle();
        QCOMPARE(document().bestSolution().value_or(Solution{}).cost, 340750);
    }

    void swapsAndTodaysLayoutAreUndoStepsAndAreSaved() {
        importPlant();
        const QString today = plan("layout-today").title();
        drag("layout-today", 0, 5);
        const QString mine = plan("layout-today").title();
        trigger("undo");
        QCOMPARE(plan("layout-today").title(), today);
        trigger("redo");
        click(*window_, "layout-adopt");
        QVERIFY(plan("layout-today").title().startsWith("Today") && plan("layout-today").title() != today);
        trigger("undo");
        QCOMPARE(document().today().value_or(Solution{}).cost, 711375);
        saveAs("Plant 20.12.2026");
        startWindow();
        open("Plant 20.12.2026.qapproj");
        QCOMPARE(plan("layout-today").title(), mine);
        QVERIFY(!document().modified());
    }

    void releasingThePinsBringsARecipeBackAndAListGetsItsEnding() {
        trigger("show-layout");
        settle();
        pin("layout-best", 2);
        QVERIFY(!document().recipe());
        click(*window_, "layout-release");
        settle();
        QVERIFY(document().recipe() && document().instance()->planted());

        trigger("save-as");
        auto& types = child<QComboBox>(*openDialog<QFileDialog>(), "fileTypeCombo");
        for (const char* ending : {".dat", ".csv", ".fromto.csv", ".json"}) {
            QTest::keyClick(&types, Qt::Key_Down);
            QCOMPARE(child<QLineEdit>(*openDialog<QFileDialog>(), "fileNameEdit").text(),
                     QString("cqap8") + ending);
        }
    }

    void aKeptDesignKeepsItsSwapsAndASavedBestIsNotToday() {
        importPlant();
        drag("layout-best", 0, 5);
        const std::optional<TrialLayout> mine = document().trial();
        const Fingerprint kept = document().wholeSnapshot()->fingerprint;
        trigger("keep-design");
        pin("layout-today", 9);
        saveAs("p.qapproj");
        open("p.qapproj");
        restoreDesign(document(), kept);
        QVERIFY(mine && document().trial() == mine);

        saveAs("p.json");
        answer(QMessageBox::Ok);
        open("p.json");
        QVERIFY(!document().today());
        QCOMPARE(best().cost, 340750);
    }

    void coarseRoundingGetsNoHeadlineOfItsOwnCosts() {
        window_->files()->openFiles({sample("forbidden-distance.dat")});
        settle();
        trigger("show-layout");
        settle();
        QVERIFY(shown(*window_, "layout-saving").contains("not those of your numbers"));
        QVERIFY(shown(*window_, "layout-details").contains("999999999"));
    }

    void aPinHoldsForSolversProofsProjectsAndTheReport() {
        importPlant();
        pin("layout-today", 9);
        QCOMPARE(document().instance()->fixed(), (FixedAssignments{{11, 9}}));
        run("solve");
        run("sample");
        trigger("prove-now");
        settle();
        QCOMPARE(best().permutation[11], 9);
        QVERIFY(shown(*window_, "layout-details").contains("proved optimal under 1 fixed assignment"));
        drag("layout-best", 0, 9);
        QVERIFY(shown(*window_, "layout-hint").contains("Shipping is pinned"));

        // This pin breaks today's layout, which stays to be compared with.
        const Permutation now = best().permutation;
        const Permutation today = document().today().value_or(Solution{}).permutation;
        pin("layout-best", *std::ranges::mismatch(now, today).in1);
        const Solution pinnedBest = best();
        saveAs("p.qapproj");
        trigger("new");
        settle();
        open("p.qapproj");
        QCOMPARE(document().instance()->fixed().size(), 2U);
        QCOMPARE(document().today().value_or(Solution{}).cost, 711375);
        QCOMPARE(best(), pinnedBest);

        InstanceReport report(document().work(), 0);
        Job job("report", document().jobs());
        job.start([&](const Job::Context& context) {
            report.prepare(context);
            return Job::Delivery();
        });
        settle();
        QVERIFY(report.html().contains("B, distances"));
        QVERIFY(report.layout().html().contains("saves") &&
                report.layout().html().contains("Heat treatment") &&
                report.layout().html().contains("Pinned at"));

        click(*window_, "layout-release");
        settle();
        QVERIFY(document().instance()->fixed().empty());
        trigger("undo");
        QCOMPARE(best(), pinnedBest);
    }

    void oneClickExchangesTheRolesAndLosesNothing() {
        importPlant();
        saveAs("p.qapproj");
        window_->showView("design");
        const Solution before = best();
        QCOMPARE(child<Heatmap>(*window_, "heatmap-a").title(), "A, flows");
        child<QRadioButton>(*window_, "distances-a").click();
        settle();
        QCOMPARE(child<Heatmap>(*window_, "heatmap-a").title(), "A, distances");
        QCOMPARE(best(), before);
        QVERIFY(document().modified());
        saveAs("p.qapproj");
        QCOMPARE(stored("p.qapproj").instance->roles(), (Roles{Roles::Side::A, Roles::Source::User}));
    }
};

QTEST_MAIN(PlantTest)
#include "plant_test.moc"
