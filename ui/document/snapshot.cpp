#include "ui/document/snapshot.hpp"

#include <QObject>
#include <bit>

#include "core/model/objective.hpp"

namespace qap::ui {
namespace {

Fingerprint fingerprintOf(const Instance& instance) {
    Fingerprint hash = 0;
    const auto add = [&hash](std::int64_t value) {
        hash = (hash + static_cast<Fingerprint>(value) + 1) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 29U;
    };
    const auto addMatrix = [&add](const Matrix& matrix) {
        for (const Cost cell : matrix.cells()) {
            add(cell);
        }
    };
    const InstanceData& data = instance.data();
    for (const int figure : {instance.size(), instance.objectives(), data.decimalsA, data.decimalsB}) {
        add(figure);
    }
    addMatrix(data.a);
    for (const Matrix& flow : data.flows) {
        addMatrix(flow);
    }
    if (data.linear) {
        addMatrix(*data.linear);
    }
    for (const FixedAssignment& each : data.fixed) {
        add(each.a);
        add(each.b);
    }
    if (data.rounding) {
        add(std::bit_cast<std::int64_t>(data.rounding->change));
    }
    return hash;
}

}  // namespace

bool hasNames(const Instance& instance) {
    return !instance.data().namesA.labels.empty() || !instance.data().namesB.labels.empty();
}

std::string statusOfBest(const Verdict& verdict) {
    const Status status = verdict.status();
    return statusName(status != Status::Beaten ? status
                      : verdict.bestIsProved() ? Status::Proved
                                               : Status::BestFound) +
           verdict.proviso();
}

QString shortStatusOf(const Verdict& verdict) {
    if (verdict.status() == Status::Beaten && !verdict.planted) {
        return QObject::tr("given solution beaten; the better one is %1")
            .arg(verdict.bestIsProved()
                     ? QString::fromStdString(statusOfBest(verdict))
                     : QObject::tr("not proved%1").arg(QString::fromStdString(verdict.proviso())));
    }
    return QString::fromStdString(statusName(verdict.status()) + verdict.proviso()) +
           (verdict.status() == Status::BestKnown && verdict.publishedAsOptimal
                ? QObject::tr(", and proved in the literature")
                : QString());
}

SnapshotPtr makeSnapshot(InstancePtr instance, const std::optional<Solution>& given,
                         std::vector<std::string> remarks, std::span<const Permutation> inherited) {
    auto snapshot = std::make_shared<Snapshot>();
    snapshot->fingerprint = fingerprintOf(*instance);
    snapshot->verdict = Verdict::initial(*instance, instance->planted() ? std::nullopt : given);
    snapshot->reference = snapshot->verdict.reference;
    snapshot->given = instance->planted() ? std::nullopt : given;
    const Permutation order =
        snapshot->reference ? snapshot->reference->permutation : identity(instance->size());
    if (snapshot->reference) {
        snapshot->reversedCost = instance->cost(reversed(order));
    }
    if (!inherited.empty() && std::ssize(inherited.front()) == instance->size()) {
        snapshot->inherited = {inherited.front(), instance->cost(inherited.front())};
    }
    snapshot->measures = exactMeasures(*instance);
    snapshot->profile = valueProfile(*instance, order);
    snapshot->split = splitPlantedCost(*instance);
    snapshot->symmetric.push_back(snapshot->measures.symmetric || instance->a().symmetric());
    for (int k = 0; k < instance->objectives(); ++k) {
        snapshot->symmetric.push_back((k == 0 && snapshot->measures.symmetric) || instance->b(k).symmetric());
    }
    for (int k = 1; k < instance->objectives(); ++k) {
        const auto single = std::make_shared<const Instance>(objectiveOf(*instance, k));
        snapshot->later.push_back(
            makeSnapshot(single,
                         given ? std::optional(Solution{given->permutation, single->cost(given->permutation)})
                               : std::nullopt,
                         remarks, inherited.subspan(std::min<std::size_t>(k, inherited.size()))));
    }
    snapshot->remarks = std::move(remarks);
    snapshot->instance = std::move(instance);
    return snapshot;
}

}  // namespace qap::ui
