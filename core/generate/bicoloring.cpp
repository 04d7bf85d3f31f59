// Each point is an arc between its column and its row: from the row if it is red, from the column if blue.

#include "core/generate/bicoloring.hpp"

#include <algorithm>

#include "core/model/permutation.hpp"

namespace qap {
namespace {

/// The grid lines of one direction that hold points, in rising order.
struct Lines {
    std::vector<std::vector<int>> arcs;  ///< On each line.
    std::vector<int> lineOf;             ///< For each arc.
    std::vector<int> wanted;  ///< Red less blue: 0 on even lines, and 1, -1, 1, ... on the odd ones.
};

Lines linesOf(const std::vector<Point>& points, const std::vector<int>& members, double Point::*axis) {
    const auto place = [&](int arc) { return points[members[arc]].*axis; };
    std::vector<int> order = identity(static_cast<int>(members.size()));
    std::stable_sort(order.begin(), order.end(),
                     [&](int one, int other) { return place(one) < place(other); });
    Lines lines{{}, std::vector<int>(members.size()), {}};
    for (const int arc : order) {
        if (lines.arcs.empty() || place(lines.arcs.back().front()) != place(arc)) {
            lines.arcs.emplace_back();
        }
        lines.arcs.back().push_back(arc);
        lines.lineOf[arc] = static_cast<int>(lines.arcs.size()) - 1;
    }
    int sign = -1;
    for (const std::vector<int>& arcs : lines.arcs) {
        const bool odd = arcs.size() % 2 == 1;
        sign = odd ? -sign : sign;
        lines.wanted.push_back(odd ? sign : 0);
    }
    return lines;
}

class Digraph {
public:
    Digraph(const std::vector<Point>& points, const std::vector<int>& members, Random& random)
        : columns_(linesOf(points, members, &Point::x)),
          rows_(linesOf(points, members, &Point::y)),
          red_(members.size()) {
        for (std::size_t row = 0; row < rows_.arcs.size(); ++row) {
            std::vector<int>& arcs = rows_.arcs[row];
            random.shuffle(arcs);
            for (int k = 0; 2 * k < std::ssize(arcs) + rows_.wanted[row]; ++k) {
                red_[arcs[k]] = true;
            }
        }
        for (std::size_t column = 0; column < columns_.arcs.size(); ++column) {
            int& beta = beta_.emplace_back(-columns_.wanted[column]);
            for (const int arc : columns_.arcs[column]) {
                beta += red_[arc] ? 1 : -1;
            }
        }
    }

    bool balance() {
        for (int column = 0; column < std::ssize(beta_); ++column) {
            while (beta_[column] < 0) {
                if (!reversePathFrom(column)) {
                    return false;
                }
            }
        }
        return true;
    }

    bool red(std::size_t arc) const { return red_[arc]; }

private:
    /// Breadth first, to any column with positive β.
    bool reversePathFrom(int start) {
        std::vector<int> arcToColumn(columns_.arcs.size(), -1);
        std::vector<int> arcToRow(rows_.arcs.size(), -1);
        std::vector<int> queue{start};
        std::size_t next = 0;
        for (; next < queue.size() && beta_[queue[next]] <= 0; ++next) {
            for (const int out : columns_.arcs[queue[next]]) {
                const int row = rows_.lineOf[out];
                if (red_[out] || arcToRow[row] >= 0) {
                    continue;
                }
                arcToRow[row] = out;
                for (const int back : rows_.arcs[row]) {
                    if (const int column = columns_.lineOf[back];
                        red_[back] && column != start && arcToColumn[column] < 0) {
                        arcToColumn[column] = back;
                        queue.push_back(column);
                    }
                }
            }
        }
        if (next == queue.size()) {
            return false;
        }
        beta_[start] += 2;
        beta_[queue[next]] -= 2;
        for (int column = queue[next]; column != start;) {
            const int back = arcToColumn[column];
            const int out = arcToRow[rows_.lineOf[back]];
            red_[back] = false;
            red_[out] = true;
            column = columns_.lineOf[out];
        }
        return true;
    }

    Lines columns_;
    Lines rows_;
    std::vector<bool> red_;
    std::vector<int> beta_;
};

}  // namespace

std::optional<SignedGraph> bicolor(const std::vector<Point>& points, const std::vector<int>& members,
                                   Random& random) {
    Digraph digraph(points, members, random);
    if (!digraph.balance()) {
        return std::nullopt;
    }
    SignedGraph graph;
    for (std::size_t arc = 0; arc < members.size(); ++arc) {
        (digraph.red(arc) ? graph.red : graph.blue).push_back(members[arc]);
    }
    std::sort(graph.red.begin(), graph.red.end());
    std::sort(graph.blue.begin(), graph.blue.end());
    return graph;
}

}  // namespace qap
