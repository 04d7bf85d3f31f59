#include <benchmark/benchmark.h>

#include <QApplication>
#include <QDoubleSpinBox>
#include <QListWidget>
#include <QProcess>
#include <QPushButton>
#include <QSlider>
#include <algorithm>
#include <chrono>

#include "core/experiment/runner.hpp"
#include "core/generate/generator.hpp"
#include "tests/bench/pause_witness.hpp"
#include "tests/bench/tiny_runs.hpp"
#include "tests/support/scratch_folder.hpp"
#include "ui/document/document.hpp"
#include "ui/document/locator.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/main_window.hpp"

namespace {

using qap::ui::MainWindow;
using Clock = std::chrono::steady_clock;

/// Returns when the work is done and the replots, paints and flushes that it queued have run.
void waitUntilDrawn(const MainWindow& window) {
    const auto busy = [document = window.document()] {
        QList<qap::ui::Job*> running = document->jobs()->running();
        running.removeAll(&document->checker()->job());
        running.removeAll(&document->locator()->job());
        return !running.isEmpty();
    };
    while (busy()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    for (int round = 0; round < 4; ++round) {
        QApplication::processEvents();
    }
}

void sliderToScreen(benchmark::State& state) {
    MainWindow window;
    qap::Recipe recipe = qap::presetRecipe("composite");
    recipe.values["size"] = std::int64_t{state.range(0)};
    window.document()->editRecipe(recipe, {});
    window.show();
    waitUntilDrawn(window);
    auto* alpha = window.findChild<QSlider*>("alpha-slider");
    double worst = 0;
    int step = 0;
    while (state.KeepRunning()) {
        const qap::InstancePtr before = window.document()->instance();
        const auto start = Clock::now();
        alpha->triggerAction(step++ % 20 < 10 ? QSlider::SliderSingleStepAdd : QSlider::SliderSingleStepSub);
        waitUntilDrawn(window);
        worst = std::max(worst, std::chrono::duration<double, std::milli>(Clock::now() - start).count());
        if (window.document()->instance() == before) {
            state.SkipWithError("the slider changed nothing");
        }
    }
    state.counters["worst_ms"] = worst;
}

/// The longest that the event loop keeps a 1 ms timer waiting while all solvers race, three runs each.
void stallDuringRace(benchmark::State& state) {
    MainWindow window;
    qap::Recipe recipe = qap::presetRecipe("composite");
    recipe.values["size"] = std::int64_t{state.range(0)};
    window.document()->editRecipe(recipe, {});
    window.showView("solve");
    window.show();
    waitUntilDrawn(window);
    auto* solvers = window.findChild<QListWidget*>("solvers");
    for (int row = 0; row < solvers->count() - 1; ++row) {
        solvers->item(row)->setCheckState(Qt::Checked);
    }
    window.findChild<QDoubleSpinBox*>("solve-seconds")->setValue(0.6);
    qap::test::PauseWitness witness;
    std::vector<Clock::time_point> ticks;
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&] {
        ticks.push_back(Clock::now());
        solvers->setCurrentRow(static_cast<int>(ticks.size() / 200) %
                               solvers->count());  // A look inside each.
    });
    while (state.KeepRunning()) {
        ticks.push_back(Clock::now());
        timer.start(1);
        window.findChild<QPushButton*>("solve")->click();
        waitUntilDrawn(window);
    }
    double worst = 0;
    double own = 0;
    for (std::size_t k = 1; k < ticks.size(); ++k) {
        const double wait = std::chrono::duration<double, std::milli>(ticks[k] - ticks[k - 1]).count();
        worst = std::max(worst, wait);
        own = std::max(own, wait - witness.pausedMs(ticks[k - 1], ticks[k]));
    }
    state.counters["worst_ms"] = worst;
    state.counters["own_ms"] = own;
}

/// From a step of α at N = 80 until the marker on the map is drawn in its new place.
void sliderToMarker(benchmark::State& state) {
    MainWindow window;
    window.start();
    window.show();
    const auto waitForMarker = [&] {
        waitUntilDrawn(window);
        while (window.document()->locator()->job().running()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        waitUntilDrawn(window);
    };
    waitForMarker();
    double worst = 0;
    while (state.KeepRunning()) {
        const auto start = Clock::now();
        window.findChild<QSlider*>("alpha-slider")->triggerAction(QSlider::SliderSingleStepAdd);
        waitForMarker();
        worst = std::max(worst, std::chrono::duration<double, std::milli>(Clock::now() - start).count());
    }
    state.counters["worst_ms"] = worst;
    state.counters["trail"] = static_cast<double>(window.document()->locator()->trail().size());
}

void openingManyRuns(benchmark::State& state) {
    const qap::test::ScratchFolder scratch;
    runExperiment(prepareExperiment(qap::test::tinyRuns(100'000)), qap::ResultsFolder(scratch.path()));
    MainWindow window;
    window.start();
    window.show();
    waitUntilDrawn(window);
    while (state.KeepRunning()) {
        window.files()->openFiles({QString::fromStdString(scratch.path())});
        waitUntilDrawn(window);
    }
}

/// From starting a new process to its window with the first instance drawn, and its exit.
void processToFirstPicture(benchmark::State& state) {
    while (state.KeepRunning()) {
        if (QProcess::execute(QApplication::applicationFilePath(), {"--first-picture"}) != 0) {
            state.SkipWithError("the window did not start");
        }
    }
}

}  // namespace

BENCHMARK(sliderToScreen)->Arg(152)->Arg(1000)->Iterations(40)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(stallDuringRace)->Arg(80)->Arg(732)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(sliderToMarker)->Iterations(20)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(openingManyRuns)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(processToFirstPicture)->Iterations(5)->UseRealTime()->Unit(benchmark::kMillisecond);

int main(int argc, char* argv[]) {
    const QApplication application(argc, argv);
    qap::ui::applyTheme(false);
    if (QApplication::arguments().contains("--first-picture")) {
        MainWindow window;
        window.start();
        window.show();
        waitUntilDrawn(window);
        return window.document()->instance() ? 0 : 1;
    }
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
