#pragma once

#include <QImage>
#include <QList>
#include <QString>

#include "ui/document/kept_designs.hpp"
#include "ui/jobs/job.hpp"
#include "ui/plots/heatmap_picture.hpp"
#include "ui/window/layout_report.hpp"

namespace qap::ui {

/// One page on an instance, with the results that the window shows of it; pages on the other work; and pages
/// on its layout, which come first if it has names. It is made in three steps.
class InstanceReport {
public:
    /// Of the instance on show in `work`. `designs` are those of allDesigns().
    InstanceReport(const Work& work, int objective, std::vector<DesignResults> designs = {});

    /// First, on a worker: paints the matrices and, if neither Landscape nor Design has a sample, draws one.
    /// Throws Cancelled.
    void prepare(const Job::Context& context);
    /// Then, on the GUI thread, since plots are widgets: one figure a call. False when all are drawn.
    bool drawNextFigure();
    /// Last, on a worker: the PDF file.
    QByteArray typeset() const;

    /// After prepare(): the sample that it had to draw, if it did.
    const SurveyRecord* drawnSample() const { return drewSample_ ? sample_.get() : nullptr; }
    const QString& workHtml() const { return work_; }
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
    std::vector<std::string> remarks_;
    QString title_;
    std::shared_ptr<const FrontRecord> front_;
    Verdict verdict_;
    std::shared_ptr<const RaceRecord> race_;
    std::shared_ptr<const SurveyRecord> sample_;
    bool drewSample_ = false;
    std::vector<DesignResults> designs_;
    Attachments attachments_;
    QString work_;
    Distance distance_;
    QList<Figure> figures_;
    LayoutReport layout_;
};

}  // namespace qap::ui
