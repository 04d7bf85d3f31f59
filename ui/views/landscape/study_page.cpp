#include "ui/views/landscape/study_page.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>

#include "ui/widgets/card.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/panels.hpp"
#include "ui/widgets/scrolling.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int sideWidth = 290;
constexpr int lowestWithTwoPlots = 470;
constexpr int lowestWithMap = 540;

QList<FigureTable::Column> columnsOf(const QStringList& titles) {
    QList<FigureTable::Column> columns{{}};
    for (const QString& title : titles) {
        columns.append({title, {}});
    }
    return columns;
}

}  // namespace

StudyPage::StudyPage(const char* name, const QStringList& columns)
    : page_(new Panels(Qt::Horizontal)),
      plots_(new Panels(Qt::Vertical)),
      side_(new Panels(Qt::Vertical)),
      figures_(new FigureTable(columnsOf(columns))),
      remark_(makeLabel({})),
      guide_(makeLabel({}, "muted")) {
    figures_->setObjectName(QString(name) + "-figures");
    figures_->setAccessibleName(tr("Figures"));
    figures_->horizontalHeader()->setVisible(columns.size() > 1);
    remark_->setObjectName(QString(name) + "-remark");
    remark_->setWordWrap(true);
    remark_->setIndent(3);
    guide_->setWordWrap(true);
    guide_->setIndent(3);
    guide_->hide();
    auto* words = new QWidget;
    auto* column = new QVBoxLayout(words);
    column->setContentsMargins(theme().gap, 4, theme().gap, 4);
    column->addWidget(figures_);
    column->addWidget(remark_);
    column->addWidget(guide_);
    column->addStretch();
    card_ = cardOf({{scrolling(words), 1}});
    card_->layout()->setContentsMargins(1, 4, 1, 4);
    side_->add({card_, 3});
    side_->setMinimumWidth(sideWidth);
    page_->add({plots_, 1});
    page_->add({side_, 0, sideWidth});
    auto* frame = new QVBoxLayout(this);
    frame->setContentsMargins({});
    frame->addWidget(page_);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void StudyPage::addPlot(QWidget* plot, int stretch) {
    plots_->add({plot, stretch});
    if (plots_->count() > 1) {
        plots_->dropBelow(plot, lowestWithTwoPlots);
    }
}

void StudyPage::setGuide(const QString& text) {
    guide_->setText(text);
    guide_->setVisible(!text.isEmpty());
}

void StudyPage::addBesideFigures(QWidget* widget) {
    side_->add({widget, 2});
    side_->dropBelow(widget, lowestWithMap);
}

void StudyPage::keepFiguresBelow() {
    side_->hide();
    remark_->setProperty("role", "muted");
    layout()->addWidget(remark_);
}

void StudyPage::beginFigures() {
    row_ = 0;
    reason_.clear();
}

void StudyPage::endFigures(const QString& remark) {
    figures_->setRowCount(row_);
    figures_->fitHeight();
    remark_->setText((reason_ + ' ' + remark).trimmed());
    remark_->setVisible(!remark_->text().isEmpty());
}

void StudyPage::addFigure(const char* id, const QString& label, const QString& value, const QString& help) {
    figures_->setRow(row_, {label, value}, help);
    figures_->setRowId(row_++, id);
}

void StudyPage::addFigure(const char* id, const QString& label, const std::vector<Measure>& values,
                          int decimals, const QString& help) {
    figures_->setRow(row_, {label}, help);
    figures_->setRowId(row_, id);
    for (int k = 0; k < std::ssize(values); ++k) {
        figures_->setMeasure(row_, k + 1, values[k], decimals);
        if (!values[k].value && reason_.isEmpty()) {
            reason_ = tr("Undefined because %1.").arg(QString::fromStdString(values[k].reason));
        }
    }
    ++row_;
}

}  // namespace qap::ui
