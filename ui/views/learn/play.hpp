#pragma once

#include <QObject>

#include "core/landscape/barrier_tree.hpp"
#include "core/learn/atlas.hpp"
#include "core/learn/stepper.hpp"

namespace qap::ui {

/// A search on a playground, and what is pointed at. Its panels show it and change it, and so are linked.
class Play : public QObject {
    Q_OBJECT
public:
    using Two = std::optional<std::pair<int, int>>;

    /// What enumeration tells; empty until that is done, and above the sizes that allow it.
    struct Known {
        std::optional<Cost> optimum = {};
        std::shared_ptr<const Atlas> atlas = {};
        std::shared_ptr<const BarrierTree> barriers = {};
    };
    struct State {
        InstancePtr instance;
        Stepper search;
        Stepper::Method method = Stepper::Method::Descent;
        Known known = {};
        Two pair = {};       ///< The facilities whose flow is picked out.
        Two swap = {};       ///< The locations of a swap that is being thought about.
        bool names = false;  ///< The floor has a key with the departments.
        bool movable = true;
        int horizon = 0;  ///< The moves that an animation will come to.
    };

    explicit Play(State state, QObject* parent = nullptr) : QObject(parent), state_(std::move(state)) {}

    const State& state() const { return state_; }
    const Instance& instance() const { return *state_.instance; }
    const Stepper& search() const { return state_.search; }
    const Permutation& permutation() const { return search().now().solution.permutation; }
    /// The swap that is being thought about, else the latest; with the solution before it.
    std::optional<std::pair<Move, Permutation>> shownSwap() const;
    /// Whether the flow of these facilities is the one picked out.
    bool picks(int first, int second) const;

    void setState(State state);
    void setKnown(const Known& known);
    void setMethod(Stepper::Method method);
    void pick(const Two& facilities);
    void consider(const Two& locations);
    void swap(int i, int j);
    void restart(const Permutation& start);
    /// False if the method has no move left.
    bool step();
    void back();

signals:
    void changed();

private:
    State state_;
};

QString letterOf(int facility);
/// "+3", "0" or "−3".
QString signedText(Cost value);

}  // namespace qap::ui
