#include <QSplitter>
#include <QTabWidget>

#include "tests/ui/layout_audit.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/plots/cell_averager.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/experiments/plan_form.hpp"

using namespace qap;
using namespace qap::ui;

/// Goes through every workspace and page at several sizes. CTest runs it at two scale factors. With
/// $QAP_PICTURES set to a folder, it saves each screen there.
class LayoutTest : public WindowFixture {
    Q_OBJECT

    void openLabelled() const {
        InstanceData data = generate(presetRecipe("drezner", "dre30")).instance->data();
        data = {.name = "Second floor of the east wing",
                .a = data.a,
                .flows = {data.flows[0], data.a},
                .decimalsA = 2};
        for (int k = 1; k <= data.a.size(); ++k) {
            data.namesA.labels.push_back("Room 2." + std::to_string(k) + " east");
            data.namesB.labels.push_back(std::to_string(k) + ". Diagnostic radiology");
        }
        document().storage()->import(makeSnapshot(std::make_shared<const Instance>(std::move(data)), {}, {}));
        settle();
    }

    /// Work that takes long is cut short: its results are not what is tested.
    void pause(int mostMs) const {
        QTest::qWait(1);
        if (!QTest::qWaitFor([&] { return document().jobs()->running().isEmpty(); }, mostMs)) {
            document().jobs()->cancelAll();
            settle();
        }
    }

    void fillEveryWorkspace(bool large) const {
        set({{"solvers/mmas", "true"},
             {"solvers/auto", large ? "false" : "true"},
             {"solve-repeats", "2"},
             {"sample-starts", large ? "2" : "200"},
             {"sweep-second", "zeta"},
             {"sweep-second-values", "0, 0.5, 1"},
             {"evolve-generations", "2"},
             {"evolve-individuals", "2"},
             {"evolve-samples", "1"}});
        child<QSpinBox>(*window_, "plan-runs").setValue(1);
        Plan plan = child<PlanForm>(*window_, "plan").plan();
        plan.instances = {{.recipe = presetRecipe("composite"),
                           .vary = {{"size", "16, 24"}, {"alpha", "0.5, 0.95"}},
                           .count = 2}};
        child<PlanForm>(*window_, "plan").setPlan(plan);
        for (const char* button : {"solve", "sample", "experiment"}) {
            run(button);
        }
        if (!large) {
            run("pareto");
            run("evolve");
        }
    }

    void look(const QString& page, const Settings& settings) {
        set(settings);
        pause(1000);
        for (int round = 0; round < 4; ++round) {  // Layouts, then replots, then their margins.
            QCoreApplication::processEvents();
        }
        const QString place = QString("%1-%2x%3-%4")
                                  .arg(QTest::currentDataTag())
                                  .arg(window_->width())
                                  .arg(window_->height())
                                  .arg(page);
        for (const QString& fault : LayoutAudit::faultsIn(*window_)) {
            faults_ << place + ": " + fault;
        }
        if (const QString folder = qEnvironmentVariable("QAP_PICTURES"); !folder.isEmpty()) {
            QVERIFY(QTest::qWaitFor([] { return CellAverager::board().running().isEmpty(); }));
            QTest::qWait(20);
            window_->grab().save(folder + "/" + place + ".png");
        }
    }

    void lookAtEveryPage(const QString& prefix, const QStringList& workspaces) {
        const QMap<QString, const char*> paged{{"design", "summary-tabs"},
                                               {"solve", "solve-pages"},
                                               {"landscape", "landscape-pages"},
                                               {"learn", "learn-pages"}};
        for (const QString& workspace : workspaces) {
            set({{"workspace", workspace.toStdString()}});
            if (workspace == "learn") {
                for (const char* view : {"matrices", "costs", "barriers", "basins"}) {
                    look(prefix + "playground-" + view,
                         {{"learn-pages", "playground"}, {"playground-view", view}});
                }
            }
            if (!paged.contains(workspace)) {
                look(prefix + workspace, {});
                continue;
            }
            const auto& tabs = child<QTabBar>(*window_, paged[workspace]);
            for (int tab = tabs.count() - 1; tab >= 0; --tab) {
                if (const QString id = tabs.tabData(tab).toString(); tabs.isTabEnabled(tab)) {
                    look(prefix + workspace + "-" + id, {{paged[workspace], id.toStdString()}});
                }
            }
        }
    }

    void atEverySize(const std::function<void()>& action) const {
        // 1280x720 is what a screen of 1920x1080 offers at a scale factor of 1.5.
        for (const QSize size : {QSize(1024, 700), QSize(1280, 720), QSize(1366, 768), QSize(1920, 1080)}) {
            window_->resize(size);
            QTRY_COMPARE(window_->size(), size);
            QVERIFY(window_->minimumSizeHint().boundedTo(size) == window_->minimumSizeHint());
            action();
        }
    }

    QStringList faults_;

private slots:
    void initTestCase() { applyTheme(false); }
    void init() { startWindow(); }
    void cleanup() { window_.reset(); }

    void everyPageFits_data() {
        QTest::addColumn<int>("size");
        QTest::newRow("small") << 8;
        QTest::newRow("large") << 1000;
        QTest::newRow("labelled") << 0;
    }

    void everyPageFits() {
        QFETCH(const int, size);
        faults_.clear();
        const bool large = size > 100;
        keepOpenDesign(document());
        design(1, {{"size", std::int64_t{16}}, {"alpha", 0.95}});
        keepOpenDesign(document());
        set({{"sweep-second", "zeta"},
             {"sweep-second-values", "0, 0.5, 1"},
             {"sweep-heatmap", large ? "true" : "false"}});
        run("sweep");
        const Attachments attachments = document().attachments();
        if (size == 0) {
            openLabelled();
        } else if (large) {
            design(1, {{"size", std::int64_t{size}}, {"low", IntRange{1, 10}}, {"provable", true}});
        } else {
            design(2, {{"size", std::int64_t{size}},
                       {"component-size", std::int64_t{4}},
                       {"overlap", std::int64_t{2}},
                       {"objectives", std::int64_t{2}}});
        }
        document().keep(Attachments{.sweep = attachments.sweep});
        window_->resize(1024, 700);
        lookAtEveryPage("empty-", {"solve", "pareto", "experiments"});
        fillEveryWorkspace(large);

        atEverySize([&] {
            lookAtEveryPage({}, MainWindow::viewNames());
            for (const char* plot : {"products", "scatter", "histogram", "map", "curves"}) {
                look(QString("design-") + plot, {{"workspace", "design"}, {"panel-6", plot}});
            }
        });
        document().keep(attachments);
        atEverySize([&] { lookAtEveryPage("kept-", {"design", "solve", "landscape"}); });
        for (const QString& fault : std::as_const(faults_)) {
            qWarning("%s", qPrintable(fault));
        }
        QCOMPARE(faults_.size(), 0);
    }

    void theAuditFindsEachKindOfFault() {
        QWidget window;
        window.resize(300, 200);
        (new QLabel("A text that is far too long", &window))->setGeometry(0, 0, 40, 20);
        auto* plot = new XyPlot("Title", "x", "y", &window);
        plot->setGeometry(0, 30, 130, 110);
        auto ticks = QSharedPointer<QCPAxisTickerText>::create();
        ticks->addTicks({{0.5, "800"}, {0.6, "1000"}});
        plot->findChild<QCustomPlot*>()->xAxis->setTicker(ticks);
        window.show();
        QTest::qWait(20);
        const QString faults = LayoutAudit::faultsIn(window).join('\n');
        QVERIFY2(faults.contains("far too long") && faults.contains("800 and 1000 overlap") &&
                     faults.contains("the plot has only"),
                 qPrintable(faults));
    }
};

QTEST_MAIN(LayoutTest)
#include "layout_test.moc"
