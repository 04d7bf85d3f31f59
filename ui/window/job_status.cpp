#include "ui/window/job_status.hpp"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QTimer>
#include <QToolButton>

#include "ui/jobs/job.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {

JobStatus::JobStatus(JobBoard* board, QWidget* parent) : QWidget(parent) {
    auto* names = makeLabel({});
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    bar->setFixedSize(140, 8);
    auto* cancel = new QToolButton;
    cancel->setObjectName("cancel-jobs");
    cancel->setText(tr("Cancel"));
    cancel->setShortcut(Qt::Key_Escape);
    cancel->setToolTip(tr("Stops all running work and keeps what it has found (Esc)."));
    connect(cancel, &QToolButton::clicked, board, &JobBoard::cancelAll);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 4, 0);
    row->addWidget(names);
    row->addWidget(bar);
    row->addWidget(cancel);

    QSizePolicy policy = sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    setSizePolicy(policy);
    hide();
    auto* delay = new QTimer(this);
    delay->setSingleShot(true);
    delay->setInterval(150);
    connect(delay, &QTimer::timeout, this, &QWidget::show);
    connect(board, &JobBoard::changed, this, [=, this] {
        const QList<Job*> running = board->running();
        if (running.isEmpty()) {
            delay->stop();
            hide();
        } else if (isHidden()) {
            if (!delay->isActive()) {
                delay->start();
            }
        } else {
            QStringList titles;
            double least = 1;
            for (const Job* job : running) {
                titles << job->title();
                least = std::min(least, job->share());
            }
            names->setText(titles.join(", "));
            bar->setMaximum(least < 0 ? 0 : 100);
            bar->setValue(qRound(100 * least));
        }
    });
}

}  // namespace qap::ui
