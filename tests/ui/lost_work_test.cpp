#include <QCheckBox>
#include <QListWidget>
#include <QSpinBox>
#include <QTableView>
#include <QThread>

#include "core/io/instance_saving.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/solution_format.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/files/solution_dialog.hpp"
#include "ui/widgets/format.hpp"
#include "ui/window/handouts.hpp"
#include "ui/window/lecture.hpp"
#include "ui/window/lesson_bar.hpp"
#include "ui/window/recovery.hpp"

using namespace qap;
using namespace qap::ui;

/// The ordinary ways in which work could be lost.
class LostWorkTest : public WindowFixture {
    Q_OBJECT

    static Instance plainInstance(int size, bool symmetric = true) {
        Recipe recipe = presetRecipe("uniform");
        recipe.values["size"] = std::int64_t{size};
        recipe.values["symmetric"] = symmetric;
        const InstancePtr made = generate(recipe).instance;
        return Instance({.name = "plain", .a = made->a(), .flows = {made->b()}});
    }
    void designBeaten() const { design(1, {{"size", std::int64_t{16}}, {"zeta", 0.0}}); }
    void startLesson() const {
        window_->lecture()->start(QAP_SOURCE_DIR "/tests/ui/samples/lessons1/4-renaming.md", false);
        settle();
    }
    static void wait(const Recovery& recovery) { QTRY_VERIFY(!recovery.busy()); }

private slots:
    void initTestCase() { applyTheme(false); }
    void init() {
        emptyTheFolder();
        startWindow();
    }
    void cleanup() { window_.reset(); }

    void undoOfAnOpeningBringsBackTheFileAndTheSweep() {
        design(1);
        run("sweep");
        saveAs("A.qapproj");
        const InstancePtr first = document().whole();
        trigger("new");
        settle();
        design(2);
        saveAs("B.qapproj");
        const QByteArray other = contents(path("B.qapproj"));
        open("A.qapproj");
        open("B.qapproj");
        QVERIFY(!document().attachments().sweep);
        trigger("undo");
        settle();
        QVERIFY(document().attachments().sweep && !document().modified());
        QVERIFY(window_->windowTitle().startsWith("A.qapproj"));
        run("sample");
        trigger("save");
        settle();
        QCOMPARE(contents(path("B.qapproj")), other);
        QVERIFY(sameMatrices(stored("A.qapproj").instance->data(), first->data()) &&
                stored("A.qapproj").survey);
    }

    void undoAsksBeforeItLeavesUnsavedWork() {
        write("x.dat", formatQaplib(plainInstance(6)));
        open("x.dat");
        run("solve");
        trigger("undo");
        QVERIFY(!answer(QMessageBox::Cancel).isEmpty());
        QVERIFY(document().findings().race);
    }

    void workWhoseFileWasTakenOverHasNoFileAnyMore() {
        design(1);
        saveAs("A.qapproj");
        trigger("new");
        settle();
        saveAs("A.qapproj");
        trigger("undo");
        settle();
        QVERIFY(document().modified() && document().projectPath().isEmpty());
    }

    void aNewDesignIsNotSavedOverTheTablesThatItReplaced() {
        write("x.dat", formatQaplib(plainInstance(6)));
        open("x.dat");
        saveAs("tables.qapproj");
        run("design-hybrid");
        QVERIFY(document().recipe() && document().projectPath().isEmpty());
    }

    void aLessonSetsTheWorkAsideAndGivesItBack() {
        Recovery* recovery = window_->files()->guardAgainstCrashes(path("recovery"));
        document().storage()->import(
            makeSnapshot(std::make_shared<const Instance>(plainInstance(5)), {}, {}));
        document().editCell({0, 0, 1, {777, 0}});
        settle();
        run("solve");
        window_->showView("learn");
        const Settings settings = window_->settings()->read();
        const int steps = document().undoStack()->count();

        startLesson();
        QTRY_COMPARE(document().instance()->size(), 40);
        recovery->keep();
        wait(*recovery);
        const QStringList copies = QDir(path("recovery")).entryList({"*.qapproj"});
        QCOMPARE(copies.size(), 1);
        QCOMPARE(stored("recovery/" + copies.first()).instance->a()(0, 1), 777);

        while (child<QPushButton>(*window_, "lesson-next").isVisible()) {
            run("lesson-next");
        }
        QCOMPARE(document().instance()->a()(0, 1), 777);
        QVERIFY(document().findings().race && document().modified() && !marked("solve"));
        QVERIFY(window_->settings()->read() == settings);
        QCOMPARE(document().undoStack()->count(), steps);
    }

    void closingInALessonAsksAboutTheUsersOwnWork() {
        design(7);
        startLesson();
        QVERIFY(!window_->close());
        QVERIFY(answer(QMessageBox::Save).contains("cqap12") && nameTheFile(path("own.qapproj")));
        QTRY_VERIFY(!window_->isVisible());
        QCOMPARE(stored("own.qapproj").instance->recipe().value_or(Recipe{}).seed, 7U);
    }

    void aSolutionThatBeatsThePlantedOneIsSavedInEveryFormat() {
        designBeaten();
        const Solution better = best();
        QVERIFY(better.cost < document().reference().value_or(Solution{}).cost);
        saveInstance(nativePath(path("x.dat")), *document().instance());
        write("x.sln", formatSolution(better, 0));
        for (const QString name : {"y.dat", "z.csv", "p.qapproj"}) {
            window_->files()->openFiles({path("x.dat")});
            answer(QMessageBox::Discard);
            QSignalSpy(&document(), &Document::workReplaced).wait();
            document().jobs()->cancelAll();  // So that the check cannot find it again.
            saveAs(name);
            QVERIFY(bestSolutionOf(stored(name)) == better);
            QVERIFY(stored(name).instance->planted().has_value());
        }
    }

    void whatTheProverFindsIsUnsavedAndSurvivesUndo() {
        designBeaten();
        const Solution better = best();
        write("x.qapproj", formatProject({.instance = document().whole()}));
        open("x.qapproj");
        QVERIFY(best().cost <= better.cost && document().modified());
        const Solution found = best();
        document().editCell({0, 0, 1, {3, 0}});
        settle();
        QSignalSpy shown(&document(), &Document::instanceChanged);
        trigger("undo");
        QVERIFY(!shown.isEmpty() && best() == found && document().modified());
    }

    void aDesignThatIsReachedAgainHasItsResults() {
        design(1);
        run("solve");
        saveAs("x.qapproj");
        design(2);
        QVERIFY(!document().findings().race && document().modified());
        design(1);
        QVERIFY(document().findings().race && !document().modified());
    }

    void openingASolutionDropsNothing() {
        const Instance instance = plainInstance(30);
        write("x.dat", formatQaplib(instance));
        write("poor.sln", formatSolution({identity(30), instance.cost(identity(30))}, 0));
        open("x.dat");
        run("solve");
        run("sample");
        const Solution found = best();
        open("poor.sln");
        QVERIFY(document().findings().race && document().findings().survey && best().cost <= found.cost);
        QVERIFY(shown(*window_, "solve-best").front().isDigit());
    }

    void aGivenSolutionOutlastsAWorseOneAndItsOwnUndo() {
        const Instance instance = plainInstance(60);
        const Solution good = solve(instance, {.solver = "tabu", .budget = {.moves = 200'000}}).best;
        write("x.dat", formatQaplib(instance));
        write("good.sln", formatSolution(good, 0));
        write("poor.sln", formatSolution({identity(60), instance.cost(identity(60))}, 0));
        for (const char* name : {"x.dat", "good.sln", "poor.sln"}) {
            open(name);
        }
        QVERIFY(best().cost <= good.cost && document().reference() == good);
        trigger("undo");
        QVERIFY(!document().reference() && best().cost <= good.cost);
    }

    void saveTakesTheSizeThatIsStillBeingBuilt() {
        saveAs("x.qapproj");
        Recipe recipe = presetRecipe("composite");
        recipe.values["size"] = std::int64_t{200};
        document().editRecipe(recipe, "size");
        trigger("save");
        settle();
        QCOMPARE(stored("x.qapproj").instance->size(), 200);
    }

    void saveSaysSoWhenTheControlsAskForNoValidInstance() {
        saveAs("x.qapproj");
        Recipe recipe = presetRecipe("composite");
        recipe.values["size"] = std::int64_t{81};
        document().editRecipe(recipe, "size");
        trigger("save");
        settle();
        QVERIFY(answer(QMessageBox::Ok).contains("not the one that the controls ask for"));
        QVERIFY(document().modified());
    }

    void saveAfterACancelledBuildKeepsWhatIsOnShow() {
        run("solve");
        saveAs("x.qapproj");
        Recipe recipe = presetRecipe("composite");
        recipe.values["size"] = std::int64_t{3000};
        document().editRecipe(recipe, "size");
        document().jobs()->cancelAll();
        settle();
        trigger("save");
        settle();
        QVERIFY(answer(QMessageBox::Ok).contains("Cancelled") && document().modified());
        QVERIFY(stored("x.qapproj").instance->size() == 8 && stored("x.qapproj").race);
    }

    void workCannotArriveBehindTheSaveDialog() {
        write("other.dat", formatQaplib(plainInstance(6)));
        window_->files()->openFiles({path("other.dat")});
        trigger("save-as");
        settle();
        nameTheFile(path("x.qapproj"));
        settle();
        QCOMPARE(stored("x.qapproj").instance->size(), 8);
    }

    void closingAsksAboutTheRunsOfADesignThatWasUndone() {
        saveAs("x.qapproj");
        design(1);
        run("solve");
        trigger("undo");
        settle();
        QVERIFY(!document().modified() && !window_->close());
        QVERIFY(openDialog<QMessageBox>()->informativeText().contains("size 12"));
        answer(QMessageBox::Cancel);
        trigger("save");
        settle();
        QVERIFY(!window_->close() && answer(QMessageBox::Cancel).contains("other designs"));
    }

    void theResultsOfAKeptDesignGoIntoTheProject() {
        run("solve");
        run("sample-pin");
        design(1);
        QVERIFY(document().work().othersWithRuns().isEmpty());
        removeDesign(document(), document().attachments().kept.at(0).snapshot->fingerprint);
        QCOMPARE(document().work().othersWithRuns().size(), 1);
    }

    void aProvedSolutionThatBeatsThePlantedOneIsCalledSoAndClaimedInItsProject() {
        QVERIFY(document().verdict().status() == Status::Beaten && document().verdict().bestIsProved());
        trigger("list-solution");
        QVERIFY(
            window_->findChild<SolutionDialog*>()->findChild<QLabel*>()->text().endsWith(": proved optimal"));
        saveAs("x.qapproj");
        open("x.qapproj");
        QVERIFY(shown(*window_, "remarks").contains("proved optimal"));
    }

    void aClaimOfAProofOutlastsAnotherSave() {
        write("x.qapproj", formatProject({.instance = generate(presetRecipe("composite")).instance,
                                          .status = "proved optimal"}));
        open("x.qapproj");
        QVERIFY(!document().verdict().bestIsProved());
        saveAs("y.qapproj");
        QCOMPARE(stored("y.qapproj").status, "proved optimal");
    }

    void closingWaitsForAReport() {
        saveAs("x.qapproj");
        run("sample");
        trigger("save");
        window_->findChild<Handouts*>()->writeReport(path("report.pdf"));
        QVERIFY(!window_->close());
        QTRY_VERIFY(!window_->isVisible());
        QVERIFY(contents(path("report.pdf")).startsWith("%PDF"));
    }

    void aLessonAsksBeforeItStopsARunOrTouchesOwnWork() {
        set({{"solve-seconds", "600"}});
        press("solve");
        auto& bar = child<LessonBar>(*window_, "lesson");
        const Lesson lesson =
            parseLesson("# L\n## One\nText\n## Two\n@set solve-seed 9\n@click solve\n", "l.md");
        bar.play(lesson);
        QVERIFY(answer(QMessageBox::Cancel).contains("solving") && !document().inLesson());
        bar.play(lesson);
        QVERIFY(!answer(QMessageBox::Ok).isEmpty() && document().inLesson());

        set({{"solve-seconds", "0.1"}});
        saveAs("mine.qapproj");
        run("solve");
        const auto race = document().findings().race;
        bar.step(true);
        QVERIFY(answer(QMessageBox::Cancel).contains("mine.qapproj"));
        QTest::qWait(150);
        settle();
        QVERIFY(document().findings().race == race && window_->settings()->read().at("solve-seed") == "1");
    }

    void saveAsksBeforeItReplacesTheResultsOfAnotherDesign() {
        run("solve");
        saveAs("x.qapproj");
        design(2);
        trigger("save");
        QVERIFY(answer(QMessageBox::Save).contains("replaces them") && nameTheFile(path("y.qapproj")));
        settle();
        QVERIFY(stored("x.qapproj").race && stored("y.qapproj").instance->size() == 12);
    }

    void everyFailedWriteIsReported() {
        design(1);
        QSignalSpy failed(&document(), &Document::fileFailed);
        document().storage()->save(path("absent/one.qapproj"));
        document().storage()->saveBestSolution(path("absent/two.sln"));
        document().storage()->saveBestSolution(path("three.sln"));
        settle();
        QCOMPARE(failed.size(), 2);
        QVERIFY(failed[0][0].toString().contains("one.qapproj") &&
                failed[1][0].toString().contains("two.sln"));
        QVERIFY(QFile::exists(path("three.sln")) && document().modified());
    }

    void aFailedSaveKeepsTheWindowOpen() {
        QVERIFY(QDir().mkdir(path("gone")));
        design(1);
        saveAs("gone/x.qapproj");
        design(2);
        QVERIFY(QDir(path("gone")).removeRecursively());
        QVERIFY(!window_->close() && !answer(QMessageBox::Save).isEmpty());
        settle();
        QVERIFY(answer(QMessageBox::Ok).contains("does not exist") && window_->isVisible());
    }

    void aFormatWithoutAPlaceForResultsSaysSo() {
        design(1);
        run("solve");
        saveAs("x.dat");
        QVERIFY(answer(QMessageBox::Ok).contains("the race") && document().modified());
    }

    void anAsymmetricMatrixIsEditedOneCellAtATime() {
        const Instance instance = plainInstance(5, false);
        write("x.dat", formatQaplib(instance));
        trigger("edit");
        QVERIFY(child<QCheckBox>(*window_, "edit-symmetric").isChecked());
        open("x.dat");
        child<QTableView>(*window_, "edit-cells")
            .model()
            ->setData(child<QTableView>(*window_, "edit-cells").model()->index(0, 1), "500");
        settle();
        QCOMPARE(document().instance()->a()(0, 1), 500);
        QCOMPARE(document().instance()->a()(1, 0), instance.a()(1, 0));
    }

    void theUndoStepOfACellHoldsNoInstance() {
        design(1);
        std::vector<std::weak_ptr<const Instance>> earlier;
        for (int k = 1; k <= 5; ++k) {
            document().editCell({0, 0, k, {std::int64_t{100} * k, 0}});
            QVERIFY(QSignalSpy(&document(), &Document::instanceChanged).wait());
            earlier.emplace_back(document().instance());
        }
        earlier.pop_back();
        QTRY_VERIFY(
            std::all_of(earlier.begin(), earlier.end(), [](const auto& each) { return each.expired(); }));
        trigger("undo");
        trigger("undo");
        settle();
        QVERIFY(document().instance()->a()(0, 3) == 300 && document().instance()->a()(0, 4) != 400);
    }

    void anEditThatWouldOverflowLeavesNoStep() {
        design(1);
        const int steps = document().undoStack()->count();
        QSignalSpy refused(&document(), &Document::editRefused);
        document().editCell({0, 0, 1, {999'999'999'999'999'999, 0}});
        settle();
        QVERIFY(refused.size() == 1 && document().recipe());
        QCOMPARE(document().undoStack()->count(), steps);
    }

    void paretoAndDesignAgreeOnEachObjective() {
        design(4, {{"size", std::int64_t{16}}, {"zeta", 0.0}});
        run("pareto-example");
        const Recipe recipe = document().recipe().value_or(Recipe{});
        QVERIFY(recipe.family == "composite" && recipe.seed == 4 && document().whole()->objectives() == 2);

        document().editRecipe(presetRecipe("uniform", "conflicting"), "x");
        settle();
        run("pareto");
        for (int k = 0; k < 2; ++k) {
            document().selectObjective(k);
            settle();
            QCOMPARE(figure(*window_, "pareto-objectives", QString::number(k + 1)),
                     shown(*window_, "reference-cost"));
            for (const FrontPoint& point : document().front()->found.front) {
                QVERIFY(best().cost <= point.costs[k]);
            }
        }
    }

    void ofTiedOptimaEveryExportGivesTheSame() {
        write("flat.dat", formatQaplib(Instance({.a = Matrix(9, 3), .flows = {Matrix(9, 2)}})));
        open("flat.dat");
        set({{"solve-seed", "5"}});
        run("solve");
        QVERIFY(*document().findings().race->state.best != best());
        press("solve-save");
        nameTheFile(path("one.sln"));
        trigger("save-solution");
        nameTheFile(path("two.sln"));
        settle();
        QCOMPARE(contents(path("one.sln")).toStdString(), formatSolution(best(), 0));
        QCOMPARE(contents(path("two.sln")), contents(path("one.sln")));
    }

    void aProjectKeepsTheKeptDesignAndTheWayToTheExperiment() {
        design(1);
        run("sample");
        run("sample-pin");
        const std::vector<Cost> sampled = document().findings().survey->survey->fitnessDistance.optima.costs;
        design(2);
        QVERIFY(QDir().mkdir(path("study")));
        child<QLineEdit>(*window_, "experiment-folder").setText(path("study/runs"));
        child<QSpinBox>(*window_, "plan-runs").setValue(1);
        run("experiment");
        const QString gap = figure(*window_, "results-table", "tabu");
        saveAs("study/x.qapproj");
        QVERIFY(QDir().rename(path("study"), path("moved")));

        startWindow();
        open("moved/x.qapproj");
        QVERIFY(!gap.isEmpty());
        QCOMPARE(allDesigns(document()).front().findings.survey->survey->fitnessDistance.optima.costs,
                 sampled);
        QCOMPARE(figure(*window_, "results-table", "tabu"), gap);
        QVERIFY2(!marked("experiment"), qPrintable(note("experiment").fullText()));
        QVERIFY(!document().modified());
    }

    void aPlanThatGrowsLeavesTheResultsOfASavedProjectAlone() {
        child<QSpinBox>(*window_, "plan-runs").setValue(1);
        run("experiment");
        saveAs("x.qapproj");
        child<QSpinBox>(*window_, "plan-runs").setValue(2);
        run("experiment");
        QVERIFY(shown(*window_, "results-state").startsWith("36 of 36"));
        open("x.qapproj");
        QVERIFY(shown(*window_, "results-state").startsWith("18 of 18") && !marked("experiment"));
    }

    void recoveredWorkHasItsResultsAndItsFile() {
        design(1);
        saveAs("x.qapproj");
        run("solve");
        Recovery* recovery = window_->files()->guardAgainstCrashes(path("recovery"));
        recovery->keep();
        wait(*recovery);
        QVERIFY(QFile::copy(QDir(path("recovery")).entryInfoList({"*.qapproj"}).first().filePath(),
                            path("recovery/left.qapproj")));
        startWindow();
        window_->files()->guardAgainstCrashes(path("recovery"));
        QVERIFY(!answer(QMessageBox::Open).isEmpty());
        settle();
        QVERIFY(document().findings().race && document().modified() && !marked("solve"));
        QCOMPARE(document().projectPath(), path("x.qapproj"));
    }

    void cancellingAnOpeningFreesTheWindowAtOnce() {
        write("large.dat", formatQaplib(plainInstance(400)));
        const InstancePtr before = document().instance();
        window_->files()->openFiles({path("large.dat")});
        document().jobs()->cancelAll();
        QVERIFY(document().jobs()->running().isEmpty());
        QTest::qWait(200);
        QCOMPARE(document().instance(), before);
    }

    void aPlotsNumbersAreWrittenOffTheWindowsThread() {
        auto& map = child<Heatmap>(*window_, "heatmap-a");
        window_->showView("solve");
        const auto elsewhere = std::make_shared<std::atomic<int>>(0);
        map.setContent({.size = 3, .value = [elsewhere](int, int) {
                            *elsewhere += QThread::currentThread() != qApp->thread() ? 1 : 0;
                            return Cost{7};
                        }});
        map.exportTo(path("a.csv"));
        settle();
        QCOMPARE(elsewhere->load(), 9);
        QCOMPARE(contents(path("a.csv")), "7,7,7\n7,7,7\n7,7,7\n");
    }
};

QTEST_MAIN(LostWorkTest)
#include "lost_work_test.moc"
