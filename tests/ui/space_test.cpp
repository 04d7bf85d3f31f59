#include <QComboBox>
#include <QListWidget>
#include <QSpinBox>

#include "core/io/instance_saving.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/ui/driving.hpp"
#include "ui/document/locator.hpp"
#include "ui/views/space/map_panel.hpp"
#include "ui/views/space/space_view.hpp"
#include "ui/widgets/theme.hpp"

using namespace qap;
using namespace qap::ui;

class SpaceTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Document> document_;
    std::unique_ptr<SpaceView> view_;

    SpaceMap& map() { return child<SpaceMap>(*view_, "space-map"); }

private slots:
    void init() {
        applyTheme(false);
        document_ = std::make_unique<Document>();
        view_ = std::make_unique<SpaceView>(document_.get());
        view_->resize(1280, 660);
        view_->show();
        QVERIFY(generateInto(*document_, 1, {{"size", std::int64_t{32}}}));
        QVERIFY(settles(*document_));
        QTest::qWait(50);
    }
    void cleanup() { view_.reset(); }

    void theMarkerLeavesATrailAndWarnsOutsideTheMap() {
        QVERIFY(shown(*view_, "space-verdict").startsWith("Predicted winner"));
        QVERIFY(generateInto(*document_, 1, {{"size", std::int64_t{16}}, {"alpha", 0.9}}));
        QVERIFY(settles(*document_));
        const space::Point expected = place(*space::readyMap(), *document_->instance())->point;
        QCOMPARE(map().series().last().x, QVector<double>{expected.x});
        QCOMPARE(document_->locator()->trail().size(), 2);
        QVERIFY(shown(*view_, "space-warning").contains("has seen only"));
        auto& colouring = child<QComboBox>(*view_, "space-colouring");
        QTest::keyClick(&colouring, Qt::Key_Home);
        QCOMPARE(map().series().first().name, "composite");
        QTest::keyClick(&colouring, Qt::Key_End);
        QVERIFY(!map().grab().isNull() && map().series().first().name.isEmpty());
    }

    void anInstanceShowsItsThumbnailAndOpens() {
        const space::Model& model = *space::readyMap();
        const space::Point point = *std::max_element(model.points.begin(), model.points.end());
        const QPoint pixel = map().pixelOf(point.x, point.y).toPoint();
        emit map().hovered(pixel);
        QTRY_VERIFY(!child<QLabel>(*view_, "space-preview-image").pixmap().isNull());
        clickAndWait(map().surface(), pixel);
        QVERIFY(settles(*document_));
        QVERIFY(distance(document_->locator()->placement()->point, point) < 0.1);
    }

    void anEmptySpotEvolvesTheRecipeAndUndoBringsItBack() {
        const Recipe before = *document_->recipe();
        const space::Point start = document_->locator()->placement()->point;
        child<QSpinBox>(*view_, "evolve-generations").setValue(2);
        child<QSpinBox>(*view_, "evolve-samples").setValue(1);
        QPoint pixel = map().pixelOf(0, 0).toPoint();
        while (map().exampleAt(pixel)) {
            pixel.ry() += 2;
        }
        const space::Point spot = map().pointAt(pixel);
        clickAndWait(map().surface(), pixel);
        click(*view_, "evolve");
        QVERIFY(settles(*document_));
        QVERIFY(shown(*view_, "evolve-outcome").startsWith("On 5 fresh seeds"));
        QVERIFY(distance(document_->locator()->placement()->point, spot) < distance(start, spot));
        document_->undoStack()->undo();
        QVERIFY(*document_->recipe() == before);
    }

    void makeItHardCountsTheShortcutsUnlessTheyAreUnticked() {
        QTest::keyClick(&child<QComboBox>(*view_, "evolve-goal"), Qt::Key_Down);
        child<QSpinBox>(*view_, "evolve-individuals").setValue(2);
        child<QSpinBox>(*view_, "evolve-generations").setValue(1);
        child<QSpinBox>(*view_, "evolve-samples").setValue(1);
        child<QSpinBox>(*view_, "evolve-moves").setValue(100);
        click(*view_, "evolve");
        QVERIFY(settles(*document_));
        QVERIFY2(shown(*view_, "evolve-outcome").contains("A shortcut solved"),
                 qPrintable(shown(*view_, "evolve-outcome")));
        QVERIFY(generateInto(*document_, 1, {{"size", std::int64_t{32}}}));
        auto& list = child<QListWidget>(*view_, "evolve-solvers");
        QTest::keyClick(&list, Qt::Key_Home);  // Without a current row, any key goes to the first.
        QTest::keyClick(&list, Qt::Key_End);
        QTest::keyClick(&list, Qt::Key_Space);
        click(*view_, "evolve");
        QVERIFY(settles(*document_));
        QVERIFY2(shown(*view_, "evolve-outcome").contains("shortcuts were not tried"),
                 qPrintable(shown(*view_, "evolve-failure")));
    }

    void foldersArePlacedAndOtherMapsOpen() {
        const test::ScratchFolder scratch;
        saveInstance(scratch / "a.dat", *document_->instance());
        view_->map()->cover({QString::fromStdString(scratch.path())});
        QVERIFY(settles(*document_));
        QVERIFY(shown(*view_, "space-note").contains("Mostly missed"));
        view_->map()->fit(QAP_SOURCE_DIR "/tests/core/space/samples/metadata.csv");
        QVERIFY(settles(*document_));
        QCOMPARE(shown(*view_, "evolve-failure"), QString());
        QVERIFY(shown(*view_, "space-warning").contains("other features"));
        const QString saved = QString::fromStdString(scratch / "x.qapspace");
        view_->map()->saveMap(saved);
        QVERIFY(settles(*document_));
        view_->map()->openMap(saved);
        QVERIFY(settles(*document_));
        QCOMPARE(document_->locator()->map()->points.size(), 16);
    }
};

QTEST_MAIN(SpaceTest)
#include "space_test.moc"
