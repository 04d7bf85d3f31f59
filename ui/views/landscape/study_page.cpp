#include "ui/views/landscape/study_page.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>

#include "ui/widgets/card.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int sideWidth = 310;
constexpr int narrowestWide = 700;

QList<FigureTable::Column> columnsOf(const QStringList& titles) {
    QList<FigureTable::Column> columns{{}};
    for (const QString& title : titles) {
        columns.append({title, {}});
    }
    return columns;
}

}  // namespace

StudyPage::StudyPage(const char* name, const QStringList& columns)
    : page_(new QBoxLayout(QBoxLayout::LeftToRight, this)),
      plots_(new QBoxLayout(QBoxLayout::TopToBottom)),
      side_(new QWidget),
      sideLayout_(new QBoxLayout(QBoxLayout::TopToBottom, side_)),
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
    QFrame* card = makeCard();
    auto* column = new QVBoxLayout(card);
    column->setContentsMargins(theme().gap, theme().gap, theme().gap, theme().gap);
    column->addWidget(figures_);
    column->addWidget(remark_);
    column->addWidget(guide_);
    column->addStretch();
    for (QBoxLayout* layout : {page_, plots_, sideLayout_}) {
        layout->setContentsMargins({});
        layout->setSpacing(theme().gap);
    }
    sideLayout_->addWidget(card, 3);
    page_->addLayout(plots_, 1);
    page_->addWidget(side_);
    page_->setSizeConstraint(QLayout::SetNoConstraint);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void StudyPage::addPlot(QWidget* plot, int stretch) {
    plots_->addWidget(plot, stretch);
}

void StudyPage::setGuide(const QString& text) {
    guide_->setText(text);
}

void StudyPage::addBesideFigures(QWidget* widget) {
    sideLayout_->addWidget(widget, 2);
}

bool StudyPage::wide() const {
    return !figuresBelow_ && width() >= narrowestWide;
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

void StudyPage::resizeEvent(QResizeEvent* event) {
    QWidget::resizeEvent(event);
    page_->setDirection(wide() ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    sideLayout_->setDirection(wide() ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    guide_->setVisible(wide() && !guide_->text().isEmpty());
    sideLayout_->setStretch(0, wide() ? 0 : 3);
    side_->setMinimumWidth(wide() ? sideWidth : 0);
    side_->setMaximumWidth(wide() ? sideWidth : QWIDGETSIZE_MAX);
}

}  // namespace qap::ui
