#pragma once

#include <QWidget>

#include "ui/views/landscape/study.hpp"
#include "ui/widgets/figure_table.hpp"

class QLabel;

namespace qap::ui {

class Panels;

/// One aspect of a study: plots, with a card of figures beside them.
class StudyPage : public QWidget {
    Q_OBJECT
public:
    /// The study has a survey; other parts may be missing.
    virtual void present(const Study& study, const Look& look) = 0;

protected:
    /// `columns` are the titles of the figures' values.
    StudyPage(const char* name, const QStringList& columns = {tr("Value")});

    void addPlot(QWidget* plot, int stretch = 1);
    void addBesideFigures(QWidget* widget);
    /// How to read the page; shown under the figures where there is room.
    void setGuide(const QString& text);
    /// For a page whose card has no figures, but only a remark.
    void keepFiguresBelow();

    /// Each call of present() gives all its figures, between these two.
    void beginFigures();
    void endFigures(const QString& remark = {});
    void addFigure(const char* id, const QString& label, const QString& value, const QString& help);
    void addFigure(const char* id, const QString& label, const std::vector<Measure>& values, int decimals,
                   const QString& help);

private:
    Panels* page_;
    Panels* plots_;
    Panels* side_;
    QWidget* card_ = nullptr;
    FigureTable* figures_;
    QLabel* remark_;
    QLabel* guide_;

    int row_ = 0;
    QString reason_;  ///< Of the first undefined figure.
};

}  // namespace qap::ui
