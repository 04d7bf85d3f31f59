#include "ui/views/learn/play.hpp"

#include "core/learn/playground.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {

std::optional<std::pair<Move, Permutation>> Play::shownSwap() const {
    if (state_.swap) {
        const auto [i, j] = *state_.swap;
        return std::pair(Move{i, j, deltaOfSwap(instance(), permutation(), i, j)}, permutation());
    }
    if (const std::optional<Move>& move = search().now().move) {
        return std::pair(*move, search().history()[search().moves() - 1].solution.permutation);
    }
    return {};
}

bool Play::picks(int first, int second) const {
    return state_.pair == std::pair(first, second) || state_.pair == std::pair(second, first);
}

void Play::setState(State state) {
    state_ = std::move(state);
    emit changed();
}

void Play::setKnown(const Known& known) {
    state_.known = known;
    emit changed();
}

void Play::setMethod(Stepper::Method method) {
    state_.method = method;
    emit changed();
}

void Play::pick(const Two& facilities) {
    if (std::exchange(state_.pair, facilities) != facilities) {
        emit changed();
    }
}

void Play::consider(const Two& locations) {
    state_.swap = locations;
    emit changed();
}

void Play::swap(int i, int j) {
    state_.search.swap(i, j);
    consider({});
}

void Play::restart(const Permutation& start) {
    state_.search = Stepper(state_.instance, start, search().seed());
    consider({});
}

bool Play::step() {
    const bool moved = state_.search.step(state_.method);
    consider({});
    return moved;
}

void Play::back() {
    state_.search.back();
    consider({});
}

QString letterOf(int facility) {
    return QChar('A' + facility);
}

QString signedText(Cost value) {
    return (value > 0 ? "+" : "") + formatInteger(value);
}

}  // namespace qap::ui
