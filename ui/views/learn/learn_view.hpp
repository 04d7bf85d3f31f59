#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;
class QListWidget;
class QTabBar;

namespace qap::ui {

class AssemblyPage;
class Document;
class LessonWatch;
class PlaygroundPage;

/// The list of lessons, the playground, and the film of the composite construction.
class LearnView : public QWidget {
    Q_OBJECT
public:
    explicit LearnView(Document* document, QWidget* parent = nullptr);

    /// One move of the playground or one frame of the film, forwards or back.
    void step(bool forwards);
    PlaygroundPage* playground() const { return playground_; }
    AssemblyPage* assembly() const { return assembly_; }
    /// The lesson of this file, if it is listed.
    void select(const QString& path);

signals:
    void lessonChosen(const QString& path, bool presenting);
    void handoutWanted(const QString& path, bool answers);

private:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    QWidget* buildButtons();
    void listLessons();
    /// Empty if there is none.
    QString chosenFile() const;
    void offerForEditing();

    QListWidget* list_;
    QLabel* failure_;
    QLabel* folder_;
    QLineEdit* path_;
    QTabBar* pages_;
    PlaygroundPage* playground_;
    AssemblyPage* assembly_;
    LessonWatch* watch_;
    QStringList files_;
    QString played_;  ///< The latest file from another folder.
};

}  // namespace qap::ui
