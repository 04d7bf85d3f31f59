#include "ui/window/plot_show.hpp"

#include "ui/document/document.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/views/slides/picture_view.hpp"
#include "ui/window/main_window.hpp"

namespace qap::ui {
namespace {

constexpr int followingMs = 250;

}  // namespace

PlotShow::PlotShow(MainWindow* window) : main_(window), slides_(std::make_unique<SlideWindow>(window)) {
    clock_.setSingleShot(true);
    clock_.setInterval(followingMs);
    connect(&clock_, &QTimer::timeout, this, &PlotShow::showPage);
    const auto follow = [this] {
        if (slides_->isVisible() && !clock_.isActive()) {
            clock_.start();
        }
    };
    connect(window->document()->jobs(), &JobBoard::changed, this, follow);
    connect(window->document(), &Document::resultsChanged, this, follow);
    connect(slides_.get(), &SlideWindow::stepped, this, [this](bool forwards) {
        page_ = std::clamp<int>(page_ + (forwards ? 1 : -1), 0, pages_.size() - 1);
        showPage();
    });
}

bool PlotShow::open(const QWidget& workspace, const QString& title) {
    Plot* chief = chiefPlotOf(workspace);
    QList<Plot*> plots = chief != nullptr ? plotsBeside(chief) : QList<Plot*>();
    plots.removeIf([](const Plot* plot) { return !plot->hasContent(); });
    if (plots.isEmpty()) {
        return false;
    }
    title_ = title;
    pages_.clear();
    page_ = 0;
    for (Plot* plot : plots) {
        // Square plots go in pairs, and any other takes the whole width.
        if (pages_.isEmpty() || pages_.last().size() > 1 || qobject_cast<Heatmap*>(plot) == nullptr ||
            qobject_cast<Heatmap*>(pages_.last().first()) == nullptr) {
            pages_.emplaceBack();
        }
        pages_.last() << plot;
        page_ = plot == chief ? static_cast<int>(pages_.size()) - 1 : page_;
    }
    slides_->setWindowTitle(main_->windowTitle().remove("[*]"));
    showPage();
    slides_->open(true);
    return true;
}

void PlotShow::showPage() {
    slides_->picture()->setPlots({pages_[page_].begin(), pages_[page_].end()});
    slides_->setPage({.title = title_,
                      .place = tr("%1 of %2").arg(page_ + 1).arg(pages_.size()),
                      .mistakes = main_->caution(),
                      .forwards = tr("Next"),
                      .first = page_ == 0,
                      .last = page_ + 1 == pages_.size()});
}

}  // namespace qap::ui
