#pragma once

#include <QWidget>

#include "core/experiment/plan.hpp"

class QLineEdit;
class QListWidget;
class QMenu;
class QPushButton;
class QSpinBox;

namespace qap::ui {

class Document;

/// The controls that build a plan.
class PlanForm : public QWidget {
    Q_OBJECT
    /// The plan's folder and its JSON, as a project stores them.
    Q_PROPERTY(QString stored READ stored WRITE restore USER true)
public:
    static constexpr int labelWidth = 56;

    explicit PlanForm(Document* document, QWidget* parent = nullptr);

    /// While it has no instances of its own, they are those of the open design.
    Plan plan() const;
    /// Makes those its own, so that they stay when the design changes.
    void settle();
    void setPlan(const Plan& plan);

signals:
    void changed();
    void setWanted();

private:
    QString stored() const;
    void restore(const QString& text);
    QWidget* buildList(QListWidget* list, const QString& title, QPushButton* add,
                       const std::function<void(int)>& edit, const std::function<void(int)>& remove);
    QMenu* instanceMenu();
    void addPath(const QString& path);
    /// A row beyond the list adds an entry.
    void editInstances(int row, const InstanceSource& grid);
    void editSolver(int row);
    void addKeptDesigns();
    void listInstances();
    void display();

    Document* document_;
    Plan plan_;
    std::vector<InstanceSource> listed_;
    QListWidget* instances_;
    QListWidget* solvers_;
    QSpinBox* runs_;
    QLineEdit* seed_;
    QLineEdit* seconds_;
    QLineEdit* moves_;
    QLineEdit* target_;
};

}  // namespace qap::ui
