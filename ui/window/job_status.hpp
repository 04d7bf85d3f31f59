#pragma once

#include <QWidget>

namespace qap::ui {

class JobBoard;

/// The running jobs, their progress and Cancel. Hidden until work has lasted long enough to be noticed.
class JobStatus : public QWidget {
    Q_OBJECT
public:
    explicit JobStatus(JobBoard* board, QWidget* parent = nullptr);
};

}  // namespace qap::ui
