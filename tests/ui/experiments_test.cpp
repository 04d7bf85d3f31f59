#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QSpinBox>
#include <QTabBar>

#include "core/experiment/exports.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/ui/driving.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/experiments/experiments_view.hpp"
#include "ui/views/experiments/plan_form.hpp"
#include "ui/widgets/short_label.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/view_settings.hpp"

using namespace qap;
using namespace qap::ui;

namespace {

void type(const QWidget& view, const char* name, const QString& text) {
    auto& line = child<QLineEdit>(view, name);
    line.setFocus();
    line.selectAll();
    QTest::keyClicks(&line, text);
}

void answer(const QWidget& view, QMessageBox::StandardButton button) {
    QTest::mouseClick(child<QMessageBox>(view, "consent").button(button), Qt::LeftButton);
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

}  // namespace

class ExperimentsTest : public QObject {
    Q_OBJECT

    static QString stateOf(const QWidget& view) {
        return child<ShortLabel>(view, "results-state").fullText();
    }

private slots:
    void init() { applyTheme(false); }

    void aPlanBuiltByHandRunsGrowsAndOpensAgain() {
        const test::ScratchFolder scratch;
        const QString folder = QString::fromStdString(scratch / "results");
        Document document;
        ExperimentsView view(&document);
        view.resize(1280, 660);
        view.show();
        QVERIFY(generateInto(document));
        type(view, "plan-moves", "5 N");
        QTRY_VERIFY_WITH_TIMEOUT(shown(view, "experiment-estimate").contains("needs an operator"), 20000);
        type(view, "plan-moves", "5 * N");
        child<QSpinBox>(view, "plan-runs").setValue(2);
        QTRY_VERIFY_WITH_TIMEOUT(shown(view, "experiment-estimate").startsWith("36 runs on 6 instances"),
                                 20000);
        type(view, "experiment-folder", folder);
        click(view, "experiment");
        QVERIFY(settles(document));
        QVERIFY(stateOf(view).startsWith("36 of 36 runs"));

        click(view, "plan-add-solver");
        auto& dialog = child<QDialog>(view, "entry-dialog");
        child<QComboBox>(dialog, "entry-kind").setCurrentText("Robust tabu search");
        dialog.accept();
        QVERIFY(shown(dialog, "entry-error").contains("name of its own"));
        type(dialog, "contender-name", "again");
        dialog.accept();
        click(view, "experiment");
        QVERIFY(settles(document));
        QVERIFY(!figure(view, "results-table", "tabu").isEmpty());
        QCOMPARE(figure(view, "results-table", "again"), figure(view, "results-table", "tabu"));
        QCOMPARE(child<QTableWidget>(view, "results-tests").rowCount(), 6);
        child<QTabBar>(view, "results-pages").setCurrentIndex(1);
        const auto& plot = child<XyPlot>(view, "performance");
        QTest::qWait(50);
        clickAndWait(plot.surface(), plot.pixelOf(3, 0.5).toPoint());
        QCOMPARE(child<QComboBox>(view, "results-instance").currentText(),
                 "3. " + QString::fromStdString(document.whole()->name()) + "-s3");

        view.savePlan(folder + "/plan.json");
        QVERIFY(settles(document));
        QCOMPARE(readPlan(scratch / "results/plan.json").solvers,
                 child<PlanForm>(view, "plan").plan().solvers);
        type(view, "plan-moves", "7");
        click(view, "experiment");
        QVERIFY(settles(document));
        QVERIFY(shown(view, "experiment-failure").contains("different plan"));
        QVERIFY(stateOf(view).startsWith("48 of 48 runs"));

        ExperimentsView other(&document);
        child<PlanForm>(other, "plan")
            .setProperty("stored", child<PlanForm>(view, "plan").property("stored"));
        QCOMPARE(child<QLineEdit>(other, "plan-moves").text(), "7");
        other.openResults(folder);
        QVERIFY(settles(document));
        QVERIFY(stateOf(other).startsWith("48 of 48 runs"));
        other.exportResults(0, folder + "/table.csv");
        QVERIFY(settles(document));
        QCOMPARE(contents(folder + "/table.csv").count('\n'), 1 + 7 * 4);
    }

    void aResumedOlderExperimentKeepsBothRevisionsApartAndIsUpToDate() {
        const test::ScratchFolder scratch;
        std::filesystem::copy(QAP_SOURCE_DIR "/tests/core/experiment/samples/version1-auto", scratch / "old",
                              std::filesystem::copy_options::recursive);
        Document document;
        ExperimentsView view(&document);
        view.show();
        QVERIFY(generateInto(document));
        view.openResults(QString::fromStdString(scratch / "old"));
        QVERIFY(settles(document));
        QVERIFY(shown(view, "results-revisions").contains("revision 1"));
        const QString old = figure(view, "results-table", "auto");
        click(view, "experiment");
        QVERIFY(settles(document));
        QVERIFY(stateOf(view).startsWith("10 of 10 runs"));
        QVERIFY(!old.isEmpty() && !figure(view, "results-table", "auto-r2").isEmpty());
        for (const QLabel* label : view.findChildren<QLabel*>()) {
            QVERIFY2(!label->isVisible() || !label->text().contains("Out of date"),
                     qPrintable(label->text()));
        }
    }

    void aPlansCommandWaitsForConsent() {
        const test::ScratchFolder scratch;
        scratch.write("plan.json",
                      R"({"instances": [{"family": "uniform"}], "runs": 1, "budget": {"seconds": 5},
                                       "solvers": [{"command": "touch ran {instance}"}]})");
        Document document;
        ExperimentsView view(&document);
        view.show();
        QVERIFY(generateInto(document));
        view.openPlan(QString::fromStdString(scratch / "plan.json"));
        QVERIFY(settles(document));
        type(view, "experiment-folder", QString::fromStdString(scratch / "results"));
        click(view, "experiment");
        QVERIFY(child<QMessageBox>(view, "consent").text().contains("touch ran {instance}"));
        answer(view, QMessageBox::Cancel);
        QVERIFY(settles(document));
        QVERIFY(!exists(scratch / "ran"));
        click(view, "experiment");
        answer(view, QMessageBox::Yes);
        QVERIFY(settles(document));
        QVERIFY(exists(scratch / "ran"));
        QVERIFY(stateOf(view).contains("1 failed"));
    }

    void aProjectsCommandWaitsForConsentAndThenRaces() {
        MainWindow view;
        Document& document = *view.document();
        view.showView("solve");
        view.show();
        QVERIFY(generateInto(document, 1, {{"size", std::int64_t{16}}}));
        view.settings()->apply(
            {{"solvers/external", "true"},
             {"solvers/auto", "false"},
             {"solvers/mmas", "false"},
             {"solve-seconds", "0.1"},
             {"solve-repeats", "2"},
             {"external-parameters/command", "sh -c 'test $1 = 1 && seq -s, 16' {instance} {seed}"}});
        click(view, "solve");
        QVERIFY(settles(document));
        QVERIFY(!document.findings().race);
        answer(view, QMessageBox::Yes);
        QVERIFY(settles(document));
        QCOMPARE(figure(view, "solve-table", "Own", 5), "0/1");
        QVERIFY(shown(view, "solve-failures").contains("status 1"));
    }
};

QTEST_MAIN(ExperimentsTest)
#include "experiments_test.moc"
