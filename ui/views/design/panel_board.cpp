#include "ui/views/design/panel_board.hpp"

#include <QComboBox>
#include <QMenu>
#include <QToolButton>
#include <algorithm>

#include "ui/plots/plot.hpp"
#include "ui/widgets/controls.hpp"

namespace qap::ui {

PanelBoard::PanelBoard(QWidget* home) : QObject(home), home_(home) {}

void PanelBoard::offer(const QString& id, const QString& text, Plot* plot) {
    offers_.append({id, text, plot});
    plot->setParent(home_);
    plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    plot->hide();
}

QWidget* PanelBoard::makePanel(const QString& name, const QString& first) {
    auto* frame = new QWidget;
    frame->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    (new QVBoxLayout(frame))->setContentsMargins({});
    auto* choice = new QComboBox(frame);
    choice->setObjectName(name);
    choice->setAccessibleName(tr("Plot of this panel"));
    choice->hide();
    for (const Offer& offer : std::as_const(offers_)) {
        choice->addItem(offer.text, offer.id);
    }
    choice->setCurrentIndex(choice->findData(first));

    auto* button =
        named(new QToolButton(frame), "", tr("Choose a plot"), tr("Chooses what this panel shows."));
    button->setObjectName(name + "-menu");
    button->setText("▾");
    button->setFixedSize(16, 20);
    button->setPopupMode(QToolButton::InstantPopup);
    auto* menu = new QMenu(button);
    button->setMenu(menu);
    connect(menu, &QMenu::aboutToShow, this, [this, menu, panel = panels_.size()] {
        menu->clear();
        for (int k = 0; k < offers_.size(); ++k) {
            if (!missing_.contains(offers_[k].id)) {
                QAction* entry =
                    menu->addAction(offers_[k].text, this, [this, panel, k] { choose(panel, k); });
                entry->setCheckable(true);
                entry->setChecked(panels_[panel].shown == k);
            }
        }
    });
    panels_.push_back({frame, choice, button});
    connect(choice, &QComboBox::currentIndexChanged, this, &PanelBoard::deal);
    deal();
    return frame;
}

void PanelBoard::setMissing(const QStringList& missing, const QStringList& spare) {
    missing_ = missing;
    spare_ = spare;
    deal();
}

void PanelBoard::choose(std::size_t panel, int offer) {
    const int before = panels_[panel].choice->currentIndex();
    for (const Panel& other : panels_) {
        if (other.choice->currentIndex() == offer) {
            other.choice->setCurrentIndex(before);  // The two change places.
        }
    }
    panels_[panel].choice->setCurrentIndex(offer);
}

void PanelBoard::deal() {
    std::vector<int> dealt(panels_.size(), -1);
    const auto give = [&](std::size_t panel, int offer) {
        if (dealt[panel] < 0 && !missing_.contains(offers_[offer].id) &&
            std::ranges::count(dealt, offer) == 0) {
            dealt[panel] = offer;
        }
    };
    for (std::size_t k = 0; k < panels_.size(); ++k) {
        give(k, panels_[k].choice->currentIndex());
    }
    for (std::size_t k = 0; k < panels_.size(); ++k) {
        for (const QString& id : std::as_const(spare_)) {
            give(k, panels_[k].choice->findData(id));
        }
    }
    for (std::size_t k = 0; k < panels_.size(); ++k) {
        if (Panel& panel = panels_[k]; panel.shown != dealt[k] && panel.shown >= 0) {
            Plot* plot = offers_[std::exchange(panel.shown, -1)].plot;
            plot->hide();
            plot->setParent(home_);
            panel.button->setParent(panel.frame);
        }
    }
    for (std::size_t k = 0; k < panels_.size(); ++k) {
        if (Panel& panel = panels_[k]; std::exchange(panel.shown, dealt[k]) != dealt[k]) {
            Plot* plot = offers_[dealt[k]].plot;
            panel.frame->layout()->addWidget(plot);
            plot->addTool(panel.button);
            panel.button->show();
            plot->show();
        }
        if (panels_[k].frame->parentWidget() != nullptr) {
            panels_[k].frame->setVisible(dealt[k] >= 0);
        }
    }
}

}  // namespace qap::ui
