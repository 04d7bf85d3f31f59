#include <QComboBox>
#include <QDoubleSpinBox>
#include <QMessageBox>
#include <QSlider>
#include <QTemporaryDir>

#include "tests/ui/driving.hpp"
#include "ui/document/storage.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/main_window.hpp"

using namespace qap;
using namespace qap::ui;

namespace {

bool opens(MainWindow& window, const Recipe& recipe) {
    window.show();
    window.document()->editRecipe(recipe, "x");
    return settles(*window.document());
}

}  // namespace

class FamiliesTest : public QObject {
    Q_OBJECT
private slots:
    void init() { applyTheme(false); }

    void theMenuReachesEveryFamily() {
        MainWindow window;
        QVERIFY(opens(window, presetRecipe("composite")));
        for (const Generator& family : std::span(generators()).subspan(1)) {
            QSignalSpy changed(window.document(), &Document::instanceChanged);
            QTest::keyClick(&child<QComboBox>(window, "family"), Qt::Key_Down);
            QVERIFY(changed.wait(20000));
            QVERIFY(window.document()->instance()->name().starts_with(family.instancePrefix));
            QCOMPARE(child<QComboBox>(window, "preset").currentIndex(), 0);
        }
        QVERIFY(child<QWidget>(window, "branching").isVisible());
        QVERIFY(!child<QWidget>(window, "graphs").isVisible());
        const Matrix distances = window.document()->instance()->a();
        window.document()->storage()->useDistances();
        QVERIFY(
            QTest::qWaitFor([&] { return window.document()->instance()->construction()->points.empty(); }));
        QVERIFY(window.document()->instance()->a() == distances);
    }

    void theSignedGraphsAddUpToTheFlows() {
        MainWindow window;
        QVERIFY(opens(window, presetRecipe("palubeckis")));
        QVERIFY(shown(window, "standing").contains("Proved optimal by construction"));
        const QList<Series> series = child<XyPlot>(window, "locations").series();
        QCOMPARE(series[2].x.size(), series[3].x.size() + 1);
        QTest::keyClick(&child<QSlider>(window, "graph-step"), Qt::Key_End);
        QVERIFY(settles(*window.document()));
        QCOMPARE(child<Heatmap>(window, "graph-sum").csv(), child<Heatmap>(window, "heatmap-b").csv());
    }

    void eachObjectiveHasItsOwnResultsAndAProjectKeepsThemAll() {
        MainWindow window;
        Document& document = *window.document();
        QVERIFY(opens(window, presetRecipe("composite", "two-objectives")));
        const InstancePtr whole = document.whole();
        QTest::keyClick(&child<QComboBox>(window, "objective"), Qt::Key_Down);
        QCOMPARE(shown(window, "reference-cost"),
                 formatInteger(whole->cost(whole->planted().value_or(Permutation()), 1)));
        const Solution solution{identity(80), whole->cost(identity(80), 1)};
        document.offerSolution(solution);
        document.selectObjective(0);
        QVERIFY(!document.findings().found);
        const QTemporaryDir folder;
        document.storage()->save(folder.filePath("x.qapproj"));
        QVERIFY(settles(document));
        document.storage()->open(folder.filePath("x.qapproj"));
        QVERIFY(settles(document));
        QVERIFY(document.whole() != whole && document.whole()->data().flows == whole->data().flows);
        document.selectObjective(1);
        QVERIFY(document.findings().found == solution);
    }

    void aFrontIsFoundClickedSavedAndOpenedAsAReference() {
        MainWindow window;
        Document& document = *window.document();
        QVERIFY(opens(window, presetRecipe("drezner")));
        window.showView("pareto");
        click(window, "pareto");
        QVERIFY(shown(window, "pareto-failure").contains("one objective"));
        click(window, "pareto-example");
        child<QMessageBox>(window, "unsaved").button(QMessageBox::Discard)->click();
        QVERIFY(settles(document));
        child<QDoubleSpinBox>(window, "pareto-seconds").setValue(0.2);
        click(window, "pareto");
        QVERIFY(settles(document));
        const Front front = document.front()->found.front;
        const auto& plot = child<XyPlot>(window, "pareto-front");
        const QPointF first =
            plot.pixelOf(static_cast<double>(front[0].costs[0]), static_cast<double>(front[0].costs[1]));
        const QString before = shown(window, "pareto-solution");
        QTest::mouseClick(plot.surface(), Qt::LeftButton, {}, first.toPoint());
        QVERIFY(shown(window, "pareto-solution") != before);
        QVERIFY(QLineF(plot.pixelOf(plot.series().last().x[0], plot.series().last().y[0]), first).length() <
                2);
        QVERIFY(!figure(window, "pareto-pairs", "1 and 2").isEmpty());
        document.selectObjective(1);
        QVERIFY(plot.isVisible());

        const QTemporaryDir folder;
        document.storage()->saveFront(folder.filePath("x.PO"));
        QVERIFY(settles(document));
        document.storage()->open(folder.filePath("x.PO"));
        QVERIFY(settles(document));
        QVERIFY(document.front()->reference == front);
    }
};

QTEST_MAIN(FamiliesTest)
#include "families_test.moc"
