#pragma once

#include <QFrame>

#include "ui/views/slides/slide_scene.hpp"

namespace qap::ui {

class MainWindow;
class ShortLabel;

/// Under the workspaces while they have a slide's instance, and the user's own work is set aside.
class ExploringBar : public QFrame {
    Q_OBJECT
public:
    explicit ExploringBar(MainWindow* window);

    /// Opens the scene's instance with every control at its first value, on the page that suits its panels.
    void explore(const SlideScene& scene, const QString& title);

signals:
    void returnWanted();
    void endWanted();

private:
    MainWindow* window_;
    ShortLabel* title_;
    std::optional<Stepper> ownSearch_;  ///< Of the playground, which no work holds.
};

}  // namespace qap::ui
