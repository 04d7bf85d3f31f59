#pragma once

#include <algorithm>
#include <vector>

#include "core/model/random.hpp"

namespace qap {

/// Chooses among operators by what each has lately gained for its effort (probability matching). Every one
/// keeps a small chance, since what pays changes during a search.
class OperatorOdds {
public:
    /// All begin as if they had gained 1 for this effort.
    OperatorOdds(int operators, double effort) : first_{1, effort}, records_(operators, first_) {}

    int draw(Random& random) const {
        double total = 0;
        for (const Record& record : records_) {
            total += record.weight();
        }
        const auto count = static_cast<int>(records_.size());
        double left = random.unit();
        for (int k = 0; k + 1 < count; ++k) {
            left -= leastChance + (1 - leastChance * count) * records_[k].weight() / total;
            if (left < 0) {
                return k;
            }
        }
        return count - 1;
    }

    void credit(int which, double gain, double effort) {
        records_[which].gain += gain;
        records_[which].effort += effort;
    }

    /// Lets the past count less.
    void age() {
        for (Record& record : records_) {
            record = {memory * record.gain + renewal * first_.gain,
                      memory * record.effort + renewal * first_.effort};
        }
    }

private:
    static constexpr double leastChance = 0.02;
    static constexpr double memory = 0.9;
    static constexpr double renewal = 0.01;

    struct Record {
        double gain;
        double effort;
        double weight() const { return gain * gain / (effort * effort); }
    };

    Record first_;
    std::vector<Record> records_;
};

}  // namespace qap
