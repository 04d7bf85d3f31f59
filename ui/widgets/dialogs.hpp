#pragma once

#include <QMessageBox>
#include <functional>

class QFileDialog;

namespace qap::ui {

using PathAction = std::function<void(const QString&)>;

/// These return at once, and delete themselves when closed. All begin in the folder of the latest choice.
QFileDialog* chooseFile(QWidget* parent, const QString& title, const QString& filter,
                        const PathAction& action);
QFileDialog* chooseFiles(QWidget* parent, const QString& title, const QString& filter,
                         const std::function<void(const QStringList&)>& action);
QFileDialog* chooseFolder(QWidget* parent, const QString& title, const PathAction& action);
/// `name` is the one proposed; its suffix is added to a name without one.
QFileDialog* chooseOutput(QWidget* parent, const QString& title, const QString& filter, const QString& name,
                          const PathAction& action);

/// Of plain text. The caller opens it, and it deletes itself when closed.
QMessageBox* makeBox(QMessageBox::Icon icon, const QString& text, QMessageBox::StandardButtons buttons,
                     QWidget* parent);

}  // namespace qap::ui
