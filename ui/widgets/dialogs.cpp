#include "ui/widgets/dialogs.hpp"

#include <QFileDialog>
#include <QLineEdit>
#include <QRegularExpression>
#include <memory>

namespace qap::ui {
namespace {

QFileDialog* makeChooser(QWidget* parent, const QString& title, const QString& filter,
                         QFileDialog::FileMode mode, const std::function<void(const QStringList&)>& action) {
    static QString folder = ".";
    auto* dialog = new QFileDialog(parent, title, folder, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(mode);
    QObject::connect(dialog, &QFileDialog::filesSelected, parent, [action](const QStringList& paths) {
        folder = QFileInfo(paths.first()).absolutePath();
        action(paths);
    });
    return dialog;
}

QFileDialog* opened(QFileDialog* dialog) {
    dialog->open();
    return dialog;
}

/// The dialog takes whatever follows a dot for an ending, also the rest of a date.
void actOnFullName(const QString& path, const QString& ending, QWidget* parent, const PathAction& action) {
    static const QRegularExpression likeAnEnding("^[A-Za-z][A-Za-z0-9]*$");
    const bool whole = ending.isEmpty() || likeAnEnding.match(QFileInfo(path).suffix()).hasMatch();
    const QString full = whole ? path : path + '.' + ending;
    if (whole || !QFileInfo::exists(full)) {
        action(full);
        return;
    }
    QMessageBox* box = makeBox(QMessageBox::Question,
                               QObject::tr("%1 exists already. Replace it?").arg(QFileInfo(full).fileName()),
                               QMessageBox::Yes | QMessageBox::No, parent);
    QObject::connect(box, &QMessageBox::finished, parent, [action, full](int answer) {
        if (answer == QMessageBox::Yes) {
            action(full);
        }
    });
    box->open();
}

auto onFirst(const PathAction& action) {
    return [action](const QStringList& paths) { action(paths.first()); };
}

}  // namespace

QFileDialog* chooseFile(QWidget* parent, const QString& title, const QString& filter,
                        const PathAction& action) {
    return opened(makeChooser(parent, title, filter, QFileDialog::ExistingFile, onFirst(action)));
}

QFileDialog* chooseFiles(QWidget* parent, const QString& title, const QString& filter,
                         const std::function<void(const QStringList&)>& action) {
    return opened(makeChooser(parent, title, filter, QFileDialog::ExistingFiles, action));
}

QFileDialog* chooseFolder(QWidget* parent, const QString& title, const PathAction& action) {
    QFileDialog* dialog = makeChooser(parent, title, {}, QFileDialog::Directory, onFirst(action));
    dialog->setOption(QFileDialog::ShowDirsOnly);
    return opened(dialog);
}

QFileDialog* chooseOutput(QWidget* parent, const QString& title, const QString& filter, const QString& name,
                          const PathAction& action) {
    const auto ending = std::make_shared<QString>(QFileInfo(name).suffix());
    QFileDialog* dialog =
        makeChooser(parent, title, filter, QFileDialog::AnyFile,
                    [=](const QStringList& paths) { actOnFullName(paths.first(), *ending, parent, action); });
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(name).suffix());
    dialog->selectFile(name);
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [dialog, ending](const QString& chosen) {
        const QString suffix = chosen.section("*.", 1).chopped(1);
        const QString before = dialog->defaultSuffix();
        dialog->setDefaultSuffix(*ending = suffix);
        // The dialog itself exchanges only what follows the last dot.
        if (auto* line = dialog->findChild<QLineEdit*>("fileNameEdit");
            line != nullptr && !line->text().isEmpty() && (suffix + before).contains('.')) {
            QString base = line->text().contains('.') ? line->text().section('.', 0, -2) : line->text();
            const QString inner = '.' + before.section('.', 0, 0);
            base.chop(before.contains('.') && base.endsWith(inner) ? inner.size() : 0);
            line->setText(base + '.' + suffix);
        }
    });
    return opened(dialog);
}

QMessageBox* makeBox(QMessageBox::Icon icon, const QString& text, QMessageBox::StandardButtons buttons,
                     QWidget* parent) {
    auto* box = new QMessageBox(icon, QObject::tr("QAP Explorer"), text, buttons, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    return box;
}

}  // namespace qap::ui
