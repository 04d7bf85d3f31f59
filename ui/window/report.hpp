#pragma once

#include <QImage>

#include "ui/jobs/job.hpp"
#include "ui/views/landscape/study.hpp"

namespace qap::ui {

struct InstanceReport {
    QString title;
    QString html;
    QList<QImage> figures;  ///< The HTML calls them "figure0" and so on.
};

/// For a worker: a sample of local optima, smaller for large instances. It has no survey if it was stopped.
Study studyForReport(const SnapshotPtr& snapshot, const Job::Context& context);
/// For the GUI thread. The figures are light, whatever the theme.
InstanceReport reportOf(const Study& study, const std::optional<Recipe>& recipe, const Verdict& verdict);
/// For a worker: the PDF file.
QByteArray typeset(const InstanceReport& report);

}  // namespace qap::ui
