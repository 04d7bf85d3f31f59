#pragma once

#include <QObject>
#include <QStringList>

class QComboBox;
class QToolButton;
class QWidget;

namespace qap::ui {

class Plot;

/// Deals plots out to a few panels. Each panel has a menu beside its title, from which another plot can be
/// chosen.
class PanelBoard : public QObject {
    Q_OBJECT
public:
    /// The plots that are in no panel wait, hidden, in `home`.
    explicit PanelBoard(QWidget* home);

    /// All plots are offered before the first panel is made.
    void offer(const QString& id, const QString& text, Plot* plot);
    /// Its choice is the setting `name`.
    QWidget* makePanel(const QString& name, const QString& first);
    /// A panel whose plot is among `missing` shows the first of `spare` that no other does, or hides.
    void setMissing(const QStringList& missing, const QStringList& spare);

private:
    struct Offer {
        QString id;
        QString text;
        Plot* plot = nullptr;
    };
    struct Panel {
        QWidget* frame = nullptr;
        QComboBox* choice = nullptr;  ///< Never shown: it holds the setting.
        QToolButton* button = nullptr;
        int shown = -1;  ///< The index of its offer.
    };

    void choose(std::size_t panel, int offer);
    void deal();

    QWidget* home_;
    QList<Offer> offers_;
    std::vector<Panel> panels_;
    QStringList missing_;
    QStringList spare_;
};

}  // namespace qap::ui
