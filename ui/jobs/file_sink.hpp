#pragma once

#include <QString>
#include <functional>
#include <string>

namespace qap::ui {

/// Makes the bytes of a file. It runs on a worker, and so must capture by value.
using FileWriter = std::function<std::string()>;

/// A window that writes its widgets' files in the background, and reports how that went.
class FileSink {
public:
    virtual ~FileSink() = default;
    virtual void write(const QString& path, const FileWriter& writer) = 0;
    /// Why what is on show may not be fit to hand on; empty if it is.
    virtual QString caution() const { return {}; }
};

}  // namespace qap::ui
