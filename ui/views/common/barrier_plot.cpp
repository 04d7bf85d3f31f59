#include "ui/views/common/barrier_plot.hpp"

#include <deque>
#include <set>

#include "core/landscape/enumeration.hpp"
#include "ui/plots/gestures.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int mostValleys = 60;

/// A valley and all that run into it, from left to right. The later one joins, the further out it stands, so
/// no lines cross.
std::deque<int> valleysRound(int valley, const std::set<int>& drawn, const BarrierTree& tree) {
    std::vector<int> children;
    std::ranges::copy_if(drawn, std::back_inserter(children),
                         [&](int each) { return tree.valleys[each].parent == valley; });
    std::stable_sort(children.begin(), children.end(),
                     [&](int a, int b) { return tree.valleys[a].saddle < tree.valleys[b].saddle; });
    std::deque<int> order{valley};
    bool right = true;
    for (const int child : children) {
        const std::deque<int> branch = valleysRound(child, drawn, tree);
        order.insert(right ? order.end() : order.begin(), branch.begin(), branch.end());
        right = !right;
    }
    return order;
}

std::map<int, double> columnsOfValleys(const BarrierTree& tree, const std::vector<Solution>& path) {
    std::set<int> drawn;
    for (int valley = 0; valley < std::min<int>(mostValleys, tree.valleys.size()); ++valley) {
        drawn.insert(valley);
    }
    for (const Solution& solution : path) {
        int valley = tree.valleyOf[rankOf(solution.permutation)];
        while (drawn.insert(valley).second) {
            valley = tree.valleys[valley].parent;
        }
    }
    std::map<int, double> columns;
    for (const int valley : valleysRound(0, drawn, tree)) {
        columns.emplace(valley, columns.size());
    }
    return columns;
}

}  // namespace

BarrierPlot::BarrierPlot() : XyPlot(tr("Barrier tree"), tr("Valleys"), tr("Cost")) {
    setToolTip(
        tr("Each branch ends at the floor of a valley. Two branches join at the lowest cost that a "
           "search must climb to, on any way from one to the other. Orange "
           "marks a search."));
    setTickNames(Qt::Horizontal, {""});
    gestures()->setClickWaits(true);
    connect(this, &XyPlot::clicked, this, [this](QPointF pixel) {
        for (const auto& [valley, column] : columns_) {
            if (QLineF(pixel, pixelOf(column, tree_->valleys[valley].cost)).length() < 8) {
                emit picked(tree_->valleys[valley].rank);
                return;
            }
        }
    });
}

void BarrierPlot::present(const std::shared_ptr<const BarrierTree>& tree, int decimals,
                          const std::vector<Solution>& path) {
    tree_ = tree;
    decimals_ = decimals;
    columns_ = tree ? columnsOfValleys(*tree, path) : std::map<int, double>();
    if (!tree) {
        setTitle(tr("Barrier tree"));
        setSeries({});
        return;
    }
    const auto add = [](Series& series, double x, Cost y) {
        series.x << x;
        series.y << static_cast<double>(y);
    };
    Series branches{.style = Series::Style::Segments, .colour = theme().accent, .width = 1.5};
    Series floors{.style = Series::Style::Points, .colour = theme().accent};
    Series way{.style = Series::Style::Points,
               .colour = theme().reference,
               .sizes = QVector<double>(std::ssize(path), 2.5)};
    Cost top = tree->valleys.front().cost;
    for (const auto& [index, column] : columns_) {
        const BarrierTree::Valley& valley = tree->valleys[index];
        add(floors, column, valley.cost);
        floors.sizes << 3;
        if (valley.parent >= 0) {
            add(branches, column, valley.cost);
            add(branches, column, valley.saddle);
            add(branches, column, valley.saddle);
            add(branches, columns_[valley.parent], valley.saddle);
            top = std::max(top, valley.saddle);
        }
    }
    for (const Solution& solution : path) {
        add(way, columns_[tree->valleyOf[rankOf(solution.permutation)]], solution.cost);
        top = std::max(top, solution.cost);
    }
    add(branches, columns_[0], tree->valleys.front().cost);
    add(branches, columns_[0], top);
    branches.y.last() += 0.06 * static_cast<double>(top - tree->valleys.front().cost);
    const qsizetype ends = path.empty() ? 0 : 1;
    const Series now{.style = Series::Style::Points,
                     .colour = theme().reference,
                     .x = way.x.last(ends),
                     .y = way.y.last(ends),
                     .sizes = {5.5}};
    const QString count = formatInteger(std::ssize(tree->valleys));
    setTitle(columns_.size() < tree->valleys.size()
                 ? tr("Barrier tree, %1 of %2 valleys").arg(columns_.size()).arg(count)
             : columns_.size() == 1 ? tr("Barrier tree, one valley")
                                    : tr("Barrier tree, %1 valleys").arg(count));
    setDecimals(0, decimals);
    setGroundExtent(QRectF(-0.5, branches.y.last(), static_cast<double>(columns_.size()), 0));
    setSeries({branches, floors, way, now});
}

FileWriter BarrierPlot::csvWriter() const {
    return
        [tree = tree_, decimals = decimals_] { return valleyList(tree ? *tree : BarrierTree(), decimals); };
}

}  // namespace qap::ui
