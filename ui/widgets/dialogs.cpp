#include "ui/widgets/dialogs.hpp"

#include <QFileDialog>
#include <QLineEdit>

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
    QFileDialog* dialog = makeChooser(parent, title, filter, QFileDialog::AnyFile, onFirst(action));
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(name).suffix());
    dialog->selectFile(name);
    QObject::connect(dialog, &QFileDialog::filterSelected, dialog, [dialog](const QString& chosen) {
        const QString suffix = chosen.section("*.", 1).chopped(1);
        const QString before = dialog->defaultSuffix();
        dialog->setDefaultSuffix(suffix);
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
