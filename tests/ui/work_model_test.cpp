#include <QListWidget>
#include <QSpinBox>
#include <set>

#include "core/io/instance_saving.hpp"
#include "core/io/qaplib_format.hpp"
#include "core/io/solution_format.hpp"
#include "core/model/random.hpp"
#include "core/project/settings.hpp"
#include "tests/ui/window_fixture.hpp"
#include "ui/window/lecture.hpp"
#include "ui/window/recovery.hpp"

using namespace qap;
using namespace qap::ui;

/// Drives the window through seeded sequences of opens, edits, runs, cancels, undos, lessons, saves, failing
/// saves and crashes, beside a model of what the user has been promised. QAP_SEQUENCES sets their number, and
/// QAP_FIRST_SEED where they begin.
class WorkModelTest : public WindowFixture {
    Q_OBJECT

    using Problem = std::pair<int, std::string>;  ///< A piece of work, and the numbers of an instance in it.

    Random random_{1};
    Recovery* recovery_ = nullptr;
    QMap<QString, QByteArray> disk_;
    std::set<QString> savedTo_;      ///< The files that may change, until the writes are through.
    std::map<int, QString> fileOf_;  ///< By piece of work.
    QString opening_;                ///< The file that the next new piece of work comes from.
    std::set<int> seen_;
    std::map<Problem, std::vector<std::optional<Cost>>> lowest_;
    std::set<std::shared_ptr<const void>> cancelled_;
    QStringList log_;
    int comparedWithDisk_ = 0;
    int marksSeen_ = 0;

    template <class T>
    T anyOf(std::initializer_list<T> all) {
        return all.begin()[random_.below(static_cast<int>(all.size()))];
    }
    int workId() const { return document().work().id; }
    QString anyProject() { return anyOf({"a.qapproj", "b.qapproj", "c.qapproj"}); }

    Recipe anyRecipe() {
        Recipe recipe = presetRecipe(anyOf({"composite", "composite", "uniform"}));
        recipe.values["size"] = anyOf<std::int64_t>({12, 12, 16, 13});  // No composite has 13.
        recipe.values["objectives"] = anyOf<std::int64_t>({1, 2});
        if (recipe.family == "composite") {
            recipe.values["zeta"] = anyOf({0.0, 0.5});
        }
        return recipe;
    }

    QMap<QString, QByteArray> readDisk() const {
        QMap<QString, QByteArray> files;
        for (const QFileInfo& file : QDir(folder_->path()).entryInfoList(QDir::Files)) {
            files[file.fileName()] = contents(file.filePath());
        }
        return files;
    }

    void layOutFiles() {
        Recipe recipe = presetRecipe("uniform");
        recipe.values["size"] = std::int64_t{12};
        const InstancePtr plain = generate(recipe).instance;
        write("plain.dat", formatQaplib(*plain));
        write("twelve.sln", "12\n1 2 3 4 5 6 7 8 9 10 11 12\n");
        write("other.sln", "12\n12 11 10 9 8 7 6 5 4 3 2 1\n");
        write("bad.dat", "3\n0 1 x\n");
        for (const char* name : {"a.qapproj", "b.qapproj", "c.qapproj"}) {
            recipe = snapped(anyRecipe());
            write(name, formatProject({.instance = generate(recipe).instance}));
        }
        disk_ = readDisk();
    }

    void noteSave(const QString& name) {
        const QString stem = QFileInfo(name).baseName();
        savedTo_.insert({name, stem + ".sln", stem + ".json"});
        for (auto& [work, file] : fileOf_) {
            file = file == name && work != workId() ? QString() : file;
        }
        if (isProjectPath(name)) {
            fileOf_[workId()] = name;
        }
    }

    /// After Save: a project goes to its own file, and other work asks for a name.
    void finishSave() {
        if (const auto* box = openDialog<QMessageBox>();
            box != nullptr && box->text().contains("replaces them")) {
            answer(anyOf({QMessageBox::Save, QMessageBox::Ok}));
        }
        if (const QString name = anyProject(); openDialog<QFileDialog>() != nullptr) {
            noteSave(name);
            nameTheFile(path(name));
        } else {
            noteSave(fileOf_[workId()]);
        }
    }

    void answerQuestions() {
        while (const auto* box = openDialog<QMessageBox>()) {
            const auto button = box->objectName() != "unsaved"
                                    ? QMessageBox::Ok
                                    : anyOf({QMessageBox::Save, QMessageBox::Discard, QMessageBox::Cancel});
            log_ << QString("  answer %1 to %2").arg(button).arg(box->text().left(50));
            if (answer(button).isEmpty()) {
                answer(QMessageBox::Cancel);
            } else if (button == QMessageBox::Save) {
                finishSave();
                settle();
            }
        }
    }

    void crashAndRecover() {
        settle();
        answerQuestions();
        settle();
        const std::vector<Work> unsaved = document().unsavedWork();
        if (unsaved.size() != 1) {
            return;
        }
        recovery_->keep();
        QTRY_VERIFY(!recovery_->busy());
        const QFileInfoList copies = QDir(path("recovery")).entryInfoList({"*.qapproj"});

        QCOMPARE(copies.size(), 1);
        QVERIFY(QFile::copy(copies.first().filePath(),
                            path(QString("recovery/left%1.qapproj").arg(log_.size()))));
        const Work& lost = unsaved.front();
        const QString file = fileOf_[lost.id];
        restart();
        opening_ = file;
        QVERIFY(!answer(QMessageBox::Open).isEmpty());
        settle();
        const Work& back = document().work();
        QVERIFY(back.modified() && back.shown->fingerprint == lost.shown->fingerprint);
        for (int k = 0; k < back.shown->instance->objectives(); ++k) {
            QVERIFY(!lost.verdict(k).best ||
                    back.verdict(k).best.value().cost <= lost.verdict(k).best.value().cost);
            QCOMPARE(back.results().of(k).race != nullptr, lost.results().of(k).race != nullptr);
        }
        QCOMPARE(back.attachments.sweep != nullptr, lost.attachments.sweep != nullptr);
        QCOMPARE(back.attachments.kept.size(), lost.attachments.kept.size());
    }

    void restart() {
        startWindow();
        recovery_ = window_->files()->guardAgainstCrashes(path("recovery"));
        fileOf_.clear();
        lowest_.clear();
        cancelled_.clear();
        opening_.clear();
        seen_ = {workId()};
        connect(&document(), &Document::workReplaced, this, [this] {
            if (seen_.insert(workId()).second && !document().work().file.isEmpty()) {
                fileOf_[workId()] = opening_;
            }
        });
    }

    void startAndCancel() {
        settle();
        const auto [view, length] = anyOf<std::pair<const char*, const char*>>(
            {{"solve", "solve-seconds"}, {"pareto", "pareto-seconds"}});
        set({{length, "60"}});
        QSignalSpy found(&document(), &Document::resultsChanged);
        press(view);
        const bool began = !document().jobs()->running().isEmpty() && found.wait(5000);
        document().jobs()->cancelAll();
        settle();
        if (began) {
            cancelled_.insert(recordOf(view));
        }
        set({{length, anyOf({"0.1", "0.2"})}});
    }

    std::shared_ptr<const void> recordOf(const QByteArray& view) const {
        return view == "solve" ? std::shared_ptr<const void>(document().findings().race) : document().front();
    }

    void act() {
        const int kind = random_.below(30);
        log_ << QString("action %1 in work %2").arg(kind).arg(workId());
        if (kind < 4) {
            const QString name = kind < 2
                                     ? anyProject()
                                     : anyOf({"plain.dat", "twelve.sln", "other.sln", "bad.dat", "out.dat"});
            opening_ = name.endsWith(".sln") ? opening_ : name;
            window_->files()->openFiles({path(name)});
        } else if (kind < 8) {
            document().editRecipe(anyRecipe(), "x");
        } else if (kind < 10) {
            document().editCell({random_.below(2), random_.below(3), 3, {random_.between(0, 2), 0}});
        } else if (kind < 15) {
            press(anyOf({"solve", "sample", "sweep", "pareto", "sample-pin", "sample-extend"}));
        } else if (kind < 16) {
            startAndCancel();
        } else if (kind < 17) {
            document().jobs()->cancelAll();
        } else if (kind < 21) {
            trigger(kind < 20 ? "undo" : "redo");
        } else if (kind < 23) {
            const char* control = anyOf({"solve-repeats", "sample-seed", "sweep-instances", "pareto-seed"});
            child<QSpinBox>(*window_, control).setValue(anyOf({1, 2}));
            document().selectObjective(random_.below(2));
        } else if (kind < 25) {
            if (document().inLesson()) {
                press(anyOf({"lesson-next", "lesson-end"}));
            } else {
                window_->showView("learn");
                window_->lecture()->start(
                    QAP_SOURCE_DIR "/tests/ui/samples/lessons1/3-building-a-composite.md", false);
            }
        } else if (kind < 27) {
            trigger("save");
            finishSave();
        } else if (kind < 28) {
            const QString name = random_.below(2) == 0 ? anyProject() : "out.dat";
            noteSave(name);
            document().storage()->save(path(name));
        } else if (kind < 29) {
            QSignalSpy failed(&document(), &Document::fileFailed);
            document().storage()->save(path("absent/x.qapproj"));
            document().storage()->write(path("absent/x.csv"), [] { return std::string("x"); });
            QTRY_VERIFY(failed.size() >= 2);
        } else {
            crashAndRecover();
        }
    }

    void checkFiles() {
        const QMap<QString, QByteArray> now = readDisk();
        for (const QString& name : now.keys() + disk_.keys()) {
            QVERIFY2(savedTo_.contains(name) || (name.contains(".old") && !disk_.contains(name)) ||
                         now.value(name) == disk_.value(name),
                     qPrintable(name));
        }
        disk_ = now;
        if (document().jobs()->running().isEmpty()) {
            savedTo_.clear();
        }
    }

    void checkBest() {
        const Instance& whole = *document().whole();
        std::vector<std::optional<Cost>>& lowest = lowest_[{workId(), formatQaplib(whole)}];
        lowest.resize(whole.objectives());
        for (int k = 0; k < whole.objectives(); ++k) {
            const std::optional<Solution> best = document().work().verdict(k).best;
            QVERIFY(best || !lowest[k]);
            if (best) {
                QCOMPARE(best->cost, whole.cost(best->permutation, k));
                QVERIFY(best->cost <= lowest[k].value_or(best->cost));
                lowest[k] = best->cost;
            }
        }
        QVERIFY(document().bestSolution() == document().work().verdict(document().objective()).best);
    }

    void checkUnmodified() {
        const Work& work = document().work();
        if (document().modified() || work.file.isEmpty() || document().storage()->writing() ||
            work.design != work.shownDesign) {
            return;
        }
        ++comparedWithDisk_;
        const Project disk = stored(QFileInfo(work.file).fileName());
        QVERIFY(sameMatrices(disk.instance->data(), document().whole()->data()));
        for (int k = 0; k < disk.instance->objectives(); ++k) {
            const Project none;
            const Project& part = k == 0 ? disk : disk.later.empty() ? none : disk.later[k - 1];
            const Findings& findings = work.results().of(k);
            const std::optional<Solution> best = bestSolutionOf(disk, k);
            const std::optional<Solution> own = work.verdict(k).best;
            // Only the short check's solution of a plain file, which has none, may be missing there.
            QVERIFY(work.fileIsProject ? best == own : !best || !own || best->cost <= own->cost);
            QVERIFY(findings.race ? part.race && part.race->provenance == findings.race->provenance
                                  : !part.race);
            QVERIFY(findings.survey
                        ? part.survey && part.survey->survey->starts == findings.survey->survey->starts
                        : !part.survey);
        }
        QCOMPARE(disk.front != nullptr, document().front() != nullptr);
        QCOMPARE(disk.sweep != nullptr, work.attachments.sweep != nullptr);
        if (work.fileIsProject) {
            QCOMPARE(disk.kept.size(), work.attachments.kept.size());
            QVERIFY(disk.settings.empty() || sameRunSettings(disk.settings, window_->settings()->read()));
        }
    }

    /// Judges by the results themselves, where they tell, and not by what they say of their settings.
    void checkMarks() {
        const auto value = [this](const char* name) { return child<QSpinBox>(*window_, name).value(); };
        const auto require = [this](const char* view, bool fits) {
            marksSeen_ += fits ? 0 : 1;
            QVERIFY2(!note(view).isHidden() && (fits || marked(view)), view);
        };
        QTest::qWait(2);
        if (!document().jobs()->running().isEmpty()) {
            return;
        }
        if (const auto race = document().findings().race) {
            QCOMPARE(race->state.best->cost, document().instance()->cost(race->state.best->permutation));
            require("solve", std::ssize(race->state.standings.at(0).runs) == value("solve-repeats") &&
                                 !cancelled_.contains(race));
        } else {
            QVERIFY(note("solve").isHidden());
        }
        if (const auto sample = document().findings().survey) {
            QCOMPARE(sample->survey->best.cost,
                     document().instance()->cost(sample->survey->best.permutation));
            require("sample", static_cast<int>(sample->method.seed) == value("sample-seed") &&
                                  sample->survey->starts >= value("sample-starts"));
        }
        if (const auto front = document().front()) {
            require("pareto", front->provenance.value().settings.at("pareto-seed") ==
                                      std::to_string(value("pareto-seed")) &&
                                  !cancelled_.contains(front));
        }
        if (const auto sweep = document().attachments().sweep) {
            const std::optional<Recipe>& open = document().whole()->recipe();
            const SweepSetting& last = sweep->result.settings.back();
            require("sweep", open && open->family == sweep->plan.base.family &&
                                 (!last.error.empty() || std::ssize(last.rows) == value("sweep-instances")));
        }
    }

private slots:
    void nothingIsLostAndNothingIsStale() {
        applyTheme(false);
        const int first = qEnvironmentVariable("QAP_FIRST_SEED", "1").toInt();
        for (int seed = first; seed < first + qEnvironmentVariable("QAP_SEQUENCES", "3").toInt(); ++seed) {
            random_ = Random(seed);
            window_.reset();
            emptyTheFolder();
            layOutFiles();
            restart();
            for (int step = 0; step < 60; ++step) {
                act();
                answerQuestions();
                random_.below(3) == 0 ? QTest::qWait(random_.below(30)) : settle();
                answerQuestions();
                checkFiles();
                checkBest();
                checkUnmodified();
                checkMarks();
                if (QTest::currentTestFailed()) {
                    qInfo().noquote() << "seed" << seed << "step" << step << '\n'
                                      << log_.mid(std::max<qsizetype>(0, log_.size() - 25)).join('\n');
                    return;
                }
            }
        }
        qInfo() << comparedWithDisk_ << "states were compared with their files, and" << marksSeen_
                << "results had to be marked";
        QVERIFY(comparedWithDisk_ > 0 && marksSeen_ > 0);
    }
    void cleanup() { window_.reset(); }
};

QTEST_MAIN(WorkModelTest)
#include "work_model_test.moc"
