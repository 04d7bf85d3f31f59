#pragma once

#include <QFrame>
#include <QIcon>

#include "ui/document/kept_designs.hpp"

class QPushButton;

namespace qap::ui {

class FigureTable;
class ShortLabel;

/// The kept designs and the open one, with their figures side by side. It hides while none is kept.
class KeptCard : public QFrame {
    Q_OBJECT
public:
    explicit KeptCard(Document* document);

protected:
    void showEvent(QShowEvent* event) override;
    /// Enter opens the table's current design, and Delete removes it.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void buildTable();
    void refresh();
    void showRow(int row, const DesignResults& design);
    QIcon thumbnailOf(const DesignResults& design);
    void offerMenu(QPoint at);
    void choose(int row, int column);
    void remove(int row);

    Document* document_;
    ShortLabel* finding_;
    QPushButton* bringBack_;
    FigureTable* table_;
    std::vector<DesignResults> rows_;
    Fingerprint open_ = 0;
    std::map<std::pair<Fingerprint, QRgb>, QIcon> thumbnails_;
    std::vector<KeptDesign> removed_;  ///< The latest last.
    bool justTicked_ = false;          ///< The click that is being handled was on a tick box.
};

}  // namespace qap::ui
