#pragma once

#include <algorithm>
#include <deque>

#include "core/search/solver.hpp"

namespace qap {

/// Says when the next of a series of snapshots is due: often at first, and later 30 times a second.
class Throttle {
public:
    bool due(double now) {
        if (now < next_) {
            return false;
        }
        next_ = now + std::min(1.0 / 30, now / 4);
        return true;
    }

private:
    double next_ = 0;
};

/// What a watched solver has noted lately.
struct TraceRecorder {
    static constexpr std::size_t capacity = 400;

    std::deque<Reading> readings;
    std::int64_t dropped = 0;
    std::shared_ptr<const SquareMatrix<float>> weights;

    void add(const Reading& reading) {
        if (readings.size() == capacity) {
            readings.pop_front();
            ++dropped;
        }
        readings.push_back(reading);
    }

    std::shared_ptr<const SolverTrace> trace() const {
        return std::make_shared<const SolverTrace>(
            SolverTrace{dropped, {readings.begin(), readings.end()}, weights});
    }
};

/// The names of version 0.1. The solvers' own headers bring them in, so no forwarding header can hold them.
using Pace = Throttle;
struct Notebook : TraceRecorder {
    Throttle weightsPace;
    Throttle insightPace;

    std::shared_ptr<const SolverTrace> insight() const { return trace(); }
};

}  // namespace qap
