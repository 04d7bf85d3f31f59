#pragma once

#include <QTimer>
#include <QWidget>

#include "core/learn/assembly.hpp"
#include "ui/jobs/job.hpp"
#include "ui/plots/heatmap_picture.hpp"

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
    const Recipe& recipe() const { return recipe_; }
    int frame() const;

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

/// A or B of one frame, in the colours of the last.
HeatmapContent contentOfFrame(const std::shared_ptr<const std::vector<AssemblyFrame>>& frames, int index,
                              bool ofA);

}  // namespace qap::ui
