#pragma once

#include <QLineEdit>

#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"

namespace qap::ui {

/// The line, with a button beside it that chooses its folder.
inline QWidget* withFolderButton(QLineEdit* line, const QString& title) {
    QPushButton* browse = makeButton("", "…", title, [line, title] {
        chooseFolder(line->window(), title, [line](const QString& path) { line->setText(path); });
    });
    browse->setObjectName(line->objectName() + "-browse");
    browse->setAccessibleName(title);
    return lineUp(Qt::Horizontal, {{line, 1}, {browse, 0}});
}

}  // namespace qap::ui
