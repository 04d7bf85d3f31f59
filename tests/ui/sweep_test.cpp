#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QSpinBox>

#include "tests/ui/driving.hpp"
#include "ui/views/sweep/sweep_form.hpp"
#include "ui/views/sweep/sweep_view.hpp"
#include "ui/widgets/theme.hpp"

using namespace qap;
using namespace qap::ui;

class SweepTest : public QObject {
    Q_OBJECT
private slots:
    void init() { applyTheme(false); }

    void aPointOpensItsInstanceAndTheCurvesStay() {
        Document document;
        SweepView view(&document);
        view.resize(1280, 660);
        view.show();
        QVERIFY(generateInto(document));
        auto& values = child<QLineEdit>(view, "sweep-first-values");
        values.selectAll();
        QTest::keyClicks(&values, "16, many");
        click(view, "sweep");
        QVERIFY(shown(view, "sweep-failure").contains("many"));
        values.selectAll();
        QTest::keyClicks(&values, "16..32/8");
        child<QSpinBox>(view, "sweep-instances").setValue(5);
        click(view, "sweep");
        QVERIFY(settles(document));
        QCOMPARE(shown(view, "sweep-failure"), QString());

        const auto& plot = child<XyPlot>(view, "sweep-ruggedness");
        const Series curve = plot.series().first();
        QCOMPARE(curve.x, QVector<double>({16, 24, 32}));
        QCOMPARE(figure(view, "sweep-test", "Gilmore-Lawler gap (%)", 5), "0.0079");  // 2 / C(10, 5).
        QSignalSpy opened(&view, &SweepView::instanceOpened);
        clickAndWait(plot.surface(), plot.pixelOf(24, curve.y[1]).toPoint());
        QVERIFY(settles(document));
        QCOMPARE(opened.size(), 1);
        QCOMPARE(document.snapshot()->measures.ruggedness, curve.y[1]);
        QVERIFY(plot.isVisible());
    }

    void twoParametersMakeAHeatmapWhoseCellsOpen() {
        Document document;
        SweepView view(&document);
        view.resize(1280, 660);
        view.show();
        QVERIFY(generateInto(document));
        QTest::keyClick(&child<QComboBox>(view, "sweep-source"), Qt::Key_Down);
        child<QLineEdit>(view, "sweep-first-values").setText("16, 24");
        child<QSpinBox>(view, "sweep-instances").setValue(2);
        click(view, "sweep");
        QVERIFY(settles(document));
        const auto& plot = child<XyPlot>(view, "sweep-dominance_a");
        QCOMPARE(plot.series()[2].name, "ζ = 1");
        child<QCheckBox>(view, "sweep-heatmap").click();
        QTest::qWait(50);
        clickAndWait(plot.surface(), plot.pixelOf(0.2, 2.2).toPoint());
        QVERIFY(settles(document));
        QCOMPARE(document.instance()->size(), 16);
        QCOMPARE(valueOf<double>(document.recipe().value().values, "zeta"), 1);
    }

    void theFormGivesBackEveryReadyMadePlan() {
        SweepForm form;
        for (const ReadySweep& ready : readySweeps()) {
            QTest::keyClick(&child<QComboBox>(form, "sweep-source"), Qt::Key_Down);
            const SweepPlan plan = form.plan();
            QVERIFY(plan.base == ready.plan.base && plan.axes == ready.plan.axes &&
                    plan.effort == ready.plan.effort);
            QVERIFY(std::is_permutation(plan.measures.begin(), plan.measures.end(),
                                        ready.plan.measures.begin(), ready.plan.measures.end()));
        }
    }
};

QTEST_MAIN(SweepTest)
#include "sweep_test.moc"
