#include "ui/document/locator.hpp"

#include "ui/document/document.hpp"

namespace qap::ui {
namespace {

constexpr std::size_t longestTrail = 40;
constexpr int largestPlaced = 256;  ///< The features of larger instances take many seconds.

}  // namespace

Locator::Locator(Document* document)
    : QObject(document), document_(document), job_(tr("Placing on the map"), document->jobs()) {
    connect(&job_, &Job::failed, this, [this](const QString& cause) { giveUp(cause); });
    // A running job is left to end, so that a drag keeps moving the marker.
    connect(&job_, &Job::changed, this, &Locator::follow);
    connect(document, &Document::instanceChanged, this, &Locator::follow);
}

void Locator::activate() {
    active_ = true;
    follow();
}

void Locator::watch(const QObject* map, bool shown) {
    if (shown) {
        watchers_.insert(map);
        follow();
    } else {
        watchers_.remove(map);
    }
}

void Locator::setMap(const space::ModelPtr& map) {
    map_ = map;
    placed_.reset();
    placement_.reset();
    failure_.clear();
    trail_.clear();
    emit mapChanged();
    job_.abandon();
    follow();
}

void Locator::giveUp(const QString& reason) {
    placement_.reset();
    trail_.clear();
    failure_ = reason;
    emit moved();
}

void Locator::follow() {
    const InstancePtr instance = document_->instance();
    if (!active_ || job_.running() || !instance || placed_.lock() == instance ||
        (map_ && watchers_.isEmpty())) {
        return;
    }
    placed_ = instance;
    if (!map_) {
        job_.start([this](const Job::Context&) -> Job::Delivery {
            return [this, map = space::readyMap()] { setMap(map); };
        });
        return;
    }
    if (instance->size() > largestPlaced) {
        giveUp(tr("N is beyond %1; qap space place takes any size").arg(largestPlaced));
        return;
    }
    const std::optional<Recipe>& recipe = document_->whole()->recipe();
    job_.start([this, instance, map = map_,
                family = recipe ? recipe->family : ""](const Job::Context& context) -> Job::Delivery {
        return [this, family, placement = space::place(*map, *instance, 1, context.stop())] {
            if (!placement) {
                return giveUp(tr("it was cancelled"));
            }
            if (std::exchange(family_, family) != family || family.empty()) {
                trail_.clear();
            }
            trail_.push_back(placement->point);
            trail_.erase(trail_.begin(), trail_.end() - std::min(longestTrail, trail_.size()));
            placement_ = placement;
            failure_.clear();
            emit moved();
        };
    });
}

QString Locator::verdict() const {
    return placement_
               ? tr("Predicted winner: %1").arg(solverLabel(map_->data.algorithms[placement_->winner].name))
           : failure_.isEmpty() ? tr("Instance space")
                                : tr("Not on the map");
}

QString Locator::warning() const {
    const QString reason = placement_ ? QString::fromStdString(placement_->unseen) : failure_;
    return reason.isEmpty() ? reason
                            : (placement_ ? tr("⚠ A guess: %1.") : tr("⚠ Not placed: %1.")).arg(reason);
}

QString solverLabel(const std::string& name) {
    const auto ours = std::find_if(solvers().begin(), solvers().end(),
                                   [&](const Solver& solver) { return solver.name == name; });
    return QString::fromStdString(ours == solvers().end() ? name : ours->shortLabel);
}

}  // namespace qap::ui
