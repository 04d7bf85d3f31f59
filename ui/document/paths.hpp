#pragma once

#include <QDir>
#include <QFile>
#include <QFileInfo>

#include "core/io/project_instance.hpp"

namespace qap::ui {

inline std::filesystem::path nativePath(const QString& path) {
    return QFile(path).filesystemFileName();
}

inline QString fileName(const std::filesystem::path& path) {
    return QFileInfo(path).fileName();
}

inline bool isProjectPath(const QString& path) {
    return path.endsWith(projectExtension, Qt::CaseInsensitive);
}

/// Whether both lead to one file that exists, also through links.
inline bool sameFile(const QString& one, const QString& other) {
    std::error_code absent;
    return !one.isEmpty() && std::filesystem::equivalent(nativePath(one), nativePath(other), absent);
}

/// A path as people type it: with spaces round it, or a ~ for their home.
inline std::filesystem::path typedPath(const QString& text) {
    const QString path = text.trimmed();
    return nativePath(QDir::cleanPath(QDir::current().absoluteFilePath(
        path == "~" || path.startsWith("~/") ? QDir::homePath() + path.mid(1) : path)));
}

}  // namespace qap::ui
