#include "core/search/shortcuts/value_order.hpp"

#include <algorithm>

namespace qap {
namespace {

/// Rising values, each with its own count of cells.
using Tally = std::vector<std::pair<Cost, std::int64_t>>;

void addCells(Tally& tally, Cost value, std::int64_t count) {
    if (tally.empty() || tally.back().first != value) {
        tally.emplace_back(value, 0);
    }
    tally.back().second += count;
}

Tally merged(const Tally& first, const Tally& second) {
    Tally all;
    all.reserve(std::max(first.size(), second.size()));
    for (auto x = first.begin(), y = second.begin(); x != first.end() || y != second.end();) {
        const auto& next = y == second.end() || (x != first.end() && x->first <= y->first) ? *x++ : *y++;
        addCells(all, next.first, next.second);
    }
    return all;
}

/// Sorts row by row and then merges, so that the clock can be read in between.
class LevelSorter {
public:
    LevelSorter(const Matrix& m, Cost sign, bool symmetrise, Allowance& allowance)
        : m_(m), sign_(sign), symmetrise_(symmetrise), allowance_(allowance) {}

    std::optional<ValueOrder::Side> run() {
        const int n = m_.size();
        ValueOrder::Side side;
        std::int64_t cells = 0;
        for (const auto& [value, count] : tallyOfRows(0, n)) {
            side.levels.push_back({value, cells += count});
        }
        if (!allowance_.spend(0)) {
            return std::nullopt;
        }
        side.levelOf = SquareMatrix<int>(n);
        for (int i = 0; i < n; ++i) {
            if (!allowance_.leftAtRow(i)) {
                return std::nullopt;
            }
            for (int j = 0; j < n; ++j) {
                const auto level =
                    std::ranges::lower_bound(side.levels, cell(i, j), {}, &ValueOrder::Level::value);
                side.levelOf(i, j) = i == j ? 0 : static_cast<int>(level - side.levels.begin());
            }
        }
        return side;
    }

private:
    Cost cell(int i, int j) const { return sign_ * (m_(i, j) + (symmetrise_ ? m_(j, i) : 0)); }

    Tally tallyOfRows(int first, int end) {
        if (end - first > 1) {
            const int middle = (first + end) / 2;
            const Tally upper = tallyOfRows(first, middle);
            const Tally lower = tallyOfRows(middle, end);
            return allowance_.leftAtRow(middle) && !late_ ? merged(upper, lower) : Tally();
        }
        Tally tally;
        if (late_ = late_ || !allowance_.leftAtRow(first); late_) {
            return tally;
        }
        row_.clear();
        for (int j = 0; j < m_.size(); ++j) {
            if (j != first) {
                row_.push_back(cell(first, j));
            }
        }
        std::sort(row_.begin(), row_.end());
        for (const Cost value : row_) {
            addCells(tally, value, 1);
        }
        return tally;
    }

    const Matrix& m_;
    Cost sign_;
    bool symmetrise_;
    Allowance& allowance_;
    bool late_ = false;
    std::vector<Cost> row_;
};

}  // namespace

std::optional<ValueOrder> valueOrder(const Instance& instance, Allowance& allowance) {
    constexpr int passes = 4;
    if (!allowance.spend(passes)) {
        return std::nullopt;
    }
    const std::array symmetric{instance.a().symmetric(), instance.b().symmetric()};
    ValueOrder order{.sides = {}, .symmetric = symmetric[0] || symmetric[1]};
    for (int k = 0; k < 2; ++k) {
        std::optional<ValueOrder::Side> side =
            LevelSorter(k == 0 ? instance.a() : instance.b(), k == 0 ? 1 : -1,
                        order.symmetric && !symmetric[k], allowance)
                .run();
        if (!side) {
            return std::nullopt;
        }
        order.sides[k] = std::move(*side);
    }
    return order;
}

}  // namespace qap
