#include "ui/views/learn/lesson_shelf.hpp"

#include <QDir>
#include <QStandardPaths>

#include "core/learn/slide.hpp"
#include "core/util/error.hpp"
#include "core/util/text_file.hpp"

namespace qap::ui {
namespace {

constexpr qint64 largestLesson = 1 << 18;
constexpr int watchMs = 300;
const QString builtIn = ":/resources/lessons";

QFileInfoList lessonsIn(const QString& folder) {
    return QDir(folder).entryInfoList({"*.md"}, QDir::Files, QDir::Name);
}

}  // namespace

QString lessonFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/lessons";
}

QString currentLessonFile(const QString& path) {
    const QString copy = lessonFolder() + '/' + QFileInfo(path).fileName();
    return path.startsWith(builtIn) && QFile::exists(copy) ? copy : path;
}

QStringList lessonFiles() {
    QStringList files;
    for (const QFileInfo& info : lessonsIn(builtIn) + lessonsIn(lessonFolder())) {
        files << currentLessonFile(info.filePath());
    }
    files.removeDuplicates();
    return files;
}

Lesson readLesson(const QString& path) {
    const std::string name = QFileInfo(path).fileName().toStdString();
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly)) {
        throw InputError("cannot be read", name);
    }
    if (file.size() > largestLesson) {
        throw InputError("is too long for a lesson", name);
    }
    try {
        Lesson lesson = parseLesson(decodeText(file.readAll().toStdString(), name), path.toStdString());
        if (isMadeOfSlides(lesson)) {
            slidesOf(lesson);
        }
        return lesson;
    } catch (const InputError& error) {
        throw InputError(error.cause(), name, error.line());
    }
}

bool copyLessonsForEditing() {
    const QDir folder(lessonFolder());
    return folder.mkpath(".") && std::ranges::all_of(lessonsIn(builtIn), [&](const QFileInfo& info) {
               const QString copy = folder.filePath(info.fileName());
               return QFile::exists(copy) ||
                      (QFile::copy(info.filePath(), copy) &&
                       QFile::setPermissions(copy, QFile::ReadOwner | QFile::WriteOwner));
           });
}

LessonWatch::LessonWatch(std::function<QStringList()> files, QObject* parent)
    : QObject(parent), files_(std::move(files)) {
    clock_.setInterval(watchMs);
    connect(&clock_, &QTimer::timeout, this, [this] {
        if (const Stamps now = stamps(); std::exchange(seen_, now) != now) {
            emit changed();
        }
    });
}

void LessonWatch::setActive(bool active) {
    seen_ = active ? stamps() : Stamps();
    active ? clock_.start() : clock_.stop();
}

LessonWatch::Stamps LessonWatch::stamps() const {
    Stamps all;
    for (const QString& path : files_()) {
        const QFileInfo info(path);
        all.append({path, info.lastModified(), info.size()});
    }
    return all;
}

}  // namespace qap::ui
