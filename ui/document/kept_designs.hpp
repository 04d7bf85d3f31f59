#pragma once

#include <QColor>

#include "ui/document/work.hpp"

/// The designs that are kept to compare with.
namespace qap::ui {

class Document;

/// One design, in the selected objective, with all that is known of it.
struct DesignResults {
    SnapshotPtr snapshot;
    Fingerprint fingerprint = 0;  ///< Of the whole instance.
    QString name;                 ///< What sets it apart from the others.
    QColor colour;
    Verdict verdict;
    Findings findings;
    AssessmentPtr assessment;
    bool open = false;
    bool kept = false;
    bool ticked = false;

    /// The lowest cost known, from any source.
    std::optional<Cost> goal() const;
};

/// The kept designs in their order, then the open one unless it is among them.
std::vector<DesignResults> allDesigns(Document& document);
/// The open design first, then the other ticked ones. Empty while no instance is open.
std::vector<DesignResults> comparedDesigns(Document& document);
std::vector<DesignResults> comparedAmong(std::vector<DesignResults> all);
/// Whether those are more than one.
bool comparesDesigns(const Document& document);

/// Says in a notice what it has done, or why not.
void keepOpenDesign(Document& document);
/// Puts a kept design on show, as an undo step.
void restoreDesign(Document& document, Fingerprint fingerprint);
void tickDesign(Document& document, Fingerprint fingerprint, bool ticked);
/// Returns what was removed.
std::optional<KeptDesign> removeDesign(Document& document, Fingerprint fingerprint);
/// False if it is kept already, or eight are.
bool addDesign(Document& document, KeptDesign design);

/// "cqap80, α 0.95".
QString fullNameOf(const Instance& instance);

}  // namespace qap::ui
