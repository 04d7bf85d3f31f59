#include "ui/plots/figure_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>

#include "ui/plots/cell_averager.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/events.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

QDoubleSpinBox* makeLengthBox(double least, double most, double value, const QString& unit) {
    auto* box = new QDoubleSpinBox;
    box->setDecimals(1);
    box->setRange(least, most);
    box->setValue(value);
    box->setSuffix(unit);
    box->setKeyboardTracking(false);
    return box;
}

/// The panels of the figure that was last saved, so that it can be saved again in another format.
QList<QPointer<Plot>>& lastPanels() {
    static QList<QPointer<Plot>> panels;
    return panels;
}

}  // namespace

FigureDialog::FigureDialog(Plot* first)
    : QDialog(first->window()),
      panels_(new QListWidget),
      purpose_(new QComboBox),
      width_(makeLengthBox(FigureStyle::narrowest, FigureStyle::widest, FigureStyle::remembered().width,
                           tr(" mm"))),
      height_(makeLengthBox(0, FigureStyle::widest, 0, tr(" mm"))),
      points_(makeLengthBox(4, 40, FigureStyle::remembered().points, tr(" pt"))),
      columns_(makeSpinBox(0, 8, 0)),
      titles_(new QCheckBox(tr("Titles"))),
      dark_(new QCheckBox(tr("Dark"))),
      grey_(new QCheckBox(tr("Preview in grey"))),
      format_(new QComboBox),
      picture_(makeLabel({}, "muted")),
      remark_(makeLabel({}, "muted")),
      drawing_(tr("Drawing"), &CellAverager::board()) {
    setObjectName("figure-dialog");
    setWindowTitle(tr("Export a figure"));
    setAttribute(Qt::WA_DeleteOnClose);
    setProperty("transient", true);
    picture_->setObjectName("figure-preview");
    picture_->setAlignment(Qt::AlignCenter);
    picture_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    picture_->setMinimumSize(300, 240);
    remark_->setObjectName("figure-remark");
    QLabel* caution = makeLabel(dynamic_cast<FileSink&>(*first->window()).caution(), "warning");
    caution->setWordWrap(true);
    auto* column = new QVBoxLayout(this);
    column->addWidget(lineUp(Qt::Horizontal, {{buildControls(), 0}, {picture_, 1}}), 1);
    column->addWidget(caution);
    column->addWidget(buildButtons());
    caution->setVisible(!caution->text().isEmpty());
    listPanels(first);

    pending_.setSingleShot(true);
    pending_.setInterval(30);
    connect(&pending_, &QTimer::timeout, this, &FigureDialog::preview);
    const auto later = [this] { pending_.start(); };
    for (QDoubleSpinBox* box : {width_, height_, points_}) {
        connect(box, &QDoubleSpinBox::valueChanged, this, later);
    }
    for (QCheckBox* box : {titles_, dark_, grey_}) {
        connect(box, &QCheckBox::toggled, this, later);
    }
    connect(columns_, &QSpinBox::valueChanged, this, later);
    connect(panels_, &QListWidget::itemChanged, this, &FigureDialog::followTicks);
    connect(&drawing_, &Job::failed, picture_, [this](const QString& cause) { picture_->setText(cause); });
    onEvent(picture_, QEvent::Resize, this, later);
    resize(QSize(940, 600).boundedTo(first->window()->size().expandedTo({700, 480})));
}

QWidget* FigureDialog::buildControls() {
    auto* controls = new QWidget;
    controls->setFixedWidth(qRound(270 * theme().scale));
    auto* rows = new QFormLayout(controls);
    rows->setContentsMargins({});
    rows->addRow(makeLabel(tr("Panels"), "heading"));
    rows->addRow(
        named(panels_, "figure-panels", tr("Panels"),
              tr("The plots of this workspace. They are lettered in the order in which you tick them.")));
    panels_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const auto addRow = [&](QWidget* control, const char* name, const QString& label, const QString& help) {
        rows->addRow(label, named(control, name, label, help));
    };
    addRow(purpose_, "figure-purpose", tr("For"),
           tr("Sets the width. A slide is one of Beamer, 160 mm wide."));
    addRow(width_, "figure-width", tr("Width"),
           tr("Print it at this width, and its type has the size below."));
    addRow(height_, "figure-height", tr("Height"), tr("Of the whole figure."));
    addRow(points_, "figure-points", tr("Type"), tr("Of all text in the figure."));
    addRow(columns_, "figure-columns", tr("In a row"), tr("The panels that stand side by side."));
    addRow(format_, "figure-format", tr("Format"),
           tr("PDF and SVG scale to any size. PNG has 600 dots to the inch."));
    rows->addRow(lineUp(
        Qt::Horizontal,
        {{named(titles_, "figure-titles", tr("Titles"), tr("Leave them out if the caption says the same.")),
          0},
         {named(dark_, "figure-dark", tr("Dark"), tr("For a dark slide.")), 1}}));
    rows->addRow(named(grey_, "figure-grey", tr("Preview in grey"),
                       tr("As a printer without colours shows it. The file keeps its colours.")));
    titles_->setChecked(FigureStyle::remembered().titles);
    height_->setSpecialValueText(tr("automatic"));
    height_->setSingleStep(10);
    columns_->setSpecialValueText(tr("automatic"));
    format_->addItems({"PDF", "SVG", "PNG"});
    for (const auto& [text, width] : {std::pair(tr("One column"), 85.0),
                                      {tr("Two columns"), 175.0},
                                      {tr("A slide"), 140.0},
                                      {tr("Your own width"), 0.0}}) {
        purpose_->addItem(text, width);
    }
    const auto followWidth = [this] {
        const int known = purpose_->findData(width_->value());
        purpose_->setCurrentIndex(known >= 0 ? known : purpose_->count() - 1);
    };
    followWidth();
    connect(width_, &QDoubleSpinBox::valueChanged, this, followWidth);
    connect(purpose_, &QComboBox::currentIndexChanged, this, [this] {
        if (const double width = purpose_->currentData().toDouble(); width > 0) {
            width_->setValue(width);
        }
    });
    return controls;
}

QWidget* FigureDialog::buildButtons() {
    QPushButton* copy =
        makeButton("figure-copy", tr("Copy"), tr("Puts the figure on the clipboard."), [this] {
            if (const std::optional<Figure> made = figure()) {
                chosenStyle().remember();
                copyFigure(*made, this, [this] { remark_->setText(tr("Copied.")); });
            }
        });
    QPushButton* save =
        makeButton("figure-save", tr("Save…"), tr("Writes the figure."), [this] { askAndSave(); });
    save->setProperty("role", "primary");
    actions_ = lineUp(Qt::Horizontal, {{copy, 0}, {save, 0}});
    return lineUp(Qt::Horizontal,
                  {{remark_, 1},
                   {makeButton("figure-close", tr("Close"), tr("Also Esc."), [this] { reject(); }), 0},
                   {actions_, 0}});
}

void FigureDialog::listPanels(Plot* first) {
    for (Plot* plot : plotsBeside(first)) {
        auto* item = new QListWidgetItem(plot->title(), panels_);
        item->setToolTip(plainTooltip(plot->title()));
        item->setCheckState(plot == first ? Qt::Checked : Qt::Unchecked);
        plots_ << plot;
    }
    const QSignalBlocker quiet(panels_);
    for (const QPointer<Plot>& plot : lastPanels().contains(first) ? lastPanels() : QList<QPointer<Plot>>()) {
        if (const auto row = static_cast<int>(plots_.indexOf(plot)); row >= 0) {
            panels_->item(row)->setCheckState(Qt::Checked);
            ticked_ << row;
        }
    }
    followTicks();
}

void FigureDialog::followTicks() {
    const QSignalBlocker quiet(panels_);
    for (int row = 0; row < panels_->count(); ++row) {
        if (panels_->item(row)->checkState() != Qt::Checked || plots_[row].isNull()) {
            ticked_.removeAll(row);
        } else if (!ticked_.contains(row)) {
            ticked_ << row;
        }
    }
    columns_->setEnabled(ticked_.size() > 1);
    actions_->setEnabled(!ticked_.isEmpty());
    pending_.start();
}

FigureStyle FigureDialog::chosenStyle() const {
    return {.width = width_->value(),
            .height = height_->value(),
            .points = points_->value(),
            .columns = columns_->value(),
            .titles = titles_->isChecked(),
            .dark = dark_->isChecked()};
}

std::optional<Figure> FigureDialog::figure() const {
    QList<Plot*> panels;
    for (const int row : ticked_) {
        panels << plots_[row];
    }
    panels.removeAll(nullptr);
    return panels.isEmpty() ? std::nullopt : std::optional(Figure(panels, chosenStyle()));
}

void FigureDialog::preview() {
    const std::optional<Figure> made = figure();
    if (!made) {
        drawing_.abandon();
        picture_->setText(tr("Tick a panel."));
        remark_->clear();
        return;
    }
    const QSizeF size = made->millimetres();
    const double shown = size.scaled(picture_->size() - QSizeF(8, 8), Qt::KeepAspectRatio).width();
    const double zoom = std::min(2.0, shown / (size.width() * logicalDpiX() / 25.4));
    remark_->setText(
        tr("%1 × %2 mm, shown at about %3 % of that.")
            .arg(formatReal(size.width(), 0), formatReal(size.height(), 0), formatReal(100 * zoom, 0)));
    drawing_.start(
        [this, whole = *made, grey = grey_->isChecked(), ratio = devicePixelRatioF(),
         across = zoom * size.width() * logicalDpiX() / 25.4](const Job::Context&) -> Job::Delivery {
            QImage image = whole.image(std::max(1, qRound(across * ratio)));
            image = grey ? image.convertToFormat(QImage::Format_Grayscale8) : image;
            image.setDevicePixelRatio(ratio);
            return [this, image] { picture_->setPixmap(QPixmap::fromImage(image)); };
        });
}

void FigureDialog::askAndSave() {
    setFocus();  // Which makes a number that is being typed count.
    const std::optional<Figure> made = figure();
    if (!made) {
        return;
    }
    const QString suffix = format_->currentText().toLower();
    const Plot* only = ticked_.size() == 1 ? plots_[ticked_.first()].data() : nullptr;
    const QString name = only != nullptr && !only->objectName().isEmpty() ? only->objectName() : "figure";
    chooseOutput(this, tr("Save the figure"), QString("%1 (*.%2)").arg(format_->currentText(), suffix),
                 name + '.' + suffix, [this, whole = *made](const QString& path) {
                     chosenStyle().remember();
                     lastPanels().clear();
                     for (const int row : std::as_const(ticked_)) {
                         lastPanels() << plots_[row];
                     }
                     dynamic_cast<FileSink&>(*parentWidget())
                         .write(path, [whole, ending = QFileInfo(path).suffix().toLower()] {
                             return whole.bytes(ending).toStdString();
                         });
                     accept();
                 });
}

}  // namespace qap::ui
