#include <QAction>
#include <QComboBox>
#include <QDialog>
#include <QSlider>
#include <QTabBar>
#include <QTemporaryDir>

#include "tests/ui/driving.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/main_window.hpp"

using namespace qap;
using namespace qap::ui;

/// Seeded sequences of actions, which change the instance and close the window in the middle of jobs.
/// QAP_SEQUENCES sets their number; the `sanitize` preset makes faults show.
class RandomUseTest : public QObject {
    Q_OBJECT

    QTemporaryDir data_;

    template <class Control>
    static Control* anyOf(const MainWindow& window, Random& random) {
        QList<Control*> all = window.findChildren<Control*>();
        all.removeIf([&](const Control* control) {
            return !control->isVisible() || !control->isEnabled() || control->window() != &window;
        });
        return all.isEmpty() ? nullptr : all[random.below(static_cast<int>(all.size()))];
    }

    static void changeInstance(Document& document, Random& random) {
        const Generator& family = generators()[random.below(static_cast<int>(generators().size()))];
        Recipe recipe = presetRecipe(
            family.name, family.presets[random.below(static_cast<int>(family.presets.size()))].name);
        recipe.values["size"] = random.between(4, 40);
        document.editRecipe(snapped(recipe), "x");
    }

    static void act(MainWindow& window, Random& random) {
        const int kind = random.below(20);
        if (kind < 3) {
            window.showView(
                MainWindow::viewNames()[random.below(static_cast<int>(MainWindow::viewNames().size()))]);
        } else if (kind < 6) {
            window.runBriefly();
        } else if (kind < 9) {
            changeInstance(*window.document(), random);
        } else if (kind < 10) {
            window.document()->undoStack()->setIndex(
                random.below(window.document()->undoStack()->count() + 1));
        } else if (kind < 11) {
            const std::array names{"solve-now",     "sample-now", "prove-now", "use-distances",
                                   "step-forwards", "dark",       "edit",      "list-solution"};
            child<QAction>(window, names[random.below(names.size())]).trigger();
        } else if (kind < 15) {
            // A menu would wait for a choice.
            auto* button = anyOf<QPushButton>(window, random);
            if (button != nullptr && button->menu() == nullptr) {
                button->click();
            }
        } else if (auto* tabs = anyOf<QTabBar>(window, random); kind < 16) {
            tabs->setCurrentIndex(random.below(tabs->count()));
        } else if (auto* menu = anyOf<QComboBox>(window, random); kind < 18 && menu != nullptr) {
            QTest::keyClick(menu, random.below(2) == 0 ? Qt::Key_Down : Qt::Key_Up);
        } else if (auto* slider = anyOf<QSlider>(window, random); kind < 19 && slider != nullptr) {
            QTest::keyClick(slider, random.below(2) == 0 ? Qt::Key_Left : Qt::Key_Right);
        } else {
            window.document()->jobs()->cancelAll();
        }
    }

private slots:
    void nothingBreaks() {
        qputenv("XDG_DATA_HOME", data_.path().toLocal8Bit());
        const int sequences = qEnvironmentVariable("QAP_SEQUENCES", "4").toInt();
        for (int seed = 1; seed <= sequences; ++seed) {
            qInfo() << "seed" << seed;
            applyTheme(false);
            Random random(seed);
            MainWindow window;
            window.start();
            window.show();
            for (int action = 0; action < 80; ++action) {
                act(window, random);
                QTest::qWait(random.below(4) == 0 ? random.below(80) : 0);
                if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
                    dialog->reject();
                }
                const Document& document = *window.document();
                if (const std::optional<Solution>& best = document.bestSolution()) {
                    QCOMPARE(best->cost, document.instance()->cost(best->permutation));
                }
            }
            window.runBriefly();
        }
    }
};

QTEST_MAIN(RandomUseTest)
#include "random_use_test.moc"
