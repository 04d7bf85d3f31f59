#pragma once

#include <QWidget>

#include "core/model/parameters.hpp"

class QCheckBox;
class QLabel;
class QToolButton;
class QVBoxLayout;

namespace qap::ui {

/// Controls made from parameter descriptions. Each slider is named "<parameter>-slider" and each number
/// box or menu "<parameter>". All ranges share one bar; followers appear once they are set apart. Rare
/// parameters fold away under "more". Drags, steps and menus keep restricted integers valid; typed numbers
/// are passed on as they are.
class ParameterForm : public QWidget {
    Q_OBJECT
public:
    explicit ParameterForm(Parameters parameters, QWidget* parent = nullptr);

    const Parameters& parameters() const { return parameters_; }
    /// Linked followers are absent.
    const ParameterValues& values() const { return values_; }
    /// Emits nothing. Missing parameters take their defaults.
    void setValues(const ParameterValues& values);
    /// Shows these in place of the values asked for, until those change: what the generator has made of them.
    void setInEffect(const ParameterValues& values);
    /// Adds a control of the owner's to the rare ones, or after the others if there are none.
    void addRare(QWidget* control);

    /// Shows `cause` next to a control (at the top if there is none of that name).
    void showError(const QString& parameter, const QString& cause);
    void clearError();

signals:
    /// The user changed the control `label`. All edits of one drag share a non-zero `gesture`.
    void edited(const QString& label, int gesture);

private:
    struct Control {
        QWidget* row;
        std::function<void(const ParameterValue&)> display;
    };

    void addControls(QVBoxLayout* layout, const std::function<bool(const Parameter&)>& chosen);
    void addFold();
    void unfold(bool unfolded);
    Control makeNumber(const Parameter& parameter);
    Control makeFlag(const Parameter& parameter);
    Control makeText(const Parameter& parameter);
    void addRanges(QVBoxLayout* layout, const Parameters& ranges, const QString& barName);
    void addSetApart(QVBoxLayout* layout);

    const ParameterValue& shownValue(const Parameter& parameter) const;
    ParameterValues shownValues() const;
    bool hasFollowerValues() const;
    void setApart(bool apart);
    void setDragging(bool active);
    void edit(const Parameter& parameter, const ParameterValue& value, bool typed);
    void snapOthers(const Parameter& changed);
    void display();

    Parameters parameters_;
    ParameterValues values_;
    ParameterValues inEffect_;
    ParameterValues beforeDrag_;
    int gesture_ = 0;
    std::map<std::string, Control> controls_;
    QVBoxLayout* layout_;
    QLabel* error_;
    QCheckBox* setApart_ = nullptr;
    QToolButton* more_ = nullptr;
    QWidget* rare_ = nullptr;
};

}  // namespace qap::ui
