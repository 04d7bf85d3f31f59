#pragma once

#include <QWidget>

#include "core/model/parameters.hpp"

class QDoubleSpinBox;

namespace qap::ui {

class RangeBar;

/// A bar of ranges over the number boxes "<parameter>-from" and "<parameter>-to" for their ends.
class RangeEditor : public QWidget {
    Q_OBJECT
public:
    RangeEditor(const Parameters& parameters, const QString& barName, QWidget* parent = nullptr);

    /// Emits nothing.
    void setRange(int lane, IntRange range);

signals:
    /// A typed range may be reversed.
    void edited(int lane, qap::IntRange range);
    void dragging(bool active);

private:
    struct Ends {
        QDoubleSpinBox* from;
        QDoubleSpinBox* to;
    };

    RangeBar* bar_;
    std::vector<Ends> ends_;
};

}  // namespace qap::ui
