#pragma once

#include <QWidget>

#include "core/model/parameters.hpp"

namespace qap::ui {

/// Controls made from parameter descriptions. Each slider is named "<parameter>-slider" and each number
/// box or menu "<parameter>". All ranges share one bar; followers appear once they are set apart.
class ParameterForm : public QWidget {
    Q_OBJECT
public:
    explicit ParameterForm(Parameters parameters, QWidget* parent = nullptr);

    /// Linked followers are absent.
    const ParameterValues& values() const { return values_; }
    /// Emits nothing. Missing parameters take their defaults.
    void setValues(const ParameterValues& values);
    /// Shows `cause` next to a control (at the top if there is none of that name).
    void showError(const QString& parameter, const QString& cause);
    void clearError();

signals:
    /// The user changed the control `label`. All edits of one drag share a non-zero `gesture`.
    void edited(const QString& label, int gesture);

private:
    ParameterValues values_;
};

}  // namespace qap::ui
