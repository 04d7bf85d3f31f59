#include "ui/document/builder.hpp"

#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace qap::ui {
namespace {

/// How long an edit lets the build before it run on. Without that, a drag over a large instance would
/// stop every build and the picture would stand still.
constexpr int patienceMs = 300;

/// glibc keeps the matrices that a worker has freed in that worker's pool, which adds up over many edits.
void returnFreedMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

}  // namespace

Builder::Builder(JobBoard* board) : job_(tr("Generating"), board) {
    patience_.setSingleShot(true);
    patience_.setInterval(patienceMs);
    connect(&patience_, &QTimer::timeout, this, &Builder::startWaiting);
    connect(&job_, &Job::changed, this, [this] {
        if (!job_.running()) {
            startWaiting();
        }
    });
    connect(&job_, &Job::failed, this, [this](const QString& cause, const QString& parameter) {
        if (!waiting_) {
            emit refused(parameter, cause);
        }
    });
}

void Builder::request(const Design& design) {
    waiting_ = design;
    if (!job_.running()) {
        startWaiting();
    } else if (!editing_ && !patience_.isActive()) {
        patience_.start();
    }
}

void Builder::abandon() {
    waiting_.reset();
    patience_.stop();
    job_.abandon();
}

void Builder::startWaiting() {
    patience_.stop();
    const std::optional<Design> next = std::exchange(waiting_, std::nullopt);
    if (!next) {
        return;
    }
    editing_ = next->lastEdit != nullptr;
    job_.start([this, design = *next](const Job::Context& context) -> Job::Delivery {
        const SnapshotPtr snapshot = buildDesign(design, design.lastEdit ? std::stop_token() : context.stop(),
                                                 [&](double share) { context.report(share); });
        if (design.lastEdit) {
            returnFreedMemory();
        }
        if (snapshot) {
            return [this, design, snapshot] { emit built(design, snapshot); };
        }
        return [this] {
            if (!waiting_ || !waiting_->lastEdit) {
                waiting_.reset();
                emit refused({}, tr("Cancelled. The picture shows the last finished instance."));
            }
        };
    });
}

}  // namespace qap::ui
