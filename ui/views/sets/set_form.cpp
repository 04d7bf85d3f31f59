#include "ui/views/sets/set_form.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpressionValidator>
#include <set>

#include "core/experiment/formula.hpp"
#include "core/generate/composite/provable.hpp"
#include "core/generate/generator.hpp"
#include "core/search/solver.hpp"
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/kept_designs.hpp"
#include "ui/views/experiments/entry_dialogs.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

bool canBeMadeProvable(const Recipe& recipe) {
    const auto provable = recipe.values.find("provable");
    return provable != recipe.values.end() && provable->second == ParameterValue(false);
}

}  // namespace

SetForm::SetForm(Document* document)
    : document_(document),
      designs_(new QListWidget),
      sizes_(new QLineEdit),
      vary_(new QLineEdit),
      count_(makeSpinBox(1, 10'000, 10)),
      proved_(new QCheckBox(tr("Its optimum is proved"))),
      provable_(new QCheckBox(tr("Change the design so that it can be"))),
      changes_(makeLabel({}, "muted")),
      noShortcut_(new QCheckBox(tr("No shortcut solves it"))),
      missed_(new QCheckBox(tr("Missed by"))),
      solver_(new QComboBox),
      moves_(new QLineEdit(QString::fromStdString(SetDemands().budget.moves))),
      seconds_(new QDoubleSpinBox),
      seed_(new QLineEdit),
      title_(new QLineEdit),
      exercise_(new QCheckBox(tr("For students, with a task sheet"))) {
    auto* rows = new QFormLayout(this);
    rows->setContentsMargins(0, 0, theme().gap, 0);
    rows->setVerticalSpacing(6);
    const auto addRow = [&](QWidget* control, const char* name, const QString& label, const QString& help) {
        rows->addRow(label, named(control, name, label, help));
    };
    addRow(designs_, "set-designs", tr("Designs"),
           tr("The open design and the kept ones. An instance without a recipe is not listed."));
    designs_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    addRow(sizes_, "set-sizes", tr("Sizes"),
           tr("Such as 24, 40, 80, or 16..80/16. If it is empty, each design keeps its own."));
    addRow(vary_, "set-vary", tr("Vary"),
           tr("Every combination of these values is generated. Put a semicolon between parameters."));
    addRow(count_, "set-count", tr("Of each"), tr("The instances of each design, size and combination."));
    addDemands(rows);
    addRow(seed_, "set-seed", tr("Seed"),
           tr("Leave it empty for a set that you hand out: whoever guesses a seed has its planted solution. "
              "The key keeps the seeds."));
    addRow(title_, "set-title", tr("Title"), tr("For the data sheet."));
    rows->addRow(named(exercise_, "set-exercise", exercise_->text(),
                       tr("Names the instances student-01 and so on, and adds TASK.md.")));
    vary_->setPlaceholderText(tr("such as alpha = 0.5, 0.9"));
    seed_->setPlaceholderText(tr("secret"));
    seed_->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{0,19}"), this));
    title_->setPlaceholderText(tr("none"));
    for (QLineEdit* line : {sizes_, vary_, moves_, seed_}) {
        connect(line, &QLineEdit::textChanged, this, &SetForm::followControls);
    }
    for (QCheckBox* box : {proved_, provable_, noShortcut_, missed_}) {
        connect(box, &QCheckBox::toggled, this, &SetForm::followControls);
    }
    connect(count_, &QSpinBox::valueChanged, this, &SetForm::followControls);
    connect(designs_, &QListWidget::itemChanged, this, [this] {
        proposeSizes();
        followControls();
    });
}

void SetForm::addDemands(QFormLayout* rows) {
    rows->addRow(makeLabel(tr("Demand of each instance"), "heading"));
    rows->addRow(named(proved_, "set-proved", proved_->text(),
                       tr("A seed whose instance is not proved in the time below is passed over.")));
    QWidget* remedy =
        lineUp(Qt::Vertical, {{named(provable_, "set-provable", provable_->text(),
                                     tr("As Make provable does in Design. The open design stays as it is.")),
                               0},
                              {changes_, 0}});
    remedy->layout()->setContentsMargins(2 * theme().margin, 0, 0, 0);
    remedy->layout()->setSpacing(2);
    rows->addRow(remedy);
    provable_->setChecked(true);
    changes_->setObjectName("set-changes");
    changes_->setWordWrap(true);
    rows->addRow(named(noShortcut_, "set-no-shortcut", noShortcut_->text(),
                       tr("None of our shortcuts reads its best cost off the matrices.")));
    const QString help = tr("All %1 runs of this solver miss the best cost.").arg(SetDemands().runs);
    rows->addRow(
        lineUp(Qt::Horizontal,
               {{named(missed_, "set-missed", missed_->text(), help), 0},
                {named(solver_, "set-solver", tr("Solver"), help), 0},
                {named(moves_, "set-moves", tr("Moves"), tr("Of each run: a number, or a formula in N.")), 1},
                {makeLabel(tr("moves")), 0}}));
    for (const Solver& solver : solvers()) {
        solver_->addItem(QString::fromStdString(solver.shortLabel), QString::fromStdString(solver.name));
    }
    solver_->setCurrentIndex(solver_->findData("tabu"));
    seconds_->setRange(0.1, 1e5);
    seconds_->setDecimals(1);
    seconds_->setValue(SetDemands().seconds);
    seconds_->setSuffix(tr(" s"));
    rows->addRow(tr("Time"), named(seconds_, "set-seconds", tr("Time"),
                                   tr("For the proof of one instance, and for each shortcut.")));
}

void SetForm::followDesigns() {
    std::vector<Recipe> now;
    QStringList names;
    int open = 0;
    for (const DesignResults& design : allDesigns(*document_)) {
        const auto kept = std::ranges::find_if(document_->attachments().kept, [&](const KeptDesign& each) {
            return each.snapshot->fingerprint == design.fingerprint;
        });
        if (const std::optional<Recipe>& recipe =
                (design.open ? document_->wholeSnapshot() : kept->snapshot)->instance->recipe()) {
            open = design.open ? static_cast<int>(now.size()) : open;
            now.push_back(*recipe);
            names << (design.open ? tr("%1  (open)").arg(design.name) : design.name);
        }
    }
    if (std::exchange(recipes_, now) != now || now.empty()) {
        const QSignalBlocker quiet(designs_);
        designs_->clear();
        for (const QString& name : names) {
            (new QListWidgetItem(name, designs_))
                ->setCheckState(designs_->count() == open + 1 ? Qt::Checked : Qt::Unchecked);
        }
        designs_->setFixedHeight(std::clamp(designs_->count(), 1, 4) *
                                     std::max(fontMetrics().height(), designs_->sizeHintForRow(0)) +
                                 theme().gap);
    }
    proposeSizes();
    followControls();
}

void SetForm::setExercise(bool exercise) {
    if (exercise_->isChecked() != exercise) {
        exercise_->setChecked(exercise);
        count_->setValue(exercise ? 20 : 10);
    }
}

std::vector<Recipe> SetForm::tickedRecipes() const {
    std::vector<Recipe> ticked;
    for (int row = 0; row < designs_->count(); ++row) {
        ticked.insert(ticked.end(), designs_->item(row)->checkState() == Qt::Checked ? 1 : 0, recipes_[row]);
    }
    return ticked;
}

void SetForm::proposeSizes() {
    const std::vector<Recipe> ticked = tickedRecipes();
    if (sizes_->isModified() || ticked.empty()) {
        return;
    }
    const auto nearest = [](Recipe recipe, std::int64_t size) {
        const Parameters& parameters = findGenerator(recipe.family).parameters;
        recipe.values["size"] = std::max(
            size,
            static_cast<std::int64_t>(std::ranges::find(parameters, "size", &Parameter::name)->minimum));
        return valueOf<std::int64_t>(snapped(recipe).values, "size");
    };
    std::set<std::int64_t> sizes;
    for (int quarters = exercise_->isChecked() ? 4 : 2; quarters <= 4 && ticked[0].values.contains("size");
         ++quarters) {
        const std::int64_t size =
            nearest(ticked[0], valueOf<std::int64_t>(ticked[0].values, "size") * quarters / 4);
        if (std::ranges::all_of(ticked, [&](const Recipe& each) { return nearest(each, size) == size; })) {
            sizes.insert(size);
        }
    }
    QStringList texts;
    for (const std::int64_t size : sizes) {
        texts << QString::number(size);
    }
    sizes_->setText(texts.join(", "));
}

void SetForm::followControls() {
    std::vector<Recipe> ticked = tickedRecipes();
    const auto changeable = std::ranges::find_if(ticked, canBeMadeProvable);
    provable_->parentWidget()->setVisible(proved_->isChecked() && changeable != ticked.end());
    QStringList changes;
    for (const std::string& change :
         changeable != ticked.end() ? makeProvable(*changeable) : std::vector<std::string>()) {
        changes << (change.starts_with("provable") ? tr("larger high values")
                                                   : QString::fromStdString(change));
    }
    changes_->setText(provable_->isChecked()
                          ? tr("It gets %1. A shortcut can find such an optimum.").arg(changes.join(", "))
                          : tr("As it is, mostly only sizes up to about 12 can be proved."));
    solver_->setEnabled(missed_->isChecked());
    moves_->setEnabled(missed_->isChecked());
    emit changed();
}

SetPlan SetForm::plan() const {
    SetPlan plan{.demands = {.proved = proved_->isChecked(),
                             .noShortcut = noShortcut_->isChecked(),
                             .seconds = seconds_->value()},
                 .title = title_->text().simplified().toStdString(),
                 .exercise = exercise_->isChecked()};
    if (missed_->isChecked()) {
        plan.demands.missedBy = solver_->currentData().toString().toStdString();
        plan.demands.budget.moves = moves_->text().trimmed().toStdString();
        evaluateFormula(plan.demands.budget.moves, 1);
    }
    const QString sizes =
        sizes_->text().simplified().replace(QRegularExpression("(?<=[0-9]) (?=[0-9])"), ",");
    for (Recipe& recipe : tickedRecipes()) {
        if (proved_->isChecked() && provable_->isChecked() && canBeMadeProvable(recipe)) {
            makeProvable(recipe);
        }
        recipe.seed = seed_->text().toULongLong();
        const auto vary = axesIn(
            (sizes.isEmpty() ? QString() : "size = " + sizes + ';') + vary_->text().trimmed(), recipe.family);
        plan.entries.push_back(
            {{.recipe = recipe, .vary = vary, .count = count_->value()}, seed_->text().isEmpty()});
    }
    if (plan.entries.empty()) {
        throw InputError(recipes_.empty() ? "a set is made from a recipe, and the open instance has none"
                                          : "tick a design");
    }
    return plan;
}

}  // namespace qap::ui
