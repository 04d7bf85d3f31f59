#include "ui/plots/cell_averager.hpp"

namespace qap::ui {

CellAverager::CellAverager() : job_({}, &board()) {}

JobBoard& CellAverager::board() {
    static JobBoard jobs;
    return jobs;
}

QImage CellAverager::imageOf(const HeatmapPicture& picture, int side, bool forExport) {
    constexpr double mostCellsAtOnce = 256;
    const Key key{
        .revision = revision_, .size = picture.content.size, .window = picture.window, .side = side};
    if (key == held_) {
        return image_;
    }
    if (picture.window.width() <= std::max<double>(side, mostCellsAtOnce)) {
        QImage image = picture.cellImage(side);
        if (!forExport) {
            job_.abandon();
            asked_ = held_ = key;
            image_ = image;
        }
        return image;
    }
    const bool sameCells = held_.size == key.size && held_.window == key.window;
    if (forExport) {
        return sameCells && held_.revision == revision_ ? image_ : picture.sampledImage(side);
    }
    if (std::exchange(asked_, key) != key) {
        job_.follow([this, key, content = picture.content](const Job::Context& context) -> Job::Delivery {
            const QImage image = HeatmapPicture{content, key.window, {}}.cellImage(key.side, context.stop());
            return [this, key, image] {
                held_ = key;
                image_ = image;
                emit ready();
            };
        });
    }
    // During a drag the image before is a moment old, and unlike a sampled one it does not flicker.
    return sameCells ? image_ : picture.sampledImage(side);
}

}  // namespace qap::ui
