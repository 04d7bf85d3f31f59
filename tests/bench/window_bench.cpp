#include <benchmark/benchmark.h>

#include <QApplication>
#include <QDoubleSpinBox>
#include <QFile>
#include <QListWidget>
#include <QProcess>
#include <QPushButton>
#include <QSlider>
#include <QTimer>
#include <algorithm>
#include <chrono>
#include <iostream>
#include <thread>

#include "core/experiment/runner.hpp"
#include "core/generate/generator.hpp"
#include "core/project/project_files.hpp"
#include "core/util/cancellation.hpp"
#include "tests/bench/pause_witness.hpp"
#include "tests/bench/tiny_runs.hpp"
#include "tests/support/scratch_folder.hpp"
#include "ui/document/document.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/document/locator.hpp"
#include "ui/document/prober.hpp"
#include "ui/document/storage.hpp"
#include "ui/plots/cell_averager.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/handouts.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/view_settings.hpp"

namespace {

using qap::ui::MainWindow;
using Clock = std::chrono::steady_clock;

/// Returns when the work is done and the replots, paints and flushes that it queued have run.
void waitUntilDrawn(const MainWindow& window) {
    const auto busy = [document = window.document()] {
        QList<qap::ui::Job*> running = document->jobs()->running();
        running.removeAll(&document->checker()->job());
        running.removeAll(&document->locator()->job());
        running.removeAll(&document->prober()->job());
        return !running.isEmpty();
    };
    while (busy()) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    for (int round = 0; round < 4; ++round) {
        QApplication::processEvents();
    }
}

void waitUntilIdle(const MainWindow& window) {
    do {
        while (!window.document()->jobs()->running().isEmpty() ||
               !qap::ui::CellAverager::board().running().isEmpty()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        waitUntilDrawn(window);
    } while (!qap::ui::CellAverager::board().running().isEmpty());
}

double millisecondsSince(Clock::time_point start) {
    return std::chrono::duration<double, std::milli>(Clock::now() - start).count();
}

/// The longest wait between two ticks, with and without the pauses of the whole machine.
void countStalls(benchmark::State& state, const std::vector<Clock::time_point>& ticks,
                 qap::test::PauseWitness& witness) {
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

void runEventsFor(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

/// With a pause before each step, the step meets the probes of the one before at work.
void sliderToScreen(benchmark::State& state) {
    MainWindow window;
    qap::Recipe recipe = qap::presetRecipe("composite");
    recipe.values["size"] = std::int64_t{state.range(0)};
    window.document()->editRecipe(recipe, {});
    window.show();
    waitUntilDrawn(window);
    auto* alpha = window.findChild<QSlider*>("alpha-slider");
    double worst = 0;
    int probing = 0;
    while (state.KeepRunning()) {
        runEventsFor(static_cast<int>(state.range(1)));
        probing += window.document()->prober()->job().running() ? 1 : 0;
        const qap::InstancePtr before = window.document()->instance();
        const auto start = Clock::now();
        alpha->triggerAction(QSlider::SliderSingleStepAdd);
        waitUntilDrawn(window);
        state.SetIterationTime(millisecondsSince(start) / 1000);
        worst = std::max(worst, std::chrono::duration<double, std::milli>(Clock::now() - start).count());
        if (window.document()->instance() == before) {
            state.SkipWithError("the slider changed nothing");
        }
    }
    state.counters["steps_during_probes"] = probing;
    state.counters["worst_ms"] = worst;
}

/// From a step of α at N = 80 until its first points are painted, and until nothing runs or changes any more.
void editToResults(benchmark::State& state, const char* preset) {
    MainWindow window;
    window.document()->editRecipe(qap::presetRecipe("composite", preset), {});
    window.show();
    waitUntilIdle(window);
    auto* alpha = window.findChild<QSlider*>("alpha-slider");
    const auto* plot = window.findChild<qap::ui::XyPlot*>("design-landscape");
    const auto hasOwnPoints = [plot] { return !plot->levels().isEmpty(); };
    double first = 0;
    double worstFirst = 0;
    double worst = 0;
    for (int step = 0; state.KeepRunning(); ++step) {
        const auto start = Clock::now();
        alpha->setValue(99 - 5 * step);
        waitUntilDrawn(window);
        while (!hasOwnPoints()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        waitUntilDrawn(window);
        first += millisecondsSince(start) / static_cast<double>(state.max_iterations);
        worstFirst = std::max(worstFirst, millisecondsSince(start));
        waitUntilIdle(window);
        worst = std::max(worst, millisecondsSince(start));
    }
    state.counters["first_points_ms"] = first;
    state.counters["worst_first_points_ms"] = worstFirst;
    state.counters["worst_ms"] = worst;
}

/// The longest turn of the event loop while a large design is edited, kept, measured, clustered, zoomed and
/// enlarged.
void stallInDesign(benchmark::State& state) {
    MainWindow window;
    qap::Recipe recipe = qap::presetRecipe("composite");
    recipe.values["size"] = std::int64_t{state.range(0)};
    window.document()->editRecipe(recipe, {});
    window.show();
    waitUntilIdle(window);
    qap::test::PauseWitness witness;
    std::vector<Clock::time_point> ticks{Clock::now()};
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&] { ticks.push_back(Clock::now()); });
    timer.start(1);
    auto* b = window.findChild<qap::ui::Heatmap*>("heatmap-b");
    const auto stepAlpha = [&] {
        window.findChild<QSlider*>("alpha-slider")->triggerAction(QSlider::SliderPageStepAdd);
    };
    const QList<std::function<void()>> actions{
        stepAlpha,
        [&] { qap::ui::keepOpenDesign(*window.document()); },
        stepAlpha,
        [&] {
            window.settings()->apply({{"panel-3", "products"}});
        },
        [&] { window.findChild<QPushButton*>("find-structure")->click(); },
        [&] {
            b->setVisibleCells({0, 0, 250, 250});
        },
        [&] { b->showAll(); },
        [&] { b->setEnlarged(true); },
        [&] { b->setEnlarged(false); },
        [&] { window.findChild<QPushButton*>("measure")->click(); }};
    while (state.KeepRunning()) {
        for (const std::function<void()>& action : actions) {
            action();
            waitUntilIdle(window);
            runEventsFor(5);
        }
    }
    countStalls(state, ticks, witness);
}

/// The processor time of all threads during two seconds in which nothing is done.
void idleWindow(benchmark::State& state) {
    MainWindow window;
    window.start();
    window.show();
    waitUntilIdle(window);
    runEventsFor(500);
    while (state.KeepRunning()) {
        runEventsFor(2000);
    }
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
    countStalls(state, ticks, witness);
}

/// From a step of α at N = 80 until the marker on the map is drawn in its new place.
void sliderToMarker(benchmark::State& state) {
    MainWindow window;
    window.start();
    window.show();
    window.settings()->apply({{"panel-6", "map"}});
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

qap::Recipe compositeOfSize(std::int64_t size) {
    qap::Recipe recipe = qap::presetRecipe("composite");
    recipe.values["size"] = size;
    return recipe;
}

double residentMegabytes() {
    QFile status("/proc/self/status");
    status.open(QIODevice::ReadOnly);
    return QString(status.readAll()).section("VmRSS:", 1).section("kB", 0, 0).toDouble() / 1024;
}

void memoryOfCellEdits(benchmark::State& state) {
    MainWindow window;
    window.document()->editRecipe(compositeOfSize(1000), {});
    window.show();

    waitUntilIdle(window);
    const double before = residentMegabytes();
    double most = before;
    for (int edit = 0; state.KeepRunning(); ++edit) {
        window.document()->editCell({.row = edit, .column = 999, .value = {edit, 0}});
        waitUntilDrawn(window);
        most = std::max(most, residentMegabytes());
    }
    waitUntilIdle(window);
    state.counters["added_mb"] = residentMegabytes() - before;
    state.counters["most_added_mb"] = most - before;
}

/// From the request to stop to the end of the reading thread, at twenty moments spread over the reading. The
/// window itself does not wait for that.
void cancellingAnOpening(benchmark::State& state, const char* name) {
    const qap::test::ScratchFolder scratch;
    std::vector<std::string> losses;
    qap::saveAs(scratch / name, {.instance = generate(compositeOfSize(2000)).instance}, losses);
    const auto began = Clock::now();
    qap::openInstance(scratch / name);
    const auto whole = Clock::now() - began;
    double worst = 0;
    for (int moment = 0; state.KeepRunning(); ++moment) {
        std::jthread reader([&](const std::stop_token& stop) {
            const qap::CancellationScope scope(stop);
            try {
                qap::openInstance(scratch / name);
            } catch (const qap::Cancelled&) {  // As it should.
            }
        });
        std::this_thread::sleep_for(whole * moment / 20);
        const auto asked = Clock::now();
        reader.request_stop();
        reader.join();
        worst = std::max(worst, std::chrono::duration<double, std::milli>(Clock::now() - asked).count());
    }
    state.counters["worst_ms"] = worst;
    state.counters["reading_ms"] = std::chrono::duration<double, std::milli>(whole).count();
}

/// From Cancel until the window has no work left, at ten moments of an opening.
void windowAfterCancel(benchmark::State& state) {
    const qap::test::ScratchFolder scratch;
    std::vector<std::string> losses;
    qap::saveAs(scratch / "x.dat", {.instance = generate(compositeOfSize(2000)).instance}, losses);
    MainWindow window;
    window.start();
    window.show();
    waitUntilDrawn(window);
    double worst = 0;
    for (int moment = 0; state.KeepRunning(); ++moment) {
        window.document()->storage()->open(QString::fromStdString(scratch / "x.dat"));
        std::this_thread::sleep_for(std::chrono::milliseconds(100 * moment));
        const auto asked = Clock::now();
        window.document()->jobs()->cancelAll();
        waitUntilDrawn(window);
        worst = std::max(worst, std::chrono::duration<double, std::milli>(Clock::now() - asked).count());
    }
    state.counters["worst_ms"] = worst;
}

/// The longest turn of the event loop during a CSV export, a report, a save and an edit.
void stallDuringFileWork(benchmark::State& state) {
    const qap::test::ScratchFolder scratch;
    const QString folder = QString::fromStdString(scratch.path());
    MainWindow window;
    window.document()->editRecipe(compositeOfSize(state.range(0)), {});
    window.show();
    waitUntilDrawn(window);
    double worst = 0;
    auto last = Clock::now();
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&] {
        const auto now = Clock::now();
        worst = std::max(worst,
                         std::chrono::duration<double, std::milli>(now - std::exchange(last, now)).count());
    });
    timer.start(1);
    while (state.KeepRunning()) {
        window.findChild<qap::ui::Heatmap*>("heatmap-b")->exportTo(folder + "/b.csv");
        waitUntilDrawn(window);
        window.findChild<qap::ui::Handouts*>()->writeReport(folder + "/report.pdf");
        waitUntilDrawn(window);
        window.document()->storage()->save(folder + "/x.qapproj");
        waitUntilDrawn(window);
        window.document()->editCell({.row = 1, .column = 2, .value = {3, 0}});
        waitUntilDrawn(window);
    }
    state.counters["worst_ms"] = worst;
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

/// From starting a new process to its window with the first instance drawn, which it tells by a line.
void processToFirstPicture(benchmark::State& state) {
    while (state.KeepRunning()) {
        QProcess process;
        const auto start = Clock::now();
        process.start(QApplication::applicationFilePath(), {"--first-picture"});
        if (!process.waitForReadyRead()) {
            state.SkipWithError("the window did not start");
        }
        state.SetIterationTime(millisecondsSince(start) / 1000);
        process.waitForFinished();
    }
}

}  // namespace

BENCHMARK(sliderToScreen)
    ->Args({152, 0})
    ->Args({152, 200})
    ->Args({1000, 0})
    ->Iterations(40)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(editToResults, text, "text")->Iterations(10)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(editToResults, hard, "hard")->Iterations(10)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(stallInDesign)->Arg(1000)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(idleWindow)->Iterations(1)->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);
BENCHMARK(stallDuringRace)->Arg(80)->Arg(732)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(sliderToMarker)->Iterations(20)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(memoryOfCellEdits)->Iterations(200)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cancellingAnOpening, qaplib, "x.dat")->Iterations(20)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cancellingAnOpening, table, "x.csv")->Iterations(20)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(cancellingAnOpening, project, "x.qapproj")->Iterations(20)->Unit(benchmark::kMillisecond);
BENCHMARK(windowAfterCancel)->Iterations(10)->Unit(benchmark::kMillisecond);
BENCHMARK(stallDuringFileWork)
    ->Arg(200)
    ->Arg(2000)
    ->Iterations(1)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(openingManyRuns)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(processToFirstPicture)->Iterations(10)->UseManualTime()->Unit(benchmark::kMillisecond);

int main(int argc, char* argv[]) {
    const QApplication application(argc, argv);
    qap::ui::applyTheme(false);
    if (QApplication::arguments().contains("--first-picture")) {
        MainWindow window(MainWindow::Building::Staged);
        window.start();
        window.showWhenReady();
        bool painted = false;
        const auto* heatmap = window.findChild<qap::ui::Heatmap*>("heatmap-b");
        qap::ui::onEvent(heatmap->surface(), QEvent::Paint, &window,
                         [&] { painted = heatmap->content().size > 0; });
        while (!painted) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        waitUntilDrawn(window);
        std::cout << "drawn\n" << std::flush;
        return window.document()->instance() ? 0 : 1;
    }
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
