#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "core/experiment/sweep.hpp"

namespace qap {

SweepEstimate estimateSweep(const SweepPlan& plan, const std::stop_token& stop) {
    constexpr std::size_t mostTimed = 5;
    constexpr std::chrono::seconds patience(2);
    const std::vector<SweepSetting> settings = settingsOf(plan);
    std::stop_source halt;
    const std::stop_callback relay(stop, [&halt] { halt.request_stop(); });
    const std::jthread alarm([&](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any().wait_for(lock, done, patience, [] { return false; });
        halt.request_stop();
    });
    const std::size_t timed = std::min(mostTimed, settings.size());
    const auto began = std::chrono::steady_clock::now();
    for (std::size_t k = 0; k < timed && !halt.stop_requested(); ++k) {
        // Along the diagonal of the grid, so that both axes are covered.
        SweepPlan single = plan;
        single.instances = 1;
        for (SweepAxis& axis : single.axes) {
            axis.values = {ParameterValue(axis.values[(2 * k + 1) * axis.values.size() / (2 * timed)])};
        }
        runSweep(single, 1, halt.get_token());
    }
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began;
    const std::int64_t instances = std::ssize(settings) * plan.instances;
    return {.instances = instances,
            .seconds = spent.count() / static_cast<double>(timed) * static_cast<double>(instances),
            .atLeast = halt.stop_requested()};
}

}  // namespace qap
