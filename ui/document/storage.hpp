#pragma once

#include <QObject>

#include "ui/document/document.hpp"
#include "ui/jobs/file_sink.hpp"

namespace qap::ui {

/// Brings work into the document, and writes it out. Writes take their turns and none is dropped; a read
/// waits for them. Every failure goes to Document::fileFailed.
class Storage : public QObject {
    Q_OBJECT
public:
    explicit Storage(Document* document);

    /// These begin another piece of work, as an undo step. The caller has seen to Document::unlessUnsaved();
    /// if the open work changes while they load, the user is asked again.
    void create(const Recipe& recipe, const QString& what);
    void createEmpty(int size);
    void import(const SnapshotPtr& snapshot);
    /// The same, but the sweep and the evolution come along, and it counts as unsaved.
    void continueWith(const Recipe& recipe, const QString& what);
    /// A project or an instance. A .sln or .PO file is instead added to the open instance.
    void open(const QString& path);
    /// Adds a solution, in any form, to the open instance. If that has names and a layout of today, the
    /// layout stays, and the solution stands beside it as the user's own.
    void openSolution(const QString& path) { readSolution(path, false); }
    /// Adds it as today's layout, in place of an earlier one.
    void openToday(const QString& path) { readSolution(path, true); }
    /// The same if the table has two columns of names. Any other raises a question, for the import preview.
    void openTable(const QString& path);
    /// Opens a copy that was kept for recovery, as unsaved work, and then calls `done`.
    void recover(const QString& path, const Document::Action& done);

    /// Opens a hybrid recipe with the distances of the open instance.
    void useDistances();
    /// Takes the components of the open recipe from these instances and their solutions.
    void useComponents(const QStringList& paths);
    void abandonReading();

    /// Saves the work as it is at this moment, in the format that the path's ending names.
    void save(const QString& path);
    void saveBestSolution(const QString& path);
    void saveSolution(const QString& path, const Solution& solution);
    void saveFront(const QString& path);
    /// Queues any other file. `remark` follows the notice that it was saved.
    void write(const QString& path, const FileWriter& text, const QString& remark = {});
    bool writing() const { return writing_.running(); }

signals:
    void questionRaised(const QString& path, const QString& message);  ///< The file needs the import preview.
    void openingCancelled();
    void fileUsed(const QString& path);
    /// `omissions` says what the file had no place for.
    void saved(const QString& path, const QStringList& omissions);

private:
    struct Arrival {
        std::function<Work(const Job::Context&)> load;
        QString what;  ///< For the undo step.
        Document::Start start = Document::Start::Unmodified;
        QString path = {};  ///< If it comes from a file.
        Document::Action done = {};
    };

    void read(const Job::Work& work);
    void bring(const Arrival& arrival);
    void admit(const Arrival& arrival, Work work);
    void readSolution(const QString& path, bool asToday);
    /// These hand in a solution, costed for each objective, and give the notice.
    QString takeAsGiven(const std::vector<Solution>& costed, const SnapshotPtr& withSolution,
                        const QString& name);
    QString takeAsTrial(const std::vector<Solution>& costed, const QString& name);
    void openFront(const QString& path);
    /// Whether results for this instance of this work can still be handed in. If not, it says so.
    bool stillOpen(int workId, const SnapshotPtr& snapshot, const QString& path) const;

    Document* document_;
    Job::Work waitingRead_;
    int writesBegun_ = 0;
    Job reading_;
    Job writing_;
};

}  // namespace qap::ui
