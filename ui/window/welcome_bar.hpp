#pragma once

#include <QFrame>

namespace qap::ui {

class MainWindow;
class ShortLabel;

/// Offers a newcomer three ways in, in one line above the workspaces. It comes at each start until it is used
/// or closed.
class WelcomeBar : public QFrame {
    Q_OBJECT
public:
    explicit WelcomeBar(MainWindow* window);

    static bool isDue();
    void offer();

private:
    ShortLabel* words_;
    QWidget* ways_;
};

}  // namespace qap::ui
