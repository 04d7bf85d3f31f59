#pragma once

#include <QImage>
#include <optional>

#include "ui/jobs/job.hpp"
#include "ui/plots/heatmap_picture.hpp"

namespace qap::ui {

/// Supplies a heatmap's image. Where pixels stand for very many cells, a worker blends them, and until that
/// is done a quick stand-in serves.
class CellAverager : public QObject {
    Q_OBJECT
public:
    CellAverager();

    void contentChanged() { ++revision_; }
    /// With `forExport`, it starts nothing, and takes a blended image of any size.
    QImage imageOf(const HeatmapPicture& picture, int side, bool forExport);

    /// All averagers' jobs. They are too short for the status bar.
    static JobBoard& board();

signals:
    void ready();

private:
    struct Key {
        int revision = 0;
        int size = 0;
        QRectF window;
        int side = 0;

        bool operator==(const Key&) const = default;
    };

    int revision_ = 0;
    Key asked_;
    Key held_;
    QImage image_;
    Job job_;
};

}  // namespace qap::ui
