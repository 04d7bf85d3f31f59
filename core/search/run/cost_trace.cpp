#include "core/search/run/cost_trace.hpp"

#include <algorithm>
#include <cmath>

namespace qap {
namespace {

constexpr int placesPerScale = 120;

double effortOf(const CostTrace::Point& point, Effort axis) {
    return axis == Effort::Seconds ? point.seconds : static_cast<double>(point.moves);
}

std::vector<CostTrace::Point> thinned(const std::vector<Improvement>& all) {
    constexpr std::size_t mostInFull = 2000;
    std::vector<CostTrace::Point> points;
    for (const Improvement& each : all) {
        const std::size_t count = points.size();
        if (all.size() > mostInFull && count >= 2 &&
            points.back().moves - points[count - 2].moves < points[count - 2].moves / 200) {
            points.pop_back();
        }
        points.push_back({each.seconds, each.moves, each.cost});
    }
    return points;
}

std::vector<double> placesBetween(double first, double last, Effort axis) {
    const double positive = std::min(last, std::max(first, axis == Effort::Seconds ? 1e-6 : 1.0));
    std::vector<double> places{first, last};
    for (int k = 0; k < placesPerScale && positive > 0; ++k) {
        const double share = static_cast<double>(k) / placesPerScale;
        places.push_back(first + share * (last - first));
        places.push_back(positive * std::pow(last / positive, share));
    }
    std::sort(places.begin(), places.end());
    places.erase(std::unique(places.begin(), places.end()), places.end());
    return places;
}

}  // namespace

void CostTrace::add(const SolveProgress& progress) {
    latest_ = {progress.seconds, progress.moves, progress.best};
    if (progress.improvements && !progress.improvements->empty()) {
        improvements_ = thinned(*progress.improvements);
        return;
    }
    const std::size_t count = improvements_.size();
    if (count > 0 && improvements_.back().best == progress.best) {
        return;
    }
    if (count >= 2 &&
        improvements_.back().seconds < std::max(improvements_[count - 2].seconds, 1e-6) * 1.005) {
        improvements_.pop_back();
    }
    improvements_.push_back(latest_);
}

Band bandOf(const std::vector<const CostTrace*>& traces, Effort axis) {
    if (traces.empty()) {
        return {};
    }
    double first = 0;
    double last = 0;
    for (const CostTrace* trace : traces) {
        first = std::max(first, effortOf(trace->improvements().front(), axis));
        last = std::max(last, effortOf(trace->latest(), axis));
    }
    Band band{placesBetween(first, last, axis), {}, {}, {}};
    std::vector<std::size_t> reached(traces.size());
    std::vector<double> costs(traces.size());
    for (const double x : band.x) {
        for (std::size_t k = 0; k < traces.size(); ++k) {
            const std::vector<CostTrace::Point>& points = traces[k]->improvements();
            while (reached[k] + 1 < points.size() && effortOf(points[reached[k] + 1], axis) <= x) {
                ++reached[k];
            }
            costs[k] = static_cast<double>(points[reached[k]].best);
        }
        std::sort(costs.begin(), costs.end());
        band.low.push_back(costs.front());
        band.median.push_back((costs[(costs.size() - 1) / 2] + costs[costs.size() / 2]) / 2);
        band.high.push_back(costs.back());
    }
    return band;
}

}  // namespace qap
