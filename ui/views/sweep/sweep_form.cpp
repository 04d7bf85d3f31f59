#include "ui/views/sweep/sweep_form.hpp"

#include <QAbstractItemView>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QSpinBox>

#include "core/generate/generator.hpp"
#include "core/search/solver.hpp"
#include "core/util/error.hpp"
#include "core/util/find_named.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/control_setup.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

QString textOf(const std::string& text) {
    return QString::fromStdString(text);
}

/// A first list of values to try, in about so many steps.
QString suggestion(const Parameter& parameter, const ParameterValue& now, int steps) {
    if (const auto* whole = std::get_if<std::int64_t>(&now)) {
        const auto last = std::min<std::int64_t>(static_cast<std::int64_t>(parameter.maximum),
                                                 std::max<std::int64_t>(*whole, 4));
        const std::int64_t step = std::max<std::int64_t>(1, last / steps);
        const auto first = std::max<std::int64_t>(static_cast<std::int64_t>(parameter.minimum),
                                                  step > 1 ? (steps > 5 ? 2 : 1) * step : 0);
        return QString("%1..%2/%3").arg(first).arg(last).arg(step);
    }
    if (std::holds_alternative<double>(now)) {
        return QString("%1..%2/%3")
            .arg(parameter.minimum)
            .arg(parameter.maximum)
            .arg((parameter.maximum - parameter.minimum) / steps);
    }
    QStringList choices;
    for (const std::string& choice : parameter.choices) {
        choices << textOf(choice);
    }
    return std::holds_alternative<bool>(now) ? "false, true"
           : choices.isEmpty()               ? textOf(formatValue(now))
                                             : choices.join(", ");
}

}  // namespace

SweepForm::SweepForm(QWidget* parent)
    : QWidget(parent),
      form_(new QFormLayout(this)),
      source_(new QComboBox),
      instances_(new QSpinBox),
      measures_(new QListWidget),
      starts_(new QSpinBox),
      solver_(new QComboBox),
      moves_(new QSpinBox),
      seconds_(new QDoubleSpinBox),
      open_(presetRecipe(generators().front().name)) {
    form_->setContentsMargins({});
    form_->setHorizontalSpacing(theme().margin);
    form_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    source_->addItem(tr("Around the open recipe"), "open");
    for (const ReadySweep& sweep : readySweeps()) {
        source_->addItem(textOf(sweep.label), textOf(sweep.name));
    }
    source_->setMaxVisibleItems(source_->count());
    source_->view()->setMinimumWidth(source_->view()->sizeHintForColumn(0) + 24);
    addRow("sweep-source", {}, source_, tr("Vary the settings of Design, or repeat a figure from a paper."));
    addAxis(0);
    addAxis(1);
    instances_->setRange(1, 10'000);
    instances_->setValue(10);
    addRow("sweep-instances", tr("Instances"), instances_,
           tr("For each setting, each from a seed of its own."));
    addMeasures();
    connect(source_, &QComboBox::currentIndexChanged, this, &SweepForm::load);
    offerParameters();
    showEffort();
}

void SweepForm::addRow(const char* name, const QString& label, QWidget* control, const QString& help) {
    control->setObjectName(name);
    control->setToolTip(help);
    if (auto* menu = qobject_cast<QComboBox*>(control)) {
        menu->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    }
    control->setAccessibleName(label.isEmpty() ? help : label);
    if (label.isEmpty()) {
        form_->addRow(control);
    } else {
        form_->addRow(label, control);
    }
}

void SweepForm::addAxis(int index) {
    Axis& axis = axes_[index] = {new QComboBox, new QLineEdit};
    addRow(index == 0 ? "sweep-first" : "sweep-second", index == 0 ? tr("Vary") : tr("And"), axis.parameter,
           index == 0 ? tr("The parameter along the horizontal axis.")
                      : tr("A second parameter: one curve, or one row of a heatmap, for each value."));
    addRow(index == 0 ? "sweep-first-values" : "sweep-second-values", tr("Values"), axis.values,
           tr("Values apart by commas; 16..152/8 stands for 16, 24, …, 152. A size that the other settings "
              "rule out moves to the nearest valid one."));
    connect(axis.parameter, &QComboBox::currentIndexChanged, this, [this, &axis] { suggestValues(axis); });
}

void SweepForm::addMeasures() {
    for (const SweepMeasure& measure : sweepMeasures()) {
        auto* item = new QListWidgetItem(textOf(measure.label), measures_);
        const bool first = measure.name == "ruggedness" || measure.name == "gilmore_lawler_gap" ||
                           measure.name == "fdc" || measure.name == "solver_hits";
        item->setCheckState(first ? Qt::Checked : Qt::Unchecked);
        item->setToolTip(textOf(measure.help));
        item->setSizeHint({0, 20});
        item->setData(Qt::UserRole, textOf(measure.name));
    }
    measures_->setProperty("role", "plain");
    measures_->setMinimumHeight(160);
    measures_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const ProbeEffort effort;
    starts_->setRange(1, 1'000'000);
    starts_->setValue(static_cast<int>(effort.starts));
    for (const Solver& solver : solvers()) {
        solver_->addItem(textOf(solver.label), textOf(solver.name));
    }
    solver_->setCurrentIndex(solver_->findData(textOf(effort.solver)));
    moves_->setRange(1, 1'000'000'000);
    moves_->setValue(static_cast<int>(effort.moves));
    seconds_->setRange(0.01, 3600);
    seconds_->setValue(effort.proofSeconds);
    seconds_->setSuffix(" s");
    addRow("sweep-measures", {}, measures_, tr("What to measure on each instance."));
    addRow("sweep-starts", tr("Descents"), starts_,
           tr("On each instance, for the measures of its landscape."));
    addRow("sweep-solver", tr("Solver"), solver_,
           tr("It runs once on each instance, with its default parameters."));
    addRow("sweep-moves", tr("Moves"), moves_, tr("The budget of that run."));
    addRow("sweep-seconds", tr("Proof time"), seconds_,
           tr("For each instance, to prove or beat its planted solution."));
    connect(measures_, &QListWidget::itemChanged, this, &SweepForm::showEffort);
}

Recipe SweepForm::base() const {
    return source_->currentIndex() > 0 ? readySweeps()[source_->currentIndex() - 1].plan.base : open_;
}

void SweepForm::setOpenRecipe(const std::optional<Recipe>& recipe) {
    hasOpen_ = recipe.has_value();
    open_ = recipe.value_or(open_);
    offerParameters();
}

void SweepForm::offerParameters() {
    if (family_ == base().family) {
        return;
    }
    QStringList& left = earlier_[std::exchange(family_, base().family)] = {};
    for (const Axis& axis : axes_) {
        left << axis.parameter->currentData().toString() << axis.values->text();
        axis.parameter->clear();
        if (&axis != axes_.data()) {
            axis.parameter->addItem(tr("Nothing else"), "");
        }
        for (const Parameter& parameter : sweepParameters(family_)) {
            axis.parameter->addItem(captionOf(parameter), textOf(parameter.name));
        }
    }
    const QStringList before = earlier_[family_];
    for (int k = 0; 2 * k < before.size(); ++k) {
        axes_[k].parameter->setCurrentIndex(
            std::max(0, axes_[k].parameter->findData(before[qsizetype{2} * k])));
        axes_[k].values->setText(before[2 * k + 1]);
    }
}

void SweepForm::suggestValues(const Axis& axis) {
    const std::string name = chosenId(axis.parameter);
    form_->setRowVisible(axis.values, !name.empty());
    if (!name.empty()) {
        const Parameters parameters = sweepParameters(family_);
        const Parameter& parameter = findNamed(parameters, name, "parameter");
        const ParameterValues values = base().values;
        axis.values->setText(suggestion(parameter,
                                        values.contains(name) ? values.at(name) : parameter.initial,
                                        &axis == axes_.data() ? 10 : 4));
    }
}

void SweepForm::load() {
    offerParameters();
    if (source_->currentIndex() == 0) {
        return;
    }
    const SweepPlan& plan = readySweeps()[source_->currentIndex() - 1].plan;
    axes_[1].parameter->setCurrentIndex(0);
    for (std::size_t k = 0; k < plan.axes.size(); ++k) {
        axes_[k].parameter->setCurrentIndex(axes_[k].parameter->findData(textOf(plan.axes[k].parameter)));
        axes_[k].values->setText(textOf(formatAxis(plan.axes[k])));
    }
    instances_->setValue(plan.instances);
    for (int row = measures_->count() - 1; row >= 0; --row) {
        const bool wanted =
            std::count(plan.measures.begin(), plan.measures.end(), sweepMeasures()[row].name) > 0;
        measures_->item(row)->setCheckState(wanted ? Qt::Checked : Qt::Unchecked);
        if (wanted) {
            measures_->scrollToItem(measures_->item(row));
        }
    }
    starts_->setValue(static_cast<int>(plan.effort.starts));
    solver_->setCurrentIndex(solver_->findData(textOf(plan.effort.solver)));
    moves_->setValue(static_cast<int>(plan.effort.moves));
    emit loaded(plan);
}

void SweepForm::showEffort() {
    const auto needed = [this](SweepMeasure::Needs needs) {
        for (int row = 0; row < measures_->count(); ++row) {
            if (measures_->item(row)->checkState() == Qt::Checked && sweepMeasures()[row].needs == needs) {
                return true;
            }
        }
        return false;
    };
    form_->setRowVisible(starts_, needed(SweepMeasure::Needs::Starts));
    form_->setRowVisible(solver_, needed(SweepMeasure::Needs::Solver));
    form_->setRowVisible(moves_, needed(SweepMeasure::Needs::Solver) || needed(SweepMeasure::Needs::Moves));
    form_->setRowVisible(seconds_, needed(SweepMeasure::Needs::Proof));
}

SweepPlan SweepForm::plan() const {
    if (chosenId(source_) == "open" && !hasOpen_) {
        throw InputError(
            "the open instance has no recipe to vary; design one, or choose a paper's sweep from the menu");
    }
    SweepPlan plan{base(),
                   {},
                   instances_->value(),
                   {},
                   {starts_->value(), chosenId(solver_), moves_->value(), seconds_->value()}};
    for (const Axis& axis : axes_) {
        if (const std::string name = chosenId(axis.parameter); !name.empty()) {
            plan.axes.push_back(parseAxis(family_, name, axis.values->text().toStdString()));
        }
    }
    for (int row = 0; row < measures_->count(); ++row) {
        if (measures_->item(row)->checkState() == Qt::Checked) {
            plan.measures.push_back(sweepMeasures()[row].name);
        }
    }
    return plan;
}

}  // namespace qap::ui
