#pragma once

#include <QWidget>

#include "core/model/parameters.hpp"

class QDoubleSpinBox;
class QSlider;

namespace qap::ui {

/// A caption, a number box and a slider for one integer or real parameter. Wide integer ranges get a
/// logarithmic slider.
class NumberRow : public QWidget {
    Q_OBJECT
public:
    /// The nearest valid integer. Drags and steps go through it; typed numbers do not.
    using Snap = std::function<std::int64_t(std::int64_t)>;

    NumberRow(const Parameter& parameter, Snap snap, QWidget* parent = nullptr);

    /// Emits nothing.
    void setValue(const ParameterValue& value);

signals:
    void edited(const qap::ParameterValue& value, bool typed);
    void dragging(bool active);

private:
    double valueAt(int position) const;
    int positionOf(double value) const;
    double nearestValid(double value) const;
    void slide(int position);
    void step(int count);
    void commit(double value, bool typed);
    void display();

    Snap snap_;
    double minimum_;
    double maximum_;
    bool whole_;
    bool logarithmic_;
    double value_ = 0;
    QDoubleSpinBox* box_;
    QSlider* slider_;
};

}  // namespace qap::ui
