#include "core/io/number_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/util/cancellation.hpp"
#include "core/util/error.hpp"

namespace qap {
namespace {

constexpr double costLimit = 0x1p58;  ///< Half of what an instance allows, which leaves room for rounding.
constexpr double fewestKept = 1e3;    ///< Rounding must leave the largest cell at least this many units.

struct Extent {
    int decimals = 0;
    double largest = 0;
    double sum = 0;
};

Extent extentOf(std::span<const NumberTable> tables) {
    std::array<double, 256> units{};
    for (int k = 0; k < std::ssize(units); ++k) {
        units[k] = unitOf(k);
    }
    Extent extent;
    for (const NumberTable& table : tables) {
        cancellationPoint();
        for (std::size_t k = 0; k < table.digits.cells().size(); ++k) {
            const int decimals = table.decimals.size() > 0 ? table.decimals.cells()[k] : 0;
            const double value = std::abs(static_cast<double>(table.digits.cells()[k])) * units[decimals];
            extent = {std::max(extent.decimals, decimals), std::max(extent.largest, value),
                      extent.sum + value};
        }
    }
    return extent;
}

/// The most decimals of A and B with which no cost overflows.
std::pair<int, int> chooseDecimals(const Extent& a, const Extent& b, const Extent& c, int size) {
    int inA = a.decimals;
    int inB = std::max(b.decimals, c.decimals - a.decimals);
    const double cost = std::min(a.sum * b.largest, a.largest * b.sum) + c.largest * size;
    for (;;) {
        const double largestA = a.largest / unitOf(inA);
        const double largestB = b.largest / unitOf(inB);
        const bool shortenA = inA > 0 && largestA >= 10 * fewestKept;
        const bool shortenB = inB > 0 && (largestB >= 10 * fewestKept || inB > b.decimals);
        if (std::max({cost / unitOf(inA + inB), largestA, largestB}) < costLimit || !(shortenA || shortenB)) {
            return {inA, inB};
        }
        --(shortenA && (!shortenB || largestA >= largestB) ? inA : inB);
    }
}

Matrix scaled(NumberTable& table, int decimals, int size, const std::string& file) {
    if (decimals == 0 && table.decimals.size() == 0 && table.digits.size() == size) {
        return std::move(table.digits);
    }
    Matrix m(size);
    for (int i = 0; i < table.digits.size(); ++i) {
        cancellationPoint();
        for (int j = 0; j < table.digits.size(); ++j) {
            const std::optional<Cost> cell = table.at(i, j).inUnits(decimals);
            if (!cell) {
                throw InputError(
                    "the values are so large that costs could overflow 64-bit integers; scale them down",
                    file);
            }
            m(i, j) = *cell;
        }
    }
    return m;
}

}  // namespace

void NumberTable::set(int row, int column, const Decimal& value) {
    digits(row, column) = value.digits;
    if (value.decimals > 0 && decimals.size() == 0) {
        decimals = SquareMatrix<std::uint8_t>(digits.size());
    }
    if (decimals.size() > 0) {
        decimals(row, column) = static_cast<std::uint8_t>(value.decimals);
    }
}

InstanceData assemble(std::vector<NumberTable> tables, bool lastIsLinear, const std::string& file,
                      std::vector<std::string>& remarks) {
    const std::span<NumberTable> all = tables;
    const std::span<NumberTable> flows = all.subspan(1, all.size() - (lastIsLinear ? 2 : 1));
    const int sizeA = all[0].digits.size();
    const int sizeB = flows[0].digits.size();
    const int size = std::max(sizeA, sizeB);
    for (const NumberTable& table : all.subspan(2)) {
        if (const int wanted = lastIsLinear && &table == &all.back() ? size : sizeB;
            table.digits.size() != wanted) {
            throw InputError("a further matrix has " + std::to_string(table.digits.size()) + " rows, not " +
                                 std::to_string(wanted),
                             file);
        }
    }
    if (sizeA != sizeB) {
        remarks.push_back(file + ": " + std::to_string(std::min(sizeA, sizeB)) + " facilities for " +
                          std::to_string(size) + " locations; " + (sizeA < sizeB ? "A" : "B") +
                          " was padded with empty ones, whose locations stay unused");
    }
    const Extent a = extentOf(all.first(1));
    const Extent b = extentOf(flows);
    const Extent c = extentOf(all.last(lastIsLinear ? 1 : 0));
    InstanceData data;
    std::tie(data.decimalsA, data.decimalsB) = chooseDecimals(a, b, c, size);
    if (data.decimalsA < a.decimals || data.decimalsB < b.decimals ||
        data.decimalsA + data.decimalsB < c.decimals ||
        std::any_of(all.begin(), all.end(), [](const NumberTable& table) { return table.rounded; })) {
        remarks.push_back(file + ": rounded A to " + std::to_string(data.decimalsA) + " decimals and B to " +
                          std::to_string(data.decimalsB) + ", so that costs stay exact in 64 bits");
    }
    data.namesA = {all[0].labels, size - sizeA};
    data.namesB = {flows[0].labels, size - sizeB};
    data.a = scaled(all[0], data.decimalsA, size, file);
    for (NumberTable& table : flows) {
        data.flows.push_back(scaled(table, data.decimalsB, size, file));
    }
    if (lastIsLinear) {
        data.linear = scaled(all.back(), data.decimalsA + data.decimalsB, size, file);
    }
    return data;
}

}  // namespace qap
