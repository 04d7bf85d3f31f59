#include "ui/widgets/parameter_form.hpp"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QSignalSpy>
#include <QSlider>
#include <QTest>
#include <QToolButton>

#include "core/generate/generator.hpp"
#include "ui/widgets/range_bar.hpp"
#include "ui/widgets/theme.hpp"

using namespace qap;
using namespace qap::ui;

class ParameterFormTest : public QObject {
    Q_OBJECT

    template <class T>
    T* find(const char* name) const {
        return form_->findChild<T*>(name);
    }

    std::int64_t integer(const char* name) const { return valueOf<std::int64_t>(form_->values(), name); }
    IntRange range(const char* name) const { return valueOf<IntRange>(form_->values(), name); }

    void type(const char* name, const QString& text) const {
        auto* box = find<QDoubleSpinBox>(name);
        box->selectAll();
        QTest::keyClicks(box, text);
        QTest::keyClick(box, Qt::Key_Return);
    }

    static void drag(QWidget* widget, QPoint from, QPoint to) {
        QTest::mousePress(widget, Qt::LeftButton, {}, from);
        QTest::mouseMove(widget, (from + to) / 2);
        QTest::mouseMove(widget, to);
        QTest::mouseRelease(widget, Qt::LeftButton, {}, to);
    }

    std::unique_ptr<ParameterForm> form_;

private slots:
    void initTestCase() { applyTheme(false); }

    void init() {
        form_ = std::make_unique<ParameterForm>(findGenerator("composite").parameters);
        form_->setFixedWidth(246);
        form_->show();
        QVERIFY(QTest::qWaitForWindowExposed(form_.get()));
    }

    void hidingTakesThePlaceOfAlphaAndLeavesNoTraceWhenSwitchedOff() {
        const ParameterValues before = form_->values();
        QCOMPARE(before, presetRecipe("composite").values);
        find<QCheckBox>("hide")->click();
        QVERIFY(find<QDoubleSpinBox>("high-cells")->isVisible() &&
                !find<QDoubleSpinBox>("alpha")->isVisible());
        find<QCheckBox>("hide")->click();
        QCOMPARE(form_->values(), before);
    }

    void cleanup() { form_.reset(); }

    void opensOnTheDefaultsAndFitsThePanel() {
        QVERIFY(form_->values() == presetRecipe("composite").values);
        QVERIFY(form_->sizeHint().height() <= 520);
        QVERIFY(form_->minimumSizeHint().width() <= 246);
        const QSignalSpy edits(form_.get(), &ParameterForm::edited);
        form_->setValues(presetRecipe("composite", "published").values);
        QCOMPARE(find<QDoubleSpinBox>("zeta-b")->value(), 0.01);
        QVERIFY(find<QCheckBox>("set-apart")->isChecked());
        QCOMPARE(edits.count(), 0);
    }

    void oneDragIsOneGesture() {
        const QSignalSpy edits(form_.get(), &ParameterForm::edited);
        auto* alpha = find<QSlider>("alpha-slider");
        drag(alpha, alpha->rect().center(), alpha->rect().center() + QPoint(30, 0));
        QVERIFY(valueOf<double>(form_->values(), "alpha") > 0.6);
        QCOMPARE(edits.count(), 2);
        QVERIFY(edits[0][1].toInt() != 0 && edits[0][1] == edits[1][1]);
        QTest::keyClick(alpha, Qt::Key_Left);
        QCOMPARE(edits.count(), 3);
        QCOMPARE(edits[2][1].toInt(), 0);
    }

    void stepsSnapButTypedNumbersDoNot() {
        QTest::keyClick(find<QSlider>("size-slider"), Qt::Key_Right);
        QCOMPARE(integer("size"), 84);
        type("size", "81");
        QCOMPARE(integer("size"), 81);
        QTest::keyClick(find<QDoubleSpinBox>("size"), Qt::Key_Down);
        QCOMPARE(integer("size"), 80);
        QTest::keyClick(find<QSlider>("overlap-slider"), Qt::Key_Right);
        QCOMPARE(integer("overlap"), 4);
        QTest::keyClick(find<QSlider>("size-slider"), Qt::Key_Home);
        QCOMPARE(integer("size"), 8);
    }

    void draggingTheComponentSizeStaysValidAndComesBack() {
        auto* slider = find<QSlider>("component-size-slider");
        slider->setSliderDown(true);
        for (const int size : {7, 5, 3, 1, 6, 11, 8}) {
            slider->setSliderPosition(size - 1);
            QCOMPARE(integer("component-size"), size);
            QVERIFY(integer("overlap") <= size / 2);
            QCOMPARE(integer("size") % (size - integer("overlap")), 0);
        }
        slider->setSliderDown(false);
        QVERIFY(form_->values() == presetRecipe("composite").values);
    }

    void handlesAndBandsDrag() {
        auto* bar = find<RangeBar>("ranges");
        drag(bar, bar->pointOf(2, 99), bar->pointOf(2, 115));
        QVERIFY((range("high") == IntRange{80, 115}));
        QCOMPARE(find<QDoubleSpinBox>("high-to")->value(), 115);
        drag(bar, bar->pointOf(1, 21), bar->pointOf(1, 70));
        QVERIFY(range("component").low == 39 && std::abs(range("component").high - 70) <= 1);
        drag(bar, bar->pointOf(0, 10), bar->pointOf(0, 0));
        QVERIFY((range("low") == IntRange{0, 19}));
    }

    void rareParametersAreFoldedAwayWhileTheyHaveTheirDefaults() {
        QVERIFY(!find<QWidget>("lambda")->isVisible());
        form_->setValues({{"lambda", 0.1}});
        QVERIFY(find<QWidget>("lambda")->isVisible());
    }

    void followersExistOnlyWhileSetApart() {
        find<QToolButton>("more")->click();
        auto* apart = find<QCheckBox>("set-apart");
        QVERIFY(!find<RangeBar>("ranges-b")->isVisible());
        type("low-to", "15");
        QTest::keyClick(apart, Qt::Key_Space);
        QVERIFY(find<RangeBar>("ranges-b")->isVisible());
        type("low-to", "10");
        QVERIFY((range("low-b") == IntRange{1, 15}));
        QTest::keyClick(apart, Qt::Key_Space);
        QVERIFY(!form_->values().contains("low-b"));
    }

    void theWheelLeavesUnfocusedControlsAlone() {
        for (const char* name : {"alpha", "alpha-slider", "allocation", "low-to"}) {
            QWheelEvent wheel({5, 5}, {5, 5}, {}, {0, -120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
            QCoreApplication::sendEvent(find<QWidget>(name), &wheel);
        }
        QVERIFY(form_->values() == presetRecipe("composite").values);
    }

    void anErrorStandsUnderItsControl() {
        auto* error = find<QLabel>("error");
        form_->showError("overlap", "too large");
        QTRY_VERIFY(error->y() > find<QSlider>("overlap-slider")->mapTo(form_.get(), QPoint()).y());
        QVERIFY(error->y() < find<QWidget>("alpha")->mapTo(form_.get(), QPoint()).y());
        QVERIFY(error->isVisible());
        form_->clearError();
        QVERIFY(!error->isVisible());
    }

    void servesFlagsAndEmptyLists() {
        QVERIFY(ParameterForm(Parameters{}).values().empty());
        const ParameterForm form(Parameters{{"flag", "Flag", "", "", false}});
        QTest::keyClick(form.findChild<QCheckBox*>("flag"), Qt::Key_Space);
        QVERIFY(valueOf<bool>(form.values(), "flag"));
    }
};

QTEST_MAIN(ParameterFormTest)
#include "parameter_form_test.moc"
