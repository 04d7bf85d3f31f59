#include "ui/views/experiments/entry_dialogs.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include "core/experiment/sweep.hpp"
#include "core/generate/generator.hpp"
#include "core/search/external.hpp"
#include "core/util/error.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/parameter_form.hpp"
#include "ui/widgets/scrolling.hpp"

namespace qap::ui {
namespace {

/// A menu of kinds, some rows, and the parameters of the chosen kind.
class EntryDialog : public QDialog {
public:
    EntryDialog(QWidget* parent, const QString& title, const QString& kindLabel)
        : QDialog(parent),
          rows_(new QFormLayout),
          page_(scrolling(new QWidget)),
          error_(makeLabel({}, "error")) {
        setObjectName("entry-dialog");
        setWindowTitle(title);
        setAttribute(Qt::WA_DeleteOnClose);
        kind_ = addRow(new QComboBox, "entry-kind", kindLabel, {});
        error_->setObjectName("entry-error");
        error_->setWordWrap(true);
        page_->setFocusPolicy(Qt::NoFocus);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        auto* column = new QVBoxLayout(this);
        column->addLayout(rows_);
        column->addWidget(page_, 1);
        column->addWidget(error_);
        column->addWidget(buttons);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        resize(440, 560);
    }

    template <class Control>
    Control* addRow(Control* control, const char* name, const QString& label, const QString& help) {
        rows_->addRow(label, named(control, name, label, help));
        if (QWidget* before = std::exchange(lastRow_, control)) {
            setTabOrder(before, control);
        }
        return control;
    }

    /// `chosen` runs whenever the user takes another.
    template <class Kind>
    void offer(const std::vector<Kind>& kinds, const std::string& current,
               const std::function<void()>& chosen) {
        for (const Kind& each : kinds) {
            kind_->addItem(QString::fromStdString(each.label), QString::fromStdString(each.name));
        }
        kind_->setCurrentIndex(kind_->findData(QString::fromStdString(current)));
        connect(kind_, &QComboBox::currentIndexChanged, this, chosen);
    }
    std::string kind() const { return kind_->currentData().toString().toStdString(); }

    template <class Kind>
    void showParameters(const Kind& kind, const ParameterValues& values) {
        QLabel* help = makeLabel(QString::fromStdString(kind.help), "muted");
        help->setWordWrap(true);
        form_ = new ParameterForm(kind.parameters);
        form_->setValues(values);
        page_->setWidget(lineUp(Qt::Vertical, {{help, 0}, {form_, 0}, {new QWidget, 1}}));
        page_->widget()->setAutoFillBackground(false);
        QWidget* last = lastRow_;  // New controls would else come after OK and Cancel.
        for (QWidget* control : form_->findChildren<QWidget*>()) {
            if ((control->focusPolicy() & Qt::TabFocus) != 0 && control->focusProxy() == nullptr &&
                control->window() == this) {
                setTabOrder(std::exchange(last, control), control);
            }
        }
    }
    const ParameterValues& values() const { return form_->values(); }

    /// An InputError from `finish` is shown, and keeps the dialog open.
    void openWith(const std::function<void()>& finish) {
        finish_ = finish;
        kind_->setFocus();
        open();
    }

    void accept() override {
        setFocus();  // Which makes a text that is being typed count.
        try {
            finish_();
            QDialog::accept();
        } catch (const InputError& error) {
            error_->setText("⚠ " + QString::fromStdString(error.what()));
        }
    }

private:
    QFormLayout* rows_;
    QComboBox* kind_ = nullptr;
    QWidget* lastRow_ = nullptr;
    QScrollArea* page_;
    ParameterForm* form_ = nullptr;
    QLabel* error_;
    std::function<void()> finish_;
};

}  // namespace

std::vector<std::pair<std::string, std::string>> axesIn(const QString& text, const std::string& family) {
    std::vector<std::pair<std::string, std::string>> axes;
    for (const QString& part : text.split(';', Qt::SkipEmptyParts)) {
        if (!part.contains('=') || part.trimmed().startsWith("family")) {
            throw InputError("a grid varies parameters, as in: size = 16..48/8; alpha = 0.5, 1");
        }
        std::string name = part.section('=', 0, 0).trimmed().toStdString();
        for (const Parameter& each : findGenerator(family).parameters) {  // Its symbol will do, such as α.
            name = name == each.symbol && each.follows.empty() ? each.name : name;
        }
        if (std::ranges::any_of(axes, [&](const auto& axis) { return axis.first == name; })) {
            throw InputError(name + " is varied twice");
        }
        axes.emplace_back(name, part.section('=', 1).trimmed().toStdString());
        parseAxis(family, axes.back().first, axes.back().second);
    }
    return axes;
}

void editGrid(QWidget* parent, const InstanceSource& grid,
              const std::function<void(const InstanceSource&)>& done) {
    auto* dialog = new EntryDialog(parent, QObject::tr("Generated instances"), QObject::tr("Family"));
    QStringList axes;
    for (const auto& [parameter, values] : grid.vary) {
        axes << QString("%1 = %2").arg(QString::fromStdString(parameter), QString::fromStdString(values));
    }
    QLineEdit* vary = dialog->addRow(new QLineEdit(axes.join("; ")), "grid-vary", QObject::tr("Vary"),
                                     QObject::tr("Every combination of these values is generated."));
    vary->setPlaceholderText("size = 16..48/8; alpha = 0.5, 1");
    QSpinBox* count =
        dialog->addRow(makeSpinBox(1, 10'000, grid.count), "grid-count", QObject::tr("Instances of each"),
                       QObject::tr("They take successive seeds."));
    dialog->offer(generators(), grid.recipe->family, [dialog] {
        dialog->showParameters(findGenerator(dialog->kind()), presetRecipe(dialog->kind()).values);
    });
    dialog->showParameters(findGenerator(grid.recipe->family), grid.recipe->values);
    dialog->openWith([=] {
        InstanceSource edited = grid;
        edited.recipe->family = dialog->kind();
        edited.recipe->values = dialog->values();
        edited.vary = axesIn(vary->text(), dialog->kind());
        edited.count = count->value();
        done(edited);
    });
}

void editContender(QWidget* parent, const Contender& contender,
                   const std::function<void(const Contender&)>& done) {
    auto* dialog = new EntryDialog(parent, QObject::tr("Solver"), QObject::tr("Method"));
    QLineEdit* name = dialog->addRow(
        new QLineEdit(QString::fromStdString(contender.name == contender.solver ? "" : contender.name)),
        "contender-name", QObject::tr("Name"), QObject::tr("What the results call it."));
    name->setPlaceholderText(QObject::tr("the method's"));
    std::vector<Solver> all = solvers();
    all.push_back(externalSolver());
    dialog->offer(all, contender.solver,
                  [dialog] { dialog->showParameters(findSolver(dialog->kind()), {}); });
    dialog->showParameters(findSolver(contender.solver), contender.values);
    dialog->openWith([=] {
        const std::string label = name->text().trimmed().toStdString();
        Contender edited{label.empty() ? dialog->kind() : label, dialog->kind(), dialog->values(),
                         contender.budget};
        if (edited.solver == externalName) {
            checkCommand(valueOf<std::string>(edited.values, "command"));
        }
        const ParameterValues defaults = resolve(findSolver(edited.solver).parameters, {});
        std::erase_if(edited.values,
                      [&](const auto& entry) { return entry.second == defaults.at(entry.first); });
        done(edited);
    });
}

}  // namespace qap::ui
