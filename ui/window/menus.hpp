#pragma once

class QTabWidget;

namespace qap::ui {

class LessonBar;
class MainWindow;

/// The menu bar, with the keys of its actions.
void buildMenus(MainWindow* window, QTabWidget* tabs, LessonBar* lesson);

}  // namespace qap::ui
