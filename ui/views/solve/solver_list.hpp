#pragma once

#include <QWidget>
#include <map>

#include "core/search/run/race.hpp"

class QListWidget;
class QVBoxLayout;

namespace qap::ui {

class ParameterForm;

/// The solvers, to tick for a race. The selected one shows its description and parameters in `details()`.
class SolverList : public QWidget {
    Q_OBJECT
public:
    explicit SolverList(QWidget* parent = nullptr);

    /// The caller places this in a layout of its own.
    QWidget* details() const { return details_; }
    std::vector<Entrant> entrants() const;
    const Solver& selected() const;
    void select(const std::string& name);

signals:
    void selectionChanged();

private:
    void paintSwatches();
    void showDetails();

    QListWidget* list_;
    QWidget* details_;
    std::vector<QWidget*> pages_;  ///< Both in the order of the list.
    std::vector<ParameterForm*> forms_;
};

}  // namespace qap::ui
