#include "ui/document/kept_designs.hpp"

#include <algorithm>

#include "core/generate/design_names.hpp"
#include "ui/document/document.hpp"
#include "ui/document/prober.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

DesignResults resultsOfDesign(Document& document, const SnapshotPtr& whole) {
    const int objective = document.objectiveOf(*whole);
    return {.snapshot = objective == 0 ? whole : whole->later[objective - 1],
            .fingerprint = whole->fingerprint,
            .name = {},
            .colour = theme().accent,
            .verdict = document.work().verdictOf(*whole, objective),
            .findings = document.work().resultsOf(whole->fingerprint).of(objective),
            .assessment = document.prober()->assessmentOf(*whole, objective),
            .open = whole == document.wholeSnapshot()};
}

/// A plain file may hold the very matrices of a kept recipe, and yet is another design.
bool isOpen(const Snapshot& whole, const Document& document) {
    return whole.fingerprint == document.wholeSnapshot()->fingerprint &&
           whole.instance->recipe().has_value() == document.whole()->recipe().has_value();
}

KeptDesign openDesignOf(const Document& document) {
    return {.snapshot = document.wholeSnapshot(), .trial = document.trial()};
}

}  // namespace

std::optional<Cost> DesignResults::goal() const {
    return verdict.best ? std::min(verdict.best->cost, verdict.published.value_or(verdict.best->cost))
                        : verdict.published;
}

namespace {

NamedDesign namedDesignOf(const Instance& instance) {
    const std::string pins = instance.fixed().empty()
                                 ? ""
                                 : Document::tr(", %1 pinned").arg(instance.fixed().size()).toStdString();
    return {instance.name() + pins, instance.recipe()};
}

}  // namespace

QString fullNameOf(const Instance& instance) {
    return QString::fromStdString(qap::fullNameOf(namedDesignOf(instance)));
}

std::vector<DesignResults> allDesigns(Document& document) {
    const SnapshotPtr& open = document.wholeSnapshot();
    std::vector<DesignResults> all;
    if (!open) {
        return all;
    }
    std::vector<NamedDesign> named;
    const auto add = [&](const SnapshotPtr& whole) -> DesignResults& {
        named.push_back(namedDesignOf(*whole->instance));
        return all.emplace_back(resultsOfDesign(document, whole));
    };
    for (const KeptDesign& kept : document.attachments().kept) {
        DesignResults& design = add(isOpen(*kept.snapshot, document) ? open : kept.snapshot);
        design.colour = theme().designs[kept.colour];
        design.kept = true;
        design.ticked = kept.ticked;
    }
    if (std::ranges::none_of(all, &DesignResults::open)) {
        Attachments next = document.attachments();
        if (!next.kept.empty() && std::ssize(next.kept) < mostKeptDesigns) {
            next.add({open});
            add(open).colour =
                theme().designs[next.kept.back().colour];  // The one that it gets if it is kept.
        } else {
            add(open);
        }
    }
    const std::vector<std::string> names = distinguishingNames(named);
    for (std::size_t k = 0; k < all.size(); ++k) {
        all[k].name = QString::fromStdString(names[k]);
    }
    return all;
}

std::vector<DesignResults> comparedDesigns(Document& document) {
    return comparedAmong(allDesigns(document));
}

std::vector<DesignResults> comparedAmong(std::vector<DesignResults> all) {
    std::erase_if(all, [](const DesignResults& each) { return !each.open && !each.ticked; });
    std::stable_partition(all.begin(), all.end(), [](const DesignResults& each) { return each.open; });
    return all;
}

bool comparesDesigns(const Document& document) {
    return std::ranges::any_of(document.attachments().kept, [&](const KeptDesign& kept) {
        return kept.ticked && !isOpen(*kept.snapshot, document);
    });
}

bool addDesign(Document& document, KeptDesign design) {
    Attachments attachments = document.attachments();
    if (attachments.keeps(design.snapshot->fingerprint) || std::ssize(attachments.kept) >= mostKeptDesigns) {
        return false;
    }
    attachments.add(std::move(design));
    document.keep(attachments);
    return true;
}

void keepOpenDesign(Document& document) {
    if (!document.wholeSnapshot()) {
        return;
    }
    const QString name = fullNameOf(*document.whole());
    emit document.notice(
        addDesign(document, openDesignOf(document))
            ? Document::tr("Kept %1. Change it, or open another, to compare.").arg(name)
        : document.attachments().keeps(document.wholeSnapshot()->fingerprint)
            ? Document::tr("The matrices of %1 are kept already.").arg(name)
            : Document::tr("⚠ Eight designs are kept already. Remove one with its ✕ first."));
}

void restoreDesign(Document& document, Fingerprint fingerprint) {
    const std::vector<KeptDesign> kept = document.attachments().kept;
    const auto chosen = std::ranges::find_if(
        kept, [&](const KeptDesign& each) { return each.snapshot->fingerprint == fingerprint; });
    const SnapshotPtr open = document.wholeSnapshot();
    if (chosen == kept.end() ||
        (isOpen(*chosen->snapshot, document) && document.work().design == document.work().shownDesign)) {
        return;
    }
    // No controls could bring back matrices without a recipe, and Save would write over them.
    const bool rescues = !open->instance->recipe() && !document.attachments().keeps(open->fingerprint);
    const QString name = fullNameOf(*open->instance);
    if (rescues && !addDesign(document, openDesignOf(document))) {
        emit document.notice(
            Document::tr("⚠ %1 has no recipe, and would be lost. Remove a kept design to make room for it.")
                .arg(name));
        return;
    }
    document.showInstance(chosen->snapshot, Document::tr("return to a kept design"), chosen->trial);
    if (rescues) {
        emit document.notice(Document::tr("%1 is now kept too, since it has no recipe.").arg(name));
    }
}

void tickDesign(Document& document, Fingerprint fingerprint, bool ticked) {
    Attachments attachments = document.attachments();
    for (KeptDesign& kept : attachments.kept) {
        kept.ticked = kept.snapshot->fingerprint == fingerprint ? ticked : kept.ticked;
    }
    document.keep(attachments);
}

std::optional<KeptDesign> removeDesign(Document& document, Fingerprint fingerprint) {
    Attachments attachments = document.attachments();
    const auto found = std::ranges::find_if(
        attachments.kept, [&](const KeptDesign& each) { return each.snapshot->fingerprint == fingerprint; });
    if (found == attachments.kept.end()) {
        return {};
    }
    KeptDesign removed = *found;
    attachments.kept.erase(found);
    document.keep(attachments);
    return removed;
}

}  // namespace qap::ui
