#include <QAccessible>
#include <QCheckBox>
#include <QDir>
#include <QListWidget>
#include <QTemporaryDir>
#include <QTextBrowser>

#include <QSettings>
#include <QToolTip>
#include "core/learn/playground.hpp"
#include "tests/ui/driving.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/learn/floor_board.hpp"
#include "ui/views/learn/lesson_shelf.hpp"
#include "ui/views/learn/playground_page.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/handouts.hpp"
#include "ui/window/lecture.hpp"
#include "ui/window/lesson_bar.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/view_settings.hpp"

using namespace qap;
using namespace qap::ui;

class LearnTest : public QObject {
    Q_OBJECT

    std::unique_ptr<MainWindow> window_;
    QTemporaryDir data_;
    QString kept_ = qEnvironmentVariable("QAP_PICTURES");  ///< A folder in which to keep what was shown.

    bool quiet() {
        const auto& bar = child<LessonBar>(*window_, "lesson");
        return QTest::qWaitFor(
            [&] { return bar.settled() && window_->document()->jobs()->running().isEmpty(); }, 120000);
    }

    void startLesson(int row) {
        window_->showView("learn");
        child<QListWidget>(*window_, "lessons").setCurrentRow(row);
        click(*window_, "lesson-start");
    }

private slots:
    void init() {
        qputenv("XDG_DATA_HOME", data_.path().toLocal8Bit());
        applyTheme(false);
        window_ = std::make_unique<MainWindow>();
        window_->start();
        window_->showView("learn");
        window_->show();
        QVERIFY(QTest::qWaitForWindowActive(window_.get()));
        QVERIFY(quiet());
    }
    void cleanup() { window_.reset(); }

    void aDragSwapsAndStepsGoBothWays() {
        const Instance instance = playgroundInstance(6, 11);
        const auto& floor = child<FloorBoard>(*window_, "playground-floor");
        QTest::qWait(50);
        QTest::mousePress(floor.surface(), Qt::LeftButton, {}, floor.pixelOfLocation(0));
        QTest::mouseRelease(floor.surface(), Qt::LeftButton, {}, floor.pixelOfLocation(4));
        const Cost swapped = instance.cost({4, 1, 2, 3, 0, 5});
        QCOMPARE(shown(*window_, "playground-cost"), QString::number(swapped));
        QCOMPARE(figure(*window_, "playground-terms", "In all", 3).replace(QChar(0x2212), '-').toInt(),
                 swapped - instance.cost(identity(6)));
        QTest::keyClick(window_.get(), Qt::Key_PageDown);
        QVERIFY(shown(*window_, "playground-reason").contains("lowered the cost most"));
        QTest::keyClick(window_.get(), Qt::Key_PageUp);
        auto& deltas = child<QTableWidget>(*window_, "playground-deltas");
        deltas.setCurrentCell(3, 0);
        QTest::keyClick(&deltas, Qt::Key_Return);
        QCOMPARE(shown(*window_, "playground-cost"), QString::number(instance.cost(identity(6))));
        child<QCheckBox>(*window_, "playground-beat").click();
        QVERIFY(shown(*window_, "playground-challenge").contains("above the optimum"));
    }

    void theKeysCanDragToo() {
        const auto& floor = child<FloorBoard>(*window_, "playground-floor");
        QTest::qWait(50);
        floor.surface()->setFocus(Qt::TabFocusReason);
        QPoint at = floor.surface()->rect().center();
        for (const int location : {0, 4}) {
            for (QPoint way; (way = floor.pixelOfLocation(location) - at).manhattanLength() > 12;) {
                const bool across = std::abs(way.x()) > std::abs(way.y());
                const int sign = (across ? way.x() : way.y()) > 0 ? 1 : -1;
                QTest::keyClick(floor.surface(), across ? (sign > 0 ? Qt::Key_Right : Qt::Key_Left)
                                                        : (sign > 0 ? Qt::Key_Down : Qt::Key_Up));
                (across ? at.rx() : at.ry()) += 12 * sign;
            }
            QTest::keyClick(floor.surface(), Qt::Key_Space);
        }
        QVERIFY(shown(*window_, "playground-reason").startsWith("You swapped A and E"));
    }

    void theFormulaIsLinkedToTheFloor() {
        window_->settings()->apply({{"playground-view", "matrices"}});
        const Play& play = child<PlaygroundPage>(*window_, "playground").play();
        auto& sum = child<Board>(*window_, "playground-sum");
        QSet<std::pair<int, int>> pointedAt;
        for (int y = 0; y < 300; y += 5) {
            sum.point(QEvent::MouseMove, QPointF(150, y), {300, 300});
            pointedAt << play.state().pair.value_or(std::pair(0, 0));
        }
        pointedAt.remove({0, 0});
        QCOMPARE(pointedAt.size(), std::ssize(termsOfCost(play.instance(), play.permutation())));
    }

    void theSearchIsOnTheBarrierTreeAndAClickMovesIt() {
        window_->settings()->apply(
            {{"playground-view", "barriers"}, {"playground-size", "9"}, {"playground-method", "annealing"}});
        QVERIFY(quiet());
        click(*window_, "playground-step");
        const auto& tree = child<XyPlot>(*window_, "playground-barriers");
        QCOMPARE(QString::number(tree.series().last().y.first()), shown(*window_, "playground-cost"));
        QTest::qWait(50);
        const Series floors = tree.series()[1];
        clickAndWait(tree.surface(), tree.pixelOf(floors.x.first(), floors.y.first()).toPoint());
        child<QCheckBox>(*window_, "playground-beat").click();
        QVERIFY(shown(*window_, "playground-challenge").startsWith("You are at the optimum"));
    }

    void aFirstStartOffersThreeWaysInOnce() {
        QCoreApplication::setOrganizationName("qap-test");
        QSettings().clear();
        for (const bool first : {true, false}) {
            MainWindow window;
            window.rememberLayout();
            window.show();
            QCOMPARE(child<QPushButton>(window, "welcome-open").isVisible(), first);
            QVERIFY(QApplication::activeModalWidget() == nullptr);
            child<QPushButton>(window, "welcome-learn").click();
            QVERIFY(child<QListWidget>(window, "lessons").isVisible() &&
                    !child<QPushButton>(window, "welcome-open").isVisible());
        }
    }

    void aTooltipExplainsItsTerms() {
        window_->showView("design");
        const QList<QLabel*> labels = window_->findChildren<QLabel*>();
        const auto zeta = std::ranges::find_if(
            labels, [](const QLabel* label) { return label->isVisible() && label->text().contains("ζ"); });
        QVERIFY(zeta != labels.end());
        QHelpEvent help(QEvent::ToolTip, {2, 2}, (*zeta)->mapToGlobal(QPoint(2, 2)));
        QApplication::sendEvent(*zeta, &help);
        QVERIFY2(QToolTip::text().contains("<b>ζ.</b> The share"), qPrintable(QToolTip::text()));
        QToolTip::hideText();
    }

    void everyReleasedLessonPlaysToItsEnd() {
        const QFileInfoList files =
            QDir(QAP_SOURCE_DIR "/tests/ui/samples/lessons1").entryInfoList(QDir::Files);
        const auto count = static_cast<int>(files.size());
        QCOMPARE(count, 6);
        const auto& bar = child<LessonBar>(*window_, "lesson");
        for (int row = 0; row < count; ++row) {
            window_->settings()->apply({{"solve-start", "reference"}});
            window_->lecture()->start(files[row].filePath(), false);
            QCOMPARE(window_->settings()->read().at("solve-start"), "random");
            int scenes = 0;
            for (; bar.isVisible(); ++scenes) {
                QVERIFY(quiet());
                QTest::qWait(120);
                const QString text = shown(*window_, "lesson-text");
                if (!kept_.isEmpty()) {
                    window_->grab().save(QString("%1/lesson%2-%3.png").arg(kept_).arg(row + 1).arg(scenes));
                }
                qInfo().noquote() << text;
                QVERIFY2(!text.contains("**…") && !text.contains(" …,") && text.size() > 40,
                         qPrintable(text));
                QCOMPARE(shown(*window_, "lesson-failure"), QString());
                QCOMPARE(window_->size(), QSize(1280, 720));
                auto* choice = bar.findChild<QPushButton*>("lesson-choice");
                QTest::mouseClick(choice != nullptr && choice->isVisible()
                                      ? choice
                                      : &child<QPushButton>(bar, "lesson-next"),
                                  Qt::LeftButton);
            }
            QVERIFY(scenes >= 4);
        }
    }

    void aLecturersLessonsAreListedAndTheirFaultsNamed() {
        QVERIFY(QDir().mkpath(lessonFolder()));
        for (const auto& [name, text] :
             {std::pair{"/7.md", "# Mine\n## A\n@click nothing\nN is {instance-name}.\n## B\n{nothing}"},
              {"/8.md", "# Broken\n## A\n@veiw"}}) {
            QFile file(lessonFolder() + name);
            QVERIFY(file.open(QIODevice::WriteOnly) && file.write(text) > 0);
        }
        window_->showView("design");
        startLesson(10);
        QVERIFY(shown(*window_, "lessons-failure").contains("8.md, line 3"));
        QVERIFY(shown(*window_, "lesson-failure").contains("no button nothing"));
        QVERIFY(shown(*window_, "lesson-text").contains("cqap80"));
        click(*window_, "lesson-next");
        QTRY_VERIFY(shown(*window_, "lesson-failure")
                        .contains("line 6: the window shows nothing under the name {nothing}"));
        QVERIFY(QDir(lessonFolder()).removeRecursively());
    }

    void theWindowInLargeTypeStepsByKey() {
        const double type = theme().smallFont.pointSizeF();
        window_->showView("design");
        QTest::keyClick(window_.get(), Qt::Key_F11, Qt::ShiftModifier);
        QVERIFY(window_->isFullScreen() && theme().smallFont.pointSizeF() > 1.2 * type);
        QTest::keyClick(window_.get(), Qt::Key_PageDown);
        QCOMPARE(child<QTabWidget>(*window_, "workspace").currentIndex(), 1);
        QTest::keyClick(window_.get(), Qt::Key_F11, Qt::ShiftModifier);
        QVERIFY(!window_->isFullScreen() && theme().smallFont.pointSizeF() == type);
    }

    void theReportIsAPdfWithItsFigures() {
        const QString path = (kept_.isEmpty() ? data_.path() : kept_) + "/report.pdf";
        applyTheme(true);
        window_->findChild<Handouts*>()->writeReport(path);
        QVERIFY(quiet());
        QVERIFY(contents(path).startsWith("%PDF") && contents(path).count("/Subtype /Image") >= 4 &&
                theme().dark);
    }

    void everyViewHasHelpAndEveryControlAName() {
        QStringList nameless;
        for (const QString& view : MainWindow::viewNames()) {
            window_->showView(view);
            child<QAction>(*window_, "help").trigger();
            QVERIFY2(
                child<QTextBrowser>(*window_, "help-text").toPlainText().section("Keys", 0, 0).size() > 200,
                qPrintable(view));
        }
        for (QWidget* widget : window_->findChildren<QWidget*>()) {
            const bool control = (widget->focusPolicy() & Qt::TabFocus) != 0 &&
                                 widget->focusProxy() == nullptr && !widget->inherits("QScrollArea") &&
                                 !widget->objectName().startsWith("qt_") && widget->window() == window_.get();
            const QAccessibleInterface* accessible = QAccessible::queryAccessibleInterface(widget);
            if (control && widget->accessibleName().isEmpty() &&
                (!widget->inherits("QAbstractButton") || accessible->text(QAccessible::Name).isEmpty())) {
                nameless << widget->metaObject()->className() + (" " + widget->objectName());
            }
        }
        QVERIFY2(nameless.isEmpty(), qPrintable(nameless.join(", ")));
    }

    void theLayoutIsRemembered() {
        QCoreApplication::setOrganizationName("qap-test");
        window_->rememberLayout();
        window_->showView("sweep");
        QVERIFY(window_->close());
        MainWindow next;
        next.rememberLayout();
        QCOMPARE(child<QTabWidget>(next, "workspace").currentIndex(), 3);
    }
};

QTEST_MAIN(LearnTest)
#include "learn_test.moc"
