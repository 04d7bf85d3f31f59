#include <benchmark/benchmark.h>

#include <QApplication>
#include <QProcess>
#include <QSlider>
#include <algorithm>
#include <chrono>

#include "core/generate/generator.hpp"
#include "ui/document/document.hpp"
#include "ui/plots/theme.hpp"
#include "ui/window/main_window.hpp"

namespace {

using qap::ui::MainWindow;
using Clock = std::chrono::steady_clock;

/// Returns when the work is done and the replots, paints and flushes that it queued have run.
void waitUntilDrawn(const MainWindow& window) {
    const auto busy = [document = window.document()] {
        QList<qap::ui::Job*> running = document->jobs()->running();
        running.removeAll(&document->checker()->job());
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
