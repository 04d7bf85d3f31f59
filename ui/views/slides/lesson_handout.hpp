#pragma once

#include "core/util/error.hpp"
#include "ui/jobs/job.hpp"
#include "ui/plots/figure.hpp"
#include "ui/views/slides/slide_content.hpp"

namespace qap::ui {

/// A lesson on A4 pages, with the pictures and the numbers of its slides, and the terms that it explains. A
/// lesson that works the window gives its text alone. It is made in three steps.
class LessonHandout {
public:
    LessonHandout(Lesson lesson, bool answers);

    /// First, on a worker. Throws Cancelled, and InputError for a slide that cannot be worked out.
    void prepare(const Job::Context& context);
    /// Then, on the GUI thread, since plots are widgets: one slide a call. False when all are drawn. Throws
    /// InputError for a false claim.
    bool drawNext();
    /// Last, on a worker: the PDF file.
    QByteArray typeset() const;

private:
    struct Block {
        QString heading = {};  ///< Markdown, as is the text.
        std::optional<Figure> figure = {};
        QString text = {};
    };
    struct Part {
        int step = 0;
        bool answer = false;
        SlideContentPtr content = {};
    };

    const Slide& slideOf(const Part& part) const;
    InputError mistake(const QString& withLine) const;
    QStringList termsExplained() const;

    Lesson lesson_;
    bool answers_;
    QFont font_;
    std::vector<SlideStep> steps_;
    std::vector<Part> parts_;
    std::vector<Block> blocks_;
};

}  // namespace qap::ui
