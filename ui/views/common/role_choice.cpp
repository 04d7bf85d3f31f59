#include "ui/views/common/role_choice.hpp"

#include <QButtonGroup>
#include <QLabel>
#include <QRadioButton>

#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {

RoleChoice::RoleChoice(const QString& name, Qt::Orientation orientation)
    : sides_(new QButtonGroup(this)), grounds_(makeLabel({}, "muted")) {
    setProperty("transient", true);  // The instance itself keeps it.
    auto* row = new QHBoxLayout;
    row->addWidget(makeLabel(tr("The distances are in")));
    for (const Roles::Side side : {Roles::Side::A, Roles::Side::B}) {
        const QString letter = side == Roles::Side::A ? tr("A") : tr("B");
        auto* button = named(new QRadioButton(letter), "", tr("The distances are in %1").arg(letter),
                             tr("Titles, the floor plan, features and hybrids follow this. Costs and "
                                "solutions stay as they are."));
        button->setObjectName(name + (side == Roles::Side::A ? "-a" : "-b"));
        sides_->addButton(button, static_cast<int>(side));
        row->addWidget(button);
    }
    row->addStretch();
    grounds_->setObjectName(name + "-grounds");
    grounds_->setWordWrap(orientation == Qt::Vertical);
    auto* line =
        new QBoxLayout(orientation == Qt::Vertical ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight, this);
    line->setContentsMargins(0, 4, 0, 4);
    line->setSpacing(orientation == Qt::Vertical ? 2 : theme().gap);
    row->setSpacing(theme().gap);
    line->addLayout(row);
    line->addWidget(grounds_, orientation == Qt::Vertical ? 0 : 1);
    connect(sides_, &QButtonGroup::idClicked, this, [this](int id) {
        if (static_cast<Roles::Side>(id) != shown_.distances) {
            emit chosen(static_cast<Roles::Side>(id));
        }
    });
    present({});
}

void RoleChoice::present(const Roles& roles) {
    shown_ = roles;
    sides_->setExclusive(false);
    for (QAbstractButton* button : sides_->buttons()) {
        button->setChecked(sides_->id(button) == static_cast<int>(roles.distances));
    }
    sides_->setExclusive(true);
    const QStringList grounds{tr("Nothing tells which. Choose, if you know."), tr("Its generator says so."),
                              tr("The titles or the file names say so."),
                              tr("The triangle inequality says so."), tr("You have said so.")};
    grounds_->setText(grounds.at(static_cast<int>(roles.source)));
}

}  // namespace qap::ui
