#pragma once

#include <QFile>
#include <QFileInfo>

namespace qap::ui {

inline std::filesystem::path nativePath(const QString& path) {
    return QFile(path).filesystemFileName();
}

inline QString fileName(const std::filesystem::path& path) {
    return QFileInfo(path).fileName();
}

}  // namespace qap::ui
