#include "ui/views/common/command_consent.hpp"

#include <QDir>
#include <QPushButton>
#include <set>

#include "ui/widgets/dialogs.hpp"

namespace qap::ui {
namespace {

std::set<std::pair<std::string, std::string>>& trusted() {
    static std::set<std::pair<std::string, std::string>> all;
    return all;
}

}  // namespace

void trustCommand(const std::string& command, const std::string& folder) {
    trusted().emplace(command, folder);
}

bool commandsTrusted(QWidget* parent, const std::vector<std::string>& commands, const std::string& folder,
                     const std::function<void()>& agreed) {
    QStringList unknown;
    for (const std::string& command : commands) {
        if (!command.empty() && !trusted().contains({command, folder})) {
            unknown << QString::fromStdString(command);
        }
    }
    if (unknown.isEmpty()) {
        return true;
    }
    QMessageBox* box = makeBox(
        QMessageBox::Warning,
        QObject::tr("This starts other programs, with all your rights, in %1:\n\n%2\n\nAllow it only if you "
                    "trust them.")
            .arg(folder.empty() ? QDir::currentPath() : QString::fromStdString(folder), unknown.join('\n')),
        QMessageBox::Yes | QMessageBox::Cancel, parent);
    box->setObjectName("consent");
    box->button(QMessageBox::Yes)->setText(QObject::tr("Run them"));
    box->setDefaultButton(QMessageBox::Cancel);
    QObject::connect(box, &QMessageBox::finished, parent, [=](int answer) {
        if (answer == QMessageBox::Yes) {
            for (const std::string& command : commands) {
                trustCommand(command, folder);
            }
            agreed();
        }
    });
    box->open();
    return false;
}

}  // namespace qap::ui
