#include <QAbstractButton>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QPushButton>
#include <QSlider>
#include <QTabBar>
#include <QTabWidget>
#include <QTemporaryDir>
#include <QTest>
#include <QThread>

#include "ui/document/document.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/view_settings.hpp"

using namespace qap;
using namespace qap::ui;

/// Drives the real window as a person would.
class WindowTest : public QObject {
    Q_OBJECT

    template <class T>
    T* find(const char* name) const {
        T* child = window_->findChild<QTabWidget*>()->currentWidget()->findChild<T*>(name);
        child = child != nullptr ? child : window_->findChild<T*>(name);
        if (child == nullptr) {
            qFatal("The window has no %s", name);
        }
        return child;
    }
    Document& document() const { return *window_->document(); }
    QString text(const char* name) const { return find<QLabel>(name)->text(); }
    void click(const char* name) const {
        QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton, {}, QPoint(8, 8));
    }
    void settle() const {
        QTRY_VERIFY_WITH_TIMEOUT(document().jobs()->running().isEmpty(), 60'000);
        QTest::qWait(20);
    }
    void showTab(int tab) const {
        auto* bar = window_->findChild<QTabWidget*>()->tabBar();
        QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(tab).center());
    }
    static void type(QWidget* box, const QString& keys) {
        QTest::keyClick(box, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(box, keys);
        QTest::keyClick(box, Qt::Key_Return);
    }
    void drop(const QString& path) const {
        QMimeData mime;
        mime.setUrls({QUrl::fromLocalFile(path)});
        QDragEnterEvent enter({600, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QDropEvent event({600, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QCoreApplication::sendEvent(window_.get(), &enter);
        QCoreApplication::sendEvent(window_.get(), &event);
        settle();
    }
    QString write(const QString& name, const QByteArray& content) const {
        QFile file(folder_.filePath(name));
        file.open(QIODevice::WriteOnly);
        file.write(content);
        return file.fileName();
    }
    /// The cost of the two pictures laid over each other.
    Cost shownCost() const {
        const HeatmapContent& a = find<Heatmap>("heatmap-a")->content();
        const HeatmapContent& b = find<Heatmap>("heatmap-b")->content();
        Cost cost = 0;
        for (int i = 0; i < a.size; ++i) {
            for (int j = 0; j < a.size; ++j) {
                cost += a.value(i, j) * b.value(i, j);
            }
        }
        return cost;
    }

    std::unique_ptr<MainWindow> window_;
    QTemporaryDir folder_;

private slots:
    void initTestCase() { applyTheme(false); }

    void init() {
        window_ = std::make_unique<MainWindow>();
        window_->start();
        window_->show();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        settle();
    }

    void cleanup() { window_.reset(); }

    void designSolveSampleAndSave() {
        QCOMPARE(window_->size(), QSize(1280, 720));
        auto* a = find<Heatmap>("heatmap-a");
        const QImage before = a->grab().toImage();
        auto* alpha = find<QSlider>("alpha-slider");
        QTest::mousePress(alpha, Qt::LeftButton, {}, alpha->rect().center());
        for (int shift = 5; shift <= 20; shift += 5) {
            QTest::mouseMove(alpha, alpha->rect().center() + QPoint(shift, 0));
            settle();
        }
        QTest::mouseRelease(alpha, Qt::LeftButton, {}, alpha->rect().center() + QPoint(20, 0));
        QVERIFY(a->grab().toImage() != before);
        QCOMPARE(document().undoStack()->count(), 1);
        const Cost planted = shownCost();
        QCOMPARE(text("reference-cost"), formatInteger(planted));
        QTest::keyClick(window_.get(), Qt::Key_Z, Qt::ControlModifier);
        settle();
        QCOMPARE(a->grab().toImage(), before);
        QTest::keyClick(window_.get(), Qt::Key_Y, Qt::ControlModifier);
        settle();
        QCOMPARE(shownCost(), planted);

        QTest::keyClick(find<QSlider>("renaming"), Qt::Key_End);
        QCOMPARE(shownCost(), document().instance()->cost(identity(80)));
        QVERIFY(shownCost() > 2 * planted);

        showTab(1);
        click("solve");
        const auto falls = [curve = find<XyPlot>("solve-curve")] {
            return !curve->series().isEmpty() && curve->series().last().y.size() > 1 &&
                   curve->series().last().y.last() < curve->series().last().y.first();
        };
        QTRY_VERIFY(falls());
        click("solve-cancel");
        settle();
        QVERIFY(document().findings().found.has_value());

        showTab(2);
        click("sample");
        settle();
        QVERIFY(!find<QWidget>("open-study")->findChild<XyPlot*>("fitness-distance")->series().isEmpty());

        const Recipe recipe = document().recipe().value_or(Recipe{});
        find<QAction>("save")->trigger();
        auto* dialog = window_->findChild<QFileDialog*>();
        auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
        name->setText(folder_.filePath("mine.dat"));
        QTest::keyClick(name, Qt::Key_Return);
        settle();
        QVERIFY(QFile::exists(folder_.filePath("mine.sln")));
        window_->findChild<QMessageBox*>()
            ->button(QMessageBox::Ok)
            ->click();  // It had no place for the race.
        showTab(0);
        click("roll");
        settle();
        drop(folder_.filePath("mine.dat"));
        window_->findChild<QMessageBox*>()
            ->button(QMessageBox::Discard)
            ->click();  // The new seed is unsaved.
        settle();
        QVERIFY(document().recipe() == recipe);
        QCOMPARE(find<QLineEdit>("seed")->text(), QString::number(recipe.seed));
        QCOMPARE(text("reference-cost"), formatInteger(planted));
        QVERIFY(find<Heatmap>("composite-mask")->isVisible());
    }

    void aStagedStartEndsInTheSameWindowWithNothingToSave() {
        const Settings settings = window_->settings()->read();
        for (const bool hurried : {false, true}) {
            window_ = std::make_unique<MainWindow>(MainWindow::Building::Staged);
            window_->start();
            window_->show();
            QTRY_VERIFY(document().instance());
            if (hurried) {
                showTab(1);
            } else {
                QTRY_VERIFY(window_->findChild<ViewSettings*>() != nullptr);
            }
            settle();
            QVERIFY(window_->settings()->read() == settings || hurried);
            QVERIFY(!document().modified() && find<QAbstractButton>("solve")->isEnabled());
            QCOMPARE(find<QAbstractButton>("solve")->isVisible(), hurried);
        }
    }

    void makeProvableSaysWhatItChangedAndProves() {
        QVERIFY(text("standing").startsWith("Planted, not proved; gap"));
        click("prove");
        QTRY_VERIFY(text("standing").contains("Running"));
        click("prove");
        settle();
        QVERIFY(!text("standing").contains("Running"));
        click("make-provable");
        settle();
        QVERIFY(text("remarks").contains("Low is now 1 to 10 (was 1 to 20)"));
        QCOMPARE(text("status"), "Status: proved optimal");
        QVERIFY(text("standing").contains("separation certificate"));
    }

    void aBeatenInstanceShowsWhatMoved() {
        type(find<QWidget>("size"), "16");
        type(find<QWidget>("zeta"), "0");
        settle();
        QCOMPARE(text("status"), "Status: beaten");
        auto* tabs = find<QTabBar>("summary-tabs");
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(2).center());
        const Solution best = document().bestSolution().value_or(Solution{});
        const Solution planted = document().reference().value_or(Solution{});
        QVERIFY(text("departure").contains(formatInteger(best.cost - planted.cost)));
        QVERIFY(text("conditions").contains("not a proof"));
        click("show-moved");
        for (int i = 0; i < 16; ++i) {
            QCOMPARE(find<Heatmap>("heatmap-a")->content().highlighted(i, i),
                     best.permutation[i] != planted.permutation[i]);
        }
    }

    void impossibleSizeIsExplainedAndThePictureStays() {
        const InstancePtr before = document().instance();
        type(find<QWidget>("size"), "81");
        settle();
        QVERIFY(find<QLabel>("error")->isVisible());
        QVERIFY(text("error").contains("80") && text("error").contains("84"));
        QCOMPARE(document().instance(), before);
        type(find<QWidget>("size"), "84");
        settle();
        QVERIFY(!find<QLabel>("error")->isVisible());
        QCOMPARE(find<Heatmap>("heatmap-b")->content().size, 84);
    }

    void undoWorksWhileTheNumberJustTypedHasTheFocus() {
        auto* box = find<QWidget>("zeta");
        box->setFocus();
        type(box, "0.2");
        QCOMPARE(document().undoStack()->index(), 1);
        QTest::keyClick(box, Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(document().undoStack()->index(), 0);
    }

    void presetsSetTheControls() {
        auto* preset = find<QComboBox>("preset");
        QTest::keyClick(preset, Qt::Key_Down);
        settle();
        QCOMPARE(preset->currentData(), "published");
        QCOMPARE(find<Heatmap>("heatmap-a")->content().highest, 98);
        QTest::keyClick(find<QSlider>("alpha-slider"), Qt::Key_Right);
        QCOMPARE(preset->currentIndex(), -1);
    }

    void heatmapsZoomPointAndHighlightTogether() {
        auto* a = find<Heatmap>("heatmap-a");
        auto* b = find<Heatmap>("heatmap-b");
        auto* mask = find<Heatmap>("composite-mask");
        QWheelEvent wheel(a->centreOf({0, 0}), {}, {}, {0, 1200}, {}, {}, Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(a->surface(), &wheel);
        QVERIFY(a->visibleCells().width() < 10);
        QCOMPARE(b->visibleCells(), a->visibleCells());
        QCOMPARE(mask->visibleCells(), a->visibleCells());

        QTest::mouseMove(window_->windowHandle(), a->surface()->mapTo(window_.get(), a->centreOf({4, 5})));
        QTRY_VERIFY(b->crosshair() == (Cell{4, 5}));
        QVERIFY(
            text("read-out")
                .contains(
                    QString("a = %1, overlap of components 1 and 2").arg(document().instance()->a()(4, 5))));

        QTest::mouseClick(mask->surface(), Qt::LeftButton, {}, mask->centreOf({1, 6}));
        QVERIFY(b->content().highlighted(0, 7) && !b->content().highlighted(0, 8));
        QTest::keyClick(find<QSlider>("renaming"), Qt::Key_End);
        const Permutation p = document().reference().value_or(Solution{}).permutation;
        QVERIFY(b->content().highlighted(p[0], p[7]) && !b->content().highlighted(p[0], p[8]));
        click("outlines");
        QCOMPARE(a->content().outlines.size(), 20U);
        click("show-all");
        QVERIFY(!a->content().highlighted);
        QCOMPARE(b->visibleCells(), QRectF(0, 0, 80, 80));
    }

    void plainFileOpensWithoutMasksAndExports() {
        drop(write("tiny.dat", "3\n0 5 2\n5 0 1\n2 1 0\n0 4 9\n4 0 3\n9 3 0\n"));
        QVERIFY(!find<Heatmap>("composite-mask")->isVisible());
        QCOMPARE(text("mean-cost"), "85.3");  // 16 × 32 / 6
        auto* a = find<Heatmap>("heatmap-a");
        QCOMPARE(a->csv(), std::string("0,5,2\n5,0,1\n2,1,0\n"));
        for (const char* name : {"a.png", "a.pdf", "a.csv"}) {
            a->exportTo(folder_.filePath(name));
            settle();
            QVERIFY(QFileInfo(folder_.filePath(name)).size() > 0);
        }
        drop(write("other.sln", "3 64\n2 3 1\n"));
        QCOMPARE(text("reference-cost"), "64");
        click("design-new");
        window_->findChild<QMessageBox*>()->button(QMessageBox::Discard)->click();
        settle();
        QCOMPARE(a->content().size, 80);
    }

    void malformedFileNamesTheLineAndTheInstanceStays() {
        const InstancePtr before = document().instance();
        drop(write("bad.dat", "2\n0 1\n1 oops\n0 1\n1 0\n"));
        const auto* box = window_->findChild<QMessageBox*>();
        QVERIFY(box != nullptr);
        QVERIFY2(box->text().contains("line 3") && box->text().contains("oops"), qPrintable(box->text()));
        QCOMPARE(document().instance(), before);
    }

    void jobsDropStaleResultsAndKeepCancelledOnes() {
        QList<int> delivered;
        Job job("test", nullptr);
        for (int number = 1; number <= 3; ++number) {
            job.start([&delivered, number](const Job::Context& context) -> Job::Delivery {
                while (!context.stop().stop_requested()) {
                    QThread::msleep(1);
                }
                return [&delivered, number] { delivered << number; };
            });
        }
        job.cancel();
        QTRY_VERIFY(job.findChildren<QThread*>().isEmpty());
        QCOMPARE(delivered, QList<int>{3});
    }

    void queuedWorkRunsInTurnAndAlsoWhenTheJobEnds() {
        const auto done = std::make_shared<std::vector<int>>();
        {
            Job job("test", nullptr);
            for (int number = 1; number <= 3; ++number) {
                job.enqueue([done, number](const Job::Context&) {
                    done->push_back(number);
                    return Job::Delivery();
                });
            }
        }
        QCOMPARE(*done, (std::vector{1, 2, 3}));
    }
};

QTEST_MAIN(WindowTest)
#include "window_test.moc"
