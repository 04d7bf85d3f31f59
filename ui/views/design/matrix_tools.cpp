#include "ui/views/design/matrix_tools.hpp"

#include <QCheckBox>
#include <QEvent>
#include <QLabel>
#include <QSlider>

#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {

MatrixTools::MatrixTools()
    : renaming(named(new QSlider(Qt::Horizontal), "renaming", tr("Renaming steps"),
                     tr("Goes swap by swap from B in the order of the solution to B as its file holds it. It "
                        "changes the picture only."))),
      fromOrder(makeLabel({})),
      toOrder(makeLabel({})),
      structure(makeButton("find-structure", tr("Find structure"),
                           tr("<p>Reorders each matrix by clustering, without any solution, so that hidden "
                              "blocks come together. It changes the picture only.</p>"))),
      outlines(named(new QCheckBox(tr("Outlines")), "outlines", tr("Outlines"),
                     tr("Frames the cells of each component."))),
      showAll(makeButton("show-all", tr("Show all"), tr("Ends the highlight and the zoom."))),
      scale_(named(new QComboBox, "colour-scale", tr("Colour scale"),
                   tr("<p>How values become colours. By rank, each distinct value has the same room on the "
                      "bar; that is chosen by itself where a few values would flatten the rest.</p>"))),
      line_(new QBoxLayout(QBoxLayout::LeftToRight, this)) {
    setProperty("role", "card");
    structure->setCheckable(true);
    for (QPushButton* button : {structure, showAll}) {
        button->setProperty("role", "small");
    }
    showAll->hide();
    renaming->setMinimumWidth(70);
    addChoices(scale_, {{"automatic", tr("Auto colours")},
                        {"linear", tr("Linear")},
                        {"logarithmic", tr("Logarithmic")},
                        {"rank", tr("By rank")}});
    connect(scale_, &QComboBox::currentIndexChanged, this, &MatrixTools::scaleChanged);

    // Projects and lessons of version 1 know only this box, so it follows the menu, and the menu follows it.
    auto* logarithmic =
        named(new QCheckBox(tr("Log scale"), this), "logarithmic", tr("Log scale"), scale_->toolTip());
    logarithmic->hide();
    connect(this, &MatrixTools::scaleChanged, logarithmic,
            [this, logarithmic] { logarithmic->setChecked(scale() == ColourScale::Logarithmic); });
    connect(logarithmic, &QCheckBox::toggled, this, [this](bool checked) {
        if (checked != (scale() == ColourScale::Logarithmic)) {
            scale_->setCurrentIndex(scale_->findData(checked ? "logarithmic" : "automatic"));
        }
    });

    order_ = lineUp(Qt::Horizontal, {{fromOrder, 0}, {renaming, 1}, {toOrder, 0}});
    look_ = lineUp(Qt::Horizontal, {{structure, 0}, {scale_, 0}, {outlines, 0}, {showAll, 0}});
    line_->setContentsMargins(theme().margin, 3, theme().gap, 3);
    line_->setSizeConstraint(QLayout::SetNoConstraint);
    line_->addWidget(order_, 1);
    line_->addWidget(look_, 0, Qt::AlignLeft);
    line_->setSpacing(theme().margin);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

std::optional<ColourScale> MatrixTools::scale() const {
    return scale_->currentIndex() > 0 ? std::optional(static_cast<ColourScale>(scale_->currentIndex() - 1))
                                      : std::nullopt;
}

bool MatrixTools::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        const bool oneLine =
            width() >= order_->minimumSizeHint().width() + look_->sizeHint().width() + 3 * theme().margin;
        const QBoxLayout::Direction direction = oneLine ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom;
        if (line_->direction() != direction) {
            line_->setDirection(direction);
            line_->setSpacing(oneLine ? theme().margin : 0);
        }
    }
    return QFrame::event(event);
}

}  // namespace qap::ui
