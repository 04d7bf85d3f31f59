#include "ui/views/solve/layout_words.hpp"

#include "core/model/editing.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/translate.hpp"

namespace qap::ui {
namespace {

QString amountOf(Cost cost, Cost than, int decimals) {
    const double share = 100 * std::abs(static_cast<double>(cost - than) / static_cast<double>(than));
    return than <= 0 ? formatDecimal({std::abs(cost - than), decimals})
                     : tr("%1\u00A0%").arg(share < 0.1 ? formatSignificant(share, 1) : formatReal(share, 1));
}

}  // namespace

QString differenceInWords(Cost cost, Cost than, int decimals) {
    return cost == than
               ? tr("the same as")
               : (cost < than ? tr("%1 less than") : tr("%1 more than")).arg(amountOf(cost, than, decimals));
}

QString LayoutPair::costText(Cost cost) const {
    // Rounded distances give a cost many decimals, of which few mean anything.
    const Decimal exact{cost, instance->costDecimals()};
    const int shown =
        instance->data().rounding && exact.real() >= 1000 ? std::min(exact.decimals, 1) : exact.decimals;
    return formatDecimal({exact.inUnits(shown).value_or(0), shown});
}

QString LayoutPair::nameOfToday() const {
    return hasNames(*instance)                                  ? tr("Today")
           : today && today->permutation == instance->planted() ? tr("Planted")
                                                                : tr("Given");
}

QString LayoutPair::headline() const {
    if (!trustworthy()) {
        return tr("⚠ These costs are not those of your numbers");
    }
    if (!best || !today) {
        return best ? tr("The best layout costs %1").arg(costText(best->cost))
                    : tr("No layout has been found yet");
    }
    const QString amount = amountOf(best->cost, today->cost, instance->costDecimals());
    return best->cost == today->cost
               ? (proved ? tr("There is no cheaper layout") : tr("No cheaper layout has been found"))
           : best->cost < today->cost ? tr("The best layout saves %1").arg(amount)
                                      : tr("The best layout that keeps the pins costs %1 more").arg(amount);
}

QString LayoutPair::comparison() const {
    if (!best || !today) {
        return {};
    }
    const Permutation before = plan->placeOfFacility(today->permutation);
    const Permutation after = plan->placeOfFacility(best->permutation);
    int moved = 0;
    for (int k = 0; k < facilities(); ++k) {
        moved += before[k] != after[k] ? 1 : 0;
    }
    return tr("%1: %2. Best: %3, which moves %4 of %5 facilities.")
        .arg(nameOfToday(), costText(today->cost), costText(best->cost))
        .arg(moved)
        .arg(facilities());
}

QString LayoutPair::caveat() const {
    if (!trustworthy()) {
        return tr("%1. Give that cell a smaller value in your file.")
            .arg(QString::fromStdString(instance->data().rounding.value_or(Rounding()).cause));
    }
    const QString roles = instance->roles().known()
                              ? QString()
                              : tr("Nothing tells which matrix is the distances; this plan takes %1.")
                                    .arg(plan->distancesInA ? 'A' : 'B');
    const QString fit =
        plan->fit == FloorPlan::Fit::Sketch && instance->data().site
            ? tr("The distances were edited, and no longer fit the coordinates. The costs are from the "
                 "table.")
        : plan->fit == FloorPlan::Fit::Sketch
            ? tr("A sketch: the distances fit no plane, and its ways are off "
                 "by about %1\u00A0%. The costs are from the table.")
                  .arg(formatReal(100 * plan->error, 0))
        : plan->fit == FloorPlan::Fit::None
            ? tr("The distances fit no plane, so the locations stand in rows. The costs are from the table.")
            : QString();
    const bool twice =
        hasNames(*instance) && (plan->distancesInA ? instance->b() : instance->a()).symmetric();
    const bool uneven = hasNames(*instance) && instance->roles().known() &&
                        !(plan->distancesInA ? instance->a() : instance->b()).symmetric();
    QStringList moved;
    const Permutation tried = trial ? plan->placeOfFacility(trial->permutation) : Permutation();
    for (int k = 0; trial && k < facilities(); ++k) {
        if (pinOf(k).value_or(tried[k]) != tried[k]) {
            moved << facilityName(k);
        }
    }
    QStringList parts{
        moved.isEmpty() ? QString() : tr("⚠ Your layout moves what is pinned: %1.").arg(moved.join(", ")),
        objectives > 1
            ? tr("These costs count only the flows of objective %1 of %2.").arg(objective + 1).arg(objectives)
            : QString(),
        roles,
        uneven ? tr("⚠ Some distances differ between there and back; a typing error there would falsify "
                    "these costs.")
               : QString(),
        fit,
        twice ? tr("The flows are the same both ways, and both count.") : QString()};
    parts.removeAll(QString());
    return parts.join(' ');
}

int LayoutPair::facilities() const {
    return instance->size() -
           (plan->distancesInA ? instance->data().namesB : instance->data().namesA).padding;
}

QString LayoutPair::facilityName(int facility) const {
    const std::string name = nameOf(plan->distancesInA ? instance->data().namesB : instance->data().namesA,
                                    facility, instance->size());
    return name.empty() ? tr("Empty space") : QString::fromStdString(name);
}

QString LayoutPair::placeName(int place) const {
    const std::string name = nameOf(plan->distancesInA ? instance->data().namesA : instance->data().namesB,
                                    place, instance->size());
    return name.empty() ? tr("(nowhere)") : QString::fromStdString(name);
}

FixedAssignment LayoutPair::assignment(int facility, int place) const {
    return plan->distancesInA ? FixedAssignment{place, facility} : FixedAssignment{facility, place};
}

std::optional<int> LayoutPair::pinOf(int facility) const {
    for (const FixedAssignment& each : instance->fixed()) {
        if ((plan->distancesInA ? each.b : each.a) == facility) {
            return plan->distancesInA ? each.a : each.b;
        }
    }
    return std::nullopt;
}

QList<QStringList> LayoutPair::rows() const {
    const Permutation before = today ? plan->placeOfFacility(today->permutation) : Permutation();
    const Permutation after = best ? plan->placeOfFacility(best->permutation) : Permutation();
    const Permutation tried = trial ? plan->placeOfFacility(trial->permutation) : Permutation();
    QList<QStringList> all;
    for (int k = 0; k < facilities(); ++k) {
        const std::optional<int> pin = pinOf(k);
        all.append(
            {facilityName(k), today ? placeName(before[k]) : "–",
             best ? placeName(after[k]) + (today && before[k] == after[k] ? tr(" (stays)") : QString()) : "–",
             pin ? placeName(*pin) : QString(), trial ? placeName(tried[k]) : QString()});
    }
    return all;
}

}  // namespace qap::ui
