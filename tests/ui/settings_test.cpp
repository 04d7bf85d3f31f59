#include <QComboBox>
#include <QListWidget>
#include <QRegularExpression>
#include <QTabBar>

#include "core/project/settings.hpp"
#include "core/util/text_file.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/parameter_form.hpp"
#include "ui/window/lesson_bar.hpp"

using namespace qap;
using namespace qap::ui;

/// Stored settings mean the same whatever the controls are called, and in whichever order they stand.
class SettingsTest : public WindowFixture {
    Q_OBJECT

    static QString sample(const char* name) { return QString(QAP_SOURCE_DIR "/tests/ui/samples/") + name; }

    /// As a later release might.
    void rewordAndReorder() const {
        for (const char* name :
             {"solve-height", "solve-along", "look-distance", "look-marks", "sample-method", "evolve-goal",
              "evolve-favoured", "playground-method", "sweep-solver", "sweep-first"}) {
            auto& menu = child<QComboBox>(*window_, name);
            for (int k = 0; k < menu.count(); ++k) {
                menu.setItemText(k, QString("Entry %1").arg(k));
            }
        }
        auto& tabs = child<QTabWidget>(*window_, "workspace");
        tabs.insertTab(0, new QWidget, "New");
    }

private slots:
    void initTestCase() { applyTheme(false); }
    void init() { startWindow(); }
    void cleanup() { window_.reset(); }

    void everyControlIsDeclaredAndEveryChoiceHasAnId() {
        const Settings settings = window_->settings()->read();
        QStringList faults;
        for (const QWidget* control : window_->findChildren<QWidget*>()) {
            bool exempt = control->window() != window_.get() || control->objectName().startsWith("qt_");
            for (const QWidget* above = control; above != nullptr; above = above->parentWidget()) {
                exempt = exempt || above->property("transient").toBool() || above->objectName() == "plan" ||
                         qobject_cast<const ParameterForm*>(above) != nullptr;
            }
            const bool holdsValue = control->inherits("QComboBox") || control->inherits("QAbstractSpinBox") ||
                                    control->inherits("QCheckBox") || control->inherits("QLineEdit") ||
                                    control->inherits("QSlider") || control->inherits("QTabBar");
            if (holdsValue && !exempt && !settings.contains(control->objectName().toStdString())) {
                faults << control->objectName() + " is not declared";
            }
            const auto* menu = qobject_cast<const QComboBox*>(control);
            for (int k = 0; menu != nullptr && !exempt && k < menu->count(); ++k) {
                if (menu->findData(menu->itemData(k)) != k || !menu->itemData(k).isValid()) {
                    faults << menu->objectName() + " has no id of its own for " + menu->itemText(k);
                }
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join("; ")));
    }

    void aProjectOutlastsRewordingAndANewTab() {
        set({{"workspace", "sweep"},
             {"solve-height", "gap"},
             {"look-marks", "density"},
             {"sweep-first", "zeta"}});
        const Settings before = window_->settings()->read();
        saveAs("x.qapproj");
        startWindow();
        rewordAndReorder();
        open("x.qapproj");
        QVERIFY(window_->settings()->read() == before);
        QCOMPARE(child<QTabWidget>(*window_, "workspace").currentIndex(), 4);
    }

    void aProjectOfVersion1OpensWhole() {
        rewordAndReorder();
        window_->files()->openFiles({sample("version1.qapproj")});
        settle();
        Settings expected = openInstance(nativePath(sample("version1.qapproj"))).project->settings;
        const Settings ids{{"workspace", "landscape"},
                           {"objective", "2"},
                           {"summary-tabs", "proof"},
                           {"landscape-pages", "costs"},
                           {"learn-pages", "construction"},
                           {"solve-start", "reference"},
                           {"solve-height", "gap"},
                           {"solve-along", "moves"},
                           {"sample-method", "bls"},
                           {"sample-reference", "reference"},
                           {"look-distance", "swaps"},
                           {"look-marks", "density"},
                           {"sweep-source", "open"},
                           {"sweep-first", "alpha"},
                           {"sweep-second", ""},
                           {"sweep-solver", "tabu"},
                           {"sweep-compare-first", "alpha=0.25"},
                           {"sweep-compare-second", "alpha=0.75"},
                           {"evolve-goal", "favour"},
                           {"evolve-favoured", "bma"},
                           {"evolve-rival", "bls"},
                           {"space-colouring", "difficulty"},
                           {"space-regions", "best"},
                           {"playground-method", "tabu"}};
        for (const auto& [key, id] : ids) {
            expected.at(key) = id;
        }
        const Settings now = window_->settings()->read();
        for (const auto& [key, value] : expected) {
            QVERIFY2(now.at(key) == value, key.c_str());
        }
        QVERIFY(!marked("sample") && !marked("sweep") &&
                note("pareto").fullText().contains("without the settings"));

        saveAs("again.qapproj");
        const Project again = stored("again.qapproj");
        QVERIFY(again.race && again.survey && again.sweep && again.front && again.later.at(0).survey);
    }

    void aRacesTrajectoriesAreDrawnExportedAndStored() {
        set({{"solvers/descent", "true"}, {"solve-repeats", "2"}, {"solve-pages", "trajectories"}});
        run("solve");
        const std::string edges = child<Plot>(*window_, "trajectories").csv();
        QVERIFY(edges.starts_with("Algorithm,Run,Fitness1,") &&
                edges.find("descent,2,") != std::string::npos);
        QCOMPARE(figure(*window_, "trajectory-table", "Descent"), "2");
        saveAs("race.qapproj");
        startWindow();
        open("race.qapproj");
        QCOMPARE(child<Plot>(*window_, "trajectories").csv(), edges);
        set({{"solve-radius", "8"}});
        settle();
        QVERIFY(shown(*window_, "trajectory-summary").startsWith("Solvers meet at 0 of 1 places"));
    }

    void aLessonOfVersion1KeepsItsMeaning() {
        rewordAndReorder();
        auto& bar = child<LessonBar>(*window_, "lesson");
        bar.play(parseLesson(readTextFile(nativePath(sample("version1.md"))), "version1.md"));
        QTRY_VERIFY(bar.settled());
        window_->settings()->apply({{"workspace", "landscape"}});
        settle();
        const QWidget& open = child<QWidget>(*window_, "open-study");
        QTRY_COMPARE(shown(bar, "lesson-text"), QString("[%1] [%2] [%3] [%4]")
                                                    .arg(figure(open, "basins-figures", "Seen L", 2),
                                                         figure(open, "basins-figures", "χ²"),
                                                         figure(*window_, "solve-table", "Tabu", 5),
                                                         figure(*window_, "sweep-test", "Ruggedness φ", 5)));
        QVERIFY(!shown(bar, "lesson-text").contains("…"));
        QCOMPARE(document().findings().survey->method.blsIterations, 2);
        QCOMPARE(document().attachments().sweep->plan.axes.at(0).parameter, "alpha");
        QCOMPARE(document().attachments().sweep->plan.effort.solver, "annealing");

        // The row is found by its id, also under another label.
        const QString text = shown(bar, "lesson-text");
        child<QTableWidget>(open, "basins-figures").item(0, 0)->setText("Basins met");
        QTest::qWait(120);
        QCOMPARE(shown(bar, "lesson-text"), text);
    }
};

QTEST_MAIN(SettingsTest)
#include "settings_test.moc"
