#pragma once

#include <algorithm>
#include <deque>

#include "core/search/solver.hpp"

namespace qap {

/// Says when the next of a series of snapshots is due: often at first, and later 30 times a second.
class Pace {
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
struct Notebook {
    static constexpr std::size_t capacity = 400;

    std::deque<Reading> readings;
    std::int64_t dropped = 0;
    std::shared_ptr<const SquareMatrix<float>> weights;
    Pace weightsPace;
    Pace insightPace;

    void add(const Reading& reading) {
        if (readings.size() == capacity) {
            readings.pop_front();
            ++dropped;
        }
        readings.push_back(reading);
    }

    std::shared_ptr<const Insight> insight() const {
        return std::make_shared<const Insight>(Insight{dropped, {readings.begin(), readings.end()}, weights});
    }
};

}  // namespace qap
