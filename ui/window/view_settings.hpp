#pragma once

#include <QObject>
#include <QString>
#include <functional>

#include "core/project/project.hpp"
#include "ui/widgets/control_watch.hpp"

namespace qap::ui {

class Document;

/// Joins each declared setting to the control of that name, and keeps the document's settings equal to what
/// the controls show.
class ViewSettings : public QObject {
    Q_OBJECT
public:
    /// All controls must be in `root` by now.
    ViewSettings(QWidget* root, Document* document);

    Settings read() const;
    /// Values as version 1 wrote them are understood. Unknown keys and values are passed over.
    void apply(const Settings& settings);
    /// Gives the controls the values that they began with, but leaves the workspace and the plan.
    void reset() { apply(first_); }

    struct Binding {
        std::string key;
        std::function<QString()> read;
        /// False if the control has no such value.
        std::function<bool(const QString&)> write;
    };

private:
    /// Offers the refused values whose keys begin so once more.
    void retry(const std::string& prefix);

    Document* document_;
    std::vector<Binding> bindings_;
    Settings first_;
    Settings refused_;  ///< The latest values that no control took. Some wait for a map or results to load.
    ControlWatch watch_;
};

}  // namespace qap::ui
