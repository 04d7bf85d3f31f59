#pragma once

#include <qcustomplot.h>

#include <QStringList>

namespace qap::ui {

/// Labels only every second tick, or third and so on, where the labels would touch.
class SpacedTicker : public QCPAxisTicker {
public:
    explicit SpacedTicker(const QCPAxis* axis) : axis_(axis) {}

    void generate(const QCPRange& range, const QLocale& locale, QChar format, int digits,
                  QVector<double>& ticks, QVector<double>* subTicks, QVector<QString>* labels) override;

protected:
    const QCPAxis* axis() const { return axis_; }

private:
    const QCPAxis* axis_;
};

/// Makes an axis linear or logarithmic, with round, grouped numbers at its ticks.
/// The tick at `*floor`, if there is one, reads 0. A coordinate stands for itself over 10^decimals.
void setScale(QCPAxis* axis, bool logarithmic, int decimals, const double* floor = nullptr);

/// Makes an axis linear, with these names at 0, 1, 2 and so on, or at as many of them as have room.
void setNames(QCPAxis* axis, const QStringList& names);

}  // namespace qap::ui
