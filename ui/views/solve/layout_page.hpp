#pragma once

#include <QWidget>
#include <array>

#include "ui/jobs/job.hpp"
#include "ui/views/solve/layout_words.hpp"

class QLabel;
class QPushButton;

namespace qap::ui {

class Document;
class FloorPlanPlot;
class LazyTable;
class Panels;

/// Today's layout beside the best, each on the floor plan. Facilities can be dragged onto each other, to try
/// a swap, and pinned.
class LayoutPage : public QWidget {
    Q_OBJECT

public:
    explicit LayoutPage(Document* document);

    /// Of the open instance. Null until findPlan() has had its time, and for an instance that is too large.
    const std::shared_ptr<const FloorPlan>& plan() const { return plan_; }
    /// The page does this by itself while it is on show.
    void findPlan();

signals:
    void planChanged();
    void saveRequested(const qap::Solution& solution);
    void todayWanted();

private:
    enum Side { Today, Best };

    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    /// Side by side or one over another, whichever makes the plans larger.
    void arrangePlans();
    QWidget* buildHead();
    void connectPlot(Side side);
    void followInstance();
    void refresh();
    void showPlot(Side side);
    void say(const QString& text, bool warning = false);

    LayoutPair pair() const;
    /// The user's layout, if it is on that side and differs from the side's own.
    std::optional<Solution> trialOn(Side side) const;
    Solution shownOn(Side side) const;
    QString statusInWords() const;
    /// The solution after the swap of two places, or nothing, with a word on why, if a pin forbids it.
    std::optional<Solution> swapped(Side side, int from, int to);
    void togglePin(int facility, int place);
    void adoptAsToday();
    /// A word on the swaps of this side, if the next step drops them.
    QString onDropping(Side side) const;
    /// Of mirror images that cost the same, makes the one nearest to today's the best.
    void spareMoves();

    Document* document_;
    InstancePtr planned_;  ///< The instance that the plan, or the one on its way, is for.
    std::shared_ptr<const FloorPlan> plan_;
    int objective_ = 0;
    bool ownStep_ = false;  ///< The next undo step is the one that the hint tells of.
    std::array<FloorPlanPlot*, 2> plots_;
    QLabel* headline_;
    QLabel* details_;
    QLabel* hint_;
    LazyTable* table_;
    Panels* plans_ = nullptr;
    QPushButton* open_ = nullptr;
    QPushButton* save_ = nullptr;
    QPushButton* adopt_ = nullptr;
    QPushButton* drop_ = nullptr;
    QPushButton* release_ = nullptr;
    Job planning_;
};

}  // namespace qap::ui
