#pragma once

#include <QStringList>

#include "core/project/project.hpp"
#include "ui/document/design.hpp"

namespace qap::ui {

/// What has been found out about one objective of an instance.
struct Findings {
    std::optional<Solution> found = {};   ///< The cheapest from any search or file, besides the reference.
    std::optional<Solution> opened = {};  ///< The last one read from a .sln file, however good.
    std::shared_ptr<const RaceRecord> race = {};
    std::shared_ptr<const SurveyRecord> survey = {};
    int proofGains =
        0;  ///< How often a proof that the user asked for has bettered the best solution, or proved it.
    bool operator==(const Findings&) const = default;
};

/// The same for all objectives.
struct InstanceResults {
    std::map<int, Findings> objectives = {};
    std::shared_ptr<const FrontRecord> front = {};
    bool operator==(const InstanceResults&) const = default;

    const Findings& of(int objective) const;
    bool hasRuns() const;  ///< Whether there is a race, a sample, a front or a proof that was asked for.
};

using AssessmentPtr = std::shared_ptr<const Assessment>;

/// A design that stays beside later ones. Its results are filed under its fingerprint, as those of any other.
struct KeptDesign {
    SnapshotPtr snapshot;  ///< With all objectives.
    int colour = 0;        ///< Its place among the theme's colours for designs.
    bool ticked = true;
    std::optional<TrialLayout> trial = {};

    bool operator==(const KeptDesign&) const = default;
};

/// The results that outlast a change of the instance.
struct Attachments {
    std::shared_ptr<const SweepRecord> sweep = {};
    std::shared_ptr<const EvolutionRecord> evolution = {};
    std::vector<KeptDesign> kept = {};
    std::filesystem::path experiment = {};  ///< The folder of its results.
    bool operator==(const Attachments&) const = default;
    bool keeps(Fingerprint fingerprint) const;
    /// With its own colour if that is free, and else the first that is. There must be room.
    void add(KeptDesign design);
};

/// All of one piece of the user's work. Undo, saving, recovery and lessons handle it whole. Its large parts
/// are immutable and shared, so a copy for a worker is cheap.
struct Work {
    /// All that a project file holds.
    struct Content {
        Design design;
        Fingerprint fingerprint = 0;
        InstanceResults results;
        Attachments attachments;
        std::vector<InstanceResults> keptResults;
        Settings settings;
        bool operator==(const Content&) const = default;
    };
    struct Bound {
        std::optional<Cost> value = {};
        std::string method = {};
    };
    /// Of one instance.
    struct Knowledge {
        InstanceResults results = {};
        std::map<int, Bound> bounds = {};
        std::map<int, Solution> given = {};  ///< The references that it was last shown with.
        /// By objective and reference. They could be made again, so they are no unsaved work.
        std::map<std::pair<int, Permutation>, AssessmentPtr> assessments = {};
        /// The cost that its file claimed to be proved optimal in the first objective. It is never believed.
        std::optional<Cost> claimedOptimum = {};
    };

    int id = 0;          ///< Copies share it.
    Design design = {};  ///< What the controls ask for, which may be invalid or not yet built.
    std::optional<std::string> refusal = {};  ///< Why it was not built, if it was refused or cancelled.
    Design shownDesign = {};                  ///< The last one that was built,
    SnapshotPtr shown = {};                   ///< and its instance, with all objectives.
    /// Of every instance that was ever shown, so that coming back to one, by any way, loses nothing.
    std::map<Fingerprint, Knowledge> known = {};
    /// The instances that have had a run or a proof which no file holds, each with its recipe if it has one.
    std::map<Fingerprint, std::optional<Recipe>> unsavedRuns = {};
    Attachments attachments = {};
    Settings settings = {};

    QString file = {};                  ///< Where it was read from or last saved to.
    bool fileIsProject = false;         ///< Only then does Save write there unasked.
    std::optional<Content> saved = {};  ///< What the file holds, or what a new piece of work began as.
    /// It is new, or from a plain file without a solution, and was never saved. What the short check finds
    /// is then no unsaved work, since it would find that again.
    bool pristine = false;
    bool forLesson = false;  ///< It is a lesson's, and goes unasked unless designs are kept in it.

    /// Makes this the instance on show. A solution that was its reference before stays known.
    void show(const Design& built, const SnapshotPtr& snapshot);

    /// Takes over the kept designs of other work, with their results.
    void adoptKept(const Work& other);

    /// Of any instance that is known.
    const InstanceResults& resultsOf(Fingerprint fingerprint) const;
    AssessmentPtr assessmentOf(const Snapshot& whole, int objective) const;
    void fileAssessment(Fingerprint fingerprint, int objective, const AssessmentPtr& assessment);
    Verdict verdictOf(const Snapshot& whole, int objective) const;
    std::vector<InstanceResults> keptResults() const;

    /// The rest is about the instance on show, which must exist.
    const InstanceResults& results() const;
    InstanceResults& results();
    /// Its `best` is the one best solution of that objective. Of equal costs, the first one known stays.
    Verdict verdict(int objective) const;
    /// The last solution opened, else the one that came with the instance. With names, that is always the
    /// given one.
    std::optional<Solution> today(int objective) const;
    /// Both return whether anything changed.
    bool offer(int objective, const Solution& solution);
    bool raise(int objective, const Bound& bound);

    Content content() const;
    /// Whether it differs from `saved`, in more than the way in which it is looked at.
    bool modified() const;
    /// Whether all that is unsaved lies in the kept designs, which come along to a plain file.
    bool keptHoldAll() const;
    /// Whether saving to its project would take the runs of another instance out of that file.
    bool displacesSavedRuns() const;
    /// Whether a project would hold the results of this instance.
    bool goesIntoProject(Fingerprint fingerprint) const;
    /// The others among `unsavedRuns`, each named by how it differs from the one on show.
    QStringList othersWithRuns() const;
};

/// New work on this instance.
Work workOn(const SnapshotPtr& snapshot);

}  // namespace qap::ui
