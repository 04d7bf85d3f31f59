#pragma once

#include <QImage>
#include <QList>
#include <QString>

#include "ui/document/work.hpp"
#include "ui/jobs/job.hpp"
#include "ui/plots/heatmap_picture.hpp"
#include "ui/window/layout_report.hpp"

namespace qap::ui {

/// One page on an instance, with the results that the window shows of it, and pages on its layout, which come
/// first if it has names. It is made in three steps.
class InstanceReport {
public:
    /// Of the instance on show in `work`.
    InstanceReport(const Work& work, int objective);

    /// First, on a worker: paints the matrices and, if there is no sample yet, draws one. Throws Cancelled.
    void prepare(const Job::Context& context);
    /// Then, on the GUI thread, since plots are widgets: one figure a call. False when all are drawn.
    bool drawNextFigure();
    /// Last, on a worker: the PDF file.
    QByteArray typeset() const;

    /// After prepare(), it is there.
    const SurveyRecord& sample() const { return *sample_; }
    const LayoutReport& layout() const { return layout_; }
    /// All of the first page but the pictures, which it calls "figure0" and so on.
    QString html() const;

private:
    struct Figure {
        QString title;
        std::function<QImage()> draw;
        QImage image = {};
    };

    void addMatrix(const QString& title, const QString& index, HeatmapContent content);
    QString referenceName() const;

    SnapshotPtr snapshot_;
    std::optional<Recipe> recipe_;
    QString title_;
    std::shared_ptr<const FrontRecord> front_;
    Verdict verdict_;
    std::shared_ptr<const RaceRecord> race_;
    std::shared_ptr<const SurveyRecord> sample_;
    Distance distance_;
    QList<Figure> figures_;
    LayoutReport layout_;
};

}  // namespace qap::ui
