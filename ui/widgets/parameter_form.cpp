#include "ui/widgets/parameter_form.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>
#include <algorithm>

#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/number_row.hpp"
#include "ui/widgets/range_editor.hpp"

namespace qap::ui {
namespace {

bool isFollower(const Parameter& parameter) {
    return !parameter.follows.empty();
}

QString valueText(const ParameterValue& value) {
    return QString::fromStdString(formatValue(value));
}

QWidget* captioned(QWidget* control, const Parameter& parameter) {
    setUpControl(control, parameter);
    QLabel* caption = makeLabel(captionOf(parameter));
    caption->setToolTip(control->toolTip());
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(0, 2, 0, 2);
    layout->addWidget(caption, 1);
    layout->addWidget(control, 1);
    return row;
}

}  // namespace

ParameterForm::ParameterForm(Parameters parameters, QWidget* parent)
    : QWidget(parent),
      parameters_(std::move(parameters)),
      layout_(new QVBoxLayout(this)),
      error_(makeLabel({}, "error")) {
    layout_->setContentsMargins(0, 0, 0, 0);
    layout_->setSpacing(4);
    layout_->addWidget(error_);
    error_->setObjectName("error");
    error_->setWordWrap(true);
    error_->hide();
    addControls(layout_, [](const Parameter& each) { return !each.rare && !isFollower(each); });
    QVBoxLayout* last = layout_;
    if (std::ranges::any_of(parameters_, &Parameter::rare)) {
        addFold();
        last = static_cast<QVBoxLayout*>(rare_->layout());
        addControls(last, [](const Parameter& each) { return each.rare && !isFollower(each); });
    }
    if (std::any_of(parameters_.begin(), parameters_.end(), isFollower)) {
        addSetApart(last);
        addControls(last, isFollower);
    }
    setValues({});
}

void ParameterForm::setValues(const ParameterValues& values) {
    values_.clear();
    inEffect_.clear();
    for (const Parameter& parameter : parameters_) {
        const auto given = values.find(parameter.name);
        if (given != values.end() && given->second.index() == parameter.initial.index()) {
            values_.insert(*given);
        } else if (given != values.end()) {
            values_.merge(resolve({parameter}, {*given}));
        } else if (!isFollower(parameter) && !parameter.omitted) {
            values_[parameter.name] = parameter.initial;
        }
    }
    // A value that departs from its default must not be out of sight.
    if (std::ranges::any_of(parameters_, [this](const Parameter& each) {
            return each.rare && values_.contains(each.name) &&
                   (isFollower(each) || values_.at(each.name) != each.initial);
        })) {
        unfold(true);
    }
    display();
}

void ParameterForm::setInEffect(const ParameterValues& values) {
    if (std::exchange(inEffect_, values) != values) {
        display();
    }
}

void ParameterForm::addFold() {
    more_ = new QToolButton;
    more_->setObjectName("more");
    more_->setToolTip(tr("Shows or hides the parameters that are seldom changed."));
    rare_ = new QWidget;
    auto* column = new QVBoxLayout(rare_);
    column->setContentsMargins({});
    column->setSpacing(layout_->spacing());
    layout_->addWidget(more_);
    layout_->addWidget(rare_);
    connect(more_, &QToolButton::clicked, this, [this] { unfold(rare_->isHidden()); });
    unfold(false);
}

void ParameterForm::unfold(bool unfolded) {
    rare_->setVisible(unfolded);
    more_->setText(unfolded ? tr("▾ Fewer parameters") : tr("▸ More parameters"));
}

void ParameterForm::addRare(QWidget* control) {
    (rare_ != nullptr ? rare_->layout() : layout_)->addWidget(control);
}

void ParameterForm::showError(const QString& parameter, const QString& cause) {
    error_->parentWidget()->layout()->removeWidget(error_);
    const auto control = controls_.find(parameter.toStdString());
    QWidget* row = control == controls_.end() ? nullptr : control->second.row;
    auto* column = row != nullptr ? static_cast<QVBoxLayout*>(row->parentWidget()->layout()) : layout_;
    column->insertWidget(row != nullptr ? column->indexOf(row) + 1 : 0, error_);
    if (column != layout_) {
        unfold(true);
    }
    error_->setText("⚠ " + cause.left(1).toUpper() + cause.mid(1));
    error_->show();
}

void ParameterForm::clearError() {
    error_->hide();
    error_->clear();
}

void ParameterForm::addControls(QVBoxLayout* layout, const std::function<bool(const Parameter&)>& chosen) {
    Parameters ranges;
    for (const Parameter& parameter : parameters_) {
        if (!chosen(parameter)) {
            continue;
        }
        if (std::holds_alternative<IntRange>(parameter.initial)) {
            ranges.push_back(parameter);
            continue;
        }
        Control& control = controls_[parameter.name];
        if (std::holds_alternative<bool>(parameter.initial)) {
            control = makeFlag(parameter);
        } else if (std::holds_alternative<std::string>(parameter.initial)) {
            control = makeText(parameter);
        } else {
            control = makeNumber(parameter);
        }
        layout->addWidget(control.row);
        if (parameter.hidden) {
            control.row->hide();
        }
    }
    if (!ranges.empty()) {
        addRanges(layout, ranges, isFollower(ranges.front()) ? "ranges-b" : "ranges");
    }
}

ParameterForm::Control ParameterForm::makeNumber(const Parameter& parameter) {
    auto* row = new NumberRow(parameter, [this, &parameter](std::int64_t wanted) {
        return parameter.snap ? parameter.snap(shownValues(), wanted) : wanted;
    });
    connect(row, &NumberRow::dragging, this, &ParameterForm::setDragging);
    connect(row, &NumberRow::edited, this,
            [this, &parameter](const ParameterValue& value, bool typed) { edit(parameter, value, typed); });
    return {row, [row](const ParameterValue& value) { row->setValue(value); }};
}

ParameterForm::Control ParameterForm::makeFlag(const Parameter& parameter) {
    auto* box = new QCheckBox(captionOf(parameter));
    setUpControl(box, parameter);
    connect(box, &QCheckBox::clicked, this,
            [this, &parameter](bool checked) { edit(parameter, checked, false); });
    return {box, [box](const ParameterValue& value) { box->setChecked(std::get<bool>(value)); }};
}

ParameterForm::Control ParameterForm::makeText(const Parameter& parameter) {
    if (parameter.choices.empty()) {
        auto* line = new QLineEdit;
        connect(line, &QLineEdit::editingFinished, this,
                [this, &parameter, line] { edit(parameter, line->text().toStdString(), true); });
        return {captioned(line, parameter),
                [line](const ParameterValue& value) { line->setText(valueText(value)); }};
    }
    auto* menu = new QComboBox;
    for (const std::string& choice : parameter.choices) {
        menu->addItem(QString::fromStdString(choice));
    }
    connect(menu, &QComboBox::activated, this,
            [this, &parameter](int index) { edit(parameter, parameter.choices[index], false); });
    return {captioned(menu, parameter),
            [menu](const ParameterValue& value) { menu->setCurrentText(valueText(value)); }};
}

void ParameterForm::addRanges(QVBoxLayout* layout, const Parameters& ranges, const QString& barName) {
    // Beside two number boxes there is room only for the short label of the range that is followed.
    Parameters lanes = ranges;
    for (Parameter& lane : lanes) {
        for (const Parameter& leader : parameters_) {
            lane.label = leader.name == lane.follows ? leader.label : lane.label;
        }
    }
    auto* editor = new RangeEditor(lanes, barName);
    editor->setAccessibleName(isFollower(ranges.front()) ? tr("Ranges of B") : tr("Ranges"));
    layout->addWidget(editor);
    for (int lane = 0; lane < std::ssize(ranges); ++lane) {
        controls_[ranges[lane].name] = {editor, [editor, lane](const ParameterValue& value) {
                                            editor->setRange(lane, std::get<IntRange>(value));
                                        }};
    }
    connect(editor, &RangeEditor::dragging, this, &ParameterForm::setDragging);
    connect(editor, &RangeEditor::edited, this,
            [this, ranges](int lane, IntRange range) { edit(ranges[lane], range, true); });
}

void ParameterForm::addSetApart(QVBoxLayout* layout) {
    setApart_ = new QCheckBox(tr("Set B apart"));
    setApart_->setObjectName("set-apart");
    setApart_->setToolTip(tr("Gives B values of its own. Otherwise it takes those of A."));
    layout->addWidget(setApart_);
    connect(setApart_, &QCheckBox::clicked, this, [this](bool apart) {
        setApart(apart);
        display();
        emit edited(setApart_->text(), 0);
    });
}

const ParameterValue& ParameterForm::shownValue(const Parameter& parameter) const {
    const auto held = values_.find(values_.contains(parameter.name) ? parameter.name : parameter.follows);
    return held != values_.end() ? held->second : parameter.initial;
}

ParameterValues ParameterForm::shownValues() const {
    ParameterValues shown;
    for (const Parameter& parameter : parameters_) {
        shown[parameter.name] = shownValue(parameter);
    }
    return shown;
}

bool ParameterForm::hasFollowerValues() const {
    return std::any_of(parameters_.begin(), parameters_.end(), [this](const Parameter& parameter) {
        return isFollower(parameter) && values_.contains(parameter.name);
    });
}

void ParameterForm::setApart(bool apart) {
    values_ = shownValues();
    for (const Parameter& parameter : parameters_) {
        if (isFollower(parameter) && !apart) {
            values_.erase(parameter.name);
        }
    }
}

void ParameterForm::setDragging(bool active) {
    static int lastGesture = 0;  // Shared, so that the drags of two forms never merge.
    gesture_ = active ? ++lastGesture : 0;
    beforeDrag_ = values_;
}

void ParameterForm::edit(const Parameter& parameter, const ParameterValue& value, bool typed) {
    if (value == shownValue(parameter)) {
        display();  // The value in effect may be another.
        return;
    }
    // A recipe may set only some followers apart. The others are on show too, and must stay where they are.
    const bool apart = hasFollowerValues();
    for (const Parameter& other : parameters_) {
        if (apart && other.follows == parameter.name) {
            values_.try_emplace(other.name, shownValue(other));
        }
    }
    values_[parameter.name] = value;
    inEffect_.erase(parameter.name);
    if (parameter.omitted && value == parameter.initial) {
        values_.erase(parameter.name);
    }
    if (!typed) {
        snapOthers(parameter);
    }
    display();
    emit edited(QString::fromStdString(parameter.label), gesture_);
}

void ParameterForm::snapOthers(const Parameter& changed) {
    if (gesture_ != 0) {
        // Starting from the values before the drag keeps them from drifting as it goes to and fro.
        for (const Parameter& other : parameters_) {
            if (other.snap && other.name != changed.name && beforeDrag_.contains(other.name)) {
                values_[other.name] = beforeDrag_.at(other.name);
            }
        }
    }
    for (const Parameter& other : parameters_) {
        if (other.snap && values_.contains(other.name)) {
            values_[other.name] = other.snap(shownValues(), valueOf<std::int64_t>(values_, other.name));
        }
    }
}

void ParameterForm::display() {
    const ParameterValues shown = shownValues();
    const bool apart = hasFollowerValues();
    for (const Parameter& parameter : parameters_) {
        const Control& control = controls_.at(parameter.name);
        control.display(inEffect_.contains(parameter.name) ? inEffect_.at(parameter.name)
                                                           : shownValue(parameter));
        if (isFollower(parameter)) {
            control.row->setVisible(apart);
        } else if (parameter.applies) {
            control.row->setVisible(!parameter.hidden && parameter.applies(shown));
        }
    }
    if (setApart_ != nullptr) {
        setApart_->setChecked(apart);
    }
}

}  // namespace qap::ui
