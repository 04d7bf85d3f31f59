#pragma once

#include <QWidget>

#include "core/model/roles.hpp"

class QButtonGroup;
class QLabel;

namespace qap::ui {

/// Says which matrix holds the distances and how that is known. One click chooses the other.
class RoleChoice : public QWidget {
    Q_OBJECT

public:
    /// The two buttons are named `name` with "-a" and "-b".
    explicit RoleChoice(const QString& name, Qt::Orientation orientation = Qt::Vertical);

    void present(const Roles& roles);

signals:
    void chosen(qap::Roles::Side side);

private:
    QButtonGroup* sides_;
    QLabel* grounds_;
    Roles shown_;
};

}  // namespace qap::ui
