#include "ui/plots/axis_scale.hpp"

#include <qcustomplot.h>

#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

/// As many decimals as `unit`, a round number, has.
int decimalsOf(double unit) {
    return std::max(0, static_cast<int>(std::ceil(-std::log10(unit) - 1e-9)));
}

/// Grouped numbers at steps of 1, 2 or 5 times a power of ten.
class RoundTicker : public SpacedTicker {
public:
    RoundTicker(const QCPAxis* axis, int decimals) : SpacedTicker(axis), unit_(unitOf(decimals)) {}

protected:
    QString label(double tick, double step) const {
        return formatReal(tick * unit_, decimalsOf(step * unit_));
    }
    double getTickStep(const QCPRange& range) override {
        step_ = std::pow(10, std::floor(std::log10(range.size() / tickCount())));
        for (int k = 0; range.size() / step_ > tickCount(); ++k) {
            step_ *= k % 3 == 1 ? 2.5 : 2;
        }
        return step_;
    }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*digits*/) override {
        return label(tick, step_);
    }

private:
    double unit_;
    double step_ = 1;
};

/// Powers of ten, and steps of 1, 2 or 5 times those on a range too short for that.
class DecadeTicker : public RoundTicker {
public:
    DecadeTicker(const QCPAxis* axis, int decimals, const double* floor)
        : RoundTicker(axis, decimals), floor_(floor) {}

protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        const double decades = std::log10(range.upper / range.lower);
        wide_ = decades >= 1;
        if (!wide_) {
            return RoundTicker::createTickVector(step, range);
        }
        QVector<double> ticks;
        const int stride = static_cast<int>(decades / std::min(tickCount(), 8)) + 1;
        for (int power = std::ceil(std::log10(range.lower)); power <= std::log10(range.upper);
             power += stride) {
            ticks << std::pow(10, power);
        }
        if (ticks.size() == 1) {  // No value can be read from one label.
            ticks = {0.2 * ticks[0], 0.5 * ticks[0], ticks[0], 2 * ticks[0], 5 * ticks[0]};
            ticks.removeIf(
                [&](double tick) { return !range.contains(tick) || (floor_ != nullptr && tick < *floor_); });
        }
        return ticks;
    }
    QString getTickLabel(double tick, const QLocale& locale, QChar format, int digits) override {
        if (floor_ != nullptr && tick < 1.5 * *floor_) {
            return "0";
        }
        return wide_ ? label(tick, tick) : RoundTicker::getTickLabel(tick, locale, format, digits);
    }

private:
    const double* floor_;
    bool wide_ = true;
};

class NameTicker : public SpacedTicker {
public:
    NameTicker(const QCPAxis* axis, QStringList names) : SpacedTicker(axis), names_(std::move(names)) {}

protected:
    double getTickStep(const QCPRange& range) override {
        const bool stacked = names_.value(0).contains('\n');
        return axis()->tickLabelRotation() != 0 || stacked ? 1 : std::ceil(range.size() / (tickCount() + 1));
    }
    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*digits*/) override {
        return names_.value(std::lround(tick));
    }

private:
    QStringList names_;
};

}  // namespace

void SpacedTicker::generate(const QCPRange& range, const QLocale& locale, QChar format, int digits,
                            QVector<double>& ticks, QVector<double>* subTicks, QVector<QString>* labels) {
    QCPAxisTicker::generate(range, locale, format, digits, ticks, subTicks, labels);
    if (labels == nullptr) {
        return;
    }
    const QFontMetrics metrics(axis_->tickLabelFont());
    const auto room = [&](qsizetype k) {
        const int space = labels->at(k).contains('\n') ? 2 : 6;
        return axis_->orientation() == Qt::Horizontal && axis_->tickLabelRotation() == 0
                   ? metrics.size(0, labels->at(k)).width() + space
                   : metrics.height();
    };
    qsizetype stride = 1;
    for (qsizetype k = stride; k < ticks.size();) {
        const double apart = std::abs(axis_->coordToPixel(ticks[k]) - axis_->coordToPixel(ticks[k - stride]));
        k = 2 * apart < room(k) + room(k - stride) ? ++stride : k + stride;
    }
    for (qsizetype k = 0; k < labels->size(); ++k) {
        if (k % stride != 0) {
            (*labels)[k].clear();
        }
    }
}

void setScale(QCPAxis* axis, bool logarithmic, int decimals, const double* floor) {
    axis->setScaleType(logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    if (logarithmic) {
        axis->setTicker(QSharedPointer<DecadeTicker>::create(axis, decimals, floor));
    } else {
        axis->setTicker(QSharedPointer<RoundTicker>::create(axis, decimals));
    }
}

void setNames(QCPAxis* axis, const QStringList& names) {
    axis->setScaleType(QCPAxis::stLinear);
    axis->setTicker(QSharedPointer<NameTicker>::create(axis, names));
}

}  // namespace qap::ui
