#include <QComboBox>
#include <QListWidget>
#include <QProcess>
#include <QSlider>
#include <QTabWidget>
#include <QTextBrowser>

#include "core/learn/playground.hpp"
#include "tests/ui/slide_audit.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/views/learn/floor_board.hpp"
#include "ui/views/learn/lesson_shelf.hpp"
#include "ui/views/learn/playground_page.hpp"
#include "ui/window/handouts.hpp"
#include "ui/window/lecture.hpp"

using namespace qap;
using namespace qap::ui;

/// With $QAP_PICTURES set to a folder, it saves every slide there.
class SlidesTest : public WindowFixture {
    Q_OBJECT

    SlideShow& show() const { return window_->lecture()->slides(); }
    SlideWindow& slide() const { return *show().window(); }
    QString text() const { return slide().page().text; }

    void wait() const {
        for (int round = 0; round < 2; ++round) {  // A layout may follow a picture, and ask for another.
            QCoreApplication::processEvents();
            for (const QDeadlineTimer end(120'000); !show().settled(); QTest::qWait(1)) {
                show().finishAnimation();
                if (end.hasExpired()) {
                    qFatal("the slide does not come to rest");
                }
            }
        }
    }
    void start(const QString& file, int step = 0) const {
        window_->lecture()->start(file, false, step);
        QTRY_COMPARE(QApplication::activeWindow(), &slide());
        wait();
    }
    void key(Qt::Key key) const {
        QTest::keyClick(&slide(), key);
        wait();
    }
    QString textOfPdf(const QString& name) const {
        QProcess poppler;
        poppler.start("pdftotext", {path(name), "-"});
        poppler.waitForFinished();
        return QString::fromUtf8(poppler.readAllStandardOutput()).simplified();
    }

    /// Settings that would turn the lessons' results round, if slides took any notice of them.
    void beHostile() const {
        set({{"solve-start", "reference"},
             {"solve-stop", "true"},
             {"solve-seed", "77"},
             {"solve-radius", "9"},
             {"solvers/match", "true"},
             {"tabu-parameters/tenure", "1"},
             {"renaming", "5"},
             {"outlines", "true"},
             {"logarithmic", "true"},
             {"sample-method", "bls"},
             {"sample-seed", "9"},
             {"look-distance", "swaps"},
             {"playground-size", "5"},
             {"playground-seed", "999"},
             {"playground-method", "annealing"},
             {"assembly-frame", "3"}});
    }

    /// Uses every control of the slide, so that the next visit must undo that.
    void meddle() const {
        for (auto* slider : slide().findChildren<QSlider*>()) {
            slider->setValue(slider->value() > 0 ? slider->value() - 1 : 1);
        }
        if (const SlideScene* scene = show().scene(); scene != nullptr && scene->play() != nullptr) {
            scene->play()->swap(0, 1);
        }
    }

    QStringList playBothWays(const QString& name, int scenes) const {
        QStringList faults;
        QList<std::pair<QString, QImage>> seen;
        for (int scene = 0; scene < scenes; ++scene) {
            const QString place = QString("%1-%2x%3-%4")
                                      .arg(name)
                                      .arg(slide().width())
                                      .arg(slide().height())
                                      .arg(scene + 1, 2, 10, QChar('0'));
            for (const QString& fault : faultsOfSlide(slide())) {
                faults << place + ": " + fault;
            }
            seen.append({text(), slide().picture()->grab().toImage()});
            if (const QString folder = qEnvironmentVariable("QAP_PICTURES"); !folder.isEmpty()) {
                slide().grab().save(folder + "/" + place + ".png");
            }
            if (scene + 1 < scenes) {
                meddle();
                key(Qt::Key_PageDown);
            }
        }
        for (int scene = scenes - 2; scene >= 0; --scene) {
            meddle();
            key(Qt::Key_PageUp);
            if (seen[scene] != std::pair(text(), slide().picture()->grab().toImage())) {
                faults << QString("%1: scene %2 differs on the way back").arg(name).arg(scene + 1);
            }
        }
        return faults;
    }

private slots:
    void initTestCase() { applyTheme(false); }
    void init() {
        emptyTheFolder();
        startWindow();
    }
    void cleanup() { window_.reset(); }

    void everyStepIsLargeWholeAndTrueBothWays_data() {
        QTest::addColumn<QString>("file");
        for (const QString& file :
             lessonFiles() + QStringList{QAP_SOURCE_DIR "/tests/ui/samples/panels.md"}) {
            QTest::newRow(qPrintable(QFileInfo(file).baseName())) << file;
        }
    }
    /// A false claim is among a slide's mistakes.
    void everyStepIsLargeWholeAndTrueBothWays() {
        QFETCH(const QString, file);
        beHostile();
        int scenes = 0;
        for (const LessonStep& step : readLesson(file).steps) {
            scenes += step.choices.empty() ? 1 : 2;
        }
        start(file);
        QStringList faults;
        for (const QSize size : {QSize(1024, 768), QSize(1280, 1024), QSize(1920, 1080)}) {
            slide().resize(size);
            QTRY_COMPARE(slide().size(), size);
            wait();
            faults += playBothWays(QFileInfo(file).baseName(), scenes);
        }
        for (const QString& fault : std::as_const(faults)) {
            qWarning().noquote() << fault;
        }
        QVERIFY(faults.isEmpty());
    }

    void noNumberOfAFloorIsHidden() {
        QString lesson = "# Floors\n";
        for (int seed = 0; seed < 30; ++seed) {
            lesson += QString("## %1\n@playground size=%2 seed=%1\n@show floor costs\n@set moves %3\n")
                          .arg(seed)
                          .arg(5 + seed % 3)
                          .arg(seed % 2);
        }
        write("floors.md", lesson.toStdString());
        start(path("floors.md"));
        slide().resize(1024, 768);
        for (int seed = 0; seed < 30; ++seed) {
            wait();
            QCOMPARE(faultsOfSlide(slide()), QStringList());
            key(Qt::Key_PageDown);
        }
        QVERIFY(slide().isVisible() && slide().page().last);
        click(slide(), "slide-next");
        QVERIFY(!slide().isVisible());
    }

    void anAnimationStopsWhereTheTextSpeaks() {
        write("a.md",
              "# A\n## One\n@playground\n## Two\n@show costs\n@set method tabu\n@play moves 2\n{cost}\n## "
              "Three\n@show costs\n");
        start(path("a.md"));
        QTest::keyClick(&slide(), Qt::Key_PageDown);
        QTRY_VERIFY(show().scene() != nullptr);
        QCOMPARE(show().scene()->play()->search().moves(), 0);
        QTRY_VERIFY(show().settled());
        QCOMPARE(show().scene()->play()->search().moves(), 2);
        QCOMPARE(text(), QString::number(show().scene()->play()->search().now().solution.cost));

        key(Qt::Key_PageUp);
        QTest::keyClick(&slide(), Qt::Key_PageDown);
        QTest::keyClick(&slide(), Qt::Key_PageDown);
        QTest::qWait(1600);
        QCOMPARE(show().scene()->play()->search().moves(), 0);
    }

    void noWordIsTakenForMarkup() {
        write("a.md", "# A\n## One\n@playground\nSwap if new<old, in `\\{A, B}` of {size}.\n");
        start(path("a.md"));
        QTextDocument shown;
        shown.setMarkdown(text());
        QCOMPARE(shown.toPlainText(), "Swap if new<old, in {A, B} of 6.");
    }

    void aFacilityIsDraggedOnASlide() {
        write("a.md", "# A\n## One\n@playground size=6 seed=11\n@show costs floor\n@controls drag\n{cost}\n");
        start(path("a.md"));
        PictureView& picture = *slide().picture();
        const auto pixelOf = [&](int location) {
            const QRect place = picture.figure() ? picture.figure()->places()[1] : QRect();
            const auto* floor = qobject_cast<FloorBoard*>(show().scene()->plots()[1]);
            return (place.topLeft() + floor->pixelOfLocation(location, place.size())) * picture.unit();
        };
        QTest::mousePress(&picture, Qt::LeftButton, {}, pixelOf(0));
        QTest::mouseRelease(&picture, Qt::LeftButton, {}, pixelOf(4));
        QCOMPARE(text(), QString::number(playgroundInstance(6, 11).cost({4, 1, 2, 3, 0, 5})));
        click(slide(), "slide-restart");
        QCOMPARE(text(), QString::number(playgroundInstance(6, 11).cost(identity(6))));
    }

    void pointingAtATermPicksItsPair() {
        write("a.md", "# A\n## One\n@playground\n@show sum\n");
        start(path("a.md"));
        QTest::mouseMove(slide().windowHandle(), slide().picture()->geometry().center());
        QTRY_VERIFY(show().scene()->play()->state().pair.has_value());
    }

    void aDesignKeptWhileExploringIsNotDroppedUnasked() {
        start(lessonFiles()[7]);
        key(Qt::Key_E);
        trigger("keep-design");
        settle();
        press("exploring-back");
        QVERIFY(!answer(QMessageBox::Cancel).isEmpty() && document().attachments().kept.size() == 1);
    }

    void aClickerGoesOnToTheNextLesson() {
        start(lessonFiles()[0], 6);
        key(Qt::Key_PageDown);
        QCOMPARE(slide().page().title, "Your turn");
        key(Qt::Key_PageDown);
        QVERIFY(slide().isVisible() && slide().page().place.startsWith("1 of 5"));
        key(Qt::Key_PageUp);
        QCOMPARE(slide().page().title, "Your turn");
    }

    void theWindowKnowsNoBetterSolutionThanASlidesRaceCountsAsAHit() {
        start(lessonFiles()[5], 2);
        const std::optional<Cost> goal = show().scene()->state().found.goal();
        key(Qt::Key_E);
        settle();
        QVERIFY(document().verdict().bestIsProved() && best().cost == goal && !marked("solve"));
    }

    void anAnswerIsMarkedAndATermExplained() {
        window_->showView("learn");
        press("lesson-start");
        QTRY_COMPARE(QApplication::activeWindow(), &slide());
        key(Qt::Key_PageDown);
        key(Qt::Key_1);
        const QList<QPushButton*> choices = slide().findChildren<QPushButton*>("slide-choice");
        QStringList marked;
        for (const QPushButton* choice : choices) {
            marked << choice->text();
        }
        QVERIFY2(marked.contains("✗ 18") && marked.contains("✓ 36"), qPrintable(marked.join(", ")));
        key(Qt::Key_F1);
        QVERIFY(child<QTextBrowser>(slide(), "help-text").toPlainText().startsWith("On this slide\nFlow."));
    }

    void exploringLeavesTheUsersWorkAsItWas() {
        design(7);
        run("solve");
        beHostile();
        child<PlaygroundPage>(*window_, "playground").step();
        const Settings settings = window_->settings()->read();
        const SnapshotPtr own = document().snapshot();
        const auto race = document().findings().race;
        const QString ownCost = shown(*window_, "playground-cost");

        start(lessonFiles()[7], 2);
        key(Qt::Key_PageDown);
        const QString words = text();
        key(Qt::Key_E);
        settle();
        QVERIFY(!slide().isVisible() && document().instance()->size() == 40);
        QCOMPARE(window_->settings()->read().at("solve-start"), "random");
        QCOMPARE(document().findings().race->state.best->cost,
                 document().reference().value_or(Solution()).cost);
        design(3);
        press("exploring-back");
        QVERIFY(slide().isVisible() && text() == words);

        start(lessonFiles()[2], 3);
        const Cost cost = show().scene()->play()->search().now().solution.cost;
        key(Qt::Key_E);
        QVERIFY(!child<Plot>(*window_, "heatmap-b").title().contains("solution order"));
        QCOMPARE(shown(*window_, "playground-cost"), QString::number(cost));
        press("exploring-end");
        settle();
        QVERIFY(!slide().isVisible() && document().snapshot() == own && document().findings().race == race);
        QVERIFY(window_->settings()->read() == settings);
        QCOMPARE(shown(*window_, "playground-cost"), ownCost);
    }

    void aLessonFollowsItsFileAndShowsAMistakeWithItsLine() {
        write("own.dat", "3\n0 1 2\n1 0 3\n2 3 0\n0 5 1\n5 0 2\n1 2 0\n");
        const std::string head = "# Mine\n## One\n@open own.dat\n@show a b\n## Two\n@show spread\n";
        write("mine.md", head + "N is {size}.");
        start(path("mine.md"), 1);
        QCOMPARE(text(), "N is 3.");
        write("mine.md", head + "The optimum is {optimun}.");
        QTRY_VERIFY(slide().page().mistakes.contains("mine.md, line 7: there is no fact \"optimun\""));
        QCOMPARE(text(), "N is 3.");
        write("mine.md", head + "@claim optimum > 100\nIt is {optimum}.");
        QTRY_COMPARE(text(), "It is 24.");
        QCOMPARE(slide().page().mistakes, "⚠ mine.md, line 7: the claim is false, since it reads 24 > 100");
        write("mine.md", "# Mine\n## One\n\n@open gone.dat\n@show a\n");
        QTRY_VERIFY(slide().page().mistakes.contains("mine.md, line 4") &&
                    slide().page().mistakes.contains("gone.dat"));
        write("mine.md", head + QString("Many words. ").repeated(200).toStdString());
        QTRY_VERIFY(slide().page().mistakes.isEmpty());
        key(Qt::Key_PageDown);
        QVERIFY(slide().page().mistakes.contains("line 5: this step has too much text"));
    }

    void aHandoutHasTheAnswersOnlyIfAsked() {
        if (QStandardPaths::findExecutable("pdftotext").isEmpty() && !qEnvironmentVariableIsSet("CI")) {
            QSKIP("poppler is not installed");
        }
        window_->showView("learn");
        child<QListWidget>(*window_, "lessons").setCurrentRow(1);
        for (const char* action : {"lesson-handout", "lesson-answers"}) {
            trigger(action);
            QVERIFY(nameTheFile(path(action + QString(".pdf"))));
            QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(path(action + QString(".pdf"))), 20000);
            settle();
        }
        if (const QString folder = qEnvironmentVariable("QAP_PICTURES"); !folder.isEmpty()) {
            QFile::copy(path("lesson-answers.pdf"), folder + "/handout.pdf");
        }
        const QString without = textOfPdf("lesson-handout.pdf");
        const QString with = textOfPdf("lesson-answers.pdf");
        for (const char* words : {"In how many ways", "Floor plan, cost 126", "Terms"}) {
            QVERIFY2(without.contains(words) && with.contains(words), words);
        }
        for (const char* words : {"Answer: 720", "Six choices, then five", "The costs of all 720"}) {
            QVERIFY2(!without.contains(words) && with.contains(words), words);
        }
    }

    void anyWorkspacesPlotsArePresentedInLargeType() {
        design(1, {{"size", std::int64_t{24}}});
        run("solve");
        run("sample");
        for (const char* view : {"design", "solve", "landscape", "learn"}) {
            window_->showView(view);
            settle();
            trigger("present");
            QList<SlideWindow*> open = window_->findChildren<SlideWindow*>();
            open.removeIf([](const SlideWindow* each) { return !each->isVisible(); });
            QVERIFY(open.size() == 1 && open[0]->isFullScreen());
            open[0]->showNormal();
            open[0]->resize(1024, 768);
            for (int page = 0; page < 6 && open[0]->isVisible(); ++page) {
                QTest::qWait(50);
                QTRY_VERIFY(open[0]->settled());
                const QStringList faults = faultsOfSlide(*open[0]);
                QVERIFY2(faults.isEmpty(), qPrintable(view + (": " + faults.join("; "))));
                click(*open[0], "slide-next");
            }
            open[0]->close();
        }
    }
};

QTEST_MAIN(SlidesTest)
#include "slides_test.moc"
