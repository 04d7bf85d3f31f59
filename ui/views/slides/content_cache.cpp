#include "ui/views/slides/content_cache.hpp"

namespace qap::ui {
namespace {

constexpr std::size_t mostContents = 16;

}  // namespace

ContentCache::ContentCache(JobBoard* board) : job_(tr("Working out the slide"), board) {
    connect(&job_, &Job::changed, this, &ContentCache::progressed);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        keep(std::make_shared<const SlideContent>(SlideContent{.failure = message}));
    });
}

SlideContentPtr ContentCache::request(const Slide& slide) {
    const auto found =
        std::ranges::find_if(kept_, [&](const auto& each) { return sameFindings(each.first, slide); });
    if (found != kept_.end()) {
        std::rotate(found, found + 1, kept_.end());
        return kept_.back().second;
    }
    if (!working_ || !sameFindings(*working_, slide)) {
        working_ = slide;
        job_.start([this, slide](const Job::Context& context) -> Job::Delivery {
            return [this, content = contentOf(slide, context.stop(), [&](double share) {
                              context.report(share);
                          })] { keep(content); };
        });
    }
    return nullptr;
}

void ContentCache::keep(const SlideContentPtr& content) {
    if (working_) {
        kept_.emplace_back(*working_, content);
    }
    working_.reset();
    if (kept_.size() > mostContents) {
        kept_.pop_front();
    }
    emit ready();
}

void ContentCache::clear() {
    job_.abandon();
    working_.reset();
    kept_.clear();
}

}  // namespace qap::ui
