#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QListWidget>

#include <QProcess>
#include <QRegularExpression>
#include <QSpinBox>
#include <QStandardPaths>
#include <QXmlStreamReader>

#include "core/experiment/runner.hpp"
#include "core/experiment/sets/set_folder.hpp"
#include "core/util/error.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/plots/figure_dialog.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/experiments/grid_table.hpp"
#include "ui/views/experiments/plan_form.hpp"
#include "ui/views/sets/marking_dialog.hpp"
#include "ui/views/sets/set_dialog.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/window/figure_requests.hpp"

using namespace qap;
using namespace qap::ui;

/// A researcher's way from a design to a set, a table and a figure.
class PaperTest : public WindowFixture {
    Q_OBJECT

    static void type(const QWidget& view, const char* name, const QString& text) {
        auto& line = child<QLineEdit>(view, name);
        line.selectAll();
        QTest::keyClicks(&line, text);
    }

    static QString outputOf(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.start(program, arguments);
        process.waitForFinished();
        return process.readAllStandardOutput();
    }

    static bool hasPoppler() {
        return !QStandardPaths::findExecutable("pdftohtml").isEmpty() || qEnvironmentVariableIsSet("CI");
    }

    /// With QAP_PICTURES set, for a look.
    static void picture(QWidget& widget, const QString& name) {
        if (qEnvironmentVariableIsSet("QAP_PICTURES")) {
            QTest::qWait(300);
            widget.grab().save(qEnvironmentVariable("QAP_PICTURES") + '/' + name + ".png");
        }
    }

    void choose(const char* menu, const QString& key) const {
        auto& box = child<QComboBox>(*window_, menu);
        box.setCurrentIndex(box.findData(key));
        settle();
    }

    GridTable& grid() const { return child<GridTable>(*window_, "results-grid"); }
    QString cell(int row, int column) const { return grid().model()->index(row, column).data().toString(); }

    SetDialog& makeSet(const char* action, const QString& sizes, int count) const {
        trigger(action);
        SetDialog& dialog = *openDialog<SetDialog>();
        type(dialog, "set-sizes", sizes);
        type(dialog, "set-folder", path("set"));
        child<QSpinBox>(dialog, "set-count").setValue(count);
        child<QCheckBox>(dialog, "set-proved").setChecked(true);
        picture(dialog, "set-before");
        click(dialog, "set-make");
        settle();
        return dialog;
    }

private slots:
    void initTestCase() { applyTheme(false); }
    void init() {
        emptyTheFolder();
        startWindow();
    }
    void cleanup() {
        window_.reset();
        applyTheme(false);
    }

    void aProvedSetBecomesATableThatSortsGroupsAndOpensItsInstances() {
        design(1, {{"size", std::int64_t{32}}});
        SetDialog& dialog = makeSet("benchmark-set", "16 24, 32", 2);
        QCOMPARE(shown(dialog, "set-headline"), "6 of 6 instances, 6 proved optimal");
        picture(dialog, "set");
        click(dialog, "set-experiment");
        type(*window_, "experiment-folder", path("results"));
        type(*window_, "plan-moves", "10 * N");
        run("experiment");
        const QAbstractItemModelTester tester(grid().model());
        QCOMPARE(cell(0, 0), "cqap16-01");
        QCOMPARE(cell(6, 4), "6 of 6 proved");
        picture(*window_, "table");

        const QHeaderView* header = grid().horizontalHeader();
        for (int clicks = 0; clicks < 2; ++clicks) {
            QTest::mouseClick(header->viewport(), Qt::LeftButton, {},
                              QPoint(header->sectionViewportPosition(1) + header->sectionSize(1) / 2, 5));
        }
        QCOMPARE(cell(0, 1), "32");
        QCOMPARE(cell(6, 0), "All");
        const SetFolder set(path("set").toStdString());
        const std::optional<Recipe> recipe = set.recipeOf(cell(0, 0).toStdString());
        const QPoint first = grid().visualRect(grid().model()->index(0, 0)).center();
        QTest::mouseClick(grid().viewport(), Qt::LeftButton, {}, first);
        QTest::mouseDClick(grid().viewport(), Qt::LeftButton, {}, first);
        settle();
        QCOMPARE(document().recipe(), recipe);
        QVERIFY(window_->caution().contains("secret seed"));

        window_->showView("experiments");
        choose("results-group", "size");
        choose("results-measure", "hits");
        QCOMPARE(child<QTableWidget>(*window_, "results-tests").rowCount(), 4 * 3);
        QVERIFY(cell(0, 5).endsWith("/20"));
        QCOMPARE(QString::fromStdString(child<XyPlot>(*window_, "scaling").csv()).count('\n'), 1 + 3 * 3);
        picture(*window_, "groups");
        trigger("export-latex");
        QVERIFY(nameTheFile(path("table.tex")));
        settle();
        QVERIFY(contents(path("table.tex")).contains("N 24 & 2 & 2 & "));

        trigger("report");
        QVERIFY(nameTheFile(path("report.pdf")));
        settle();
        const QString report = outputOf("pdftotext", {path("report.pdf"), "-"});
        QVERIFY(!hasPoppler() ||
                (report.contains("180 of 180 runs") && report.contains("the high range is")));
        QVERIFY(!report.contains(QString::number(recipe.value_or(Recipe()).seed)));

        saveAs("paper.qapproj");
        startWindow();
        open("paper.qapproj");
        QTRY_COMPARE(window_->settings()->read().at("results-group"), "size");
        QTRY_VERIFY(grid().model()->rowCount() == 4 && cell(0, 5).endsWith("/20"));
    }

    void exercisesAreVerifiedAndMarked() {
        design(1, {{"size", std::int64_t{16}}});
        makeSet("exercises", "16", 2).hide();
        QVERIFY(QFileInfo::exists(path("set/TASK.md")));
        QDir().mkdir(path("in"));
        QFile::copy(path("set/key/student-02.sln"), path("in/student-02.sln"));
        trigger("mark-answers");
        MarkingDialog& dialog = *openDialog<MarkingDialog>();
        click(dialog, "marking-verify");
        settle();
        QCOMPARE(shown(dialog, "marking-headline"), "2 of 2 instances are intact; no proof was repeated");
        type(dialog, "marking-answers", path("in"));
        click(dialog, "marking-mark");
        settle();
        QCOMPARE(shown(dialog, "marking-headline"),
                 "1 valid, of which 1 reach the key's cost; 1 missing; 0 invalid, or of no intact instance");
        picture(dialog, "marks");
    }

    void thePlanFollowsTheOpenDesignUntilItRunsAndKeptOnesAreToldApart() {
        window_->showView("experiments");
        const auto& form = child<PlanForm>(*window_, "plan");
        for (const double alpha : {0.5, 0.9}) {
            design(1, {{"size", std::int64_t{16}}, {"alpha", alpha}});
            QCOMPARE(form.plan().instances.at(0).recipe, document().recipe());
            keepOpenDesign(document());
        }
        trigger("plan-add-kept");
        QVERIFY(child<QListWidget>(form, "plan-instances").item(1)->text().startsWith("α 0.9, "));
        type(*window_, "experiment-folder", path("results"));
        type(*window_, "plan-moves", "N");
        run("experiment");
        QCOMPARE(cell(6, 2), "α 0.9");
        QCOMPARE(child<QComboBox>(*window_, "scaling-along").currentText(), "α");
        picture(*window_, "alphas");
        design(2);
        QCOMPARE(form.plan().instances.size(), 2);
    }

    void runsThatAnotherProgramStoresAppear() {
        const ExperimentPtr experiment = prepareExperiment(parsePlan(
            R"({"instances": [{"family": "uniform"}], "solvers": ["tabu"], "runs": 4, "budget": {"moves": 9}})",
            "plan"));
        const ResultsFolder folder(path("results").toStdString());
        runExperiment(experiment, folder, {.shard = {0, 2}});
        window_->files()->openFiles({path("results")});
        settle();
        const auto& state = child<ShortLabel>(*window_, "results-state");
        QVERIFY(state.fullText().startsWith("2 of 4 runs"));
        runExperiment(experiment, folder, {.shard = {1, 2}});
        QTRY_VERIFY_WITH_TIMEOUT(state.fullText().startsWith("4 of 4 runs"), 60'000);
    }

    void aFigureHasItsWidthItsTypeAndLosslessCells() {
        if (!hasPoppler()) {
            QSKIP("poppler-utils is not installed");
        }
        applyTheme(true);
        window_->showView("design");
        design(1, {{"size", std::int64_t{16}}});
        auto& a = child<Heatmap>(*window_, "heatmap-a");
        const QPoint before = a.centreOf({3, 3});
        child<QAction>(a, "export-figure").trigger();
        QVERIFY(openDialog<FigureDialog>() != nullptr);
        FigureDialog& dialog = *openDialog<FigureDialog>();
        child<QComboBox>(dialog, "figure-purpose").setCurrentText("Two columns");
        child<QComboBox>(dialog, "figure-purpose").setCurrentText("One column");
        child<QListWidget>(dialog, "figure-panels")
            .findItems("Composite mask", Qt::MatchExactly)
            .at(0)
            ->setCheckState(Qt::Checked);
        QTRY_VERIFY_WITH_TIMEOUT(!child<QLabel>(dialog, "figure-preview").pixmap().isNull(), 20'000);
        picture(dialog, "figure");
        click(dialog, "figure-copy");
        QTRY_COMPARE_WITH_TIMEOUT(QGuiApplication::clipboard()->image().width(), 2008,
                                  20'000);  // 600 to the inch.
        QCOMPARE(QGuiApplication::clipboard()->image().pixel(2000, 3), qRgb(255, 255, 255));
        click(dialog, "figure-save");
        QVERIFY(nameTheFile(path("a.pdf")));
        settle();
        QCOMPARE(a.centreOf({3, 3}), before);

        QVERIFY(outputOf("pdfinfo", {path("a.pdf")})
                    .contains(QRegularExpression("Page size: +241 x")));  // 85 mm.
        const QString text = outputOf("pdftohtml", {"-xml", "-i", "-zoom", "3", "-stdout", path("a.pdf")});
        QVERIFY(text.contains("(a) A, distances") && text.contains("(b) Composite mask"));
        QVERIFY(text.count("<fontspec") > 0 && text.count("<fontspec") == text.count("size=\"24\""));
        const QString images = outputOf("pdfimages", {"-list", path("a.pdf")});
        QCOMPARE(images.count(QRegularExpression("1200 +1200 +rgb +3 +8 +image +no")), 2);
        outputOf("pdfimages", {"-png", path("a.pdf"), path("cells")});
        const QImage cells(path("cells-000.png"));
        const HeatmapContent& content = a.content();
        const QImage exact = HeatmapPicture{content, QRectF(0, 0, 16, 16), {}}.cellImage(16);
        for (int k = 0; k < 16 * 16; ++k) {
            QCOMPARE(cells.pixel(k % 16 * 75, k / 16 * 75), exact.pixel(k % 16, k / 16));
            QCOMPARE(cells.pixel(k % 16 * 75 + 74, k / 16 * 75 + 74), exact.pixel(k % 16, k / 16));
        }
    }

    void aScriptGetsAFigureByItsName() {
        window_->showView("design");
        design(1, {{"size", std::int64_t{16}}});
        child<Heatmap>(*window_, "heatmap-b").setVisibleCells({2.5, 2.5, 6, 6});
        writeFigure(*window_, parseFigureRequest("b+histogram=" + path("b.svg")),
                    {.width = 120, .titles = false});
        QXmlStreamReader svg(contents(path("b.svg")));
        QVERIFY(svg.readNextStartElement());
        QCOMPARE(svg.attributes().value("width"), u"120mm");
        svg.skipCurrentElement();
        QVERIFY(!svg.hasError());
        QVERIFY(contents(path("b.svg")).contains("clip-path") && contents(path("b.svg")).contains(">(b)<"));
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 writeFigure(*window_, parseFigureRequest("c=" + path("c.pdf")), {}));
        QVERIFY_THROWS_EXCEPTION(InputError, parseFigureRequest("a=" + path("a.jpg")));
    }
};

QTEST_MAIN(PaperTest)
#include "paper_test.moc"
