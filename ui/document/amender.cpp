#include "ui/document/amender.hpp"

#include "core/io/instance_reading.hpp"
#include "core/model/fixed.hpp"
#include "ui/document/document.hpp"

namespace qap::ui {

Amender::Amender(Document* document)
    : QObject(document), document_(document), job_(tr("Changing the instance"), document->jobs()) {
    connect(&job_, &Job::failed, document, &Document::fileFailed);
}

FixedAssignments Amender::fixed() const {
    return job_.running() && coming_ ? *coming_ : document_->whole()->fixed();
}

void Amender::setFixed(const FixedAssignments& fixed, const QString& what) {
    const SnapshotPtr whole = document_->wholeSnapshot();
    const std::optional<TrialLayout>& trial = document_->trial();
    std::vector<Permutation> best(whole->instance->objectives());
    for (int k = 0; k < whole->instance->objectives(); ++k) {
        best[k] = document_->work().verdict(k).best.value_or(Solution{}).permutation;
    }
    if (whole->instance->recipe()) {
        generated_ = whole;
        emit document_->notice(tr(
            "With pins, the instance has no recipe and nothing planted. Releasing them brings both back."));
    }
    amend(
        [whole, fixed, best, trial, generated = generated_, today = document_->work().today(0)] {
            if (fixed.empty() && generated &&
                sameMatrices(generated->instance->data(), whole->instance->data())) {
                return generated;
            }
            const auto instance = std::make_shared<const Instance>(withFixed(*whole->instance, fixed));
            std::vector<Permutation> moved = best;
            for (int k = 0; k < std::ssize(moved); ++k) {
                Permutation& p = moved[k];
                p = p.empty() ? p : movedToFixed(fixed, p);
                if (trial && keepsFixed(fixed, trial->permutation) &&
                    (p.empty() || instance->cost(trial->permutation, k) < instance->cost(p, k))) {
                    p = trial->permutation;
                }
            }
            return makeSnapshot(instance, today, whole->remarks, moved);
        },
        what, trial && trial->fromToday ? trial : std::nullopt);
    coming_ = fixed;
}

void Amender::setDistances(Roles::Side side) {
    amend(
        [whole = document_->wholeSnapshot(), side] {
            return makeSnapshot(std::make_shared<const Instance>(withDistancesIn(*whole->instance, side)),
                                whole->given, whole->remarks);
        },
        tr("roles of A and B"), document_->trial());
    coming_.reset();
}

void Amender::amend(const std::function<SnapshotPtr()>& build, const QString& what,
                    const std::optional<TrialLayout>& trial) {
    job_.start([this, build, what, trial, id = document_->work().id,
                design = document_->work().design](const Job::Context&) -> Job::Delivery {
        return [this, what, trial, id, design, snapshot = build()] {
            if (document_->work().id == id && document_->work().design == design) {
                document_->showInstance(snapshot, what, trial);
            }
        };
    });
}

}  // namespace qap::ui
