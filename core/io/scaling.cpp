#include <algorithm>
#include <array>
#include <cmath>

#include "core/io/number_table.hpp"
#include "core/util/cancellation.hpp"

namespace qap {
namespace {

constexpr double exactLimit = 0x1p59 * (1 - 1e-9);  ///< What an instance allows.
constexpr double costLimit = 0x1p58;                ///< Half of that, which leaves room for rounding.
constexpr double fewestKept = 1e3;  ///< Rounding must leave the largest cell at least this many units.

struct TableCell {
    const NumberTable* table = nullptr;
    int row = 0;
    int column = 0;
};

struct Extent {
    int decimals = 0;
    double largest = 0;
    double sum = 0;
    TableCell ofLargest = {};
    std::array<double, 256> smallest = {};  ///< For each count of decimals; 0 if no value has that many.

    /// The most that rounding to so many decimals could change a value, as a share of itself.
    double damage(int kept) const {
        double worst = 0;
        for (int k = kept + 1; k <= decimals; ++k) {
            worst = std::max(worst, smallest[k] > 0 ? unitOf(kept) / 2 / smallest[k] : 0);
        }
        return worst;
    }

    double spread() const {
        double least = largest;
        for (const double value : smallest) {
            least = value > 0 ? std::min(least, value) : least;
        }
        return least > 0 ? largest / least : 0;
    }
};

Extent extentOf(std::span<const NumberTable> tables) {
    std::array<double, 256> units{};
    for (int k = 0; k < std::ssize(units); ++k) {
        units[k] = unitOf(k);
    }
    Extent extent;
    for (const NumberTable& table : tables) {
        for (int i = 0; i < table.digits.size(); ++i) {
            cancellationPoint();
            for (int j = 0; j < table.digits.size(); ++j) {
                const Decimal cell = table.at(i, j);
                const double value = std::abs(static_cast<double>(cell.digits)) * units[cell.decimals];
                extent.sum += value;
                if (value > extent.largest) {
                    extent.largest = value;
                    extent.ofLargest = {&table, i, j};
                }
                if (double& least = extent.smallest[cell.decimals];
                    value > 0 && (least == 0 || value < least)) {
                    least = value;
                    extent.decimals = std::max(extent.decimals, cell.decimals);
                }
            }
        }
    }
    return extent;
}

/// The most decimals of A and B with which no cost overflows. They come off the matrix with the most digits
/// or, with `sparing`, off the one whose small values suffer least.
std::pair<int, int> chooseDecimals(const std::array<Extent, 3>& extents, int size, bool sparing) {
    const auto& [a, b, c] = extents;
    int inA = a.decimals;
    int inB = std::max(b.decimals, c.decimals - a.decimals);
    const double cost = std::min(a.sum * b.largest, a.largest * b.sum) + c.largest * size;
    for (double limit = exactLimit;; limit = costLimit) {
        const double largestA = a.largest / unitOf(inA);
        const double largestB = b.largest / unitOf(inB);
        const bool shortenA = inA > 0 && largestA >= 10 * fewestKept;
        const bool shortenB = inB > 0 && (largestB >= 10 * fewestKept || inB > b.decimals);
        if (std::max({cost / unitOf(inA + inB), largestA, largestB}) < limit || !(shortenA || shortenB)) {
            return {inA, inB};
        }
        const bool ratherA = sparing && std::max(largestA, largestB) < limit
                                 ? a.damage(inA - 1) <= b.damage(inB - 1)
                                 : largestA >= largestB;
        --(shortenA && (!shortenB || ratherA) ? inA : inB);
    }
}

std::string cellInWords(const TableCell& cell, std::span<const NumberTable> all, bool lastIsLinear) {
    const char* matrix = cell.table == all.data()                    ? "A"
                         : lastIsLinear && cell.table == &all.back() ? "the linear term"
                                                                     : "B";
    return cell.table->at(cell.row, cell.column).text() + " in row " + cell.table->nameOf(cell.row) +
           ", column " + cell.table->nameOf(cell.column) + " of " + matrix;
}

/// What these decimals do to the tables' values; nothing if they keep them all.
std::optional<Rounding> roundingOf(std::span<const NumberTable> all, bool lastIsLinear,
                                   const std::array<Extent, 3>& extents, std::pair<int, int> decimals) {
    double worst = 0;
    TableCell changed;
    Decimal became;
    for (const NumberTable& table : all) {
        const int kept = &table == all.data()
                             ? decimals.first
                             : decimals.second + (lastIsLinear && &table == &all.back() ? decimals.first : 0);
        for (int i = 0; i < table.decimals.size(); ++i) {
            cancellationPoint();
            for (int j = 0; j < table.decimals.size(); ++j) {
                const Decimal cell = table.at(i, j);
                if (cell.decimals <= kept || cell.digits == 0) {
                    continue;
                }
                const Decimal rounded{cell.inUnits(kept).value_or(0), kept};
                const Cost error = rounded.inUnits(cell.decimals).value_or(cell.digits) - cell.digits;
                if (const double change =
                        std::abs(static_cast<double>(error) / static_cast<double>(cell.digits));
                    change > worst) {
                    worst = change;
                    changed = {&table, i, j};
                    became = rounded;
                }
            }
        }
    }
    if (changed.table == nullptr) {
        return std::nullopt;
    }
    const TableCell forcing = std::ranges::max_element(extents, {}, &Extent::spread)->ofLargest;
    return Rounding{worst, cellInWords(changed, all, lastIsLinear) + " had to become " + became.text() +
                               " to keep costs within 64 bits beside " +
                               cellInWords(forcing, all, lastIsLinear)};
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

/// Sets the decimals and the rounding.
void fitDecimals(InstanceData& data, std::span<const NumberTable> all, bool lastIsLinear, int size) {
    const std::array extents{extentOf(all.first(1)),
                             extentOf(all.subspan(1, all.size() - (lastIsLinear ? 2 : 1))),
                             extentOf(all.last(lastIsLinear ? 1 : 0))};
    for (const bool sparing : {false, true}) {
        const std::pair<int, int> decimals = chooseDecimals(extents, size, sparing);
        const std::optional<Rounding> rounding = roundingOf(all, lastIsLinear, extents, decimals);
        if (!sparing || !rounding || rounding->change < data.rounding.value_or(Rounding()).change) {
            std::tie(data.decimalsA, data.decimalsB) = decimals;
            data.rounding = rounding;
        }
        if (!rounding || !rounding->coarse()) {
            break;
        }
    }
    for (const NumberTable& table : all) {
        const Rounding own = table.origin.rounding.value_or(
            table.rounded ? Rounding{1e-17, "a number had more than 18 digits"} : Rounding());
        if (own.change > data.rounding.value_or(Rounding()).change) {
            data.rounding = own;
        }
    }
}

}  // namespace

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
    InstanceData data;
    fitDecimals(data, all, lastIsLinear, size);
    if (data.rounding) {
        remarks.push_back(file + ": rounded A to " + std::to_string(data.decimalsA) + " decimals and B to " +
                          std::to_string(data.decimalsB) + ", so that costs stay exact in 64 bits" +
                          (data.rounding->coarse()
                               ? "; " + data.rounding->cause +
                                     ". Nothing can be proved about it; give that cell a smaller value"
                               : "; that leaves " + describeRounding(*data.rounding)));
    }
    for (const NumberTable* table : {flows.data(), all.data()}) {
        if (const std::optional<Site>& site = table->origin.site) {
            data.site = {site->points, site->rectilinear, table == all.data()};
        }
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
