#pragma once

#include <QTimer>
#include <QWidget>

#include "core/learn/assembly.hpp"
#include "ui/jobs/job.hpp"

class QLabel;
class QPushButton;
class QSlider;

namespace qap::ui {

class Document;
class Heatmap;

/// Algorithms 1 to 3 as a film: of the open recipe if it is a small composite one, else of one of size 24.
class AssemblyPage : public QWidget {
    Q_OBJECT
public:
    explicit AssemblyPage(Document* document);

    void stepBy(int frames);

private:
    void showEvent(QShowEvent* event) override;
    void load();
    void setPlaying(bool playing);
    void display();

    Document* document_;
    Heatmap* a_;
    Heatmap* b_;
    QLabel* caption_;
    QLabel* cost_;
    QSlider* frame_;
    QPushButton* play_;
    QTimer clock_;
    Recipe recipe_;
    std::shared_ptr<const std::vector<AssemblyFrame>> frames_;
    Job job_;
};

}  // namespace qap::ui
