#pragma once

#include <QWidget>
#include <functional>

namespace qap::ui {

/// Notes that the user has typed this command, for this folder. Nothing is remembered past the program's end.
void trustCommand(const std::string& command, const std::string& folder);

/// Whether all are trusted. If not, it shows them, and calls `agreed` if the user then allows them.
bool commandsTrusted(QWidget* parent, const std::vector<std::string>& commands, const std::string& folder,
                     const std::function<void()>& agreed);

}  // namespace qap::ui
