#pragma once

#include <QFrame>
#include <array>

#include "ui/jobs/job.hpp"
#include "ui/views/sweep/sweep_plot.hpp"

class QComboBox;

namespace qap::ui {

class FigureTable;

/// A rank-sum test between two settings of a sweep, for each of its measures.
class SweepComparison : public QFrame {
    Q_OBJECT
public:
    explicit SweepComparison(JobBoard* board, QWidget* parent = nullptr);

    void present(const std::shared_ptr<const SweepPicture>& picture);

private:
    void compare();

    std::array<QComboBox*, 2> settings_;
    FigureTable* table_;
    std::shared_ptr<const SweepPicture> picture_;
    Job testing_;
};

}  // namespace qap::ui
