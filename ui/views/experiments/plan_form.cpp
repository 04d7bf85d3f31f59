#include "ui/views/experiments/plan_form.hpp"

#include <QDir>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QRegularExpressionValidator>

#include "core/experiment/facets.hpp"
#include "core/generate/generator.hpp"
#include "core/search/external.hpp"
#include "core/util/error.hpp"
#include "ui/document/document.hpp"
#include "ui/document/paths.hpp"
#include "ui/views/common/command_consent.hpp"
#include "ui/views/experiments/entry_dialogs.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/dialogs.hpp"
#include "ui/widgets/format.hpp"

namespace qap::ui {
namespace {

constexpr int listHeight = 72;
constexpr int copiesOfADesign = 6;  ///< The fewest on which a signed-rank test can give p < 0.05.

std::vector<InstanceSource> instancesOfOpenDesign(const Document& document) {
    if (std::optional<Recipe> recipe = document.whole() ? document.whole()->recipe() : std::nullopt) {
        if (recipe->values.contains("objectives")) {
            recipe->values["objectives"] = std::int64_t{1};  // Experiments take no more.
        }
        return {{.recipe = recipe, .count = copiesOfADesign}};
    }
    return document.work().file.isEmpty()
               ? std::vector<InstanceSource>()
               : std::vector<InstanceSource>{{.path = nativePath(document.work().file)}};
}

QString describe(const Contender& contender) {
    std::string text = contender.name;
    for (const auto& [parameter, value] : contender.values) {
        text.append(", ").append(parameter).append(" ").append(formatValue(value));
    }
    return QString::fromStdString(text);
}

void fillEntries(QListWidget& list, const QStringList& entries) {
    const int row = list.currentRow();
    list.clear();
    for (const QString& entry : entries) {
        (new QListWidgetItem(entry, &list))->setToolTip(plainTooltip(entry));
    }
    list.setCurrentRow(std::min(row, list.count() - 1));
}

template <class Entry>
void put(std::vector<Entry>& entries, int row, const Entry& entry) {
    (row < std::ssize(entries) ? entries[row] : entries.emplace_back()) = entry;
}

}  // namespace

PlanForm::PlanForm(Document* document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      instances_(named(new QListWidget, "plan-instances", tr("Instances"), {})),
      solvers_(named(new QListWidget, "plan-solvers", tr("Solvers"), {})),
      runs_(makeSpinBox(1, 10'000'000, 1)),
      seed_(new QLineEdit),
      seconds_(new QLineEdit),
      moves_(new QLineEdit),
      target_(new QLineEdit) {
    auto* rows = new QFormLayout(this);
    rows->setContentsMargins({});
    rows->setVerticalSpacing(4);
    rows->setHorizontalSpacing(theme().margin);
    QPushButton* addInstances =
        makeButton("plan-add-instances", tr("Add"), tr("Adds files, a folder or generated instances."));
    addInstances->setMenu(instanceMenu());
    rows->addRow(buildList(
        instances_, tr("Instances"), addInstances,
        [this](int row) {
            if (const Plan now = plan(); row < std::ssize(now.instances) && now.instances[row].recipe) {
                editInstances(row, now.instances[row]);
            }
        },
        [this](int row) {
            if (row < std::ssize(plan_.instances)) {
                plan_.instances.erase(plan_.instances.begin() + row);
            }
        }));
    rows->addRow(buildList(
        solvers_, tr("Solvers"),
        makeButton("plan-add-solver", tr("Add…"), tr("Adds one of our solvers, or your own."),
                   [this] { editSolver(solvers_->count()); }),
        [this](int row) { editSolver(row); },
        [this](int row) { plan_.solvers.erase(plan_.solvers.begin() + row); }));
    const auto addRow = [&](QWidget* control, const char* name, const QString& label, const QString& help) {
        rows->addRow(label, named(control, name, label, help));
        rows->labelForField(control)->setMinimumWidth(labelWidth);
    };
    addRow(runs_, "plan-runs", tr("Runs"), tr("Of each solver on each instance, each with the next seed."));
    addRow(seed_, "plan-seed", tr("Seed"), tr("Of the first run."));
    addRow(seconds_, "plan-seconds", tr("Seconds"),
           tr("For each run: a number, or a formula in N such as max(5, 0.1 * N)."));
    addRow(moves_, "plan-moves", tr("Moves"),
           tr("For each run: a number or a formula in N. With moves alone, the results are repeatable."));
    addRow(target_, "plan-target", tr("Target"),
           tr("Ends a run early, and counts it as a hit: a cost, \"reference\" for the planted or best known "
              "one, or \"reference+1%\"."));
    for (const auto signal : {&Document::instanceChanged, &Document::modifiedChanged}) {
        connect(document, signal, this, [this] {
            if (plan_.instances.empty() && listed_ != instancesOfOpenDesign(*document_)) {
                listInstances();
                emit changed();
            }
        });
    }
    seed_->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{1,18}"), this));
    connect(seed_, &QLineEdit::textEdited, this,
            [this](const QString& text) { plan_.seed = text.toULongLong(); });
    connect(runs_, &QSpinBox::valueChanged, this, [this](int runs) {
        plan_.runs = runs;
        emit changed();
    });
    for (const auto& [line, field] : {std::pair{seconds_, &plan_.budget.seconds},
                                      {moves_, &plan_.budget.moves},
                                      {target_, &plan_.target}}) {
        line->setPlaceholderText(tr("none"));
        connect(line, &QLineEdit::textEdited, this, [this, field = field](const QString& text) {
            *field = text.trimmed().toStdString();
            emit changed();
        });
    }
}

QWidget* PlanForm::buildList(QListWidget* list, const QString& title, QPushButton* add,
                             const std::function<void(int)>& edit, const std::function<void(int)>& remove) {
    list->setMinimumHeight(listHeight);
    list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setWordWrap(true);
    list->setToolTip(tr("Double-click an entry, or press Enter, to change it."));
    QPushButton* drop =
        makeButton("", tr("Remove"), tr("Takes the selected entry out of the plan."), [=, this] {
            remove(list->currentRow());
            display();
        });
    drop->setObjectName(list->objectName() + "-remove");
    drop->setEnabled(false);
    connect(list, &QListWidget::currentRowChanged, drop, [drop](int row) { drop->setEnabled(row >= 0); });
    connect(list, &QListWidget::activated, this, [edit](const QModelIndex& index) { edit(index.row()); });
    QWidget* block = lineUp(
        Qt::Vertical,
        {{lineUp(Qt::Horizontal, {{makeLabel(title, "heading"), 1}, {add, 0}, {drop, 0}}), 0}, {list, 1}});
    block->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Expanding);
    block->layout()->setSpacing(4);
    return block;
}

QMenu* PlanForm::instanceMenu() {
    auto* menu = new QMenu(this);
    menu->addAction(tr("Files…"), this, [this] {
        chooseFiles(this, tr("Instances for the experiment"),
                    tr("Instances (*.dat *.qap *.qapproj *.csv *.tsv);;All files (*)"),
                    [this](const QStringList& paths) {
                        for (const QString& path : paths) {
                            addPath(path);
                        }
                    });
    });
    menu->addAction(tr("A folder, or a benchmark set…"), this, [this] {
        chooseFolder(this, tr("A folder of instances"), [this](const QString& path) { addPath(path); });
    });
    menu->addAction(
            tr("Generated, from the open recipe…"), this,
            [this] {
                editInstances(
                    static_cast<int>(plan_.instances.size()),
                    {.recipe = document_->recipe().value_or(presetRecipe(generators().front().name))});
            })
        ->setObjectName("plan-add-grid");
    QAction* kept = menu->addAction(tr("The kept designs"), this, &PlanForm::addKeptDesigns);
    kept->setObjectName("plan-add-kept");
    connect(menu, &QMenu::aboutToShow, this, [this, kept] {
        kept->setEnabled(std::ranges::any_of(document_->attachments().kept, [](const KeptDesign& each) {
            return each.snapshot->instance->recipe().has_value();
        }));
    });
    menu->addAction(tr("A new benchmark set…"), this, &PlanForm::setWanted);
    return menu;
}

void PlanForm::addKeptDesigns() {
    for (const KeptDesign& design : document_->attachments().kept) {
        const InstanceSource source{.recipe = design.snapshot->instance->recipe(), .count = copiesOfADesign};
        if (source.recipe && std::ranges::count(plan_.instances, source) == 0) {
            plan_.instances.push_back(source);
        }
    }
    display();
}

Plan PlanForm::plan() const {
    Plan plan = plan_;
    plan.instances = plan.instances.empty() ? instancesOfOpenDesign(*document_) : plan.instances;
    return plan;
}

void PlanForm::settle() {
    plan_ = plan();
    listInstances();
}

void PlanForm::listInstances() {
    listed_ = plan().instances;
    QStringList names;
    for (const std::string& name : entryNames(listed_)) {
        names << (plan_.instances.empty() ? tr("Open design: %1") : QString("%1"))
                     .arg(QString::fromStdString(name));
    }
    fillEntries(*instances_, names);
}

void PlanForm::addPath(const QString& path) {
    plan_.instances.push_back({.path = nativePath(path)});
    display();
}

void PlanForm::editInstances(int row, const InstanceSource& grid) {
    editGrid(this, grid, [this, row](const InstanceSource& edited) {
        put(plan_.instances, row, edited);
        display();
    });
}

void PlanForm::editSolver(int row) {
    const Contender before = row < solvers_->count() ? plan_.solvers[row] : Contender{"auto", "auto"};
    editContender(this, before, [this, row, before](const Contender& edited) {
        for (int other = 0; other < solvers_->count(); ++other) {
            if (other != row && plan_.solvers[other].name == edited.name) {
                throw InputError("the plan has a solver named " + edited.name +
                                 "; give this one a name of its own");
            }
        }
        if (edited.solver == externalName && edited.values != before.values) {
            trustCommand(valueOf<std::string>(edited.values, "command"), plan_.folder);
        }
        put(plan_.solvers, row, edited);
        display();
    });
}

void PlanForm::setPlan(const Plan& plan) {
    plan_ = plan;
    plan_.file.clear();
    display();
}

void PlanForm::display() {
    listInstances();
    QStringList names;
    for (const Contender& contender : plan_.solvers) {
        names << describe(contender);
    }
    fillEntries(*solvers_, names);
    runs_->setValue(plan_.runs);
    seed_->setText(QString::number(plan_.seed));
    seconds_->setText(QString::fromStdString(plan_.budget.seconds));
    moves_->setText(QString::fromStdString(plan_.budget.moves));
    target_->setText(QString::fromStdString(plan_.target));
    emit changed();
}

QString PlanForm::stored() const {
    return QString::fromStdString(plan_.folder.string() + "\n" + formatPlan(plan_));
}

void PlanForm::restore(const QString& text) {
    try {
        setPlan(
            parsePlan(text.section('\n', 1).toStdString(), nativePath(text.section('\n', 0, 0)) / "plan"));
    } catch (const InputError& error) {
        emit document_->fileFailed(
            tr("The project's plan was left out: %1").arg(QString::fromStdString(error.cause())));
    }
}

}  // namespace qap::ui
