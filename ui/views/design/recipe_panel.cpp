#include "ui/views/design/recipe_panel.hpp"

#include <QAbstractSpinBox>
#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QRandomGenerator>
#include <QRegularExpressionValidator>

#include "core/generate/composite/hiding.hpp"
#include "core/generate/generator.hpp"
#include "ui/document/amender.hpp"
#include "ui/document/document.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/common/role_choice.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/parameter_form.hpp"
#include "ui/widgets/scrolling.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {

RecipePanel::RecipePanel(Document* document, QWidget* parent)
    : QFrame(parent),
      document_(document),
      family_(new QComboBox),
      preset_(new QComboBox),
      about_(makeLabel({}, "muted")),
      seed_(new QLineEdit),
      rename_(new QCheckBox(tr("Rename the facilities at random"))) {
    setProperty("role", "card");
    controls_ = scrolling(buildControls());
    offer_ = buildOffer();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(1, 4, 1, 4);
    layout->addWidget(controls_);
    layout->addWidget(offer_);
    connectControls();
    showFamily(generators().front().name);
    offer_->hide();
}

QWidget* RecipePanel::buildControls() {
    auto* roll = new QPushButton(tr("Roll"));
    roll->setObjectName("roll");
    roll->setToolTip(tr("Picks a new seed: another instance with the same parameters."));
    connect(roll, &QPushButton::clicked, this, [this] {
        Recipe next = recipe();
        const auto hide = next.values.find("hide");
        const bool hiding = hide != next.values.end() && hide->second == ParameterValue(true);
        next.seed = hiding ? secretSeed() : QRandomGenerator::global()->bounded(1, 1'000'000);
        document_->editRecipe(next, tr("seed"));
    });
    for (const Generator& generator : generators()) {
        family_->addItem(QString::fromStdString(generator.label), QString::fromStdString(generator.name));
    }
    family_->setObjectName("family");
    family_->setMaxVisibleItems(family_->count());
    for (QComboBox* menu : {family_, preset_}) {
        menu->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    }
    preset_->setObjectName("preset");
    preset_->setPlaceholderText(tr("Custom"));
    preset_->setToolTip(tr("Sets every parameter at once, and keeps the seed."));
    seed_->setObjectName("seed");
    seed_->installEventFilter(this);
    seed_->setValidator(new QRegularExpressionValidator(QRegularExpression("[0-9]{0,20}"), seed_));
    seed_->setToolTip(tr("The same parameters and seed always give the same matrices."));
    rename_->setToolTip(tr("Hides the structure of B, so that the planted solution is not the identity."));

    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(4);
    grid->setColumnStretch(1, 1);
    const auto addRow = [grid](int row, const QString& text, QWidget* control, int span) {
        control->setAccessibleName(text);
        grid->addWidget(makeLabel(text), row, 0);
        grid->addWidget(control, row, 1, 1, span);
    };
    addRow(0, tr("Family"), family_, 2);
    addRow(1, tr("Preset"), preset_, 2);
    about_->setObjectName("preset-description");
    about_->setWordWrap(true);
    about_->setAlignment(Qt::AlignTop);
    grid->addWidget(about_, 2, 0, 1, 3);
    addRow(3, tr("Seed"), seed_, 1);
    grid->addWidget(roll, 3, 2);

    auto* page = new QWidget;
    formSlot_ = new QVBoxLayout(page);
    formSlot_->setContentsMargins(theme().margin, theme().gap, theme().margin, 0);
    formSlot_->addLayout(grid);

    formSlot_->addStretch();
    return page;
}

QWidget* RecipePanel::buildOffer() {
    auto* page = new QWidget;
    auto* text = makeLabel(
        tr("This instance has no recipe, so it has no parameters. Ctrl+E edits its cells."), "muted");
    text->setWordWrap(true);
    auto* button = new QPushButton(tr("Design a new instance"));
    button->setObjectName("design-new");

    button->setToolTip(tr("Opens a generated instance. Undo brings this one back."));
    connect(button, &QPushButton::clicked, this, [this] {
        document_->unlessUnsaved(
            [this] { document_->storage()->create(presetRecipe(shownFamily_), tr("new instance")); });
    });
    auto* hybrid = new QPushButton(tr("Keep its distances, with new flows"));
    hybrid->setObjectName("design-hybrid");
    hybrid->setToolTip(tr("Opens a hybrid of these distances and the flows of any family."));
    connect(hybrid, &QPushButton::clicked, document_->storage(), &Storage::useDistances);
    auto* roles = new RoleChoice("distances");
    connect(roles, &RoleChoice::chosen, document_->amender(), &Amender::setDistances);
    connect(document_, &Document::instanceChanged, roles,
            [this, roles] { roles->present(document_->whole()->roles()); });
    auto* layOut = new QPushButton(tr("Show the layout"));
    layOut->setObjectName("design-layout");
    layOut->setToolTip(
        tr("Opens the floor plan in Solve, to compare layouts, swap facilities and pin them (F4)."));
    connect(layOut, &QPushButton::clicked, this,
            [this] { window()->findChild<QAction*>("show-layout")->trigger(); });
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(theme().margin, theme().gap, theme().margin, 0);
    layout->addWidget(makeLabel(tr("Instance without a recipe"), "heading"));
    layout->addWidget(text);
    layout->addWidget(roles);
    layout->addWidget(layOut);
    layout->addSpacing(theme().margin);
    layout->addWidget(button);
    layout->addWidget(hybrid);
    layout->addStretch();
    return page;
}

void RecipePanel::connectControls() {
    const auto choose = [this](const std::string& family, const std::string& preset, const QString& what) {
        Recipe next = recipe();
        next.family = family;
        next.values = presetRecipe(family, preset).values;
        document_->editRecipe(next, what);
    };
    connect(family_, &QComboBox::activated, this, [this, choose] {
        if (const std::string family = family_->currentData().toString().toStdString();
            family != shownFamily_) {
            choose(family, {}, tr("family"));
        }
    });
    connect(preset_, &QComboBox::activated, this, [this, choose] {
        choose(shownFamily_, preset_->currentData().toString().toStdString(), tr("preset"));
    });
    connect(seed_, &QLineEdit::editingFinished, this, [this] {
        bool valid = false;
        Recipe next = recipe();
        next.seed = seed_->text().toULongLong(&valid);
        if (!valid) {
            form_->showError({}, tr("The seed must be a whole number from 0 to 2^64 − 1."));
        } else if (document_->recipe()) {
            document_->editRecipe(next, tr("seed"));
        }
    });
    connect(rename_, &QCheckBox::clicked, this, [this](bool checked) {
        Recipe next = recipe();
        next.rename = checked;
        document_->editRecipe(next, tr("renaming"));
    });
    connect(document_, &Document::recipeChanged, this, &RecipePanel::showRecipe);
    connect(document_, &Document::workReplaced, this, &RecipePanel::showInEffect);
    connect(document_, &Document::instanceChanged, this, [this] {
        form_->clearError();
        showInEffect();
        rename_->setVisible(document_->instance()->planted().has_value());
    });
    connect(document_, &Document::recipeRefused, this,
            [this](const QString& parameter, const QString& cause) { form_->showError(parameter, cause); });
}

bool RecipePanel::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
    }
    return QFrame::eventFilter(watched, event);
}

Recipe RecipePanel::recipe() const {
    return document_->recipe().value_or(presetRecipe(shownFamily_));
}

void RecipePanel::showFamily(const std::string& family) {
    const Generator& generator = findGenerator(family);
    shownFamily_ = family;
    family_->setCurrentIndex(family_->findData(QString::fromStdString(family)));
    family_->setToolTip(QString::fromStdString(generator.help));
    preset_->clear();
    for (const Preset& preset : generator.presets) {
        preset_->addItem(QString::fromStdString(labelOf(preset)), QString::fromStdString(preset.name));
        preset_->setItemData(
            preset_->count() - 1,
            plainTooltip(tr("%1 On the command line: --preset %2")
                             .arg(QString::fromStdString(preset.help), QString::fromStdString(preset.name))),
            Qt::ToolTipRole);
    }
    rename_->setParent(this);
    delete form_;
    form_ = new ParameterForm(generator.parameters);
    formSlot_->insertWidget(1, form_);
    form_->addRare(rename_);
    about_->setText(QString::fromStdString(generator.presets.front().help));
    for (QAbstractSpinBox* box : form_->findChildren<QAbstractSpinBox*>()) {
        box->installEventFilter(this);
    }
    connect(form_, &ParameterForm::edited, this, [this](const QString& label, int gesture) {
        Recipe next = recipe();
        next.values = form_->values();
        document_->editRecipe(next, label, gesture);
    });
}

void RecipePanel::showRecipe() {
    const std::optional<Recipe> recipe = document_->recipe();
    controls_->setVisible(recipe.has_value());
    offer_->setVisible(!recipe);
    if (!recipe) {
        return;
    }
    if (recipe->family != shownFamily_) {
        showFamily(recipe->family);
    }
    if (form_->values() != recipe->values) {
        form_->setValues(recipe->values);
    }
    seed_->setText(QString::number(recipe->seed));
    rename_->setChecked(recipe->rename);
    int match = -1;
    for (int k = 0; k < preset_->count(); ++k) {
        if (presetRecipe(shownFamily_, preset_->itemData(k).toString().toStdString()).values ==
            form_->values()) {
            match = k;
        }
    }
    preset_->setCurrentIndex(match);
    // It keeps its height when a drag leaves the preset, or the slider would move under the pointer.
    about_->setMinimumHeight(match < 0 && about_->isVisible() ? about_->height() : 0);
    about_->setText(match < 0 ? tr("Your own values.")
                              : QString::fromStdString(findGenerator(shownFamily_).presets[match].help));
}

void RecipePanel::showInEffect() {
    const Instance& instance = *document_->whole();
    ParameterValues used;
    if (instance.blocks() != nullptr && instance.recipe() && instance.recipe() == document_->recipe() &&
        instance.recipe()->family == shownFamily_) {
        const ParameterValues asked = resolve(form_->parameters(), form_->values());
        if (valueOf<bool>(asked, "provable")) {
            used = {{"high", instance.blocks()->rangesA.high}, {"high-b", instance.blocks()->rangesB.high}};
        }
        if (valueOf<bool>(asked, "hide") && valueOf<double>(asked, "high-cells") == 0) {
            used["high-cells"] = hidingShare(instance.size());
        }
    }
    form_->setInEffect(used);
}

}  // namespace qap::ui
