#pragma once

#include <QWidget>

#include "ui/jobs/job.hpp"

class QGridLayout;
class QLabel;
class QPushButton;

namespace qap::ui {

class PictureView;
class Plot;
class ShortLabel;

/// A window for one slide at a time. All its type is at least 1/36 of its height.
class SlideWindow : public QWidget {
    Q_OBJECT
public:
    struct Page {
        QString title = {};
        QString place = {};  ///< "Renaming, 2 of 5".
        QString text = {};   ///< Markdown.
        /// It leaves room for this text too, so that the picture stays where it is when that comes.
        QString nextText = {};
        QString mistakes = {};
        QString waiting = {};  ///< In place of the picture.
        QStringList choices = {};
        bool answered = false;
        std::optional<int> chosen = {};
        std::optional<int> right = {};
        QString forwards = {};  ///< The words on that button.
        bool first = false;
        bool last =
            false;  ///< Its button then closes the window. Keys never do, since a clicker has no way back.

        bool pictured = true;
        bool explorable = false;
        bool hasSequel = false;  ///< Another lesson follows this one.
    };

    explicit SlideWindow(QWidget* parent);

    void setPage(const Page& page);
    const Page& page() const { return page_; }
    PictureView* picture() const { return picture_; }
    /// Takes them over, in place of the last. They may be null.
    void setControls(QWidget* controls);
    /// Over its parent, or on the whole of that one's screen.
    void open(bool presenting);
    /// Whether the text leaves the picture too little room.
    bool crowded() const;
    /// Whether nothing is being worked out or drawn.
    bool settled() const;
    JobBoard* jobs() { return jobs_; }

signals:
    void stepped(bool forwards);
    void chosen(int choice);
    void exploreWanted();
    void glossaryWanted();
    void closed();
    void sequelWanted();  ///< By a second key on the last page.
    void finished();      ///< By the button of the last page.

private:
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    QWidget* buildFooter();
    void addKeys();
    void restyle();
    void showChoices();
    void fit();
    void toggleFullScreen();
    void stepByKey(bool forwards);

    JobBoard* jobs_;
    Page page_;
    bool toldOfEnd_ = false;
    int type_ = 0;  ///< In pixels.
    QLabel* title_;
    PictureView* picture_;
    QLabel* waiting_;
    QWidget* controls_;
    QLabel* mistakes_;
    QLabel* text_;
    QGridLayout* choices_;
    QList<QPushButton*> buttons_;
    ShortLabel* place_;
    QPushButton* explore_ = nullptr;
    QPushButton* screen_ = nullptr;
    QPushButton* back_ = nullptr;
    QPushButton* next_ = nullptr;
};

}  // namespace qap::ui
