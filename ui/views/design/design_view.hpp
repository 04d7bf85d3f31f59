#pragma once

#include <QWidget>

#include "ui/document/kept_designs.hpp"

namespace qap::ui {

class ConstructionPlots;
class LivePlots;
class MatrixPlots;
class PanelBoard;
class SummaryPanel;

/// The Design workspace: the recipe, the pictures that follow it, and what it does to the hardness.
class DesignView : public QWidget {
    Q_OBJECT
public:
    explicit DesignView(Document* document, QWidget* parent = nullptr);

signals:
    /// The cell under the pointer in words; empty when there is none.
    void readOut(const QString& text);
    /// The user wants to see a result in the workspace of this name.
    void workspaceWanted(const QString& name);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void offerPlots();
    void layOut();
    void dealPlots();
    void showAssessment();

    Document* document_;
    MatrixPlots* matrices_;
    ConstructionPlots* construction_;
    LivePlots* live_;
    SummaryPanel* summary_;
    PanelBoard* board_;
    std::optional<DesignResults> latest_;    ///< The last design on show that had been assessed,
    std::optional<DesignResults> previous_;  ///< and the last such other than the open one.
};

}  // namespace qap::ui
