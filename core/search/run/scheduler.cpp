#include "core/search/run/scheduler.hpp"

#include <thread>

namespace qap {
namespace {

/// Long enough that refilling the caches costs little, and short enough that all curves move together.
constexpr double turnSeconds = 0.01;
constexpr std::chrono::milliseconds nap(5);

}  // namespace

void Scheduler::take() {
    std::unique_lock lock(mutex_);
    if (free_ > 0) {
        --free_;
        return;
    }
    Waiter waiter;
    queue_.push_back(&waiter);
    waiter.called.wait(lock, [&] { return waiter.admitted; });
}

void Scheduler::give() {
    const std::lock_guard lock(mutex_);
    if (queue_.empty()) {
        ++free_;
        return;
    }
    queue_.front()->admitted = true;
    queue_.front()->called.notify_one();
    queue_.pop_front();
}

Scheduler::Clock::Clock(Scheduler& scheduler) : scheduler_(scheduler) {
    enter();
}

Scheduler::Clock::~Clock() {
    scheduler_.give();
}

void Scheduler::Clock::enter() {
    scheduler_.take();
    while (scheduler_.paused()) {
        std::this_thread::sleep_for(nap);
    }
    turnBegan_ = std::chrono::steady_clock::now();
}

double Scheduler::Clock::seconds() {
    const std::lock_guard lock(mutex_);
    const double turn = std::chrono::duration<double>(std::chrono::steady_clock::now() - turnBegan_).count();
    if (turn < turnSeconds && !scheduler_.paused()) {
        return earlierTurns_ + turn;
    }
    earlierTurns_ += turn;
    scheduler_.give();
    enter();
    return earlierTurns_;
}

}  // namespace qap
