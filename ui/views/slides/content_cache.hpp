#pragma once

#include <deque>

#include "ui/jobs/job.hpp"
#include "ui/views/slides/slide_content.hpp"

namespace qap::ui {

/// Works out the contents of slides, one at a time, and keeps the latest few.
class ContentCache : public QObject {
    Q_OBJECT
public:
    explicit ContentCache(JobBoard* board);

    /// Null until ready() has been emitted for it. Work on any other slide is dropped.
    SlideContentPtr request(const Slide& slide);
    void clear();
    /// Of the work at hand, from 0 to 1.
    double share() const { return std::max(0.0, job_.share()); }

signals:
    void ready();
    void progressed();

private:
    void keep(const SlideContentPtr& content);

    std::deque<std::pair<Slide, SlideContentPtr>> kept_;
    std::optional<Slide> working_;
    Job job_;
};

}  // namespace qap::ui
