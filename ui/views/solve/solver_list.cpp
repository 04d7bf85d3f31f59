#include "ui/views/solve/solver_list.hpp"

#include <QLabel>
#include <QListWidget>

#include <QVBoxLayout>

#include "core/search/external.hpp"
#include "core/util/find_named.hpp"
#include "ui/views/common/command_consent.hpp"
#include "ui/widgets/format.hpp"
#include "ui/widgets/parameter_form.hpp"
#include "ui/widgets/swatch.hpp"
#include "ui/widgets/theme.hpp"

namespace qap::ui {
namespace {

constexpr int rowHeight = 20;

/// Ours, and last the user's own.
const std::vector<Solver>& listed() {
    static const std::vector<Solver> all = [] {
        std::vector<Solver> ours = solvers();
        ours.push_back(externalSolver());
        return ours;
    }();
    return all;
}

}  // namespace

SolverList::SolverList(QWidget* parent) : QWidget(parent), list_(new QListWidget), details_(new QWidget) {
    auto* pages = new QVBoxLayout(details_);
    pages->setContentsMargins({});
    for (const Solver& solver : listed()) {
        const QString help = QString::fromStdString(solver.help);
        auto* item = new QListWidgetItem(QString::fromStdString(solver.label), list_);
        const bool first = solver.name == "auto" || solver.name == "tabu" || solver.name == "mmas";
        item->setCheckState(first ? Qt::Checked : Qt::Unchecked);
        item->setToolTip(help);
        item->setData(Qt::UserRole, QString::fromStdString(solver.name));
        item->setSizeHint({0, rowHeight});

        QLabel* about = makeLabel(help, "muted");
        about->setWordWrap(true);
        forms_.push_back(new ParameterForm(solver.parameters));
        forms_.back()->setObjectName(QString::fromStdString(solver.name) + "-parameters");
        pages_.push_back(new QWidget);
        auto* page = new QVBoxLayout(pages_.back());
        page->setContentsMargins({});
        page->setSpacing(4);
        page->addWidget(makeLabel(item->text(), "heading"));
        page->addWidget(about);
        page->addWidget(forms_.back());
        pages->addWidget(pages_.back());
    }
    connect(forms_.back(), &ParameterForm::edited, this,
            [this] { trustCommand(valueOf<std::string>(forms_.back()->values(), "command"), {}); });
    list_->setObjectName("solvers");
    list_->setAccessibleName(tr("Solvers"));
    list_->setProperty("role", "plain");
    list_->setIconSize({swatchSide, swatchSide});
    list_->setFixedHeight(rowHeight * list_->count() + 2);
    list_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setCurrentRow(0);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(list_);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);

    connect(list_, &QListWidget::currentRowChanged, this, &SolverList::showDetails);
    connect(ThemeEvents::instance(), &ThemeEvents::changed, this, &SolverList::paintSwatches);
    paintSwatches();
    showDetails();
}

std::vector<Entrant> SolverList::entrants() const {
    std::vector<Entrant> ticked;
    for (int row = 0; row < list_->count(); ++row) {
        if (list_->item(row)->checkState() == Qt::Checked) {
            ticked.push_back({listed()[row].name, forms_[row]->values()});
        }
    }
    return ticked;
}

const Solver& SolverList::selected() const {
    return listed()[std::max(0, list_->currentRow())];
}

void SolverList::select(const std::string& name) {
    list_->setCurrentRow(static_cast<int>(&findNamed(listed(), name, "solver") - listed().data()));
}

void SolverList::paintSwatches() {
    for (int row = 0; row < list_->count(); ++row) {
        list_->item(row)->setIcon(swatchOf(solverColour(listed()[row].name)));
    }
}

void SolverList::showDetails() {
    for (std::size_t k = 0; k < pages_.size(); ++k) {
        pages_[k]->setVisible(&listed()[k] == &selected());
    }
    emit selectionChanged();
}

}  // namespace qap::ui
