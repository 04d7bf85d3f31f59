#include "ui/views/experiments/plan_form.hpp"

#include <QDir>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QRegularExpressionValidator>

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

QString describe(const InstanceSource& source) {
    if (!source.recipe) {
        const QString name = QFileInfo(QDir::cleanPath(QString::fromStdString(source.path))).fileName();
        return source.names.empty() ? name
                                    : PlanForm::tr("%1 files of %2").arg(source.names.size()).arg(name);
    }
    std::string text = findGenerator(source.recipe->family).label;
    for (const auto& [parameter, values] : source.vary) {
        text.append(", ").append(parameter).append(" ").append(values);
    }
    return QString::fromStdString(text) +
           (source.count > 1 ? PlanForm::tr(", %1 of each").arg(source.count) : "");
}

QString describe(const Contender& contender) {
    std::string text = contender.name;
    for (const auto& [parameter, value] : contender.values) {
        text.append(", ").append(parameter).append(" ").append(formatValue(value));
    }
    return QString::fromStdString(text);
}

template <class Entry>
void fillEntries(QListWidget& list, const std::vector<Entry>& entries) {
    const int row = list.currentRow();
    list.clear();
    for (const Entry& entry : entries) {
        (new QListWidgetItem(describe(entry), &list))->setToolTip(plainTooltip(describe(entry)));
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
            if (plan_.instances[row].recipe) {
                editInstances(row, plan_.instances[row]);
            }
        },
        [this](int row) { plan_.instances.erase(plan_.instances.begin() + row); }));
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
    menu->addAction(tr("A folder…"), this, [this] {
        chooseFolder(this, tr("A folder of instances"), [this](const QString& path) { addPath(path); });
    });
    menu->addAction(tr("Generated, from the open recipe…"), this,
                    [this] {
                        editInstances(instances_->count(), {.recipe = document_->recipe().value_or(
                                                                presetRecipe(generators().front().name))});
                    })
        ->setObjectName("plan-add-grid");
    return menu;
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
    fillEntries(*instances_, plan_.instances);
    fillEntries(*solvers_, plan_.solvers);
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
